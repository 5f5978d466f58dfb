\name{otolith_fit}
\alias{otolith_fit}
\title{Fit a Model}
\description{Runs \code{otolith fit}, with data frames in place of some or all of the tables.}
\usage{
otolith_fit(specification, data = list(), out = tempfile("otolith-run-"),
  seed = NULL, chains = NULL, warmup = NULL, draws = NULL, sampler = NULL,
  threads = NULL, set = list(), overwrite = FALSE, quiet = FALSE,
  command = getOption("otolith.command", "otolith"))
}
\arguments{
  \item{specification}{The YAML file.}
  \item{data}{A named list of data frames. \code{survey} replaces the table \file{survey.csv}.
    Other tables are read from beside the specification.}
  \item{out}{The run folder. The default is deleted when R ends.}
  \item{seed, chains, warmup, draws, sampler, threads, overwrite}{The options of
    \code{otolith fit} with these names.}
  \item{set}{A named list of changes to the specification, as for \code{--set}.}
  \item{quiet}{Whether to hide progress and warnings.}
  \item{command}{The Otolith launcher.}
}
\value{The run, as \code{\link{otolith_run}} reads it. Wrong input is an error, and a fit that
  did not converge gives a warning.}
\examples{\dontrun{
run <- otolith_fit("stock/model.yaml", data = list(survey = survey), seed = 7)
}}
