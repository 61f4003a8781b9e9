#pragma once

// The library's calls on one problem, behind types that do not depend on its measure or lengths.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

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
};

template <class Measure, class LengthMap>
class typed_library final : public library {
  using length_type = scanpd::diversity_t<Measure, LengthMap>;

 public:
  typed_library(const problem& input, Measure counted, LengthMap length)
      : input_(input), g_(input.g), counted_(counted), length_(length), cost_(num_vertices(g_)) {
    for (const item& one : input.items) {
      if (!input.has_sites) {
        cost_[one.id] = one.cost;
        continue;
      }
      sites_.push_back({{}, one.cost, one.required, one.excluded});
      for (std::size_t v = 0; v < num_vertices(g_); ++v) {
        if ((one.taxa & only(v)) != 0) sites_.back().taxa.push_back(v);
      }
    }
  }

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

 private:
  template <class Call>
  [[nodiscard]] auto on_offer(Call call) const {
    return input_.has_sites ? call(sites_) : call(cost_.data());
  }

  /// Sites say themselves whether they are required or excluded.
  void constrain(options& chosen) const {
    for (const item& one : input_.items) {
      if (one.required && !input_.has_sites) chosen.required.push_back(one.id);
      if (one.excluded && !input_.has_sites) chosen.excluded.push_back(one.id);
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
  const network& g_;
  Measure counted_;
  LengthMap length_;
  std::vector<cost_type> cost_;
  std::vector<scanpd::site<std::size_t>> sites_;
};

/// `input` must outlive the result.
inline std::unique_ptr<library> library_for(const problem& input) {
  const auto make = [&]<class Measure, class Map>(Measure counted,
                                                  Map length) -> std::unique_ptr<library> {
    return std::make_unique<typed_library<Measure, Map>>(input, counted, length);
  };
  const auto with_any_risks = [&](auto counted) {
    const auto length = scanpd::edge_lengths(input.g);
    return input.risk.empty() ? make(counted, length)
                              : make(scanpd::with_risk(counted, input.risk.data()), length);
  };
  if (input.counted == measure::average_tree) return with_any_risks(test::average_of(input.g));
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
