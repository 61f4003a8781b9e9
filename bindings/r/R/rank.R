rank_taxa <- function(network, risk = NULL, ...) {
  answer <- answer_for("rank", network, settings_from("all-paths", ...), list(risk = risk))
  structure(with_reductions(stacked_rows(answer), answer), class = c("scanpd_ranks", "data.frame"),
            ranked_by = from_each(answer, "ranked_by")[[1]],
            taxon_count = if (!answer$is_sample) from_each(answer, "taxon_count")[[1]])
}

rank_sites <- function(network, sites, costs = NULL, risk = NULL, ..., required = NULL,
                       excluded = NULL, default_cost = NULL, require_file = NULL,
                       exclude_file = NULL) {
  if (missing(sites) || is.null(sites)) fail("give the `sites` to rank")
  answer <- answer_for("rank", network, settings_from("all-paths", ...), list(
    costs = costs, risk = risk, sites = sites, required = required, excluded = excluded,
    default_cost = default_cost, require_file = require_file, exclude_file = exclude_file
  ))
  rows <- stacked_rows(answer)
  structure(with_reductions(rows, answer), class = c("scanpd_site_ranks", "data.frame"),
            site_count = if (!answer$is_sample) nrow(rows),
            baseline = if (!answer$is_sample) from_each(answer, "baseline")[[1]])
}
