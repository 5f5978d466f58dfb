# Writes the other files of this folder, from made-up values. Run it here: Rscript write.R
d <- data.frame(
  X = 1:5, y = c(1.5, NA, 2.5, 3, 4), site = c("a", "b", NA, "a", "c"),
  seen = c(TRUE, FALSE, NA, TRUE, TRUE))
write.csv(d, "frame.csv", row.names = FALSE)
write.csv(d, "frame-row-names.csv")
write.csv2(d, "frame-semicolons.csv", row.names = FALSE)
write.table(d, "frame-tabs.txt", sep = "\t", row.names = FALSE, na = "")
write.table(d, "frame-tabs-row-names.txt", sep = "\t", quote = FALSE)
write.table(d, "frame-spaces.dat", row.names = FALSE)
dput(d, "frame-dput.R")
dput(d, "frame-dput-old.txt", control = c("keepNA", "keepInteger", "showAttributes"))
dput(tibble::as_tibble(d), "frame-tibble.R")
dump("d", "frame-dump.R")

gaps <- data.frame(a = c(NA, 1, NA, NA, 3, NA), b = c(NA, 2, NA, NA, 4, NA))
write.csv(gaps, "gaps.csv", row.names = FALSE)
write.table(gaps, "gaps-spaces.txt", row.names = FALSE)
write.csv(gaps["a"], "gaps-one-column.csv", row.names = FALSE)
write.csv(gaps, "blank.csv", row.names = FALSE, na = "")
write.table(gaps, "blank-tabs.txt", sep = "\t", row.names = FALSE, na = "")
write.csv(gaps["a"], "blank-one-column.csv", row.names = FALSE, na = "")

mixed <- list(
  name = "cod", none = NULL, unknown = NA_character_, empty = character(0),
  labels = matrix(letters[1:4], 2), frame = d, y = d$y)
dput(mixed, "mixed-dput.R")
dump(setdiff(names(mixed), "frame"), "mixed-dump.R", envir = list2env(mixed))

saveRDS(d, "gzip.rds")
saveRDS(d, "xz.rds", compress = "xz")
saveRDS(d, "plain.rds", compress = FALSE)
saveRDS(d, "ascii.rds", ascii = TRUE, compress = FALSE)
save(d, file = "gzip.RData")
save(d, file = "bzip2.rda", compress = "bzip2")
save(d, file = "plain.RData", compress = FALSE)
