maximize_diversity <- function(network, budget, costs = NULL, measure = "all-paths", risk = NULL,
                               sites = NULL, ..., target = NULL, required = NULL, excluded = NULL,
                               default_cost = NULL, explain = FALSE, method = "exact",
                               list_all = FALSE, require_file = NULL, exclude_file = NULL) {
  settings <- settings_from(measure, ...)
  settings$list_all <- true_or_false(list_all, "list_all")
  goal <- goal_from(if (!missing(budget)) budget, target, explain, method, costs)
  command <- if (is.null(target)) "maximize" else "curve"
  answer <- answer_for(command, network, c(settings, goal), list(
    costs = costs, risk = risk, sites = sites, required = required, excluded = excluded,
    default_cost = default_cost, require_file = require_file, exclude_file = exclude_file
  ))
  plans <- lapply(answer$members, plan_from, goal$budget, own_costs(costs, default_cost))
  if (answer$is_sample) sample_of(plans, answer) else plans[[1]]
}

# A file of costs may give the budget, as PDA's do.
goal_from <- function(budget, target, explain, method, costs) {
  goals <- sum(!is.null(budget), !is.null(target))
  if (goals == 2 || (goals == 0 && !is_path(costs))) fail("give either `budget` or `target`")
  explain <- true_or_false(explain, "explain")
  method <- one_of(method, "method", c("exact", "greedy", "dp"))
  if (is.null(target)) {
    if (!is.null(budget)) budget <- amount_or_share(budget, "budget", finite = FALSE)
    return(list(budget = budget, explain = explain, method = method))
  }
  if (explain || method != "exact") fail("`explain` and `method` need a `budget`, not a `target`")
  list(target = amount_or_share(target, "target"))
}
