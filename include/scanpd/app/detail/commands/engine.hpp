#pragma once

#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/solving.hpp>
#include <scanpd/app/detail/commands/with_measure.hpp>
#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/explain.hpp>
#include <scanpd/diversity/greedy.hpp>
#include <scanpd/diversity/marginals.hpp>
#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/ranges.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/diversity/site_ranks.hpp>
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
  const dataset& solved = input.stacked ? *input.stacked : input;  ///< What the library gets.
  const compact_network& g = solved.graph;

  /// Greedy or explained, if the request says so.
  [[nodiscard]] solution best_within(cost_type budget) const;
  [[nodiscard]] solution cheapest_to_reach(double target) const;
  [[nodiscard]] budget_curve<std::size_t, double> whole_curve() const;
  [[nodiscard]] std::vector<site_rank<double>> ranked_sites() const;

  /// A range target is ignored, since taxa have no amounts without their sites.
  [[nodiscard]] double diversity_of(const std::vector<std::size_t>& taxa) const;
  [[nodiscard]] double diversity_of_items(const std::vector<std::size_t>& items) const;

  /// For each vertex. It is empty without a range target.
  [[nodiscard]] std::vector<range_share<std::size_t>> ranges_held_by(
      const std::vector<std::size_t>& sites) const;

  /// Under a range target, an edge's chance is the part of its target that is met.
  [[nodiscard]] edge_chances edges_of(const std::vector<std::size_t>& items) const;

  /// Those that count even if all other taxa die out.
  [[nodiscard]] edge_chances edges_secured_by(const std::vector<std::size_t>& items) const;

  /// For every item of the dataset.
  [[nodiscard]] marginals changes_to(const std::vector<std::size_t>& items) const;

  /// What each of these sites adds to the others.
  [[nodiscard]] std::vector<double> contributions_of(const std::vector<std::size_t>& sites) const;

  [[nodiscard]] integer_program program_within(cost_type budget) const;
  [[nodiscard]] integer_program program_of(const std::vector<std::size_t>& items) const;

  /// The vertices of `g` that stand for some taxa.
  [[nodiscard]] std::vector<std::size_t> leaves_of(const std::vector<std::size_t>& taxa) const {
    if (!input.sample) return taxa;
    const std::optional<stacked_networks>& stacked = input.sample->stacked;
    return stacked ? stacked->copies_of(taxa) : taxa;
  }
};

template <class Selection>
solution to_solution(Selection found, const dataset& input) {
  solution result;
  if constexpr (requires { found.sites; }) {
    result.items = found.sites;
  } else {
    result.items = found.taxa;
  }
  if constexpr (requires { found.explanations; }) result.explanations.swap(found.explanations);
  result.best = std::move(found);
  if (input.stacked) result.best.taxa = input.taxa_of(result.items);
  return result;
}

inline marginals changes_among(const std::vector<site<std::size_t>>& sites,
                               const std::vector<std::size_t>& chosen, const engine& calls) {
  return with_site_measure(calls.solved, calls.asked, [&](auto counted) {
    return scanpd::marginal_diversity(calls.g, counted, edge_lengths(calls.g), sites, chosen,
                                      calls.options);
  });
}

inline solution engine::best_within(cost_type budget) const {
  const auto length = edge_lengths(g);
  return with_measure_and_offer(solved, asked, [&](auto counted, const auto& offer) {
    if (asked.explain)
      return to_solution(scanpd::explain_selection(g, counted, length, offer, budget, options),
                         input);
    if (asked.method == "greedy")
      return to_solution(scanpd::greedy_selection(g, counted, length, offer, budget, options),
                         input);
    return to_solution(scanpd::maximize_diversity(g, counted, length, offer, budget, options),
                       input);
  });
}

inline solution engine::cheapest_to_reach(double target) const {
  return with_measure_and_offer(solved, asked, [&](auto counted, const auto& offer) {
    return to_solution(scanpd::minimize_cost(g, counted, edge_lengths(g), offer, target, options),
                       input);
  });
}

inline budget_curve<std::size_t, double> engine::whole_curve() const {
  return with_measure_and_offer(solved, asked, [&](auto counted, const auto& offer) {
    return scanpd::diversity_curve(g, counted, edge_lengths(g), offer, options);
  });
}

inline std::vector<site_rank<double>> engine::ranked_sites() const {
  if (!solved.sites) return {};
  return with_site_measure(solved, asked, [&, &sites = solved.sites->sites](auto counted) {
    return scanpd::rank_sites(g, counted, edge_lengths(g), sites, options);
  });
}

inline double engine::diversity_of(const std::vector<std::size_t>& taxa) const {
  return with_measure(solved, asked, [&](auto counted) {
    return scanpd::diversity(g, counted, edge_lengths(g), leaves_of(taxa), options);
  });
}

inline double engine::diversity_of_items(const std::vector<std::size_t>& items) const {
  if (!asked.range_target || !solved.sites) return diversity_of(input.taxa_of(items));
  return scanpd::diversity(g, scanpd::range_target(*asked.range_target), edge_lengths(g),
                           solved.sites->sites, items, options);
}

inline std::vector<range_share<std::size_t>> engine::ranges_held_by(
    const std::vector<std::size_t>& sites) const {
  if (!asked.range_target || !solved.sites) return {};
  return scanpd::range_shares(g, scanpd::range_target(*asked.range_target), solved.sites->sites,
                              sites);
}

inline edge_chances engine::edges_of(const std::vector<std::size_t>& items) const {
  if (!input.risks) return edges_secured_by(items);
  return with_measure(input, asked, [&](auto counted) {
    return scanpd::edge_chances(g, counted, edge_lengths(g), input.taxa_of(items), options);
  });
}

inline edge_chances engine::edges_secured_by(const std::vector<std::size_t>& items) const {
  if (const auto ranges = ranges_held_by(items); !ranges.empty()) {
    edge_chances parts;
    for (auto [e, last] = edges(g); e != last; ++e) {
      if (const double met = ranges[target(*e, g)].met; met > 0) parts.push_back({*e, met});
    }
    return parts;
  }
  return with_riskless_measure(input, asked, [&](auto counted) {
    return scanpd::edge_chances(g, counted, edge_lengths(g), input.taxa_of(items), options);
  });
}

inline marginals engine::changes_to(const std::vector<std::size_t>& items) const {
  if (solved.sites) return changes_among(solved.sites->sites, items, *this);
  return with_measure(input, asked, [&](auto counted) {
    return scanpd::marginal_diversity(g, counted, edge_lengths(g), items, options);
  });
}

inline std::vector<double> engine::contributions_of(const std::vector<std::size_t>& sites) const {
  std::vector<double> contributions;
  if (!solved.sites) return contributions;
  if (asked.range_target) {
    // A range is summed over all sites, so none can be left out here.
    const marginals changes = changes_to(sites);
    for (const std::size_t position : sites) contributions.push_back(changes[position].diversity);
    return contributions;
  }
  // Each site that is listed can take a scoring, so the others are left out.
  std::vector<site<std::size_t>> chosen;
  chosen.reserve(sites.size());
  for (const std::size_t position : sites) chosen.push_back(solved.sites->sites[position]);
  std::vector<std::size_t> all(chosen.size());
  std::iota(all.begin(), all.end(), std::size_t{0});
  for (const auto& change : changes_among(chosen, all, *this))
    contributions.push_back(change.diversity);
  return contributions;
}

inline integer_program engine::program_within(cost_type budget) const {
  if (asked.range_target && solved.sites) {
    return scanpd::maximize_program(g, scanpd::range_target(*asked.range_target), edge_lengths(g),
                                    solved.sites->sites, budget);
  }
  return with_program_measure(solved, asked, [&](auto counted) {
    if (solved.sites)
      return scanpd::maximize_program(g, counted, edge_lengths(g), solved.sites->sites, budget);
    return scanpd::maximize_program(g, counted, edge_lengths(g), input.table.costs.data(), budget,
                                    {input.required, input.excluded});
  });
}

inline integer_program engine::program_of(const std::vector<std::size_t>& items) const {
  if (asked.range_target && solved.sites) {
    std::vector<site<std::size_t>> fixed = solved.sites->sites;
    for (site<std::size_t>& one : fixed) one.excluded = true;
    for (const std::size_t position : items) {
      fixed[position].excluded = false;
      fixed[position].required = true;
    }
    return scanpd::maximize_program(g, scanpd::range_target(*asked.range_target), edge_lengths(g),
                                    fixed, input.total_cost());
  }
  return with_program_measure(solved, asked, [&](auto counted) {
    return scanpd::diversity_program(g, counted, edge_lengths(g), leaves_of(input.taxa_of(items)));
  });
}

}  // namespace scanpd::detail::app
