#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/detail/dag.hpp>
#include <scanpd/ilp/integer_program.hpp>

namespace scanpd::detail {

/// Constraints (2) to (15) of Holtgrefe and Schestag, corrected.
///
/// x[u,v]: u is the tree parent of v. y[u,v]: v is in the subtree of u. z[u,v]: u is in the bag
/// of v. alpha[u,v,w] = y[u,v] x[v,w]. As printed, a vertex is not in its own subtree, so bags
/// miss its parents. Here y[v,v] = 1 and x[v,v] = 0, (5) needs u != v, and (11) needs u != w.
class scanwidth_model {
  using relation = integer_program::relation;
  using term = integer_program::term;

 public:
  /// Edges from `ignored_tail` order the vertices but count in no bag.
  explicit scanwidth_model(const dag& graph, index_t ignored_tail = none)
      : graph_(graph), n_(graph.size()), ignored_tail_(ignored_tail) {}

  static constexpr std::size_t width = 0;  ///< The variable s.
  [[nodiscard]] std::size_t variable_count() const { return 1 + n_ * n_ * (3 + n_); }

  /// `label[v]` stands for `v` in the names of variables.
  [[nodiscard]] integer_program build(std::span<const index_t> label) const {
    integer_program program{.goal = integer_program::direction::minimize};
    add_variables(program, label);
    add_tree(program);
    add_paths(program);
    add_bags(program);
    return program;
  }

  [[nodiscard]] std::vector<index_t> parents(std::span<const double> values) const {
    std::vector<index_t> parent(n_, none);
    for_each_pair([&](index_t u, index_t v) {
      if (values[x(u, v)] > 0.5) parent[v] = u;
    });
    return parent;
  }

 private:
  [[nodiscard]] std::size_t x(index_t u, index_t v) const { return 1 + u * n_ + v; }
  [[nodiscard]] std::size_t y(index_t u, index_t v) const { return x(u, v) + n_ * n_; }
  [[nodiscard]] std::size_t z(index_t u, index_t v) const { return y(u, v) + n_ * n_; }
  [[nodiscard]] std::size_t alpha(index_t u, index_t v, index_t w) const {
    return 1 + 3 * n_ * n_ + (u * n_ + v) * n_ + w;
  }

  template <class Visit>
  void for_each_pair(Visit visit) const {
    for (const index_t u : graph_.vertices()) {
      for (const index_t v : graph_.vertices()) visit(u, v);
    }
  }

  void add_variables(integer_program& program, std::span<const index_t> label) const {
    auto& variables = program.variables;
    variables.resize(variable_count());
    variables[width] = {.name = "width", .objective = 1, .upper = static_cast<double>(n_)};
    const auto suffix = [&](index_t v) { return '_' + std::to_string(label[v]); };
    for_each_pair([&](index_t u, index_t v) {
      const std::string pair = suffix(u) + suffix(v);
      variables[x(u, v)] = {.name = "x" + pair, .upper = u == v ? 0.0 : 1.0};
      variables[y(u, v)] = {.name = "y" + pair, .lower = u == v ? 1.0 : 0.0};
      variables[z(u, v)].name = "z" + pair;
      for (const index_t w : graph_.vertices()) {
        variables[alpha(u, v, w)].name = "alpha" + pair + suffix(w);
      }
    });
    for (const index_t e : graph_.edges())
      variables[y(graph_.tail(e), graph_.head(e))].lower = 1;  // (4)
  }

  void add_tree(integer_program& program) const {
    std::vector<term> edges;
    for (const index_t v : graph_.vertices()) {
      std::vector<term> above;
      for (const index_t u : graph_.vertices()) {
        above.push_back({x(u, v)});
        if (u < v)
          program.constraints.push_back({{{y(u, v)}, {y(v, u)}}, relation::at_most, 1});  // (8)
      }
      edges.insert(edges.end(), above.begin(), above.end());
      program.constraints.push_back({std::move(above), relation::at_most, 1});  // (7)
    }
    if (n_ == 0) return;
    program.constraints.push_back(
        {std::move(edges), relation::equal, static_cast<double>(n_ - 1)});  // (6)
  }

  void add_paths(integer_program& program) const {
    const auto at_most = [&](std::vector<term> terms, double bound) {
      program.constraints.push_back({std::move(terms), relation::at_most, bound});
    };
    for_each_pair([&](index_t u, index_t w) {
      std::vector<term> reached{{y(u, w)}};
      for (const index_t v : graph_.vertices()) {
        const std::size_t both = alpha(u, v, w);
        at_most({{y(u, v)}, {x(v, w)}, {both, -1}}, 1);   // (9)
        if (u != w) at_most({{both}, {y(u, w), -1}}, 0);  // (10)
        at_most({{both}, {y(u, v), -1}}, 0);              // (12)
        at_most({{both}, {x(v, w), -1}}, 0);              // (13)
        reached.push_back({both, -1});
      }
      if (u != w) at_most(std::move(reached), 0);  // (11)
    });
  }

  void add_bags(integer_program& program) const {
    for (const index_t v : graph_.vertices()) {
      std::vector<term> bag{{width, -1}};
      for (const index_t u : graph_.vertices()) bag.push_back({z(u, v)});
      program.constraints.push_back({std::move(bag), relation::at_most, 0});  // (3)
      for (const index_t e : graph_.edges()) {  // (5) says nothing where uw is no edge.
        const index_t u = graph_.tail(e);
        if (u == v || u == ignored_tail_) continue;
        program.constraints.push_back(
            {{{y(u, v)}, {y(v, graph_.head(e))}, {z(u, v), -1}}, relation::at_most, 1});
      }
    }
  }

  const dag& graph_;
  std::size_t n_;
  index_t ignored_tail_;
};

}  // namespace scanpd::detail
