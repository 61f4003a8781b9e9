#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/problem.hpp>
#include <scanpd/detail/ranges.hpp>
#include <scanpd/detail/watchdog.hpp>

namespace scanpd::detail {

/// The vertices above a growing set of taxa, and what each vertex would add to that under
/// all-paths. With a range target it hands the work to `range_holdings`. That is no class of gains
/// by itself, because every greedy routine would then be compiled a second time.
template <class Value>
class coverage_gains {
 public:
  using value_type = Value;
  static constexpr bool is_lazy = true;
  static constexpr bool is_linear = true;

  coverage_gains(const problem<Value>& input, std::span<const index_t> start)
      : input_(input), graph_(*input.graph), mark_(graph_.size()) {
    if (input.ranges) held_.emplace(graph_, *input.ranges);
    for (const index_t v : start) add(v);
  }

  explicit coverage_gains(const problem<Value>& input)
      : coverage_gains(input, input.with_status(choice::required)) {}

  [[nodiscard]] Value diversity() const { return diversity_.value(); }
  [[nodiscard]] std::size_t steps() const { return held_ ? held_->steps() : steps_; }

  /// What adding `v` would gain.
  Value gain(index_t v) {
    if (held_) return static_cast<Value>(held_->gain(v));
    found_.clear();
    ++search_;
    const auto reach = [&](index_t u) {
      if (mark_[u] >= search_) return;
      mark_[u] = search_;
      found_.push_back(u);
    };
    reach(v);
    length_sum<Value> sum;
    for (std::size_t next = 0; next < found_.size();) {
      const index_t u = found_[next++];
      sum += input_.in_length(u);
      for (const index_t parent : graph_.parents(u)) reach(parent);
    }
    steps_ += found_.size();
    return sum.value();
  }

  void add(index_t v) {
    if (held_) {
      diversity_ += static_cast<Value>(held_->add(v));
      mark_[v] = covered;
      return;
    }
    diversity_ += gain(v);
    for (const index_t u : found_) mark_[u] = covered;
  }

  /// At least the gain of every vertex, in linear time: what several parents share counts twice.
  [[nodiscard]] std::vector<Value> gain_bounds() {
    if (held_) return gains_of_sites();
    std::vector<Value> gains(graph_.size());
    for (const index_t v : graph_.vertices()) {
      if (mark_[v] == covered) continue;
      gains[v] = input_.in_length(v);
      for (const index_t parent : graph_.parents(v))
        gains[v] += std::min(gains[parent], input_.total_length - gains[v]);
    }
    return gains;
  }

  /// The gain of every vertex: that of its best parent, and what the others add to that.
  std::vector<Value> all_gains(watchdog& limits) {
    if (held_) return gains_of_sites();
    plain_vector<length_sum<Value>> sums(graph_.size());
    std::vector<Value> gains(graph_.size());
    for (const index_t v : graph_.vertices()) {
      if (mark_[v] == covered) continue;
      const auto parents = graph_.parents(v);
      const auto best = std::max_element(parents.begin(), parents.end(),
                                         [&](index_t a, index_t b) { return gains[a] < gains[b]; });
      if (best != parents.end()) sums[v] = sums[*best];
      if (input_.unrooted.empty()) {
        if (parents.size() > 1) sums[v] += gain_beyond(*best, parents, limits);
      } else if (v >= first_site(input_)) {
        gains[v] = gain(v);
        limits.spend(found_.size());
        continue;
      } else {
        // The sides of trees are unions of disjoint parts, so two parents share no length above
        // them.
        for (auto other = parents.begin(); other != parents.end(); ++other)
          sums[v] += other == best ? 0 : gains[*other];
      }
      sums[v] += input_.in_length(v);
      gains[v] = sums[v].value();
    }
    return gains;
  }

 private:
  static constexpr std::size_t covered = std::numeric_limits<std::size_t>::max();

  SCANPD_DETAIL_COLD std::vector<Value> gains_of_sites() {
    std::vector<Value> gains(graph_.size());
    for (const index_t site : index_range(first_site(input_), graph_.size()))
      gains[site] = mark_[site] == covered ? 0 : gain(site);
    return gains;
  }

  /// What `others` gain that `base` does not. It climbs from all of them at once, lowest vertex
  /// first, and ends once all that is left lies above `base`. On a ladder that is at once.
  Value gain_beyond(index_t base, std::span<const index_t> others, watchdog& limits) {
    const std::size_t apart = ++search_;
    const std::size_t shared = ++search_;
    std::size_t apart_left = 0;
    found_.clear();
    const auto reach = [&](index_t u, std::size_t mark) {
      if (mark_[u] >= mark) return;
      if (mark_[u] == apart) {
        --apart_left;
      } else {
        found_.push_back(u);
        std::push_heap(found_.begin(), found_.end());
        apart_left += mark == apart ? 1 : 0;
      }
      mark_[u] = mark;
    };
    reach(base, shared);
    for (const index_t u : others) reach(u, apart);
    length_sum<Value> sum;
    while (apart_left > 0) {
      std::pop_heap(found_.begin(), found_.end());
      const index_t u = found_.back();
      found_.pop_back();
      if (mark_[u] == apart) {
        sum += input_.in_length(u);
        --apart_left;
      }
      for (const index_t parent : graph_.parents(u)) reach(parent, mark_[u]);
      steps_ += 8;
      limits.spend(8);
    }
    return sum.value();
  }

  const problem<Value>& input_;
  const dag& graph_;
  std::vector<std::size_t> mark_;  ///< The last search that met each vertex, or `covered`.
  length_sum<Value> diversity_;
  std::size_t search_ = 0;
  std::size_t steps_ = 0;
  std::vector<index_t> found_;
  std::optional<range_holdings> held_;
};

/// For each taxon, the all-paths diversity that it alone adds to the chosen others.
template <class Value>
std::vector<Value> all_paths_marginals(const problem<Value>& input, std::span<const index_t> chosen,
                                       watchdog& limits) {
  const dag& graph = *input.graph;
  constexpr index_t several = none - 1;
  std::vector<index_t> kept_by(graph.size(), none);
  for (const index_t v : chosen) kept_by[v] = v;
  std::vector<Value> change = coverage_gains<Value>(input, chosen).all_gains(limits);
  for (index_t v = graph.size(); v-- > 0;) {
    if (kept_by[v] == none) continue;
    if (kept_by[v] != several) change[kept_by[v]] += input.in_length(v);
    for (const index_t parent : graph.parents(v)) {
      kept_by[parent] =
          kept_by[parent] == none || kept_by[parent] == kept_by[v] ? kept_by[v] : several;
    }
  }
  return change;
}

}  // namespace scanpd::detail
