# Writes the projects that TmbReferenceTest fits, with TMB's answers. Run it from the top of the checkout.
peers <- "releng/benchmark/peers"
folder <- "bundles/org.otolith.tests/test/org/otolith/tests/laplace"
source(file.path(peers, "compiled.R"))
source(file.path(peers, "laplace", "cases.R"))
library <- compiled_tmb(file.path(peers, "laplace", "model.cpp"), "target/benchmark")
for (case in list(counts_case(60), maturity_case(15), catch_at_age_case("examples/haddock", peers))) {
  fit <- fit_by_tmb(case, library)
  report <- TMB::sdreport(fit$object, fit$best)
  names <- names(report$value)
  for (name in unique(names)) {
    cells <- names == name
    labels <- if (!is.null(case$labels[[name]])) case$labels[[name]] else if (sum(cells) > 1) seq_len(sum(cells))
    if (length(labels)) names[cells] <- sprintf("%s[%s]", name, labels)
  }
  if (case$model != "catch_at_age") write_project(case, peers, folder)
  answers <- data.frame(variable = c("log_likelihood", names), estimate = signif(c(fit$log_likelihood, report$value), 11),
                        se = signif(c(NA, report$sd), 7))
  write.csv(answers, file.path(folder, paste0(case$model, "-tmb.csv")), row.names = FALSE, quote = FALSE)
}
