#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/build_circuit.hpp>

namespace scanpd::detail {

/// The expectation semiring: the chance of some derivations, and their values weighted by it.
template <class Value>
struct mean_of {
  Value chance = 0;
  Value weighted = 0;

  void operator+=(mean_of other) {
    chance += other.chance;
    weighted += other.weighted;
  }

  friend mean_of operator*(mean_of a, mean_of b) {
    return {a.chance * b.chance, a.weighted * b.chance + a.chance * b.weighted};
  }
};

/// Scores any set of the open taxa, and all sets that differ from it in one taxon, in two sweeps.
///
/// Each derivation either takes or skips each taxon. So the ways to complete the atom that the set
/// does *not* use give the diversity of the set with that one taxon changed.
template <class Value>
class marginal_tables {
  using atom_kind = typename circuit<Value>::atom::kind;

 public:
  /// They are empty if they would have `most_terms` or not fit. The more `passes` are expected, the
  /// longer a narrow tree-extension is searched for.
  static std::optional<marginal_tables> build(const problem<Value>& input, context& call,
                                              double most_terms, double passes = 0) {
    const circuit_extras extras{.skip_atoms = true, .edge_atoms = input.traits().weighs_by_chance};
    auto tables = tables_to_score(input, call, most_terms, extras, steps_to_score + passes);
    if (!tables) return std::nullopt;
    return marginal_tables(input, *std::move(tables));
  }

  [[nodiscard]] rounding<Value> sums() const { return tables_.sums; }
  [[nodiscard]] std::size_t steps_per_pass() const { return 2 * tables_.terms.size(); }

  /// The diversity of the required taxa with the open ones that are `chosen`.
  Value evaluate(const std::vector<bool>& chosen) {
    if constexpr (std::floating_point<Value>) {
      if (input_.traits().weighs_by_chance) {
        const auto element = [](double chance, Value gain) {
          return mean_of<Value>{chance, static_cast<Value>(chance) * gain};
        };
        // The chance of a whole set's derivations is 1, and the division takes out its rounding.
        return evaluate(chosen, means_, element,
                        [](auto sum) { return sum.weighted / sum.chance; });
      }
    }
    const auto element = [](double /*chance*/, Value gain) { return best_of<Value>{gain}; };
    const Value value = evaluate(chosen, bests_, element, [](auto sum) { return sum.value; });
    // Subtracting from 0 negates without making a minus zero.
    return input_.traits().takes_worst_switching ? 0 - value : value;
  }

  /// For each open taxon, what it adds to the other taxa of the last set evaluated.
  [[nodiscard]] const std::vector<Value>& marginals() const { return change_; }

 private:
  template <class Element>
  struct sweeps {
    plain_vector<Element> below, around;
  };

  marginal_tables(const problem<Value>& input, circuit<Value> tables)
      : input_(input), tables_(std::move(tables)), change_(input.graph->size()) {}

  template <class Element, class MakeElement, class ValueOf>
  Value evaluate(const std::vector<bool>& chosen, sweeps<Element>& sums, MakeElement element,
                 ValueOf value_of) {
    const auto is_unused = [&](const auto& atom) {
      return atom.is != atom_kind::keep_edge &&
             chosen[atom.id] != (atom.is == atom_kind::take_taxon);
    };
    sums.below.resize(tables_.size());
    sums.below[circuit<Value>::nothing] = element(1, 0);
    for (const index_t node : index_range(1, count_of(tables_.atoms))) {
      const auto& atom = tables_.atoms[node];
      const double chance = atom.is == atom_kind::keep_edge ? input_.chance_of(atom.id) : 1;
      sums.below[node] = is_unused(atom) ? Element{} : element(chance, 0);
    }
    const auto weigh = [&](index_t /*node*/, const auto& way) { return element(1, way.gain); };
    inside(tables_, sums.below, weigh);
    outside(
        tables_, sums.around, element(1, 0), [&](index_t node) { return sums.below[node]; }, weigh);

    const Value value = value_of(sums.below.back());
    for (const index_t node : index_range(1, count_of(tables_.atoms))) {
      if (!is_unused(tables_.atoms[node])) continue;
      const Value changed = value_of(sums.around[node]);
      const Value change = std::max(value - changed, changed - value);
      change_[tables_.atoms[node].id] = change > tables_.sums.margin(value) ? change : 0;
    }
    return value;
  }

  const problem<Value>& input_;
  circuit<Value> tables_;
  sweeps<best_of<Value>> bests_;
  sweeps<mean_of<Value>> means_;
  std::vector<Value> change_;
};

}  // namespace scanpd::detail
