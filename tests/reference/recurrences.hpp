#pragma once

// Recurrences (16) to (21) of Holtgrefe and Schestag, as printed. They need one root, and taxa
// with one parent each. The benchmarks use them as the baseline.

#include <algorithm>
#include <cstddef>
#include <limits>
#include <map>
#include <set>
#include <tuple>
#include <vector>

#include <scanpd/io/network.hpp>
#include <scanpd/measure.hpp>
#include <scanpd/scanwidth/tree_extension.hpp>

namespace reference {

class recurrences {
 public:
  recurrences(const scanpd::network& g, const scanpd::tree_extension<std::size_t>& tree)
      : g_(g), root_(tree.order().front()), children_(num_vertices(g)) {
    for (std::size_t v = 0; v < num_vertices(g); ++v) {
      if (const auto above = tree.parent(v)) children_[*above].push_back(v);
      const auto bag = tree.bag(v);
      bags_.emplace_back(bag.begin(), bag.end());
    }
  }

  /// DP1[root, {}, B]: b is what may be spent.
  [[nodiscard]] double by_spending(scanpd::measure counted,
                                   const std::vector<scanpd::cost_type>& cost,
                                   scanpd::cost_type budget) const {
    return budgeted(root_, {counted, cost, false, static_cast<std::size_t>(budget)}).at({}).back();
  }

  /// DP2[root, {}, total - B]: b is what must be saved.
  [[nodiscard]] double by_saving(scanpd::measure counted,
                                 const std::vector<scanpd::cost_type>& cost,
                                 scanpd::cost_type saving) const {
    return budgeted(root_, {counted, cost, true, static_cast<std::size_t>(saving)}).at({}).back();
  }

  /// DP[root, {}, {root}]: the min-tree diversity of all taxa.
  double min_tree() { return least(root_, {}, {root_}); }

 private:
  using set = std::set<std::size_t>;
  using row = std::vector<double>;
  using table = std::map<set, row>;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  struct question {
    scanpd::measure counted;
    const std::vector<scanpd::cost_type>& cost;
    bool saving;
    std::size_t most;
  };

  static std::vector<set> subsets_of(const set& whole) {
    std::vector<set> all{{}};
    for (const std::size_t member : whole) {
      for (std::size_t i = all.size(); i-- > 0;) all.push_back(with(all[i], member));
    }
    return all;
  }

  static set with(set members, std::size_t v) { return members.insert(v), members; }
  static set without(set members, std::size_t v) { return members.erase(v), members; }

  /// (16) and (17).
  [[nodiscard]] table at_leaf(std::size_t x, const question& q) const {
    const auto e = *in_edges(x, g_).first;
    const auto cost = static_cast<std::size_t>(q.cost[x]);
    row free(q.most + 1, g_[e].length);
    row needed = free;
    for (std::size_t b = 0; b <= q.most; ++b) {
      if (q.saving ? b == 0 : b >= cost) continue;
      needed[b] = -infinity;
      free[b] = q.saving && b > cost ? -infinity : 0;
    }
    return {{{}, free}, {{source(e, g_)}, needed}};
  }

  /// DP': every way to share out Y and b.
  static table combine(const table& left, const table& right) {
    table both;
    for (const auto& [first, a] : left) {
      for (const auto& [second, b] : right) {
        set united = first;
        united.insert(second.begin(), second.end());
        if (united.size() < first.size() + second.size()) continue;
        row& best = both.try_emplace(united, a.size(), -infinity).first->second;
        for (std::size_t i = 0; i < a.size(); ++i) {
          for (std::size_t j = 0; i + j < a.size(); ++j)
            best[i + j] = std::max(best[i + j], a[i] + b[j]);
        }
      }
    }
    return both;
  }

  /// (18) and (19).
  [[nodiscard]] table budgeted(std::size_t v, const question& q) const {
    if (out_degree(v, g_) == 0) return at_leaf(v, q);
    table below = budgeted(children_[v][0], q);
    for (std::size_t i = 1; i < children_[v].size(); ++i)
      below = combine(below, budgeted(children_[v][i], q));
    table result;
    for (const set& y : subsets_of(bags_[v])) {
      row& best = result[y] = row(q.most + 1, -infinity);
      const auto consider = [&](const set& needs, double gain) {
        const auto found = below.find(needs);
        for (std::size_t b = 0; found != below.end() && b <= q.most; ++b)
          best[b] = std::max(best[b], gain + found->second[b]);
      };
      consider(y, 0);
      set unmet = with(y, v);
      double all_in_edges = 0;
      for (auto [e, last] = in_edges(v, g_); e != last; ++e) {
        if (q.counted == scanpd::max_tree)
          consider(without(with(y, v), source(*e, g_)), g_[*e].length);
        unmet.erase(source(*e, g_));
        all_in_edges += g_[*e].length;
      }
      if (q.counted == scanpd::all_paths) consider(unmet, all_in_edges);
    }
    return result;
  }

  /// (20) and (21).
  double least(std::size_t v, const set& y, const set& z) {
    if (const auto known = least_.find({v, y, z}); known != least_.end()) return known->second;
    const bool is_leaf = out_degree(v, g_) == 0;
    double best = is_leaf ? infinity : least_below(v, 0, y, z);
    for (auto [e, last] = in_edges(v, g_); e != last; ++e) {
      if (!z.contains(source(*e, g_))) continue;
      const double rest =
          is_leaf ? 0 : least_below(v, 0, with(without(y, source(*e, g_)), v), with(z, v));
      best = std::min(best, g_[*e].length + rest);
    }
    return least_[{v, y, z}] = best;
  }

  /// DP', over the children from number `next` on.
  double least_below(std::size_t v, std::size_t next, const set& y, const set& z) {
    if (next == children_[v].size()) return y.empty() ? 0 : infinity;
    const std::size_t w = children_[v][next];
    const auto in_bag = [&](set members) {
      std::erase_if(members, [&](std::size_t u) { return !bags_[w].contains(u); });
      return members;
    };
    double best = infinity;
    for (const set& part : subsets_of(in_bag(y))) {
      set rest = y;
      for (const std::size_t u : part) rest.erase(u);
      best = std::min(best, least(w, part, in_bag(z)) + least_below(v, next + 1, rest, z));
    }
    return best;
  }

  const scanpd::network& g_;
  std::size_t root_;
  std::vector<std::vector<std::size_t>> children_;
  std::vector<set> bags_;
  std::map<std::tuple<std::size_t, set, set>, double> least_;
};

}  // namespace reference
