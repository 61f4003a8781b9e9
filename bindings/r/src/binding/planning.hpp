// The calls that choose taxa or sites.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/explain.hpp>
#include <scanpd/diversity/greedy.hpp>
#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/sites.hpp>
#include <scanpd/dp.hpp>
#include <scanpd/io/detail/text/gap_words.hpp>

#include "dataset.hpp"
#include "words.hpp"

namespace binding {

inline cpp11::sexp columns_of(const std::vector<scanpd::explanation<std::size_t, double>>& rows) {
  return record({
      "item"_nm = column(rows, [](const auto& row) { return position_of(row.item); }),
      "chosen"_nm = column(rows, [](const auto& row) { return row.chosen; }),
      "loss"_nm = column(rows, [](const auto& row) { return row.loss.value_or(NA_REAL); }),
      "proved"_nm = column(rows, [](const auto& row) { return row.proved; }),
  });
}

/// A plan without a `budget` is one for a target.
template <class Selection>
cpp11::sexp plan_of(const Selection& found, const price_list& prices,
                    std::optional<cost_type> budget = {}) {
  using namespace scanpd::detail;
  const std::string words = budget ? diversity_gap_in_words(found.gap())
                                   : cost_gap_in_words(relative_gap(found.cost_bound, found.cost));
  cpp11::sexp sites;
  cpp11::sexp explanations;
  if constexpr (requires { found.sites; }) sites = positions_of(found.sites);
  if constexpr (requires { found.explanations; }) explanations = columns_of(found.explanations);
  return record({"taxa"_nm = positions_of(found.taxa), "sites"_nm = sites,
                 "diversity"_nm = found.diversity, "cost"_nm = prices.number(found.cost),
                 "budget"_nm = prices.number(budget.value_or(0)), "optimal"_nm = found.optimal,
                 "reason"_nm = name_of(found.reason), "upper_bound"_nm = found.upper_bound,
                 "gap"_nm = found.gap(), "gap_in_words"_nm = words.c_str(),
                 "cost_bound"_nm = prices.number(found.cost_bound),
                 "method"_nm = name_of(found.method), "explanations"_nm = explanations});
}

/// By the paper's programs, so under all-paths or max-tree, and without risks or sites.
inline scanpd::selection<std::size_t, double> best_by_dp(const priced_dataset& in,
                                                         cost_type budget) {
  const auto counted = in.measure == "max-tree" ? scanpd::max_tree : scanpd::all_paths;
  return scanpd::detail::dp::best_on_found_extension(in.g, counted, scanpd::edge_lengths(in.g),
                                                     in.prices.costs.data(), budget, in.options);
}

inline cpp11::sexp best_within(const cpp11::list& request,
                               const scanpd::note_callback& /*on_note*/) {
  const priced_dataset in(request);
  const cost_type budget = in.prices.budget_from(request["budget"]);
  in.check_budget(budget);
  const auto length = scanpd::edge_lengths(in.g);
  const auto plan = [&](const auto& found) { return plan_of(found, in.prices, budget); };
  if (field<std::string>(request, "method") == "dp") return plan(best_by_dp(in, budget));
  return in.with_offer([&](auto counted, const auto& offer) {
    if (field<bool>(request, "explain"))
      return plan(scanpd::explain_selection(in.g, counted, length, offer, budget, in.options));
    if (field<std::string>(request, "method") == "greedy")
      return plan(scanpd::greedy_selection(in.g, counted, length, offer, budget, in.options));
    return plan(scanpd::maximize_diversity(in.g, counted, length, offer, budget, in.options));
  });
}

inline cpp11::sexp cheapest_to_reach(const cpp11::list& request,
                                     const scanpd::note_callback& /*on_note*/) {
  const priced_dataset in(request);
  const auto target = field<double>(request, "target");
  const auto length = scanpd::edge_lengths(in.g);
  return in.with_offer([&](auto counted, const auto& offer) {
    return plan_of(scanpd::minimize_cost(in.g, counted, length, offer, target, in.options),
                   in.prices);
  });
}

inline cpp11::sexp columns_of(const scanpd::budget_curve<std::size_t, double>& curve,
                              const price_list& prices) {
  return record({
      "cost"_nm = column(curve.points, [&](const auto& at) { return prices.number(at.cost); }),
      "diversity"_nm = column(curve.points, [](const auto& at) { return at.diversity; }),
      "optimal"_nm = curve.optimal,
      "complete"_nm = curve.complete,
      "reason"_nm = name_of(curve.reason),
      "gap"_nm = curve.gap,
      "gap_in_words"_nm = scanpd::detail::curve_gap_in_words(curve.gap).c_str(),
  });
}

inline cpp11::sexp trace_curve(const cpp11::list& request,
                               const scanpd::note_callback& /*on_note*/) {
  priced_dataset in(request);
  in.options.samples = static_cast<std::size_t>(field<int>(request, "points"));
  const auto length = scanpd::edge_lengths(in.g);
  return in.with_offer([&](auto counted, const auto& offer) {
    return columns_of(scanpd::diversity_curve(in.g, counted, length, offer, in.options), in.prices);
  });
}

}  // namespace binding
