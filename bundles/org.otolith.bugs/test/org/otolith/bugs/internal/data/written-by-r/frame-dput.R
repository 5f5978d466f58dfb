structure(list(X = 1:5, y = c(1.5, NA, 2.5, 3, 4), site = c("a", 
"b", NA, "a", "c"), seen = c(TRUE, FALSE, NA, TRUE, TRUE)), class = "data.frame", row.names = c(NA, 
-5L))
