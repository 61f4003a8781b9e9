#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/searching.hpp>
#include <scanpd/diversity/detail/presolve/path_rules.hpp>

namespace scanpd::detail {

/// The vertices that stay once each has a fate, and the edges between them.
///
/// If all that stays below an open vertex lies below one vertex, its *home*, it is taken only along
/// with that one and merges into it. A settled vertex counts as a constant, and its out-edges lose
/// their tail. Except under all-paths, it stays as a required leaf while it can pick an open
/// parent.
template <class Value>
class contraction {
 public:
  /// An edge between the vertices that stay.
  struct link {
    index_t tail;   ///< A vertex of the whole, or `none`.
    Value length;   ///< It is set only if one in-edge counts.
    double chance;  ///< That the way up from the head takes it, under average-tree.
  };

  std::vector<index_t> kept;             ///< From the leaves up.
  plain_vector<length_sum<Value>> gain;  ///< Of each of those, if all in-edges count.
  std::vector<index_t> home;             ///< For each vertex: where in `kept` it went, or `none`.
  plain_vector<link> links;
  std::vector<index_t> heads;  ///< In `kept`, for each link.
  length_sum<Value> constant;

  SCANPD_DETAIL_PASS contraction(const problem<Value>& whole, std::span<const fate> fates)
      : home(fates.size(), none),
        whole_(whole),
        graph_(*whole.graph),
        fates_(fates),
        traits_(whole.traits()),
        way_home_(traits_.keeps_one_in_edge ? fates.size() : 0),
        passing_(traits_.weighs_by_chance ? fates.size() : 0) {
    // Few vertices are left, in no order that could be predicted, so they are listed first.
    std::vector<index_t> left(fates.size() + 1);
    std::size_t count = 0;
    for (const index_t v : graph_.vertices()) {
      const bool is_constant = !can_pick_open_parent(v) && fates[v] == fate::settled;
      constant += whole.most_gain(v) * static_cast<Value>(is_constant);
      left[count] = v;
      count += static_cast<std::size_t>(fates[v] != fate::dropped) -
               static_cast<std::size_t>(is_constant);
    }
    links.reserve(count);
    heads.reserve(count);
    while (count-- > 0) place(left[count]);
  }

 private:
  static constexpr index_t several = none - 1;

  /// The sole parent of a settled vertex is settled.
  [[nodiscard]] bool can_pick_open_parent(index_t v) const {
    if (traits_.is_coverage() || graph_.in_degree(v) < 2) return false;
    const auto parents = graph_.parents(v);
    return any_of(parents, [&](index_t parent) { return fates_[parent] == fate::open; });
  }

  void place(index_t v) {
    if (graph_.is_leaf(v) || fates_[v] == fate::settled) home[v] = several;
    // A root that gains nothing can go, which lets its children fall apart.
    if (!graph_.is_leaf(v) && graph_.in_degree(v) == 0 && whole_.length_above_root(v) == 0)
      home[v] = none;
    if (home[v] == none) return;
    if (home[v] == several) keep(v);
    if (traits_.is_coverage()) gain[home[v]] += whole_.most_gain(v);
    if (traits_.weighs_by_chance)
      gain[home[v]] += whole_.most_gain(v) * static_cast<Value>(passing_[v]);
    if (graph_.in_degree(v) == 0 && !traits_.is_coverage())
      add_link(v, none, whole_.length_above_root(v), 1);
    for (const index_t e : graph_.in_edges(v)) {
      const index_t parent = graph_.tail(e);
      if (whole_.chance_of(e) == 0) continue;
      if (fates_[parent] == fate::open) {
        add_link(v, parent, whole_.length[e], whole_.chance_of(e));
        home[parent] = home[parent] == none || home[parent] == home[v] ? home[v] : several;
      } else if (!traits_.is_coverage()) {
        add_link(v, none, whole_.length[e], whole_.chance_of(e));
      }
    }
  }

  void keep(index_t v) {
    home[v] = count_of(kept);
    kept.push_back(v);
    if (traits_.weighs_by_chance) passing_[v] = 1;
    if (traits_.keeps_one_in_edge) {
      way_home_[v] = {};
    } else {
      gain.push_back({});
    }
  }

  /// A merged vertex lies only on the way up from its home. So the paths through it are
  /// alternatives, just as in-edges of that home are.
  void add_link(index_t v, index_t tail, Value length, double chance) {
    length_sum<Value> way;
    if (traits_.keeps_one_in_edge) {
      way = way_home_[v];
      way += length;
      if (tail != none &&
          (home[tail] == none || traits_.prefers(way.value(), way_home_[tail].value())))
        way_home_[tail] = way;
    } else if (traits_.weighs_by_chance) {
      chance *= passing_[v];
      if (tail != none) passing_[tail] += chance;
    }
    links.push_back({tail, way.value(), chance});
    heads.push_back(home[v]);
  }

  const problem<Value>& whole_;
  const dag& graph_;
  std::span<const fate> fates_;
  measure_traits traits_;
  plain_vector<length_sum<Value>> way_home_;  ///< The length of the path that counts, to the home.
  std::vector<double> passing_;  ///< The chance that the way up from its home passes each vertex.
};

}  // namespace scanpd::detail
