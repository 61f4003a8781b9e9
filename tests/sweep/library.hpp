#pragma once

// The library's calls on one problem, behind types that do not depend on its measure or lengths.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <scanpd/sample.hpp>
#include <scanpd/scanpd.hpp>

#include "sweep/judge.hpp"

namespace sweep {

using options = scanpd::diversity_options<std::size_t>;

struct curve {
  std::vector<scanpd::curve_point<number>> points;
  bool optimal;
  bool complete;
  double gap;
  std::function<std::vector<std::size_t>(cost_type)> ids_at;
};

class library {
 public:
  library() = default;
  library(const library&) = delete;
  library& operator=(const library&) = delete;
  virtual ~library() = default;

  [[nodiscard]] virtual answer maximize(cost_type budget, options chosen) const = 0;
  [[nodiscard]] virtual curve trace(options chosen) const = 0;
  [[nodiscard]] virtual answer greedy(cost_type budget) const = 0;
  [[nodiscard]] virtual answer cheapest(number target, options chosen) const = 0;
  [[nodiscard]] virtual std::pair<answer, std::vector<loss>> explain(cost_type budget,
                                                                     options chosen) const = 0;
  /// The diversity of some items, and each item's marginal.
  [[nodiscard]] virtual std::pair<number, std::vector<number>> judge_set(
      const std::vector<std::size_t>& ids) const = 0;
  [[nodiscard]] virtual std::vector<step> order() const = 0;
};

/// What the library gets of a problem. A sample is one graph here.
struct arguments {
  network g;
  scanpd::merged_network merged{};
  std::vector<double> risk{};
  std::vector<cost_type> cost{};
  std::vector<scanpd::site<std::size_t>> sites{};

  explicit arguments(const problem& input) : g(input.g), risk(input.risk) {
    std::optional<scanpd::stacked_networks> stacked;
    if (input.is_stacked) {
      scanpd::stacked_sample all;
      for (const member& one : input.sample) {
        all.add(one.g, scanpd::edge_lengths(one.g), one.taxon.data(), one.weight,
                test::average_of(one.g).inheritance);
      }
      take_graph(stacked.emplace(all.mean()).graph);
      risk.resize(risk.empty() ? 0 : num_vertices(g));
      for (std::size_t taxon = 0; taxon < input.risk.size(); ++taxon) {
        for (const std::size_t v : stacked->copies_of({taxon})) risk[v] = input.risk[taxon];
      }
    } else if (!input.sample.empty()) {
      auto all =
          input.is_unrooted ? scanpd::merged_sample(scanpd::unrooted) : scanpd::merged_sample();
      for (const member& one : input.sample)
        all.add(one.g, scanpd::edge_lengths(one.g), one.taxon.data(), one.weight);
      merged = all.mean();
      take_graph(merged.graph);
    }
    cost.resize(num_vertices(g));
    for (const item& one : input.items) {
      if (input.has_sites || stacked) {
        sites.push_back(site_of(one));
        if (stacked) sites.back().taxa = stacked->copies_of(sites.back().taxa);
      } else {
        cost[one.id] = one.cost;
      }
    }
  }

 private:
  static scanpd::site<std::size_t> site_of(const item& one) {
    scanpd::site<std::size_t> site{{}, one.cost, one.required, one.excluded};
    for (std::size_t v = 0; v < problem::most_vertices; ++v) {
      if ((one.taxa & only(v)) == 0) continue;
      site.taxa.push_back(v);
      if (!one.amount.empty()) site.amounts.push_back(one.amount[v]);
    }
    return site;
  }

  /// One type of graph halves the time that the sweep takes to compile.
  void take_graph(const scanpd::compact_network& mean) {
    g = network(num_vertices(mean));
    for (auto [e, last] = edges(mean); e != last; ++e)
      add_edge(source(*e, mean), target(*e, mean), mean[*e], g);
  }
};

template <class Measure, class LengthMap>
class typed_library final : public library {
  using length_type = scanpd::diversity_t<Measure, LengthMap>;

 public:
  typed_library(const problem& input, const arguments& given, Measure counted, LengthMap length)
      : input_(input), given_(given), g_(given.g), counted_(counted), length_(length) {}

  [[nodiscard]] answer maximize(cost_type budget, options chosen) const override {
    constrain(chosen);
    return on_offer([&](const auto& offer) {
      return convert(scanpd::maximize_diversity(g_, counted_, length_, offer, budget, chosen));
    });
  }

  [[nodiscard]] curve trace(options chosen) const override {
    constrain(chosen);
    const auto found = on_offer([&](const auto& offer) {
      return scanpd::diversity_curve(g_, counted_, length_, offer, chosen);
    });
    curve result{{}, found.optimal, found.complete, found.gap, [found](cost_type at) {
                   return found.taxa(at);
                 }};
    for (const auto& point : found.points)
      result.points.push_back({point.cost, static_cast<number>(point.diversity)});
    return result;
  }

  [[nodiscard]] answer greedy(cost_type budget) const override {
    options chosen;
    constrain(chosen);
    return on_offer([&](const auto& offer) {
      return convert(scanpd::greedy_selection(g_, counted_, length_, offer, budget, chosen));
    });
  }

  [[nodiscard]] answer cheapest(number target, options chosen) const override {
    constrain(chosen);
    const auto wanted = static_cast<length_type>(target);
    return on_offer([&](const auto& offer) {
      return convert(scanpd::minimize_cost(g_, counted_, length_, offer, wanted, chosen));
    });
  }

  [[nodiscard]] std::pair<answer, std::vector<loss>> explain(cost_type budget,
                                                             options chosen) const override {
    constrain(chosen);
    return on_offer([&](const auto& offer) {
      const auto found = scanpd::explain_selection(g_, counted_, length_, offer, budget, chosen);
      std::vector<loss> losses;
      losses.reserve(found.explanations.size());
      for (const auto& one : found.explanations)
        losses.push_back({std::optional<number>(one.loss), one.chosen, one.proved});
      return std::pair(convert(found), losses);
    });
  }

  [[nodiscard]] std::pair<number, std::vector<number>> judge_set(
      const std::vector<std::size_t>& ids) const override {
    const auto of = [&](const auto&... set) {
      std::vector<number> changes;
      for (const auto& one : scanpd::marginal_diversity(g_, counted_, length_, set...))
        changes.push_back(static_cast<number>(one.diversity));
      return std::pair(static_cast<number>(scanpd::diversity(g_, counted_, length_, set...)),
                       changes);
    };
    if constexpr (takes_taxa) {
      if (given_.sites.empty()) return of(ids);
    }
    return of(given_.sites, ids);
  }

  [[nodiscard]] std::vector<step> order() const override {
    std::vector<step> steps;
    for (const auto& one : scanpd::rank_sites(g_, counted_, length_, given_.sites))
      steps.push_back({one.site, one.cost, static_cast<number>(one.diversity)});
    return steps;
  }

 private:
  static constexpr bool takes_taxa = scanpd::measure_for<Measure, network>;

  template <class Call>
  [[nodiscard]] auto on_offer(Call call) const {
    if constexpr (takes_taxa) {
      if (given_.sites.empty()) return call(given_.cost.data());
    }
    return call(given_.sites);
  }

  /// Sites say themselves whether they are required or excluded.
  void constrain(options& chosen) const {
    for (const item& one : input_.items) {
      if (one.required && given_.sites.empty()) chosen.required.push_back(one.id);
      if (one.excluded && given_.sites.empty()) chosen.excluded.push_back(one.id);
    }
  }

  template <class Selection>
  static answer convert(const Selection& found) {
    judge::require(found.optimal == (found.reason == scanpd::obstacle::none),
                   "the reason contradicts the verdict");
    answer result{found.taxa,
                  found.cost,
                  static_cast<number>(found.diversity),
                  static_cast<number>(found.upper_bound),
                  found.optimal,
                  found.cost_bound,
                  found.reason == scanpd::obstacle::gap};
    if constexpr (requires { found.sites; }) result.ids = found.sites;
    return result;
  }

  const problem& input_;
  const arguments& given_;
  const network& g_;
  Measure counted_;
  LengthMap length_;
};

/// Both must outlive the result.
inline std::unique_ptr<library> library_for(const problem& input, const arguments& given) {
  const auto make = [&]<class Measure, class Map>(Measure counted,
                                                  Map map) -> std::unique_ptr<library> {
    return std::make_unique<typed_library<Measure, Map>>(input, given, counted, map);
  };
  const auto length = scanpd::edge_lengths(given.g);
  const auto with_any_risks = [&](auto counted) {
    return input.risk.empty() ? make(counted, length)
                              : make(scanpd::with_risk(counted, given.risk.data()), length);
  };
  if (input.range_target > 0) return make(scanpd::range_target(input.range_target), length);
  if (input.is_unrooted)
    return with_any_risks(input.sample.empty() ? scanpd::unrooted : given.merged.unrooted());
  if (input.counted == measure::average_tree) return with_any_risks(test::average_of(given.g));
  const scanpd::measure plain = input.counted == measure::all_paths  ? scanpd::all_paths
                                : input.counted == measure::max_tree ? scanpd::max_tree
                                                                     : scanpd::min_tree;
  if (!input.has_integer_lengths) return with_any_risks(plain);
  using edge = scanpd::edge_t<network>;
  return make(plain, boost::make_function_property_map<edge>([&input](const edge& e) {
                return static_cast<std::int64_t>(input.length(e));
              }));
}

}  // namespace sweep
