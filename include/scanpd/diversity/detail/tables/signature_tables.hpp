#pragma once

// Tables for choosing a set under min-tree or average-tree, which the paper leaves open.
//
// The planner picks the set but not the switching, so the best set is not the best derivation of
// the subset tables. But the rest of the network meets the taxa below a bag only in that bag. All
// that it needs to know of them is their *signature*: which subsets of the bag can have a taken
// child, each with its least length or its chance.
//
// Each distinct signature is one state. Two signatures join to one, and a visit turns one into one
// for each decision on the taxon. So each set has exactly one derivation, whose gains add up to its
// diversity, and the circuit is like any other. The states can be exponentially many in the taxa of
// a block; search/local_search.hpp stands in then.

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/tables/candidates.hpp>
#include <scanpd/diversity/detail/tables/signature.hpp>
#include <scanpd/diversity/detail/tables/signature_list.hpp>
#include <scanpd/diversity/detail/tables/signature_sieve.hpp>

namespace scanpd::detail {

/// How many states there will be is not known beforehand, so each step first checks that it fits.
template <class Value, class Rules>
class signature_tables {
  using maker = signature_maker<Value, Rules>;
  using state = typename circuit<Value>::state;
  using atom_kind = typename circuit<Value>::atom::kind;
  static constexpr index_t nothing = circuit<Value>::nothing;

 public:
  /// `out.atoms` must have its final size.
  signature_tables(const problem<Value>& input, circuit<Value>& out, watchdog& limits,
                   circuit_extras extras, double most_terms)
      : input_(input),
        unit_(cost_scale(input).unit),
        out_(out),
        limits_(limits),
        most_terms_(std::min(most_terms, 0x1p31)),
        sieve_(input, extras.window),
        sifts_(extras.window.gap < price_window::endless),
        has_skip_atoms_(extras.skip_atoms) {}

  [[nodiscard]] bool fits() const { return fits_; }

  void open() {
    tables_.push_back({.first_state = states_.size()});
    states_.push_back({0, nothing, 0});
    values_.push_back({});
    entries_.push_back(maker::empty);
    first_entry_.push_back(entries_.size());
  }

  void join(const join_step& step) {
    const table right = tables_.back();
    tables_.pop_back();
    table& left = tables_.back();
    if (!begin_step(size_of(left.first_state, right.first_state),
                    size_of(right.first_state, states_.size())))
      return;
    for (std::size_t a = left.first_state; a < right.first_state; ++a) {
      for (std::size_t b = right.first_state; b < states_.size(); ++b) {
        const Value gain = maker_.join(signature_of(a), signature_of(b), step);
        offer(states_[a].node, states_[b].node, states_[a].gain + states_[b].gain + gain,
              values_[a] + values_[b] + sieve_.values_of(gain, 0));
      }
    }
    left.height = std::max(left.height, right.height);
    left.drift += right.drift;
    replace_top(step.bag);
  }

  void visit(const visit_step& step) {
    const choice status = input_.status[step.vertex];
    const bool is_open = status == choice::open;
    const std::size_t first = tables_.back().first_state;
    const auto ways = static_cast<double>(step.parent_bits.size() + 1);
    if (!begin_step(size_of(first, states_.size()), {is_open ? 2.0 : 1.0, ways})) return;
    const index_t v = step.vertex;
    const index_t taken =
        is_open ? add_atom({atom_kind::take_taxon, v, input_.cost[v] / unit_}) : nothing;
    const index_t skipped =
        is_open && has_skip_atoms_ ? add_atom({atom_kind::skip_taxon, v, 0}) : nothing;
    for (std::size_t i = first; i < states_.size(); ++i) {
      const auto decide = [&](bool is_chosen, index_t atom) {
        const Value gain = maker_.visit(signature_of(i), step, input_, is_chosen);
        const cost_type cost = is_open && is_chosen ? input_.cost[v] : 0;
        offer(states_[i].node, atom, states_[i].gain + gain,
              values_[i] + sieve_.values_of(gain, cost));
      };
      decide(status == choice::required, skipped);
      if (is_open) decide(true, taken);
    }
    replace_top(step.bag);
  }

  /// Makes the one state that is left the circuit's top.
  void close() {
    out_.terms.push_back({states_.back().node, nothing, states_.back().gain});
    out_.finish_node();
    out_.sums = input_.sums.at_depth(4 * tables_.back().height + worst_drift_ + 1);
  }

 private:
  struct table {
    std::size_t first_state;
    std::size_t height = 0;
    /// The roundings in its chances. A product has those of both factors, so they add up.
    std::size_t drift = 0;
  };

  struct extent {
    double states;
    double entries;
  };

  index_t add_atom(typename circuit<Value>::atom atom) {
    out_.atoms[++last_atom_] = atom;
    return last_atom_;
  }

  [[nodiscard]] extent size_of(std::size_t first, std::size_t last) const {
    return {static_cast<double>(last - first),
            static_cast<double>(first_entry_[last] - first_entry_[first])};
  }

  [[nodiscard]] typename maker::signature signature_of(std::size_t i) const {
    return {entries_.data() + first_entry_[i], entries_.data() + first_entry_[i + 1]};
  }

  /// For a step that pairs all of `a` with all of `b`. Entries count too, as they take the time.
  bool begin_step(extent a, extent b) {
    const double terms = a.states * b.states;
    const double entries = a.entries * b.entries;
    constexpr double entries_per_term = 16;  // So many take about the time of one term.
    effort_ += terms + entries / entries_per_term;
    const double held =
        static_cast<double>(out_.terms.size() + entries_.size() + 2 * out_.first_term.size());
    fits_ = effort_ < most_terms_ && limits_.has_room(48 * held + 192 * terms + 32 * entries);
    if (fits_) distinct_.clear(static_cast<std::size_t>(terms));
    maker_.roundings = 0;
    return fits_;
  }

  void offer(index_t left, index_t right, Value gain, const state_values& values) {
    const index_t number = distinct_.number_of(maker_.made);
    candidates_.add(number, left, right, gain);
    if (number == new_values_.size()) new_values_.push_back(values);
    new_values_[number].raise(values);
    // Narrow tables take linear time and give the first answer, so no limit interrupts them.
    if (maker_.made.size() > 2) limits_.spend(32 * maker_.made.size());
  }

  void replace_top(std::span<const index_t> bag) {
    table& top = tables_.back();
    states_.resize(top.first_state);
    values_.resize(top.first_state);
    first_entry_.resize(top.first_state + 1);
    entries_.resize(first_entry_.back());
    constexpr std::size_t few_states = 4;  // So few are cheaper to keep than to compare.
    if (sifts_ && new_values_.size() > few_states) {
      const auto kept =
          sieve_.sift(new_values_, [&](index_t number) { return distinct_[number]; }, bag, limits_);
      candidates_.erase_if([&](mask_t number) { return !kept[static_cast<std::size_t>(number)]; });
    }
    candidates_.settle(out_, states_, limits_);
    for (const state& added : std::span(states_).subspan(top.first_state)) {
      const auto number = static_cast<index_t>(added.mask);
      entries_.append(distinct_[number]);
      first_entry_.push_back(entries_.size());
      values_.push_back(new_values_[number]);
    }
    new_values_.clear();
    ++top.height;
    if constexpr (Rules::traits.weighs_by_chance) {
      top.drift += maker_.roundings + 1;
      worst_drift_ = std::max(worst_drift_, top.drift);
      const extent left = size_of(top.first_state, states_.size());
      // If each signature has one subset, all chances are exactly 1 again.
      if (left.entries == left.states) top.drift = 0;
    }
  }

  maker maker_;
  const problem<Value>& input_;
  cost_type unit_;
  circuit<Value>& out_;
  watchdog& limits_;
  double most_terms_;
  signature_sieve<Value, Rules> sieve_;
  bool sifts_;
  bool has_skip_atoms_;
  bool fits_ = true;
  index_t last_atom_ = nothing;
  double effort_ = 0;
  std::size_t worst_drift_ = 0;

  // Of the tables on the stack, one after another.
  plain_vector<table> tables_;
  plain_vector<state> states_;  ///< A mask here is only the number of a signature.
  plain_vector<state_values> values_;
  std::vector<std::size_t> first_entry_{0};
  plain_vector<typename maker::entry> entries_;

  signature_list<Value> distinct_;
  plain_vector<state_values> new_values_;
  candidate_list<Value> candidates_;
};

}  // namespace scanpd::detail
