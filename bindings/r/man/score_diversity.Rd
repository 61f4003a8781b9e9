\name{score_diversity}
\alias{score_diversity}
\title{The Diversity of a Set}
\description{
The total length of the edges that count for some taxa, or for the taxa of some sites.
}
\usage{
score_diversity(network, taxa, measure = "all-paths", risk = NULL,
                sites = NULL, ..., chosen, taxa_file = NULL, chosen_file = NULL)
}
\arguments{
\item{network, measure, risk, sites}{As for \code{\link{maximize_diversity}}.}
\item{taxa}{The names of the set, or a data frame that lists them. Its column
  \code{chosen} is applied. If left out, all taxa. \code{NULL} is the empty set.}
\item{\dots}{See \link{scanpd_options}.}
\item{chosen}{With \code{sites}, the set's sites in the same way. If left out, all sites.}
\item{taxa_file, chosen_file}{The path of a file that lists the set, or more of it.}
}
\details{
Diversity is rooted: the edges up to the root count, even for one taxon. So on a tree it is the sum
of the lengths that \code{ape::keep.tip} leaves, plus the way from the root to the set's last
common ancestor. A \code{root.edge} does not count.
}
\value{A number, or one for each network of a sample.}
\examples{
path <- tempfile()
writeLines("((A:2,(B:1)#H1:1::0.75):1,(#H1:0.5::0.25,C:2):1);", path)
score_diversity(path, "B")
score_diversity(path, "B", "min-tree")
score_diversity(path, "B", "average-tree")
unlink(path)
}
