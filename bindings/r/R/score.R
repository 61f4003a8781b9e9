score_diversity <- function(network, taxa, measure = "all-paths", risk = NULL, sites = NULL, ...,
                            chosen) {
  settings <- settings_from(measure, ...)
  if (is.null(sites) && !missing(chosen)) fail("`chosen` names sites, so it needs `sites`")
  if (!is.null(sites) && !missing(taxa)) fail("with `sites`, name the set in `chosen`")
  # Only an argument that is left out means all: NULL is what an empty subset often is.
  takes_all <- missing(taxa) && missing(chosen)
  set <- if (!missing(taxa)) taxa else if (!missing(chosen)) chosen
  loaded <- load_networks(network, settings)
  scores <- unlist(for_each_network(loaded, function(one) {
    dataset <- dataset_of(one, settings, risk, sites)
    diversity_of(dataset, taxa_kept_by(if (takes_all) dataset$items$names else set, dataset))
  }))
  if (loaded$is_sample && any(nzchar(loaded$names))) names(scores) <- loaded$names
  scores
}

# The vertices that these taxa, or else sites, stand for.
taxa_kept_by <- function(names, dataset) {
  if (is.null(dataset$sites)) {
    return(dataset$items$position[find_names(names, dataset$items, "`taxa`")])
  }
  unique(as.integer(unlist(dataset$sites[find_names(names, dataset$items, "`chosen`")])))
}
