#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include <scanpd/detail/random.hpp>
#include <scanpd/diversity/detail/gap/budget_search.hpp>
#include <scanpd/diversity/detail/scoring/marginal_tables.hpp>
#include <scanpd/diversity/detail/search/incumbent.hpp>
#include <scanpd/diversity/detail/shrink/residue.hpp>

namespace scanpd::detail {

/// The search on a circuit, in the form of those without one.
///
/// Long lists mean that many sets nearly tie at the price, as in subset-sum. A few of the taxa then
/// suffice to spend the budget almost exactly. So it first re-decides only those, which gives a
/// good set for when a limit comes, and a proof if that set meets the bound.
template <class Value>
class table_search {
 public:
  table_search(const problem<Value>& input, const circuit<Value>& tables, cost_type budget,
               context& call)
      : input_(input),
        tables_(tables),
        call_(call),
        scale_(input),
        budget_(budget),
        search_(tables, scale_.to_units(budget), call) {}

  [[nodiscard]] double price() const { return search_.price() / static_cast<double>(scale_.unit); }

  /// At least the best score at `price`.
  [[nodiscard]] double best_score(double price) const {
    const relaxation<Value> relaxed(tables_, scale_.total,
                                    price * static_cast<double>(scale_.unit));
    return tables_.sums.widen(relaxed.score(tables_.top()),
                              static_cast<double>(tables_.total_length));
  }

  bool close(incumbent<Value>& best, double /*steps*/) {
    best.sums.depth = std::max(best.sums.depth, tables_.sums.depth);
    if (close_gap(best, call_.long_list) || polish(best)) return true;
    return close_gap(best, std::numeric_limits<std::size_t>::max());
  }

  [[nodiscard]] Value open_bound() const { return search_.upper_bound(); }

 private:
  bool close_gap(incumbent<Value>& best, std::size_t longest) {
    if (best.reaches_floor()) call_.limits.set_best(static_cast<double>(best.diversity));
    const bool closed = search_.close(best.least_of_interest(), longest);
    const answer<Value> found = answer_from(input_, tables_, search_.best());
    best.offer(found.diversity, found.cost, [&] { return found.taxa; });
    if (search_.reason() != obstacle::none)
      throw limit_exceeded(search_.reason(), "the tables met a limit");
    return closed;
  }

  /// Returns whether the set then meets the bound.
  bool polish(incumbent<Value>& best) {
    context inner = call_.for_subproblem();
    auto tables =
        build_narrow_circuit(input_, inner, 4.0 * static_cast<double>(tables_.terms.size()) + 1000,
                             marginal_tables<Value>::extras_for(input_));
    if (!tables) return false;
    marginal_tables<Value> changes(input_, *std::move(tables));
    inner.extension = nullptr;
    random_source random(1);
    // Twice 16 taxa are two lists of 65,536 points, whose pairs the last join searches at once.
    for (std::size_t count = 8, failures = 0; failures < 4; count = 16) {
      problem<Value> few = input_;
      few.fix(best.taxa);
      for (const index_t v : input_.with_status(choice::required)) few.status[v] = choice::required;
      for (const index_t v : nearest_to_price(best, changes, count, random))
        few.status[v] = choice::open;
      const auto rest = shrink<Value>(few, budget_, {});
      const answer<Value> found =
          maximize_by_tables<Value>(*rest, build_circuit<Value>(*rest, inner, steps_to_maximize),
                                    budget_ - rest->spent, inner);
      const Value diversity = rest->constant.value() + found.diversity;
      failures += best.is_beaten_by(diversity, rest->spent + found.cost) ? 0U : 1U;
      best.offer(diversity, rest->spent + found.cost, [&] {
        std::vector<index_t> taxa = rest->with_taken(found.taxa);
        for (const index_t v : few.with_status(choice::required)) taxa.push_back(v);
        return taxa;
      });
      if (search_.is_optimal({scale_.to_units(best.cost), best.diversity})) return true;
      if (!found.optimal()) break;
    }
    return false;
  }

  /// `count` taxa of the set, and as many others, whose marginals are among the nearest to their
  /// price.
  std::vector<index_t> nearest_to_price(const incumbent<Value>& best,
                                        marginal_tables<Value>& changes, std::size_t count,
                                        random_source& random) const {
    std::vector<bool> chosen(input_.graph->size());
    for (const index_t v : best.taxa) chosen[v] = true;
    changes.evaluate(chosen);
    const double noise = tables_.sums.noise(static_cast<double>(tables_.total_length));
    std::array<std::vector<std::pair<double, index_t>>, 2> sides;
    for (const index_t v : input_.with_status(choice::open)) {
      const double regret = static_cast<double>(changes.marginals()[v]) -
                            price() * static_cast<double>(input_.cost[v]);
      sides[chosen[v] ? 1 : 0].emplace_back((std::abs(regret) + noise) * (0.1 + random.fraction()),
                                            v);
    }
    std::vector<index_t> taxa;
    for (auto& side : sides) {
      std::sort(side.begin(), side.end());
      for (std::size_t i = 0; i < std::min(count, side.size()); ++i) taxa.push_back(side[i].second);
    }
    return taxa;
  }

  const problem<Value>& input_;
  const circuit<Value>& tables_;
  context& call_;
  cost_scale scale_;
  cost_type budget_;
  budget_search<Value> search_;
};

}  // namespace scanpd::detail
