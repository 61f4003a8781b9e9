#pragma once

// The labelled lines of text above a result's rows.

#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <scanpd/app/detail/words/names.hpp>
#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/io/detail/text/gap_words.hpp>

namespace scanpd::detail::app {

using labelled_values = std::vector<std::pair<std::string, std::string>>;

/// How far an unproved result can be from the best, in words.
inline std::string gap_in_words(const plan_result& plan) {
  return plan.target ? cost_gap_in_words(plan.cost_gap) : diversity_gap_in_words(plan.gap);
}

inline std::string gap_in_words(const curve_result& curve) { return curve_gap_in_words(curve.gap); }

/// With at least as many places as the cost beside it.
inline std::string budget_beside(decimal budget, decimal cost) {
  if (budget.places >= cost.places) return to_string(budget);
  try {
    return to_string({to_units(budget, cost.places), cost.places});
  } catch (const invalid_request&) {
    return to_string(budget);
  }
}

inline labelled_values summary_of(const std::string& measure, const set_counts& counts) {
  labelled_values summary{{"Measure", measure}};
  if (counts.sites) summary.emplace_back("Sites", out_of(counts.sites->in_set, counts.sites->all));
  summary.emplace_back("Taxa", out_of(counts.taxa.in_set, counts.taxa.all));
  return summary;
}

inline void add_baseline(labelled_values& summary, double baseline) {
  summary.emplace_back("Baseline", readable(baseline) + ", expected with nothing chosen");
}

/// `share` follows the diversity on its line.
inline void add_diversity(labelled_values& summary, double diversity,
                          std::optional<double> baseline, const std::string& share = "") {
  summary.emplace_back("Diversity", readable(diversity) + share + (baseline ? ", expected" : ""));
  if (!baseline) return;
  add_baseline(summary, *baseline);
  summary.emplace_back("Gain", readable(gain_of(diversity, *baseline)));
}

inline set_counts counts_in(const plan_result& plan) {
  const set_counts::count items{plan.chosen.items.size(), plan.item_count};
  if (!plan.chosen.held) return {items};
  return {{plan.chosen.held->taxa.size(), plan.taxon_count}, items};
}

inline labelled_values summary_of(const plan_result& plan) {
  std::string cost = to_string(plan.chosen.cost);
  const bool is_limited =
      plan.budget && plan.budget->digits < std::numeric_limits<cost_type>::max();
  if (is_limited) cost += " of a budget of " + budget_beside(*plan.budget, plan.chosen.cost);
  if (plan.target) cost += ", to reach " + readable(*plan.target);
  std::string share;
  if (const std::optional<double> total = plan.total_diversity)
    share = " of " + readable(*total) + " (" + percentage(share_of(plan.chosen.diversity, *total)) +
            ")";

  labelled_values summary = summary_of(plan.measure, counts_in(plan));
  summary.emplace_back("Cost", cost);
  add_diversity(summary, plan.chosen.diversity, plan.baseline, share);
  summary.emplace_back("Optimal", plan.optimal ? "yes" : "not proved; " + gap_in_words(plan));
  if (plan.optimal) return summary;
  summary.emplace_back("Bound", plan.target
                                    ? "no cost below " + to_string(plan.cost_bound) + " is enough"
                                    : "no set exceeds " + readable(plan.upper_bound));
  return summary;
}

inline labelled_values summary_of(const curve_result& result) {
  labelled_values summary{
      {"Measure", result.measure},
      {"Points",
       std::to_string(result.points.size()) + (result.complete ? "" : ", for some budgets only")},
      {"Optimal", result.optimal ? "yes" : "not proved; " + gap_in_words(result)}};
  if (result.baseline) add_baseline(summary, *result.baseline);
  if (!result.at) return summary;
  std::string names;
  for (const priced_item& item : result.at->items)
    names.append(names.empty() ? "" : ", ").append(item.name);
  summary.emplace_back("At " + to_string(result.at->cost), std::move(names));
  return summary;
}

inline labelled_values summary_of(const score_result& result) {
  labelled_values summary = summary_of(result.measure, result.counts);
  add_diversity(summary, result.diversity, result.baseline);
  return summary;
}

inline labelled_values summary_of(const marginal_result& result) {
  labelled_values summary = summary_of(result.measure, result.counts);
  if (result.baseline) add_diversity(summary, result.diversity, result.baseline);
  return summary;
}

inline labelled_values summary_of(const rank_result& result) {
  return {{"Ranked by", std::string(ranked_by(result))},
          {"Taxa", out_of(result.rows.size(), result.taxon_count)}};
}

inline labelled_values summary_of(const site_rank_result& result) {
  labelled_values summary{{"Ranked by", std::string(ranked_by(result))},
                          {"Sites", out_of(result.rows.size(), result.site_count)}};
  if (result.baseline) add_baseline(summary, *result.baseline);
  return summary;
}

inline labelled_values summary_of(const width_result& result) {
  const std::string bound = "the scanwidth is at least " + std::to_string(result.lower_bound);
  return {{"Kind", result.kind},
          {"Width", std::to_string(result.width)},
          {"Optimal", result.optimal ? "yes" : "not proved; " + bound}};
}

inline labelled_values summary_of(const info_result& result) {
  return {{"Taxa", std::to_string(result.taxa)},
          {"Vertices", std::to_string(result.vertices)},
          {"Edges", std::to_string(result.edges)},
          {"Reticulations", std::to_string(result.reticulations)},
          {"Level", std::to_string(result.level)}};
}

inline labelled_values summary_of(const newick_result& /*result*/) { return {}; }

/// Of a sample of plans, which are not shown one by one.
inline labelled_values summary_of(const sample_counts& all) {
  return {{"Networks", out_of(all.solved, all.expected)},
          {"Optimal", all.proved == all.solved ? "yes, in each"
                                               : "proved in " + std::to_string(all.proved) +
                                                     "; in the others, " + all.widest_gap}};
}

inline labelled_values with_reductions(labelled_values summary, const reductions& reduced) {
  if (reduced.unrooted) summary.emplace_back("Rooted", "no");
  if (const std::optional<std::size_t> size = reduced.sample_size) {
    std::string text = std::to_string(*size) + (*size == 1 ? " network" : " networks");
    if (const auto& spread = reduced.in_sample)
      text +=
          ", where the set keeps " + readable(spread->lowest) + " to " + readable(spread->highest);
    summary.emplace_back("Mean of", std::move(text));
  }
  if (reduced.range_target) {
    std::string text = readable(100 * *reduced.range_target) + "% of each range";
    if (reduced.ranges)
      text += ", met for " + out_of(reduced.taxa_at_target(), reduced.ranges->size()) + " taxa";
    summary.emplace_back("Target", std::move(text));
  }
  return summary;
}

inline labelled_values summarize(const report& found) {
  const auto summarize_result = [](const auto& result) { return summary_of(result); };
  return with_reductions(std::visit(summarize_result, found.result), found.reduced);
}

}  // namespace scanpd::detail::app
