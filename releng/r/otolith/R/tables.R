# Fills a data folder: the data frames, and the specification's other files as they are.
write_tables <- function(data, specification, folder) {
  if (is.data.frame(data) || !is_named(data) || !all(vapply(data, is.data.frame, NA))) {
    stop("'data' must be a named list of data frames, as in list(survey = survey).", call. = FALSE)
  }
  text <- paste(readLines(specification, encoding = "UTF-8", warn = FALSE), collapse = "\n")
  files <- ifelse(nzchar(tools::file_ext(names(data))), names(data), paste0(names(data), ".csv"))
  unused <- files[!mentions(text, files)]
  if (length(unused) > 0) {
    stop("The specification reads no table called ", toString(unused), ".", call. = FALSE)
  }
  others <- list.files(dirname(specification), recursive = TRUE)
  for (file in union(files, others[mentions(text, others)])) {
    target <- file.path(folder, file)
    dir.create(dirname(target), recursive = TRUE, showWarnings = FALSE)
    if (file %in% files) {
      write_table(data[[match(file, files)]], target)
    } else {
      file.copy(file.path(dirname(specification), file), target)
    }
  }
}

mentions <- function(text, files) {
  patterns <- paste0("(?<![\\w.-])\\Q", files, "\\E(?![\\w.-])", recycle0 = TRUE)
  vapply(patterns, grepl, NA, x = text, perl = TRUE, USE.NAMES = FALSE)
}

# Writes UTF-8 and every digit whatever the locale, which write.csv() does not.
write_table <- function(table, file) {
  quoted <- function(text) paste0('"', gsub('"', '""', enc2utf8(text), fixed = TRUE), '"')
  cells <- lapply(table, function(column) {
    text <- as_text(column)
    ifelse(is.na(column), "NA", if (is.numeric(column)) text else quoted(text))
  })
  rows <- do.call(paste, c(unname(cells), sep = ","))
  writeLines(c(paste(quoted(names(table)), collapse = ","), rows), file, useBytes = TRUE)
}

as_text <- function(values) {
  if (is.logical(values)) {
    return(tolower(values))
  }
  if (!is.numeric(values)) {
    return(as.character(values))
  }
  short <- sprintf("%.15g", as.double(values))
  exact <- is.na(values) | suppressWarnings(as.double(short)) == values
  ifelse(exact, short, sprintf("%.17g", as.double(values)))
}
