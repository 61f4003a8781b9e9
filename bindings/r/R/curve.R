diversity_curve <- function(network, costs = NULL, measure = "all-paths", risk = NULL, sites = NULL,
                            ..., points = NULL, required = NULL, excluded = NULL,
                            default_cost = NULL, require_file = NULL, exclude_file = NULL) {
  settings <- settings_from(measure, ...)
  if (!is.null(points)) settings$points <- whole_number(points, "points", least = 2)
  answer <- answer_for("curve", network, settings, list(
    costs = costs, risk = risk, sites = sites, required = required, excluded = excluded,
    default_cost = default_cost, require_file = require_file, exclude_file = exclude_file
  ))
  structure(
    with_reductions(stacked_rows(answer), answer),
    class = c("scanpd_curve", "data.frame"),
    measure = settings$measure,
    optimal = answer$optimal,
    complete = all(unlist(from_each(answer, "complete"))),
    reason = answer$reason,
    gap = max(unlist(from_each(answer, "gap"))),
    baseline = unlist(from_each(answer, "baseline"))
  )
}
