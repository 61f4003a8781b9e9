#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/plans.hpp>
#include <scanpd/io/curve_svg.hpp>

namespace scanpd::detail::app {

inline report reach_target(const dataset& input, const request& asked, wanted_diversity wanted) {
  engine calls{input, asked};

  report found;
  std::optional<double> total;
  double target = wanted.value;
  const solution chosen = timed(found.seconds, [&] {
    if (wanted.percent) {
      const auto began = std::chrono::steady_clock::now();
      const double all = total.emplace(calls.diversity_of(all_taxa(input.graph)));
      target = std::min(all, all * wanted.value / 100);
      time_span& limit = calls.options.time_limit;  // It is for both calls together.
      limit -= std::min<time_span>(limit, std::chrono::steady_clock::now() - began);
    }
    return calls.cheapest_to_reach(target);
  });
  if (chosen.best.optimal && chosen.best.upper_bound > chosen.best.diversity)
    asked.say(
        "no cheaper set reaches the target, but another of the same cost may be more diverse");
  plan_result& plan = report_plan(chosen, total, input, asked, found);
  plan.target = target;
  plan.cost_bound = input.table.money(chosen.best.cost_bound);
  plan.cost_gap = cost_gap_of(plan.cost_bound, plan.chosen.cost);
  return found;
}

inline report curve(const dataset& input, const request& asked) {
  if (asked.target) return reach_target(input, asked, *asked.target);
  const cost_type at = asked.at ? in_units(input.budget("at", *asked.at, asked), input) : 0;
  const engine calls{input, asked};
  report found;
  const auto best = timed(found.seconds, [&] { return calls.whole_curve(); });
  const auto& last = best.points.back();
  const bool ends_at_total =
      !input.sites && input.excluded.empty() && (best.optimal || last.cost == input.total_cost());
  curve_result result{
      .measure = asked.measure,
      .total_diversity = ends_at_total
                             ? last.diversity
                             : total_for_shares(input, asked, last.diversity, found.seconds),
      .baseline = baseline_of(input, asked),
      .optimal = best.optimal,
      .complete = best.complete,
      .reason = best.reason,
      .gap = best.gap};
  for (const auto& [cost, diversity] : best.points)
    result.points.push_back({input.table.money(cost), diversity});
  if (asked.at) {
    check_required(input, at);
    const auto& [cost, diversity] = best.at(at);
    const bool keeps_all = result.total_diversity && diversity >= *result.total_diversity;
    if (!best.complete && cost < at && !keeps_all) {
      asked.say("the curve is for some budgets only, so the set for " + asked.option("at") +
                " is that of its point at cost " + to_string(input.table.money(cost)) +
                "; maximize may find a better one");
    }
    const std::vector<std::size_t> items = best.taxa(at);
    result.at = set_of(items, cost, diversity, input, asked);
    found.reduced = reductions_for(items, input, asked);
  }
  found.result = std::move(result);
  if (!asked.svg_file.empty()) {
    const std::string title = "The most " + asked.measure_in_words() + " diversity " +
                              (asked.has_risks ? "to expect " : "") + "for each budget";
    found.files.push_back({asked.svg_file, scanpd::to_svg(best, {title, input.table.places})});
  }
  return found;
}

}  // namespace scanpd::detail::app
