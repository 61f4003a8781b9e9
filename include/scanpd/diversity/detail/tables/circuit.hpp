#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/concepts.hpp>
#include <scanpd/convolution/options.hpp>
#include <scanpd/detail/index.hpp>
#include <scanpd/detail/measures/traits.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/rounding.hpp>
#include <scanpd/diversity/detail/core/price_window.hpp>

namespace scanpd::detail {

/// What some choices cost, and the diversity that they give.
template <class Value>
struct point {
  cost_type cost = 0;
  Value value = 0;

  friend point operator+(point a, point b) { return {a.cost + b.cost, a.value + b.value}; }

  /// By rising cost, and at one cost by falling value.
  static constexpr auto comes_first = [](const point& a, const point& b) {
    return a.cost != b.cost ? a.cost < b.cost : a.value > b.value;
  };
};

/// The tables of the dynamic program, without their contents.
///
/// A node is one state of one table, and its value is the best over its terms of
/// left + right + gain. The first nodes are atoms: single choices, without terms. A *derivation*
/// picks one term at the top and at each node below that; each is one solution, and no solution
/// has two. Laying the tables out once leaves every later pass a loop over one flat array.
template <class Value>
struct circuit {
  struct term {
    index_t left;
    index_t right;
    Value gain;
  };

  struct atom {
    enum class kind : std::uint8_t { nothing, take_taxon, skip_taxon, keep_edge };
    kind is = kind::nothing;
    index_t id = none;
    cost_type cost = 0;
  };

  /// One entry of a table: the value of `node`, plus a gain that no term has taken up yet.
  struct state {
    mask_t mask;
    index_t node;
    Value gain;
  };

  /// A join kept whole, so that a transform can stand in for the terms of its results.
  struct recorded_join {
    unsigned bits;
    plain_vector<state> left, right, results;
  };

  static constexpr index_t nothing = 0;  ///< The atom that adds nothing.

  plain_vector<atom> atoms{1};
  std::vector<index_t> first_term{0};  ///< For each node after the atoms.
  plain_vector<term> terms;
  std::vector<recorded_join> joins;  ///< In the order of their results.
  Value total_length = 0;
  rounding<Value> sums;  ///< Its depth is that of the longest path of nodes.

  [[nodiscard]] index_t size() const { return count_of(atoms) + count_of(first_term) - 1; }
  [[nodiscard]] index_t top() const { return size() - 1; }
  /// Whether a few passes take so long that a limit should cut them short.
  [[nodiscard]] bool is_large() const { return terms.size() > (1U << 24U); }
  [[nodiscard]] bool is_atom(index_t node) const { return node < atoms.size(); }

  /// The nodes with terms. Each comes after all that it uses.
  [[nodiscard]] index_range inner_nodes() const { return {count_of(atoms), size()}; }

  [[nodiscard]] std::span<const term> terms_of(index_t node) const {
    const index_t* const first = &first_term[node - atoms.size()];
    return {terms.data() + first[0], terms.data() + first[1]};
  }

  /// Makes a node of the terms that were added since the last one.
  void finish_node() { first_term.push_back(count_of(terms)); }

  /// The first term of `node` with the greatest `value_of(term)`.
  template <class ValueOf>
  [[nodiscard]] const term& best_term(index_t node, ValueOf value_of) const {
    const std::span<const term> ways = terms_of(node);
    return *std::max_element(ways.begin(), ways.end(), [&](const term& a, const term& b) {
      return value_of(a) < value_of(b);
    });
  }
};

/// The atoms and records that a circuit needs beyond one atom for each open taxon.
struct circuit_extras {
  bool skip_atoms = false;      ///< For leaving out each open taxon.
  bool edge_atoms = false;      ///< For the in-edges of reticulations.
  int record_from_shared = 64;  ///< Joins with this many shared vertices are recorded.

  price_window window{};  ///< Signatures may leave out the sets that are not in it.
};

/// One solution: its atoms, and what they add up to.
template <class Value>
struct derivation {
  std::vector<index_t> atoms;
  point<Value> total;
};

/// A step down a derivation: a term, and what each of its sides may spend.
template <class Value>
struct descent {
  const typename circuit<Value>::term* term = nullptr;
  cost_type left = 0;
  cost_type right = 0;
};

/// Follows `choose(node, allowance)` down from the top.
template <class Value, class Choose>
derivation<Value> trace(const circuit<Value>& tables, cost_type allowance, Choose choose) {
  derivation<Value> result;
  length_sum<Value> value;
  struct visit {
    index_t node;
    cost_type allowed;
  };
  plain_vector<visit> pending{{tables.top(), allowance}};
  while (!pending.empty()) {
    const auto [node, allowed] = pending.back();
    pending.pop_back();
    if (tables.is_atom(node)) {
      if (node != circuit<Value>::nothing) result.atoms.push_back(node);
      result.total.cost += tables.atoms[node].cost;
      continue;
    }
    const descent<Value> step = choose(node, allowed);
    value += step.term->gain;
    pending.push_back({step.term->left, step.left});
    pending.push_back({step.term->right, step.right});
  }
  result.total.value = value.value();
  return result;
}

}  // namespace scanpd::detail
