#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include <scanpd/diversity/detail/explainer.hpp>
#include <scanpd/diversity/detail/sites/site_instance.hpp>

namespace scanpd {

/// What it takes to decide one taxon or site the other way.
template <class Item, class Length>
struct explanation {
  Item item{};  ///< A taxon, or the position of a site.
  bool chosen = false;
  /// What the best plan loses by that. Empty if no such plan is affordable or allowed.
  std::optional<Length> loss{};
  /// If a limit came first, `loss` is only the most that it can be, and may be empty.
  bool proved = false;
};

/// A selection with its reasons.
template <class Selection, class Item>
struct explained : Selection {
  std::vector<explanation<Item, decltype(Selection::diversity)>> explanations{};
};

namespace detail {

/// `items` pairs the caller's names with the problem's vertices.
template <class Item, class Vertex, class Length>
std::vector<explanation<Item, Length>> explain(const std::vector<std::pair<Item, index_t>>& items,
                                               const instance<Vertex, Length>& front,
                                               const problem<sum_t<Length>>& input,
                                               cost_type budget, const answer<sum_t<Length>>& best,
                                               context& call) {
  const explainer<sum_t<Length>> others(input, budget, best, call);
  std::vector<explanation<Item, Length>> table;
  table.reserve(items.size());
  for (const auto& [item, v] : items) {
    table.push_back({item, others.is_chosen(v), std::nullopt, others.alternatives[v].is_proved});
    if (const auto loss = others.loss(v)) table.back().loss = front.to_length(*loss);
  }
  return table;
}

}  // namespace detail

/// `maximize_diversity`, with an explanation for every taxon in the order of `vertices(g)`.
///
/// Throws as it does, and the limits are for the whole call. On a narrow network all explanations
/// together take about ten to a hundred maximizations; on a wide one, each takes one.
template <input_graph Graph, length_map<Graph> LengthMap, cost_map<Graph> CostMap,
          measure_for<Graph> Measure = measure>
explained<selection<vertex_t<Graph>, diversity_t<Measure, LengthMap>>, vertex_t<Graph>>
explain_selection(const Graph& g, Measure counted, LengthMap length, CostMap cost, cost_type budget,
                  const diversity_options<vertex_t<Graph>>& options = {}) {
  using namespace detail;
  call_context call(options);
  instance_for<Graph, LengthMap, Measure> front(g, counted, length, cost, options, call.limits);
  front.check_budget(budget);
  call.attach(g, front, options);
  std::vector<std::pair<vertex_t<Graph>, index_t>> taxa;
  for (const index_t v : front.copy.id_at) {
    if (front.copy.graph.is_leaf(v)) taxa.emplace_back(front.copy.vertex(v), v);
  }
  const auto best = maximize(front.input, budget, call);
  return {to_selection(front, best), explain(taxa, front, front.input, budget, best, call)};
}

/// The same for sites. Each explanation takes one maximization, and the chosen sites come first.
template <input_graph Graph, length_map<Graph> LengthMap, measure_for<Graph> Measure = measure>
explained<site_selection<vertex_t<Graph>, diversity_t<Measure, LengthMap>>, std::size_t>
explain_selection(const Graph& g, Measure counted, LengthMap length,
                  const std::vector<site<vertex_t<Graph>>>& sites, cost_type budget,
                  const diversity_options<vertex_t<Graph>>& options = {}) {
  detail::call_context call(options);
  const detail::site_instance<vertex_t<Graph>, diversity_t<Measure, LengthMap>> front(
      g, counted, length, sites, options, call);
  front.check_budget(budget);
  std::vector<std::pair<std::size_t, detail::index_t>> all;
  all.reserve(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i) all.emplace_back(i, front.id_of(i));
  const auto best = detail::maximize(front.input, budget, call);
  return {front.to_selection(best),
          detail::explain(all, front.taxa, front.input, budget, best, call)};
}

}  // namespace scanpd
