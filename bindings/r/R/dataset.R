# A dataset is one network with all that a call says about it. It is the request that the library
# gets, and has the `items` that are chosen from: the taxa, or else the sites.

dataset_of <- function(network, settings, risk = NULL, sites = NULL) {
  taxa <- taxa_of(network)
  dataset <- c(settings[c("measure", "time_limit", "memory_limit", "threads", "gap")],
             list(network = network, all_taxa = taxa$position, items = taxa))
  if (!is.null(risk)) {
    dataset$risks <- numeric(length(network$name))
    dataset$risks[taxa$position] <- risks_of(risk, taxa, settings)
  } else if (!is.null(settings$default_risk)) {
    fail("`default_risk` needs `risk`")
  }
  if (!is.null(sites)) {
    dataset$items <- sites_of(sites, taxa)
    dataset$sites <- dataset$items$holds
  }
  dataset
}

costs_of <- function(costs, items, default_cost) {
  if (!is.null(default_cost)) default_cost <- at_least_zero(default_cost, "default_cost")
  if (is.null(costs)) {
    return(rep(if (is.null(default_cost)) 1 else default_cost, length(items$names)))
  }
  if (is.atomic(costs) && !are_numbers(costs)) {
    fail("`costs` must be numeric, not ", class(costs)[1])
  }
  values <- as.double(values_for(costs, items, "`costs`"))
  bad <- which(values < 0 | is.infinite(values))
  if (length(bad) > 0) {
    fail("the cost of ", quoted(items$names[bad[1]]), " is ", values[bad[1]],
         ", but must be finite and at least 0")
  }
  if (anyNA(values)) {
    problem <- some_lack(items$names[is.na(values)], items, "cost")
    if (is.null(default_cost)) fail(problem, ". Add the costs, or give `default_cost`")
    note(problem, "; each costs ", default_cost)
    values[is.na(values)] <- default_cost
  }
  values
}

# Adds the `prices` by position, the same as exact `costs`, and what must or must not be chosen.
with_offer <- function(dataset, costs, default_cost, required, excluded) {
  items <- dataset$items
  dataset$prices <- numeric(if (is.null(dataset$sites)) length(dataset$network$name) else 0)
  dataset$prices[items$position] <- costs_of(costs, items, default_cost)
  dataset$costs <- as_decimals(dataset$prices)
  required <- find_names(required, items, "`required`")
  excluded <- find_names(excluded, items, "`excluded`")
  both <- intersect(required, excluded)
  if (length(both) > 0) fail(quoted(items$names[both[1]]), " is both required and excluded")
  dataset$required <- items$position[required]
  dataset$excluded <- items$position[excluded]
  dataset
}

# Returns `solve(dataset)` for each network, with costs. The networks of a sample may differ in
# their taxa, so one to exclude need only be in some of them.
for_each_offer <- function(loaded, settings, offer, solve) {
  excluded <- offer$excluded
  taxa_may_differ <- loaded$is_sample && is.null(offer$sites) && !is.null(excluded)
  if (taxa_may_differ) {
    names <- unique(unlist(lapply(loaded$networks, function(network) taxa_of(network)$names)))
    anywhere <- list(names = names, one = "taxon", many = "taxa")
    excluded <- names[find_names(excluded, anywhere, "`excluded`")]
  }
  for_each_network(loaded, function(network) {
    dataset <- dataset_of(network, settings, offer$risk, offer$sites)
    own <- if (taxa_may_differ) intersect(excluded, dataset$items$names) else excluded
    solve(with_offer(dataset, offer$costs, offer$default_cost, offer$required, own))
  })
}

diversity_of <- function(dataset, taxa, ...) ask(cpp_score, dataset, taxa = taxa, ...)

baseline_of <- function(dataset) {
  diversity_of(dataset, integer(), time_limit = max(dataset$time_limit, 10))
}

name_of_item <- function(dataset, position) {
  dataset$items$names[match(position, dataset$items$position)]
}

# The library spells "no reason" as an empty string.
reason_or_na <- function(reason) if (nzchar(reason)) reason else NA_character_

first_reason <- function(reasons) c(reasons[!is.na(reasons)], NA_character_)[[1]]
