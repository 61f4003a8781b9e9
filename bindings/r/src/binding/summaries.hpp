// From R's results back to the layer's, as far as their summaries need them. A result is worded
// when it is printed, so that one which was saved or cut down is worded too.

#pragma once

#include <cstddef>
#include <string>

#include <scanpd/app/detail/words/summary.hpp>

#include "request.hpp"
#include "values.hpp"

namespace binding {

inline std::size_t count_from(const cpp11::list& from, const char* name) {
  return static_cast<std::size_t>(field<int>(from, name));
}

inline app::labelled_values plan_summary(const cpp11::list& from) {
  app::plan_result plan;
  take(from, "measure", plan.measure);
  plan.chosen.items.resize(count_from(from, "chosen_count"));
  if (has(from, "sites")) plan.chosen.held.emplace().taxa = strings_from(from["taxa"]);
  plan.chosen.cost = decimal_from(from["cost"]);
  take(from, "diversity", plan.chosen.diversity);
  plan.taxon_count = count_from(from, "taxon_count");
  plan.item_count = count_from(from, "item_count");
  plan.total_diversity = unless_na(field<double>(from, "total_diversity"));
  take(from, "baseline", plan.baseline);
  take(from, "optimal", plan.optimal);
  take(from, "upper_bound", plan.upper_bound);
  take(from, "gap", plan.gap);
  take(from, "target", plan.target);
  if (has(from, "budget")) plan.budget = decimal_from(from["budget"]);
  if (plan.target) {
    plan.cost_bound = decimal_from(from["cost_bound"]);
    plan.cost_gap = app::cost_gap_of(plan.cost_bound, plan.chosen.cost);
  }
  return app::summary_of(plan);
}

inline app::labelled_values curve_summary(const cpp11::list& from) {
  app::curve_result curve;
  take(from, "measure", curve.measure);
  take(from, "baseline", curve.baseline);
  take(from, "optimal", curve.optimal);
  take(from, "complete", curve.complete);
  take(from, "gap", curve.gap);
  curve.points.resize(count_from(from, "rows"));
  return app::summary_of(curve);
}

inline app::labelled_values ranks_summary(const cpp11::list& from) {
  app::rank_result ranks{count_from(from, "taxon_count"), field<bool>(from, "has_risks")};
  ranks.rows.resize(count_from(from, "rows"));
  return app::summary_of(ranks);
}

inline app::labelled_values site_ranks_summary(const cpp11::list& from) {
  app::site_rank_result ranks{count_from(from, "site_count")};
  take(from, "baseline", ranks.baseline);
  ranks.rows.resize(count_from(from, "rows"));
  return app::summary_of(ranks);
}

inline app::reductions reductions_from(const cpp11::list& from) {
  app::reductions reduced;
  take(from, "unrooted", reduced.unrooted);
  if (has(from, "sample_size")) reduced.sample_size = count_from(from, "sample_size");
  if (has(from, "lowest_diversity")) {
    reduced.in_sample = {field<double>(from, "lowest_diversity"),
                         field<double>(from, "highest_diversity")};
  }
  take(from, "range_target", reduced.range_target);
  if (has(from, "ranges")) {
    std::vector<app::reductions::range>& ranges = reduced.ranges.emplace();
    ranges.resize(count_from(from, "taxa_at_target"), {.taxon = {}, .meets_target = true});
    ranges.resize(count_from(from, "taxon_count"));
  }
  return reduced;
}

inline app::labelled_values sample_summary(const cpp11::list& from) {
  const std::size_t size = count_from(from, "size");
  return app::summary_of(app::sample_counts{size, size, count_from(from, "proved"),
                                            field<std::string>(from, "widest_gap")});
}

inline app::labelled_values summary_from(const cpp11::list& from) {
  const auto kind = field<std::string>(from, "kind");
  if (kind == "plan") return plan_summary(from);
  if (kind == "curve") return curve_summary(from);
  if (kind == "site_ranks") return site_ranks_summary(from);
  return kind == "ranks" ? ranks_summary(from) : sample_summary(from);
}

}  // namespace binding
