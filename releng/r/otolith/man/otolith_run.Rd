\name{otolith_run}
\alias{otolith_run}
\alias{otolith_draws}
\title{Read a Run}
\description{Reads a run folder, and its draws for the \pkg{posterior} package. Neither needs
  Otolith itself.}
\usage{
otolith_run(folder)
otolith_draws(run, variables = NULL, statistics = FALSE)
}
\arguments{
  \item{folder}{A run folder.}
  \item{run}{A run, or its folder.}
  \item{variables}{Names such as \code{"ssb[1995]"}, or \code{"ssb"} for all its years. By default,
    every reported variable.}
  \item{statistics}{Whether to add the sampler's statistics, such as \code{divergent__}.}
}
\value{\code{otolith_run} gives a list with \code{folder}, \code{info} (the content of
  \file{run.json}) and \code{summary} (that of \file{summary.csv}). It warns if the run is
  unfinished or did not converge. \code{otolith_draws} gives a \code{draws_array}.}
\examples{\dontrun{
posterior::summarise_draws(otolith_draws("runs/model", "ssb"))
}}
