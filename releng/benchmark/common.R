# What the benchmark scripts share: options, the product, and the timing of a whole process.
# The script that reads this file has set `here` to their folder.
checkout <- normalizePath(file.path(here, "..", ".."))
example <- function(...) file.path(checkout, "examples", ...)
Sys.setenv(OPENBLAS_NUM_THREADS = 1)
if (!l10n_info()$`UTF-8`) {
  Sys.setenv(LC_ALL = "C.UTF-8")
  invisible(Sys.setlocale("LC_ALL", "C.UTF-8"))
}
options(width = 200)

refuse <- function(...) {
  message("error: ", ...)
  quit(status = 2)
}

# Reads `--name value` and `--flag` over their defaults. The help is the comment that heads the script.
read_options <- function(script, defaults) {
  words <- commandArgs(TRUE)
  if (any(words %in% c("-h", "--help"))) {
    lines <- readLines(script)[-1]
    writeLines(sub("^# ?", "", lines[seq_len(match(FALSE, startsWith(lines, "#")) - 1)]))
    quit()
  }
  while (length(words)) {
    name <- sub("^--", "", words[1])
    if (!name %in% names(defaults)) refuse("unknown option ", words[1], "; see --help")
    flag <- is.logical(defaults[[name]])
    if (!flag && length(words) < 2) refuse(words[1], " needs a value")
    defaults[[name]] <- if (flag) TRUE else words[2]
    words <- words[-seq_len(2 - flag)]
  }
  defaults
}

# The items of a comma-separated list, or all that are known if it is empty.
chosen <- function(text, known) {
  if (!nzchar(text)) return(known)
  items <- strsplit(text, ",")[[1]]
  if (!all(items %in% known)) refuse("unknown: ", toString(setdiff(items, known)), "; choose from ", toString(known))
  items
}

# An installation's launcher, or the checkout's. Running it once builds the product and archives its classes.
prepared_launcher <- function(product) {
  launcher <- if (nzchar(product)) file.path(product, "bin", "otolith") else file.path(checkout, "otolith")
  if (!file.exists(launcher)) refuse(launcher, " does not exist; --product names the folder that holds bin/otolith")
  if (system2(launcher, "--version") != 0) refuse(launcher, " does not start")
  launcher
}

gnu_time <- Filter(
  function(path) nzchar(path) && any(grepl("GNU", suppressWarnings(system2(path, "--version", TRUE, TRUE)))),
  Sys.which(c("time", "gtime")))

# Runs a process. Gives its CPU seconds over all threads, its wall seconds and, with GNU time, its peak memory.
measure <- function(command, arguments, accepted = 0) {
  log <- tempfile()
  peak <- tempfile()
  words <- c(if (length(gnu_time)) c(gnu_time[1], "-f", "%M", "-o", peak), command, arguments)
  time <- system.time(status <- system2(words[1], shQuote(words[-1]), stdout = log, stderr = log))
  if (!status %in% accepted) {
    stop(paste(c(paste(c(command, arguments), collapse = " "), tail(readLines(log, warn = FALSE), 20)), collapse = "\n"), call. = FALSE)
  }
  list(status = status, cpu = time[["user.child"]] + time[["sys.child"]], wall = time[["elapsed"]],
       mb = if (file.exists(peak)) as.numeric(tail(readLines(peak), 1)) / 1024 else NA, output = readLines(log, warn = FALSE))
}

figure <- function(x) {
  vapply(x, function(one) if (is.na(one)) "-" else format(signif(one, 3), big.mark = ",", scientific = FALSE), "")
}

# Prints a data frame as a Markdown table.
print_table <- function(table) {
  cells <- vapply(names(table), function(name) format(c(name, table[[name]])), character(nrow(table) + 1))
  lines <- paste("|", apply(cells, 1, paste, collapse = " | "), "|")
  writeLines(c("", lines[1], gsub("[^|]", "-", lines[1]), lines[-1], ""))
}

describe_machine <- function() {
  first <- function(file, pattern) if (file.exists(file)) grep(pattern, readLines(file), value = TRUE)[1] else ""
  cat(sprintf("%s, %d cores; load %s\n", sub(".*: ", "", first("/proc/cpuinfo", "model name")),
              parallel::detectCores(), sub(" .*", "", first("/proc/loadavg", "."))))
}
