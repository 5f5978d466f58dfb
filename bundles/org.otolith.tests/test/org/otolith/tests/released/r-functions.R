# Prints what scripts may rely on in the R package whose sources are in the given folder.
folder <- commandArgs(trailingOnly = TRUE)
code <- new.env()
for (file in list.files(file.path(folder, "R"), full.names = TRUE)) sys.source(file, code)
namespace <- parseNamespaceFile(basename(folder), dirname(folder))
methods <- paste(namespace$S3methods[, 1], namespace$S3methods[, 2], sep = ".")

for (name in c(namespace$exports, methods)) {
  arguments <- formals(code[[name]])
  defaults <- vapply(arguments, function(value) paste(deparse(value), collapse = " "), "")
  is_named <- names(arguments) != "..."
  # Those after the dots can be given only by name.
  has_place <- cumsum(!is_named) == 0
  facts <- c(
    sprintf("takes %s", names(arguments)),
    sprintf("takes %s in place %d", names(arguments), seq_along(arguments))[has_place],
    sprintf("has %s = %s", names(arguments), defaults)[nzchar(defaults)],
    sprintf("requires %s", names(arguments))[is_named & !nzchar(defaults)]
  )
  writeLines(c(name, paste0("  ", facts)))
}
