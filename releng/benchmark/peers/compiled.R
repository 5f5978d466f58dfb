# The peers' C++, compiled once for each version of a model and kept in the folder `cache`.
cached_name <- function(cache, prefix, source_file) {
  dir.create(cache, showWarnings = FALSE, recursive = TRUE)
  file.path(cache, paste0(prefix, "_", substr(tools::md5sum(source_file), 1, 8)))
}

compiled_stan <- function(source_file, cache) {
  kept <- paste0(cached_name(cache, "stan", source_file), ".rds")
  if (!file.exists(kept)) {
    # Debian's BH package is empty, and leaves Boost to the system.
    boost <- if (system.file("include", "boost", package = "BH") == "") "/usr/include"
    saveRDS(rstan::stan_model(source_file, boost_lib = boost), kept)
  }
  readRDS(kept)
}

# Loads the library, and gives its name.
compiled_tmb <- function(source_file, cache) {
  built <- cached_name(cache, "tmb", source_file)
  if (!file.exists(TMB::dynlib(built))) {
    file.copy(source_file, paste0(built, ".cpp"))
    TMB::compile(paste0(built, ".cpp"), framework = "TMBad")
  }
  dyn.load(TMB::dynlib(built))
  basename(built)
}
