#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include <scanpd/app/detail/inputs/percentages.hpp>
#include <scanpd/io/cost_table.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/risk_table.hpp>
#include <scanpd/io/site_table.hpp>
#include <scanpd/sample.hpp>

namespace scanpd::detail::app {

/// The sample whose mean a dataset is for. It was either merged or stacked.
struct mean_of_sample {
  std::size_t size = 0;
  std::function<compact_network(std::size_t turn)> read_again{};
  double seconds = 0;  ///< That putting the networks together took, without reading them.
  std::optional<merged_network> merged{};     ///< Its `graph` has moved to the dataset.
  std::optional<stacked_networks> stacked{};  ///< Its graphs have moved to the two datasets.
};

/// One network, or the mean of a sample, and all that the other inputs say about it.
///
/// An *item* is what can be chosen: a site, by its position, or without sites a taxon.
struct dataset {
  compact_network graph;
  std::size_t taxon_count = 0;
  std::optional<risk_table> risks{};
  std::optional<site_table> sites{};
  cost_table table{};                ///< Of the items.
  std::string costs_label{};         ///< What messages call that table.
  std::vector<std::size_t> items{};  ///< The set to judge, by default all. These lists are sorted.
  std::vector<std::size_t> required{}, excluded{};
  /// For a mean, the first vertices of the graph are the taxa of all networks.
  std::shared_ptr<const mean_of_sample> sample{};
  /// For a stacked sample: its networks, with each item as the site of the same number.
  std::shared_ptr<const dataset> stacked{};

  [[nodiscard]] std::size_t item_count() const { return sites ? sites->names.size() : taxon_count; }
  [[nodiscard]] std::string plural() const { return sites ? "sites" : "taxa"; }

  [[nodiscard]] const std::string& name_of(std::size_t item) const {
    return sites ? sites->names[item] : graph[item].name;
  }

  [[nodiscard]] decimal cost_of(std::size_t item) const { return table.money(table.costs[item]); }

  /// In the order of the input.
  [[nodiscard]] std::vector<std::size_t> all_items() const {
    if (!sites) return all_taxa(graph);
    std::vector<std::size_t> positions(sites->names.size());
    std::iota(positions.begin(), positions.end(), std::size_t{0});
    return positions;
  }

  /// The taxa that these items keep. Sorted, if they are.
  [[nodiscard]] std::vector<std::size_t> taxa_of(const std::vector<std::size_t>& chosen) const;

  [[nodiscard]] cost_type total_cost() const;

  /// The money that `option` gives, as an amount or as a percentage of the total cost.
  [[nodiscard]] decimal budget(std::string_view option, const amount& given,
                               const request& asked) const {
    return given.percent ? table.money(percent_of(total_cost(), given, option, asked))
                         : given.value;
  }

  /// A distinct name for each vertex. Those without one of their own are numbered.
  [[nodiscard]] std::vector<std::string> distinct_names() const;
};

inline std::vector<std::size_t> dataset::taxa_of(const std::vector<std::size_t>& chosen) const {
  if (!sites) return chosen;
  std::vector<bool> is_held(num_vertices(graph));
  for (const std::size_t position : chosen) {
    for (const std::size_t v : sites->sites[position].taxa) is_held[v] = true;
  }
  std::vector<std::size_t> taxa = all_taxa(graph);
  std::erase_if(taxa, [&](std::size_t v) { return !is_held[v]; });
  return taxa;
}

inline cost_type dataset::total_cost() const {
  cost_type total = 0;
  for (const cost_type cost : table.costs) {
    if (cost > std::numeric_limits<cost_type>::max() - total)
      throw std::runtime_error("the sum of the costs overflows 64 bits");
    total += cost;
  }
  return total;
}

inline std::vector<std::string> dataset::distinct_names() const {
  std::unordered_map<std::string, int> uses;
  for (std::size_t v = 0; v < num_vertices(graph); ++v) ++uses[graph[v].name];
  std::vector<std::string> names;
  for (std::size_t v = 0; v < num_vertices(graph); ++v) {
    std::string name = graph[v].name;
    if (name.empty() || (uses[name] > 1 && out_degree(v, graph) > 0)) {
      name += '@' + std::to_string(v);
      while (uses[name]++ > 0) name += '_';
    }
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace scanpd::detail::app
