name <-
"cod"
none <-
NULL
unknown <-
NA_character_
empty <-
character(0)
labels <-
structure(c("a", "b", "c", "d"), dim = c(2L, 2L))
y <-
c(1.5, NA, 2.5, 3, 4)
