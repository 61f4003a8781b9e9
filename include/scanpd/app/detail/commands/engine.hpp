#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/solving.hpp>
#include <scanpd/app/detail/commands/with_measure.hpp>
#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/explain.hpp>
#include <scanpd/diversity/greedy.hpp>
#include <scanpd/diversity/marginals.hpp>
#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/diversity/sites.hpp>
#include <scanpd/ilp/diversity_program.hpp>

namespace scanpd::detail::app {

/// The library's answer, for taxa and sites alike.
struct solution {
  selection<std::size_t, double> best{};
  std::vector<std::size_t> items{};
  std::vector<explanation<std::size_t, double>> explanations{};
};

using edge_chances = std::vector<edge_chance<edge_t<compact_network>>>;
using marginals = std::vector<scanpd::marginal<std::size_t, double>>;

/// The library's calls for one dataset, under its measure, risks and sites. Only this is compiled
/// for each of their types.
struct engine {
  const dataset& input;
  const request& asked;
  diversity_options options = options_for(input, asked);

  /// Greedy or explained, if the request says so.
  [[nodiscard]] solution best_within(cost_type budget) const;
  [[nodiscard]] solution cheapest_to_reach(double target) const;
  [[nodiscard]] budget_curve<std::size_t, double> whole_curve() const;

  [[nodiscard]] double diversity_of(const std::vector<std::size_t>& taxa) const;
  [[nodiscard]] edge_chances edges_of(const std::vector<std::size_t>& taxa) const;

  /// Those that count even if all other taxa die out.
  [[nodiscard]] edge_chances edges_secured_by(const std::vector<std::size_t>& taxa) const;

  /// For every item of the dataset.
  [[nodiscard]] marginals changes_to(const std::vector<std::size_t>& items) const;

  /// What each of these sites adds to the others.
  [[nodiscard]] std::vector<double> contributions_of(const std::vector<std::size_t>& sites) const;

  [[nodiscard]] integer_program program_within(cost_type budget) const;
  [[nodiscard]] integer_program program_of(const std::vector<std::size_t>& taxa) const;
};

template <class Selection>
solution to_solution(Selection found) {
  solution result;
  if constexpr (requires { found.sites; }) {
    result.items = found.sites;
  } else {
    result.items = found.taxa;
  }
  if constexpr (requires { found.explanations; }) result.explanations.swap(found.explanations);
  result.best = std::move(found);
  return result;
}

inline marginals changes_among(const std::vector<site<std::size_t>>& sites,
                               const std::vector<std::size_t>& chosen, const engine& calls) {
  const compact_network& g = calls.input.graph;
  return with_measure(calls.input, calls.asked, [&](auto counted) {
    return scanpd::marginal_diversity(g, counted, edge_lengths(g), sites, chosen, calls.options);
  });
}

inline solution engine::best_within(cost_type budget) const {
  const compact_network& g = input.graph;
  const auto length = edge_lengths(g);
  return with_measure_and_offer(input, asked, [&](auto counted, const auto& offer) {
    if (asked.explain)
      return to_solution(scanpd::explain_selection(g, counted, length, offer, budget, options));
    if (asked.method == "greedy")
      return to_solution(scanpd::greedy_selection(g, counted, length, offer, budget, options));
    return to_solution(scanpd::maximize_diversity(g, counted, length, offer, budget, options));
  });
}

inline solution engine::cheapest_to_reach(double target) const {
  const compact_network& g = input.graph;
  return with_measure_and_offer(input, asked, [&](auto counted, const auto& offer) {
    return to_solution(scanpd::minimize_cost(g, counted, edge_lengths(g), offer, target, options));
  });
}

inline budget_curve<std::size_t, double> engine::whole_curve() const {
  return with_measure_and_offer(input, asked, [&](auto counted, const auto& offer) {
    return scanpd::diversity_curve(input.graph, counted, edge_lengths(input.graph), offer, options);
  });
}

inline double engine::diversity_of(const std::vector<std::size_t>& taxa) const {
  return with_measure(input, asked, [&](auto counted) {
    return scanpd::diversity(input.graph, counted, edge_lengths(input.graph), taxa, options);
  });
}

inline edge_chances engine::edges_of(const std::vector<std::size_t>& taxa) const {
  return with_measure(input, asked, [&](auto counted) {
    return scanpd::edge_chances(input.graph, counted, edge_lengths(input.graph), taxa, options);
  });
}

inline edge_chances engine::edges_secured_by(const std::vector<std::size_t>& taxa) const {
  return with_riskless_measure(input, asked, [&](auto counted) {
    return scanpd::edge_chances(input.graph, counted, edge_lengths(input.graph), taxa, options);
  });
}

inline marginals engine::changes_to(const std::vector<std::size_t>& items) const {
  if (input.sites) return changes_among(input.sites->sites, items, *this);
  const compact_network& g = input.graph;
  return with_measure(input, asked, [&](auto counted) {
    return scanpd::marginal_diversity(g, counted, edge_lengths(g), items, options);
  });
}

inline std::vector<double> engine::contributions_of(const std::vector<std::size_t>& sites) const {
  if (!input.sites) return {};
  // Each site that is listed can take a scoring, so the others are left out.
  std::vector<site<std::size_t>> chosen;
  chosen.reserve(sites.size());
  for (const std::size_t position : sites) chosen.push_back(input.sites->sites[position]);
  std::vector<std::size_t> all(chosen.size());
  std::iota(all.begin(), all.end(), std::size_t{0});
  std::vector<double> contributions(chosen.size());
  for (const auto& change : changes_among(chosen, all, *this))
    contributions[change.taxon] = change.diversity;
  return contributions;
}

inline integer_program engine::program_within(cost_type budget) const {
  const compact_network& g = input.graph;
  return with_any_risks(input, asked.plain_measure(), [&](auto counted) {
    if (input.sites)
      return scanpd::maximize_program(g, counted, edge_lengths(g), input.sites->sites, budget);
    return scanpd::maximize_program(g, counted, edge_lengths(g), input.table.costs.data(), budget,
                                    {input.required, input.excluded});
  });
}

inline integer_program engine::program_of(const std::vector<std::size_t>& taxa) const {
  return with_any_risks(input, asked.plain_measure(), [&](auto counted) {
    return scanpd::diversity_program(input.graph, counted, edge_lengths(input.graph), taxa);
  });
}

}  // namespace scanpd::detail::app
