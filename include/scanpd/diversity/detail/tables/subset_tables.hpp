#pragma once

// The tables of the dynamic program over a tree-extension, laid out as a circuit. They follow
// recurrences (16) to (21) of Holtgrefe and Schestag (arXiv:2605.23319), without the budget axis.
//
// A state of the table at v is a subset Y of v's bag: the vertices that have a *taken* child in the
// subtree of v. An inner vertex is taken exactly if it has a taken child. There are two steps.
//
//     join:   T[Y] = max of  left[A] + right[B]  over all A and B whose union is Y.
//     visit:  v leaves the bag and its parents enter. If v is taken, it gains its in-edges and
//             joins all its parents to Y (18), or gains one in-edge and joins that parent (19, 21).
//
// The paper's Y holds the vertices that still *need* a child. Its entry is the best of these over
// all supersets of Y, so the optima agree, but here each solution has exactly one derivation.
// A join takes time 2^unshared 3^shared in the vertices of the two bags. dp/ has the paper's own
// form.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <iterator>
#include <span>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/detail/tables/candidates.hpp>
#include <scanpd/diversity/detail/tables/size_estimate.hpp>

namespace scanpd::detail {

/// The two steps, on tables that hold only their reachable states.
template <class Value>
class subset_tables {
  using state = typename circuit<Value>::state;
  using atom_kind = typename circuit<Value>::atom::kind;
  static constexpr index_t nothing = circuit<Value>::nothing;

 public:
  /// `out.atoms` must have its final size, since the other nodes are numbered after it.
  subset_tables(const problem<Value>& input, circuit_extras extras, circuit<Value>& out,
                watchdog& limits)
      : input_(input), extras_(extras), unit_(cost_scale(input).unit), out_(out), limits_(limits) {}

  void reserve(const size_estimate<Value>& size) {
    out_.terms.reserve(static_cast<std::size_t>(size.terms));
    out_.first_term.reserve(static_cast<std::size_t>(size.nodes) + 1);
    candidates_.reserve(static_cast<std::size_t>(size.busiest_step));
  }

  [[nodiscard]] static bool fits() { return true; }

  void open() {
    tables_.push_back({states_.size(), 0});
    states_.push_back({0, nothing, 0});
  }

  /// A subset convolution: a vertex has a taken child if it has one on either side.
  void join(const join_step& step) {
    const table second = tables_.back();
    tables_.pop_back();
    const auto both = std::span(states_).subspan(tables_.back().first_state);
    const auto left = both.first(second.first_state - tables_.back().first_state);
    const auto right = both.subspan(left.size());
    for (state& entry : left) entry.mask = spread(entry.mask, step.left_lacks);
    for (state& entry : right) entry.mask = spread(entry.mask, step.right_lacks);
    const bool lopsided =
        method_for(step.shared(), left.size(), right.size()) == join_method::pendant;
    if (lopsided && is_pendant(right, step.shared())) {
      attach_pendant(left, right);
    } else if (lopsided && is_pendant(left, step.shared())) {
      attach_pendant(right, left);
    } else {
      pair_up(left, right, step.shared());
    }

    const int shared = std::popcount(step.shared());
    if (shared >= extras_.record_from_shared) {
      out_.joins.push_back(
          {step.bits, plain_vector<state>::copy_of(left), plain_vector<state>::copy_of(right), {}});
    }
    const index_t first_result = out_.size();
    replace_top(std::max(tables_.back().height, second.height) + 1 +
                static_cast<std::size_t>(shared));
    if (shared < extras_.record_from_shared) return;
    for (const state& entry : top()) {
      if (entry.node >= first_result) out_.joins.back().results.push_back(entry);
    }
  }

  void visit(const visit_step& step) {
    const index_t v = step.vertex;
    const choice status = input_.status[v];
    const bool tracked = extras_.edge_atoms && step.parent_bits.size() > 1;

    index_t first_way = next_atom_;
    if (tracked) {
      for (const index_t e : input_.graph->in_edges(v)) add_atom(atom_kind::keep_edge, e, 0);
    }
    index_t taken = nothing;
    index_t skipped = nothing;
    if (status == choice::open) {
      taken =
          add_atom(atom_kind::take_taxon, v, unit_ == 1 ? input_.cost[v] : input_.cost[v] / unit_);
      if (extras_.skip_atoms) skipped = add_atom(atom_kind::skip_taxon, v, 0);
    }
    if (tracked && taken != nothing)
      first_way = pair_with(taken, first_way, step.parent_bits.size());
    const visit_method method = method_for(step, status == choice::open && !extras_.skip_atoms);
    if (method == visit_method::hand_on) return hand_on(step);
    if (method == visit_method::offer_taxon) return offer_taxon(step, taken);
    for (const state& below : top()) {
      const mask_t mask = spread(squeeze(below.mask, step.own_bit), step.added);
      const bool has_taken_child = (below.mask & step.own_bit) != 0;
      if (!has_taken_child && status != choice::required) {
        candidates_.add(mask, below.node, skipped, below.gain);
      }
      if (!has_taken_child && status == choice::excluded) continue;
      input_.for_each_way_to_take(v, step.parent_bits, [&](mask_t parents, Value gain, index_t i) {
        const index_t atom = tracked ? first_way + i : taken;
        candidates_.add(mask | parents, below.node, atom, below.gain + gain);
      });
    }
    replace_top(tables_.back().height + 1);
  }

  /// Makes the one state that is left the circuit's top.
  void close() {
    out_.terms.push_back({states_.back().node, nothing, states_.back().gain});
    out_.finish_node();
    out_.sums = input_.sums.at_depth(tables_.back().height + 1);
  }

 private:
  struct table {
    std::size_t first_state;
    std::size_t height;
  };

  [[nodiscard]] std::span<const state> top() const {
    return std::span(states_).subspan(tables_.back().first_state);
  }

  index_t add_atom(atom_kind kind, index_t id, cost_type cost) {
    out_.atoms[next_atom_] = {kind, id, cost};
    return next_atom_++;
  }

  /// Makes a node of `taken` with each of `count` atoms from `first` on, and returns the first.
  index_t pair_with(index_t taken, index_t first, std::size_t count) {
    for (const index_t i : indices(count)) {
      out_.terms.push_back({taken, first + i, 0});
      out_.finish_node();
    }
    return out_.size() - static_cast<index_t>(count);
  }

  void hand_on(const visit_step& step) {
    input_.for_each_way_to_take(
        step.vertex, step.parent_bits, [&](mask_t parent, Value gain, index_t) {
          for (state& entry : std::span(states_).subspan(tables_.back().first_state)) {
            const bool is_taken = (entry.mask & step.own_bit) != 0;
            entry.mask =
                spread(squeeze(entry.mask, step.own_bit), step.added) | (is_taken ? parent : 0);
            entry.gain += is_taken ? gain : 0;
          }
        });
    ++tables_.back().height;
  }

  void offer_taxon(const visit_step& step, index_t taken) {
    input_.for_each_way_to_take(
        step.vertex, step.parent_bits,
        [&](mask_t parent, Value gain, index_t) { states_.push_back({parent, taken, gain}); });
  }

  /// Once the left side has a shared vertex, the right side's bit for it does not matter. Merging
  /// those states leaves three cases for each shared vertex rather than four.
  void pair_up(std::span<const state> left, std::span<const state> right, mask_t shared) {
    if (method_for(shared, left.size(), right.size()) != join_method::halving) {
      for (const state& a : left) {
        for (const state& b : right)
          candidates_.add(a.mask | b.mask, a.node, b.node, a.gain + b.gain);
      }
      return;
    }
    const mask_t bit = std::bit_floor(shared);
    plain_vector<state> with;
    plain_vector<state> without;
    for (const state& a : left) ((a.mask & bit) != 0 ? with : without).push_back(a);
    for (const mask_t wanted : {mask_t{0}, bit}) {
      plain_vector<state> half;
      std::copy_if(right.begin(), right.end(), std::back_inserter(half),
                   [&](const state& b) { return (b.mask & bit) == wanted; });
      pair_up(without, half, shared ^ bit);
    }
    if (with.empty()) return;
    candidate_list<Value> either;
    for (const state& b : right) either.add(b.mask & ~bit, b.node, nothing, b.gain);
    plain_vector<state> merged;
    either.settle(out_, merged, limits_);
    pair_up(with, merged, shared ^ bit);
  }

  static bool is_pendant(std::span<const state> side, mask_t shared) {
    return side.size() == 2 && side[0].mask == 0 && side[1].mask == shared;
  }

  /// `pair_up` for the commonest join in a block: with a subtree that hangs from one vertex.
  void attach_pendant(std::span<const state> block, std::span<const state> pendant) {
    const index_t either = out_.size();
    for (const state& b : pendant) out_.terms.push_back({b.node, nothing, b.gain});
    out_.finish_node();
    for (const state& a : block) {
      if ((a.mask & pendant[1].mask) != 0) {
        candidates_.add(a.mask, a.node, either, a.gain);
        continue;
      }
      for (const state& b : pendant)
        candidates_.add(a.mask | b.mask, a.node, b.node, a.gain + b.gain);
    }
  }

  void replace_top(std::size_t height) {
    states_.resize(tables_.back().first_state);
    tables_.back().height = height;
    candidates_.settle(out_, states_, limits_);
  }

  const problem<Value>& input_;
  circuit_extras extras_;
  cost_type unit_;
  circuit<Value>& out_;
  watchdog& limits_;
  plain_vector<table> tables_;
  plain_vector<state> states_;  ///< Of the tables on the stack, one after another.
  candidate_list<Value> candidates_;
  index_t next_atom_ = 1;
};

}  // namespace scanpd::detail
