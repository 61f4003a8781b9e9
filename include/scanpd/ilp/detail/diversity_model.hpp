#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/ranges.hpp>
#include <scanpd/ilp/detail/tolerance.hpp>
#include <scanpd/ilp/integer_program.hpp>

namespace scanpd::detail {

/// The three diversity problems as integer programs.
///
/// Each vertex has a variable that tells whether it is kept. Under max-tree and min-tree each
/// edge has one too, and a kept vertex keeps exactly one in-edge.
template <class Value>
class diversity_model {
  using relation = integer_program::relation;
  using term = integer_program::term;

 public:
  /// The variable of vertex `v` is `position[v]`, or `v` if there are no positions. The objective
  /// is the length times 2 to the `exponent`.
  explicit diversity_model(const problem<Value>& input, std::span<const index_t> position = {},
                           int exponent = 0)
      : input_(input),
        measured_(input.measured()),
        graph_(*input.graph),
        traits_(measured_.traits()),
        position_(position),
        exponent_(exponent) {}

  [[nodiscard]] std::size_t vertex(index_t v) const { return position_.empty() ? v : position_[v]; }
  [[nodiscard]] std::size_t edge(index_t e) const { return std::size_t{graph_.size()} + e; }

  [[nodiscard]] SCANPD_DETAIL_COLD integer_program build() const {
    integer_program program;
    if (traits_.takes_worst_switching) program.goal = integer_program::direction::minimize;
    program.variables.resize(edge(!traits_.keeps_one_in_edge ? 0 : network().edge_count()));
    for (const index_t v : graph_.vertices()) {
      const bool barred = graph_.is_leaf(v) && input_.status[v] == choice::excluded;
      program.variables[vertex(v)] = {.name = is_site(v)             ? "site"
                                              : network().is_leaf(v) ? "taxon"
                                                                     : "vertex",
                                      .objective = traits_.keeps_one_in_edge || is_site(v)
                                                       ? 0
                                                       : objective(measured_.in_length(v)),
                                      .lower = input_.status[v] == choice::required ? 1.0 : 0.0,
                                      .upper = barred ? 0.0 : 1.0};
      if (traits_.keeps_one_in_edge && !is_site(v)) add_in_edges(program, v);
      if (!traits_.takes_worst_switching && !graph_.is_leaf(v) && !input_.ranges)
        add_need_for_child(program, v);
    }
    if (input_.ranges) add_shares(program);
    for (const unrooted_trees<Value>& trees : measured_.unrooted) take_off(program, trees);
    return program;
  }

  /// Adds the budget, in units and without required taxa, to keep its numbers small.
  ///
  /// One of more than `safe_digit_bits` is compared as in long addition: a row for each digit of
  /// that many bits, and a variable for each carry. That is exact, and no coefficient is large.
  [[nodiscard]] SCANPD_DETAIL_COLD integer_program build(cost_type budget) const {
    integer_program program = build();
    const cost_scale scale(input_);
    const cost_type units = scale.to_units(budget);
    std::vector<index_t> affordable;
    for (const index_t v : input_.with_status(choice::open)) {
      if (input_.cost[v] / scale.unit <= units) {
        affordable.push_back(v);
      } else {
        program.variables[vertex(v)].upper = 0;
      }
    }
    const cost_type base = cost_type{1} << safe_digit_bits;
    for (cost_type place = 1;; place *= base) {
      const auto digit = [&](cost_type amount) {
        return static_cast<double>(amount / place % base);
      };
      std::vector<term> spent;
      for (const index_t v : affordable) {
        const double cost = digit(input_.cost[v] / scale.unit);
        if (cost > 0) spent.push_back({vertex(v), cost});
      }
      if (place > 1) spent.push_back({program.variables.size() - 1});
      const bool is_last = units / place < base;
      if (!is_last) {
        spent.push_back({program.variables.size(), -static_cast<double>(base)});
        program.variables.push_back(
            {.name = "carry", .upper = static_cast<double>(affordable.size())});
      }
      program.constraints.push_back({std::move(spent), relation::at_most, digit(units)});
      if (is_last) return program;
    }
  }

  /// Demands that one of `taxa` that costs something is left out.
  [[nodiscard]] SCANPD_DETAIL_COLD integer_program::constraint something_cheaper(
      std::span<const index_t> taxa) const {
    integer_program::constraint demand{.bound = -1};
    for (const index_t v : taxa) {
      if (input_.status[v] != choice::open || input_.cost[v] == 0) continue;
      demand.terms.push_back({vertex(v)});
      ++demand.bound;
    }
    return demand;
  }

  /// Demands that, or a length beyond `edges`; for a minimum, that one of theirs is left out. What
  /// this forbids is neither better nor cheaper than `taxa` with `edges`.
  [[nodiscard]] SCANPD_DETAIL_COLD integer_program::constraint something_better(
      std::span<const index_t> taxa, std::span<const index_t> edges) const {
    const bool minimizes = traits_.takes_worst_switching;
    std::vector<bool> counted(network().edge_count());
    for (const index_t e : edges) counted[e] = true;
    integer_program::constraint demand = something_cheaper(taxa);
    for (const index_t e : network().edges()) {
      if (measured_.length[e] == 0 || counted[e] != minimizes) continue;
      const std::size_t index = traits_.keeps_one_in_edge ? edge(e) : vertex(graph_.head(e));
      if (!demand.terms.empty() && demand.terms.back().index == index) continue;  // The same head.
      demand.terms.push_back({index, minimizes ? 1.0 : -1.0});
      if (minimizes) ++demand.bound;
    }
    return demand;
  }

 private:
  /// Without the sites, each of which keeps all its parents.
  [[nodiscard]] const dag& network() const { return *measured_.graph; }
  [[nodiscard]] bool is_site(index_t v) const { return v >= network().size(); }

  [[nodiscard]] double objective(Value length) const {
    return static_cast<double>(std::ldexp(static_cast<long double>(length), exponent_));
  }

  SCANPD_DETAIL_COLD void add_in_edges(integer_program& program, index_t v) const {
    if (graph_.in_degree(v) == 0) return;
    std::vector<term> entered{{vertex(v), -1}};
    for (const index_t e : graph_.in_edges(v)) {
      const std::size_t tail = vertex(graph_.tail(e));
      program.variables[edge(e)] = {
          .name = "edge_" + std::to_string(tail) + '_' + std::to_string(vertex(v)),
          .objective = objective(measured_.length[e])};
      entered.push_back({edge(e)});
      if (!traits_.takes_worst_switching) continue;
      program.constraints.push_back({{{edge(e)}, {tail, -1}}, relation::at_most, 0});
    }
    program.constraints.push_back({std::move(entered), relation::equal, 0});
  }

  SCANPD_DETAIL_COLD void add_need_for_child(integer_program& program, index_t v) const {
    std::vector<term> terms{{vertex(v)}};
    for (const index_t e : graph_.out_edges(v)) {
      const std::size_t below =
          !traits_.keeps_one_in_edge || is_site(graph_.head(e)) ? vertex(graph_.head(e)) : edge(e);
      if (terms.back().index != below)
        terms.push_back({below, -1});  // Parallel edges are in a run.
    }
    program.constraints.push_back({std::move(terms), relation::at_most, 0});
  }

  /// Under a range target, a vertex is kept in part: at most by the shares of the chosen sites.
  SCANPD_DETAIL_COLD void add_shares(integer_program& program) const {
    for (const index_t v : network().vertices()) {
      program.variables[vertex(v)].is_integer = false;
      program.constraints.push_back({{{vertex(v)}}, relation::at_most, 0});
    }
    amount_walk walk(graph_, *input_.ranges);
    for (const index_t site : index_range(network().size(), graph_.size())) {
      walk.for_each_share(site, [&](index_t v, double share) {
        program.constraints[v].terms.push_back({vertex(site), -share});
      });
    }
  }

  /// A further variable takes off the length of unrooted trees once one of their taxa is kept.
  SCANPD_DETAIL_COLD void take_off(integer_program& program, unrooted_trees<Value> trees) const {
    const std::vector<bool> is_below = descendants_of(network(), {&trees.top, 1});
    for (const index_t v : network().vertices()) {
      if (!is_below[v] || !network().is_leaf(v)) continue;
      program.constraints.push_back(
          {{{vertex(v)}, {program.variables.size(), -1}}, relation::at_most, 0});
    }
    program.variables.push_back({.name = "reached", .objective = -objective(trees.length)});
  }

  const problem<Value>& input_;
  const problem<Value>& measured_;
  const dag& graph_;
  measure_traits traits_;
  std::span<const index_t> position_;
  int exponent_;
};

}  // namespace scanpd::detail
