#pragma once

#include <cstddef>
#include <vector>

#include <scanpd/diversity/budget_curve.hpp>
#include <scanpd/diversity/edge_chance.hpp>
#include <scanpd/diversity/explain.hpp>
#include <scanpd/diversity/marginals.hpp>
#include <scanpd/ilp/integer_program.hpp>

#include "commands/diversity_options.hpp"

namespace cli {

/// The library's answer, for taxa and sites alike.
struct solution {
  scanpd::selection<std::size_t, double> best{};
  std::vector<std::size_t> items{};
  std::vector<scanpd::explanation<std::size_t, double>> explanations{};
};

using edge_chances = std::vector<scanpd::edge_chance<scanpd::edge_t<scanpd::compact_network>>>;
using marginals = std::vector<scanpd::marginal<std::size_t, double>>;

/// The library's calls for one dataset, under its measure, risks and sites. Only this is compiled
/// for each of their types.
struct engine {
  const dataset& input;
  const arguments& args;
  diversity_options options = options_for(input, args);

  /// Greedy or explained, if the command line says so.
  [[nodiscard]] solution best_within(scanpd::cost_type budget) const;
  [[nodiscard]] solution cheapest_to_reach(double target) const;
  [[nodiscard]] scanpd::budget_curve<std::size_t, double> whole_curve() const;

  [[nodiscard]] double diversity_of(const std::vector<std::size_t>& taxa) const;
  [[nodiscard]] edge_chances edges_of(const std::vector<std::size_t>& taxa) const;

  /// Those that count even if all other taxa die out.
  [[nodiscard]] edge_chances edges_secured_by(const std::vector<std::size_t>& taxa) const;

  /// For every item of the dataset.
  [[nodiscard]] marginals changes_to(const std::vector<std::size_t>& items) const;

  /// What each of these sites adds to the others.
  [[nodiscard]] std::vector<double> contributions_of(const std::vector<std::size_t>& sites) const;

  [[nodiscard]] scanpd::integer_program program_within(scanpd::cost_type budget) const;
  [[nodiscard]] scanpd::integer_program program_of(const std::vector<std::size_t>& taxa) const;
};

}  // namespace cli
