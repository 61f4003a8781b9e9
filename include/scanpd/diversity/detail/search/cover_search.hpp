#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/search/cover_rounding.hpp>
#include <scanpd/diversity/detail/search/table_search.hpp>
#include <scanpd/diversity/detail/shrink/residue.hpp>

namespace scanpd::detail {

/// Maximizes all-paths where the tables are too wide: bounds by coverage, fixes what the bound
/// decides, shrinks, and branches, until what is left is narrow enough for the tables.
template <class Value>
class cover_search {
 public:
  cover_search(const problem<Value>& input, cost_type budget, double near_price, context& call)
      : call_(call), root_sums_(input.sums) {
    part root{shrink_once(input, std::numeric_limits<cost_type>::max(), {}), budget, near_price,
              input.total_length};
    root_matrix_ = std::make_unique<cover_matrix>(*root.rest, call.limits);
    cover_relaxation relaxed(*root_matrix_, budget, near_price, {});
    for (int round = 0; round < 12; ++round) {
      relaxed.run(steps_per_round);
      call.limits.spend(steps_per_round * root_matrix_->entries());
      const double value = relaxed.bound().value;
      if (value - relaxed.reached() < 2e-3 * value) break;
    }
    root_bound_ = relaxed.bound();
    root.price = root_bound_.price;
    root.state = relaxed.state(root.rest->graph->size());
    root.is_wide = true;
    pending_.push_back(std::move(root));
  }

  [[nodiscard]] double price() const { return root_bound_.price; }

  /// At least the best score at `price`.
  [[nodiscard]] double best_score(double price) const {
    const double score = root_bound_.best_score(*root_matrix_, price);
    return root_sums_.at_depth(root_matrix_->elements())
        .widen(score, root_bound_.best_score(*root_matrix_, 0));
  }

  /// Searches on for about `steps`, and tells whether it is done.
  bool close(incumbent<Value>& best, double steps) {
    for (const double last = steps_ + steps; !pending_.empty() && steps_ < last;) {
      std::vector<part> next = explore(pending_.back(), best);
      pending_.pop_back();
      std::move(next.begin(), next.end(), std::back_inserter(pending_));
      std::size_t held = 0;
      for (const part& one : pending_) held += one.bytes();
      call_.limits.check_memory(held);
    }
    return pending_.empty();
  }

  /// No set that the search has yet to see is worth more.
  [[nodiscard]] Value open_bound() const {
    Value most = 0;
    for (const part& one : pending_) most = std::max(most, one.bound);
    return most;
  }

 private:
  static constexpr int steps_per_round = 16;

  /// Some of the sets: those that the residue leaves open, within a budget that counts its `spent`.
  struct part {
    std::unique_ptr<residue<Value>> rest;
    cost_type budget;
    double price;
    Value bound;
    std::vector<float> state{};
    bool is_wide = false;

    [[nodiscard]] std::size_t bytes() const {
      return std::size_t{48} * rest->graph->size() + std::size_t{24} * rest->graph->edge_count() +
             sizeof(index_t) * rest->taken.size();
    }
  };

  /// Returns the parts that take the place of this one.
  std::vector<part> explore(part& whole, incumbent<Value>& best) {
    const residue<Value>& rest = *whole.rest;
    whole.bound = std::min(whole.bound, rest.constant.value() + rest.total_length);
    whole.budget = best.budget_for(whole.bound, whole.budget);
    if (whole.budget < rest.spent) return {};
    if (rest.graph->size() == 0) return offer(rest, {}, 0, best), std::vector<part>{};
    spend(100 * std::size_t{rest.graph->size()} + 1000);
    if (!whole.is_wide && finish_by_tables(whole, best)) return {};

    const cover_matrix matrix(rest, call_.limits);
    cover_relaxation relaxed(matrix, whole.budget - rest.spent, whole.price, whole.state);
    const auto constant = static_cast<double>(rest.constant.value());
    const rounding<Value> sums = rest.sums.at_depth(matrix.elements());

    double gap = 0;
    for (int round = 1;; ++round) {
      relaxed.run(steps_per_round);
      spend(steps_per_round * (2 * matrix.entries() + 10 * std::size_t{matrix.items()}));
      const cover_bound& bound = relaxed.bound();
      const double reached = constant + relaxed.reached();
      const double magnitude =
          constant + bound.value + bound.price * static_cast<double>(whole.budget);
      const double value = sums.widen(constant + bound.value, magnitude);
      if (std::has_single_bit(static_cast<unsigned>(round)) &&
          best.gap(value, bound.price, whole.budget) >= 0) {
        const auto [taxa, diversity] =
            round_off<Value>(rest, matrix, relaxed, whole.budget - rest.spent);
        offer(rest, taxa, diversity, best);
      }
      whole.bound = std::min(whole.bound, sums.to_sum(value, whole.bound));
      gap = best.gap(value, bound.price, whole.budget);
      if (gap < 0 || best.budget_for(whole.bound, whole.budget) < rest.spent) return {};
      index_t fixed_items = 0;
      for (const index_t i : indices(matrix.items()))
        fixed_items += std::abs(bound.surplus(matrix, i)) > gap ? 1U : 0U;
      if (fixed_items > matrix.items() / 4 || value - reached < 0.25 * gap || round >= 32) break;
    }
    return divide(whole, matrix, relaxed, gap, best);
  }

  /// Fixes each item whose surplus exceeds the gap: deciding it the other way takes the bound below
  /// what matters. If few are fixed, branches on the item that the relaxation is least sure of.
  std::vector<part> divide(part& whole, const cover_matrix& matrix, const cover_relaxation& relaxed,
                           double gap, const incumbent<Value>& best) {
    residue<Value>& rest = *whole.rest;
    index_t fixed_items = 0;
    std::pair<double, index_t> doubt{-1, none};
    for (const index_t i : indices(matrix.items())) {
      const double surplus = relaxed.bound().surplus(matrix, i);
      if (std::abs(surplus) > gap) {
        rest.status[matrix.item_vertex[i]] = surplus > 0 ? choice::required : choice::excluded;
        ++fixed_items;
      } else {
        const double share = relaxed.share(i);
        doubt = std::max(doubt,
                         {std::max(0.0, (share * (1 - share) + 1e-3) * relaxed.shared_gain(i)), i});
      }
    }
    const std::vector<float> state = relaxed.state(rest.graph->size());
    const price_window window{relaxed.bound().price, relaxed.bound().price, gap};
    std::vector<part> parts;
    const auto add_part = [&] {
      part next{nullptr, whole.budget, window.low, whole.bound};
      const std::vector<index_t> required = rest.with_status(choice::required);
      const cost_type left = whole.budget - rest.spent - rest.cost_of(required);
      if (left < 0) return;
      next.rest = shrink<Value>(rest, left, window);
      next.rest->taken.insert(next.rest->taken.end(), required.begin(), required.end());
      for (const index_t v : next.rest->origin) next.state.push_back(state[v]);
      next.rest->compose_with(rest);
      parts.push_back(std::move(next));
    };
    const bool lowers_budget = best.budget_for(whole.bound, whole.budget) < whole.budget;
    if (fixed_items > matrix.items() / 8 || doubt.second == none || lowers_budget) {
      add_part();
      return parts;
    }
    for (const choice side : {choice::excluded, choice::required}) {
      rest.status[matrix.item_vertex[doubt.second]] = side;
      add_part();
    }
    return parts;
  }

  bool finish_by_tables(const part& whole, incumbent<Value>& best) {
    const residue<Value>& rest = *whole.rest;
    context inner = call_.for_subproblem();
    inner.extension = nullptr;
    const auto tables = build_narrow_circuit<Value>(rest, inner, call_.narrow_terms(*rest.graph),
                                                    budgeted_extras(rest, inner));
    if (!tables) return false;
    spend(50 * tables->terms.size());
    table_search<Value> search(rest, *tables, whole.budget - rest.spent, inner);
    const auto constant = static_cast<double>(rest.constant.value());
    const double least = best.least_of_interest();
    incumbent<Value> found(rest.sums, least - constant - rest.sums.noise(std::abs(least)));
    search.close(found, 0);
    best.sums.depth = std::max(best.sums.depth, found.sums.depth);
    offer(rest, found.taxa, found.diversity, best);
    return true;
  }

  static void offer(const residue<Value>& rest, const std::vector<index_t>& taxa, Value diversity,
                    incumbent<Value>& best) {
    best.offer(rest.constant.value() + diversity, rest.spent + rest.cost_of(taxa),
               [&] { return rest.with_taken(taxa); });
  }

  void spend(std::size_t steps) {
    steps_ += static_cast<double>(steps);
    call_.limits.spend(steps);
  }

  context& call_;
  rounding<Value> root_sums_;
  std::unique_ptr<cover_matrix> root_matrix_;
  cover_bound root_bound_;
  std::vector<part> pending_;
  double steps_ = 0;
};

}  // namespace scanpd::detail
