newest_format <- 1

otolith_run <- function(folder) {
  record <- file.path(folder, "run.json")
  if (!file.exists(record)) {
    stop("'", folder, "' is not a run folder: it has no run.json.", call. = FALSE)
  }
  info <- jsonlite::read_json(record, simplifyVector = TRUE)
  if (info$format > newest_format) {
    stop("This run has format ", info$format, "; update the otolith package.", call. = FALSE)
  }
  if (info$status != "converged") {
    verdict <- unlist(info$verdict[c("headline", "failures")])
    warning(paste(verdict, collapse = "\n"), call. = FALSE)
  }
  summary <- file.path(folder, "summary.csv")
  structure(
    list(
      folder = normalizePath(folder), info = info,
      summary = if (file.exists(summary)) read_table(summary)
    ),
    class = "otolith_run"
  )
}

otolith_draws <- function(run, variables = NULL, statistics = FALSE) {
  if (is.character(run)) run <- otolith_run(run)
  files <- file.path(run$folder, "draws", paste0("chain-", seq_len(run$info$chains), ".csv"))
  if (!all(file.exists(files))) {
    stop("This run has no posterior draws; see its summary() instead.", call. = FALSE)
  }
  header <- scan(files[1], "", sep = ",", quote = '"', nlines = 1, quiet = TRUE, encoding = "UTF-8")
  wanted <- wanted_columns(header, nrow(run$summary), variables, statistics)
  chains <- lapply(files, function(file) {
    as.matrix(read_table(file, colClasses = ifelse(wanted, "numeric", "NULL")))
  })
  if (any(vapply(chains, nrow, 0L) != run$info$draws_per_chain)) {
    stop("The draws are half-written; finish the run with `otolith resume`.", call. = FALSE)
  }
  draws <- array(unlist(chains), c(dim(chains[[1]]), length(chains)))
  dimnames(draws) <- list(NULL, header[wanted], NULL)
  posterior::as_draws_array(aperm(draws, c(1, 3, 2)))
}

# The sampler's statistics come first, then the reported variables.
wanted_columns <- function(header, reported, variables, statistics) {
  is_statistic <- seq_along(header) <= length(header) - reported
  families <- sub("\\[.*", "", header)
  unknown <- setdiff(variables, c(header, families))
  if (length(unknown) > 0) {
    stop("This run has no variable ", toString(unknown), ".", call. = FALSE)
  }
  chosen <- header %in% variables | families %in% variables
  chosen | ifelse(is_statistic, statistics, is.null(variables))
}

read_table <- function(file, ...) {
  utils::read.csv(file, check.names = FALSE, comment.char = "#", encoding = "UTF-8", ...)
}

as_draws.otolith_run <- function(x, ...) otolith_draws(x, ...)

summary.otolith_run <- function(object, ...) object$summary

print.otolith_run <- function(x, ...) {
  writeLines(c(x$info$title, x$info$verdict$headline, paste("Folder:", x$folder), ""))
  if (!is.null(x$summary)) print(utils::head(x$summary, 10), digits = 3, row.names = FALSE)
  if (NROW(x$summary) > 10) writeLines(paste("and", nrow(x$summary) - 10, "more in summary()"))
  invisible(x)
}
