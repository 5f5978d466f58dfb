# Prints the comparison: the ratios against their targets, what each side used, and the caveats.

unit_of <- function(case) if (case$kind == "check") " s" else "x"

with_range <- function(x, unit) {
  if (anyNA(x)) return("-")
  sprintf("%s%s (%s to %s)", figure(median(x)), unit, figure(min(x)), figure(max(x)))
}

verdict <- function(case, rows) {
  score <- median(rows$score)
  reaches <- function(target) if (case$kind == "posterior") score >= target else score <= target
  if (any(nzchar(rows$faults))) "WRONG ANSWER"
  else if (is.na(score)) "peer not run"
  else if (reaches(case$aim)) "aim reached"
  else if (reaches(case$must)) "reached; aim missed"
  else "MISSED"
}

ratio_row <- function(case, rows) {
  data.frame(
    case = case$title, against = paste0(case$peer$peer, if (isTRUE(rows$peer_scaled[1])) "*" else ""),
    measure = switch(case$kind, posterior = "ESS per CPU s, ratio", optimum = "CPU time, ratio", check = "wall time"),
    `median (range)` = with_range(rows$score, unit_of(case)), must = paste0(case$must, unit_of(case)),
    aim = paste0(case$aim, unit_of(case)), verdict = verdict(case, rows), check.names = FALSE)
}

usage_row <- function(case, rows) {
  middle <- function(x) figure(median(x))
  whole_run <- function(x) if (isTRUE(rows$peer_scaled[1])) "*" else middle(x)
  data.frame(
    case = case$title, `CPU s` = middle(rows$cpu), `wall s` = middle(rows$wall), `peak MB` = middle(rows$mb),
    draws = middle(rows$draws), `least ESS` = middle(rows$ess), `gradients/ESS` = middle(rows$gradients / rows$ess),
    `ESS/s` = middle(rows$ess / rows$cpu), `peer ESS/s` = middle(rows$peer_rate), `peer CPU s` = whole_run(rows$peer_cpu),
    `peer wall s` = whole_run(rows$peer_wall), `peer MB` = middle(rows$peer_mb), check.names = FALSE)
}

print_notes <- function(case, rows) {
  peer <- case$peer
  if (isTRUE(rows$peer_scaled[1])) {
    step <- if (peer$peer == "JAGS") "an iteration, times" else sprintf("a gradient, times %d gradients a draw and", peer$steps)
    cat(sprintf("* %s: %s took %s ms %s %s draws per effective draw.\n", case$title, peer$peer,
                figure(1000 * median(rows$peer_step)), step, figure(peer$draws_per_effective)))
  }
  if (!anyNA(rows$peer_log_likelihood)) {
    cat(sprintf("%s: log-likelihood %.4f; %s stopped at %.4f.\n", case$title, median(rows$log_likelihood), peer$peer,
                median(rows$peer_log_likelihood)))
  }
  wrong <- rows[nzchar(rows$faults), ]
  cat(sprintf("%s, seed %d, fails its check: %s\n", case$title, wrong$seed, wrong$faults), sep = "")
}

print_results <- function(cases, results) {
  each_case <- function(action) unname(Map(action, cases, split(results, results$case)[names(cases)]))
  print_table(do.call(rbind, each_case(ratio_row)))
  cat("Medians over seeds ", toString(unique(results$seed)), ". Otolith's times are of the whole process.\n", sep = "")
  print_table(do.call(rbind, each_case(usage_row)))
  if (any(results$peer_scaled, na.rm = TRUE)) {
    cat("* ESTIMATED: this peer was not run to the end. It was timed on a short run, and its efficiency is taken\n",
        "  from a recorded full run, without that run's warm-up. Leave out --quick to measure it.\n", sep = "")
  }
  each_case(print_notes)
  if (!any(nzchar(results$faults)) && any(results$case != "check")) cat("Every answer agrees with its reference.\n")
}
