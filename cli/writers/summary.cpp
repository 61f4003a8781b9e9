#include <scanpd/io/detail/text/gap_words.hpp>

#include "writers/numbers.hpp"
#include "writers/summary.hpp"

namespace cli {
namespace {

/// With at least as many places as the cost beside it.
std::string budget_beside(scanpd::decimal budget, scanpd::decimal cost) {
  if (budget.places >= cost.places) return scanpd::to_string(budget);
  try {
    return scanpd::to_string({scanpd::to_units(budget, cost.places), cost.places});
  } catch (const scanpd::invalid_request&) {
    return scanpd::to_string(budget);
  }
}

labelled_values summary_of(const std::string& measure, const set_counts& counts) {
  labelled_values summary{{"Measure", measure}};
  if (counts.sites) summary.emplace_back("Sites", out_of(counts.sites->in_set, counts.sites->all));
  summary.emplace_back("Taxa", out_of(counts.taxa.in_set, counts.taxa.all));
  return summary;
}

void add_baseline(labelled_values& summary, double baseline) {
  summary.emplace_back("Baseline", readable(baseline) + ", expected with nothing chosen");
}

/// `share` follows the diversity on its line.
void add_diversity(labelled_values& summary, double diversity, std::optional<double> baseline,
                   const std::string& share = "") {
  summary.emplace_back("Diversity", readable(diversity) + share + (baseline ? ", expected" : ""));
  if (!baseline) return;
  add_baseline(summary, *baseline);
  summary.emplace_back("Gain", readable(gain_of(diversity, *baseline)));
}

set_counts counts_in(const plan_result& plan) {
  const set_counts::count items{plan.chosen.items.size(), plan.item_count};
  if (!plan.chosen.held) return {items};
  return {{plan.chosen.held->taxa.size(), plan.taxon_count}, items};
}

labelled_values summary_of(const plan_result& plan) {
  std::string cost = scanpd::to_string(plan.chosen.cost);
  if (plan.budget) cost += " of a budget of " + budget_beside(*plan.budget, plan.chosen.cost);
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
  summary.emplace_back(
      "Bound", plan.target ? "no cost below " + scanpd::to_string(plan.cost_bound) + " is enough"
                           : "no set exceeds " + readable(plan.upper_bound));
  return summary;
}

labelled_values summary_of(const curve_result& result) {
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
  summary.emplace_back("At " + scanpd::to_string(result.at->cost), std::move(names));
  return summary;
}

labelled_values summary_of(const score_result& result) {
  labelled_values summary = summary_of(result.measure, result.counts);
  add_diversity(summary, result.diversity, result.baseline);
  return summary;
}

labelled_values summary_of(const marginal_result& result) {
  labelled_values summary = summary_of(result.measure, result.counts);
  if (result.baseline) add_diversity(summary, result.diversity, result.baseline);
  return summary;
}

labelled_values summary_of(const rank_result& result) {
  return {{"Ranked by", result.has_risks ? "edge2" : "distinctiveness"},
          {"Taxa", out_of(result.rows.size(), result.taxon_count)}};
}

labelled_values summary_of(const width_result& result) {
  const std::string bound = "the scanwidth is at least " + std::to_string(result.lower_bound);
  return {{"Kind", result.kind},
          {"Width", std::to_string(result.width)},
          {"Optimal", result.optimal ? "yes" : "not proved; " + bound}};
}

labelled_values summary_of(const info_result& result) {
  return {{"Taxa", std::to_string(result.taxa)},
          {"Vertices", std::to_string(result.vertices)},
          {"Edges", std::to_string(result.edges)},
          {"Reticulations", std::to_string(result.reticulations)},
          {"Level", std::to_string(result.level)}};
}

labelled_values summary_of(const newick_result& /*result*/) { return {}; }

}  // namespace

std::string gap_in_words(const plan_result& plan) {
  return plan.target ? scanpd::detail::cost_gap_in_words(plan.cost_gap)
                     : scanpd::detail::diversity_gap_in_words(plan.gap);
}

std::string gap_in_words(const curve_result& curve) {
  return scanpd::detail::curve_gap_in_words(curve.gap);
}

labelled_values summarize(const report& found) {
  return std::visit([](const auto& result) { return summary_of(result); }, found.result);
}

}  // namespace cli
