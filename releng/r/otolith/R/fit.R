otolith_fit <- function(specification, data = list(), out = tempfile("otolith-run-"),
                        seed = NULL, chains = NULL, warmup = NULL, draws = NULL, sampler = NULL,
                        threads = NULL, set = list(), overwrite = FALSE, quiet = FALSE,
                        command = getOption("otolith.command", "otolith")) {
  if (!file.exists(specification)) {
    stop("There is no specification '", specification, "'.", call. = FALSE)
  }
  options <- list(
    out = path.expand(out), seed = seed, chains = chains, warmup = warmup, draws = draws,
    sampler = sampler, threads = threads
  )
  if (length(data) > 0) {
    options$data <- tempfile("otolith-data-")
    on.exit(unlink(options$data, recursive = TRUE))
    write_tables(data, specification, options$data)
  }
  arguments <- c(
    "fit", path.expand(specification), assignments("--", options), assignments("--set=", set),
    if (overwrite) "--overwrite"
  )
  call_otolith(command, arguments, quiet)
  otolith_run(out)
}

assignments <- function(prefix, values) {
  values <- Filter(Negate(is.null), as.list(values))
  if (length(values) > 0 && !is_named(values)) {
    stop("Every setting needs a name, as in set = list(priors.m_adult = 0.2).", call. = FALSE)
  }
  texts <- vapply(values, function(value) {
    text <- as_text(value)
    if (length(text) == 1) text else paste0("[", paste(text, collapse = ", "), "]")
  }, "")
  paste0(prefix, names(values), "=", texts, recycle0 = TRUE)
}

is_named <- function(values) !is.null(names(values)) && all(nzchar(names(values)))

call_otolith <- function(command, arguments, quiet) {
  program <- Sys.which(path.expand(command))
  if (!nzchar(program)) {
    stop(
      "Otolith was not found as '", command, "'. Put it on the PATH, or set ",
      "options(otolith.command = \"/path/to/bin/otolith\").",
      call. = FALSE
    )
  }
  messages <- tempfile()
  on.exit(unlink(messages))
  status <- system2(program, shQuote(arguments),
    stdout = FALSE, stderr = if (quiet) messages else ""
  )
  # Status 3 is a finished run that did not converge, of which otolith_run() warns.
  if (!status %in% c(0, 3)) {
    said <- if (quiet) readLines(messages, encoding = "UTF-8") else "Its messages are above."
    stop("Otolith ended with status ", status, ".\n", paste(said, collapse = "\n"), call. = FALSE)
  }
}
