#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <utility>

#include <nlohmann/json.hpp>

#include <scanpd/io/curve_svg.hpp>

#include "commands/commands.hpp"
#include "commands/extras.hpp"
#include "commands/plans.hpp"
#include "console.hpp"
#include "files/amounts.hpp"

namespace cli {
namespace {

struct wanted_diversity {
  double value;
  bool percent;
};

wanted_diversity parse_target(const std::string& text, const arguments& args) {
  // A diversity is no amount of money: it may have any number of digits, as JSON prints it.
  const nlohmann::json plain = nlohmann::json::parse(text, nullptr, false);
  if (plain.is_number() && plain >= 0) return {plain.get<double>(), false};
  const auto [written, percent] = parse_amount("--target", text, args);
  const auto value = nlohmann::json::parse(scanpd::to_string(written)).get<double>();
  if (percent && value > 100) throw usage_error("--target: '" + text + "' is more than all");
  return {value, percent};
}

report reach_target(const dataset& input, const arguments& args, const std::string& text) {
  engine calls{input, args};
  const wanted_diversity wanted = parse_target(text, args);
  report found;
  std::optional<double> total;
  double target = wanted.value;
  const solution chosen = timed(found.seconds, [&] {
    if (wanted.percent) {
      const auto began = std::chrono::steady_clock::now();
      const double all = total.emplace(calls.diversity_of(scanpd::all_taxa(input.graph)));
      target = std::min(all, all * wanted.value / 100);
      scanpd::time_span& limit = calls.options.time_limit;  // It is for both calls together.
      limit -= std::min<scanpd::time_span>(limit, std::chrono::steady_clock::now() - began);
    }
    return calls.cheapest_to_reach(target);
  });
  if (chosen.best.optimal && chosen.best.upper_bound > chosen.best.diversity)
    say("no cheaper set reaches the target, but another of the same cost may be more diverse");
  plan_result& plan = report_plan(chosen, total, input, args, found);
  plan.target = target;
  plan.cost_bound = input.table.money(chosen.best.cost_bound);
  plan.cost_gap = scanpd::detail::relative_gap(chosen.best.cost_bound, chosen.best.cost);
  return found;
}

}  // namespace

report curve(const dataset& input, const arguments& args) {
  if (args.target) return reach_target(input, args, *args.target);
  const scanpd::cost_type at = args.at ? in_units(input.budget("--at", *args.at, args), input) : 0;
  const engine calls{input, args};
  report found;
  const auto best = timed(found.seconds, [&] { return calls.whole_curve(); });
  const auto& last = best.points.back();
  const bool ends_at_total =
      !input.sites && input.excluded.empty() && (best.optimal || last.cost == input.total_cost());
  curve_result result{
      .measure = args.measure,
      .total_diversity = ends_at_total
                             ? last.diversity
                             : total_for_shares(input, args, last.diversity, found.seconds),
      .baseline = baseline_of(input, args),
      .optimal = best.optimal,
      .complete = best.complete,
      .reason = best.reason,
      .gap = best.gap};
  for (const auto& [cost, diversity] : best.points)
    result.points.push_back({input.table.money(cost), diversity});
  if (args.at) {
    check_required(input, at);
    const auto& [cost, diversity] = best.at(at);
    result.at = set_of(best.taxa(at), cost, diversity, input, args);
  }
  found.result = std::move(result);
  if (!args.svg_file.empty()) {
    const std::string title = "The most " + args.measure + " diversity " +
                              (args.has_risks() ? "to expect " : "") + "for each budget";
    found.files.push_back({args.svg_file, scanpd::to_svg(best, {title, input.table.places})});
  }
  return found;
}

}  // namespace cli
