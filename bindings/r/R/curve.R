diversity_curve <- function(network, costs = NULL, measure = "all-paths", risk = NULL, sites = NULL,
                            ..., points = NULL, required = NULL, excluded = NULL,
                            default_cost = NULL) {
  settings <- settings_from(measure, ...)
  points <- if (is.null(points)) 0L else whole_number(points, "points", least = 2)
  loaded <- load_networks(network, settings)
  offer <- list(costs = costs, risk = risk, sites = sites, required = required,
                excluded = excluded, default_cost = default_cost)
  curves <- for_each_offer(loaded, settings, offer, function(dataset) curve_for(dataset, points))
  structure(
    stack_frames(lapply(curves, `[[`, "points"), loaded),
    class = c("scanpd_curve", "data.frame"),
    measure = settings$measure,
    optimal = all(vapply(curves, `[[`, TRUE, "optimal")),
    complete = all(vapply(curves, `[[`, TRUE, "complete")),
    reason = first_reason(vapply(curves, function(curve) reason_or_na(curve$reason), "")),
    gap = max(vapply(curves, `[[`, 0, "gap")),
    baseline = unlist(lapply(curves, `[[`, "baseline"))
  )
}

curve_for <- function(dataset, points) {
  curve <- ask(cpp_trace_curve, dataset, points = points)
  curve$points <- data.frame(curve[c("cost", "diversity")])
  if (!is.null(dataset$risks)) {
    curve$baseline <- baseline_of(dataset)
    curve$points$gain <- pmax(curve$diversity - curve$baseline, 0)
  }
  if (!curve$optimal) {
    warn_unproved("not every point is proved optimal: ",
                  why_unproved(curve$reason, curve$gap_in_words))
  }
  curve
}
