maximize_diversity <- function(network, budget, costs = NULL, measure = "all-paths", risk = NULL,
                               sites = NULL, ..., target = NULL, required = NULL, excluded = NULL,
                               default_cost = NULL, explain = FALSE, method = "exact") {
  settings <- settings_from(measure, ...)
  goal <- goal_from(if (!missing(budget)) budget, target, explain, method)
  if (identical(goal$method, "dp")) check_dp(settings$measure, risk, sites)
  loaded <- load_networks(network, settings)
  offer <- list(costs = costs, risk = risk, sites = sites, required = required,
                excluded = excluded, default_cost = default_cost)
  plans <- for_each_offer(loaded, settings, offer, function(dataset) plan_for(dataset, goal))
  if (loaded$is_sample) sample_of(plans, loaded) else plans[[1]]
}

goal_from <- function(budget, target, explain, method) {
  if (is.null(budget) == is.null(target)) fail("give either `budget` or `target`")
  explain <- true_or_false(explain, "explain")
  method <- one_of(method, "method", c("exact", "greedy", "dp"))
  if (explain && method == "greedy") fail("a greedy set cannot be explained")
  if (explain && method == "dp") fail("`method = \"dp\"` cannot explain a plan")
  if (is.null(target)) {
    budget <- amount_or_share(budget, "budget", finite = FALSE)
    return(list(budget = c(budget, as_decimals(budget$value)), explain = explain, method = method))
  }
  if (explain || method != "exact") fail("`explain` and `method` need a `budget`, not a `target`")
  list(target = amount_or_share(target, "target"))
}

check_dp <- function(measure, risk, sites) {
  if (!measure %in% c("all-paths", "max-tree")) {
    fail("`method = \"dp\"` maximizes all-paths and max-tree only")
  }
  if (!is.null(risk) || !is.null(sites)) fail("`method = \"dp\"` takes neither `risk` nor `sites`")
}

plan_for <- function(dataset, goal) {
  if (is.null(goal$target)) plan_within(dataset, goal) else plan_to_reach(dataset, goal$target)
}

plan_within <- function(dataset, goal) {
  found <- ask(cpp_best_within, c(dataset, goal))
  plan <- plan_from(found, dataset)
  plan$budget <- if (goal$budget$percent) found$budget else goal$budget$value
  if (goal$explain) plan$explanations <- explanations_from(found$explanations, dataset)
  plan
}

plan_to_reach <- function(dataset, wanted) {
  total <- if (wanted$percent) diversity_of(dataset, dataset$all_taxa)
  target <- if (wanted$percent) min(total, total * wanted$value / 100) else wanted$value
  found <- ask(cpp_cheapest_to_reach, dataset, target = target)
  plan <- plan_from(found, dataset, total)
  plan$target <- target
  plan$cost_bound <- found$cost_bound
  plan
}
