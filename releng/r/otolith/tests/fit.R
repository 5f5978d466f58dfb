# Needs a launcher in OTOLITH, and in OTOLITH_SPECIFICATION an early-life model whose table is
# year-classes.csv. Otolith's own build sets both.
library(otolith)
specification <- Sys.getenv("OTOLITH_SPECIFICATION")
if (!nzchar(specification)) quit(save = "no")
options(otolith.command = Sys.getenv("OTOLITH"))

fails_with <- function(text, call) grepl(text, tryCatch(call, error = conditionMessage))

table <- read.csv(file.path(dirname(specification), "year-classes.csv"), encoding = "UTF-8")
odd_name <- "H\u00f8v\u00e5g, \"#2\""
table$stage <- factor(ifelse(table$stage == "larva", "larva", odd_name))
table$size <- table$size / 3
table$size[5] <- NA

# An odd number of draws: of an even number, the middle two are equally far from the median, and
# rounding them for the CSV file would decide their folded ranks, and so move R-hat.
warned <- ""
run <- withCallingHandlers(
  otolith_fit(specification,
    data = list(`year-classes` = table), set = list(title = "From R"),
    seed = 100000, chains = 3, draws = 75, quiet = TRUE
  ),
  warning = function(w) {
    warned <<- conditionMessage(w)
    invokeRestart("muffleWarning")
  }
)
sent <- read.csv(file.path(run$folder, "inputs", "year-classes.csv"))
stopifnot(
  grepl("Not converged", warned), run$info$title == "From R", run$info$seed == 100000,
  identical(sent$size, table$size)
)

draws <- posterior::as_draws(run)
family <- otolith_draws(run, "a", statistics = TRUE)
stopifnot(
  posterior::nchains(draws) == 3, posterior::niterations(draws) == 75,
  identical(posterior::variables(draws), summary(run)$variable),
  c("divergent__", "a[larva]", paste0("a[", odd_name, "]")) %in% posterior::variables(family),
  !any(startsWith(posterior::variables(family), "sigma"))
)

theirs <- suppressWarnings(posterior::summarise_draws(
  draws[, , 1:20], "mean", "sd", "mcse_mean", "rhat", "ess_bulk", "ess_tail"
))
for (column in names(theirs)[-1]) {
  ours <- summary(run)[1:20, column]
  stopifnot(all.equal(as.numeric(theirs[[column]]), ours, tolerance = 1e-4))
}

stopifnot(
  fails_with("no variable nothing", otolith_draws(run, "nothing")),
  fails_with("no table called survey.csv", otolith_fit(specification, list(survey = table))),
  fails_with("did you mean", otolith_fit(specification, set = list(titel = "x"), quiet = TRUE))
)
