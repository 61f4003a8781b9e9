#pragma once

// The two sweeps over a circuit, for any semiring.
//
// An element of a semiring sums up some derivations. `a += b` collects two alternatives, `a * b`
// combines two parts, and a default element stands for no derivation at all. `weigh(node, term)`
// gives the element of a term's own gain.

#include <algorithm>
#include <concepts>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/circuit.hpp>

namespace scanpd::detail {

/// Sums up the derivations below each inner node. `values` must hold the elements of the atoms.
template <class Value, class Element, class Weigh>
void inside(const circuit<Value>& tables, plain_vector<Element>& values, Weigh weigh) {
  values.resize(tables.size());
  for (const index_t node : tables.inner_nodes()) {
    Element sum{};
    for (const auto& way : tables.terms_of(node))
      sum += values[way.left] * values[way.right] * weigh(node, way);
    values[node] = sum;
  }
}

/// Sums up the ways to complete each node to a whole derivation. `below(node)` gives its element
/// from `inside`, and `one` is the element that changes no product.
template <class Value, class Element, class Below, class Weigh>
void outside(const circuit<Value>& tables, plain_vector<Element>& values, Element one, Below below,
             Weigh weigh) {
  values.assign(tables.size(), Element{});
  values.back() = one;
  for (index_t node = tables.size(); node-- > tables.atoms.size();) {
    for (const auto& way : tables.terms_of(node)) {
      const Element weight = weigh(node, way);
      values[way.left] += values[node] * below(way.right) * weight;
      values[way.right] += values[node] * below(way.left) * weight;
    }
  }
}

/// The (max, +) semiring: the greatest value of some derivations.
template <class Number>
struct best_of {
  static constexpr Number impossible = minus_infinity<Number>;

  Number value = impossible;

  void operator+=(best_of other) { value = std::max(value, other.value); }

  friend best_of operator*(best_of a, best_of b) {
    if (std::integral<Number> && (a.value == impossible || b.value == impossible)) return {};
    return {a.value + b.value};
  }
};

/// The best derivation, if each atom adds its entry in `values`. There must be one. Afterwards
/// `values` holds the best value of every node.
template <class Value, class Number>
derivation<Value> best_derivation(const circuit<Value>& tables,
                                  plain_vector<best_of<Number>>& values) {
  const auto weigh = [](index_t /*node*/, const auto& way) {
    return best_of<Number>{static_cast<Number>(way.gain)};
  };
  inside(tables, values, weigh);
  return trace(tables, 0, [&](index_t node, cost_type /*allowance*/) {
    const auto value_of = [&](const auto& way) {
      return (values[way.left] * values[way.right] * weigh(node, way)).value;
    };
    return descent<Value>{&tables.best_term(node, value_of)};
  });
}

}  // namespace scanpd::detail
