#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <scanpd/io/cost_table.hpp>
#include <scanpd/io/network.hpp>
#include <scanpd/io/risk_table.hpp>
#include <scanpd/io/site_table.hpp>

#include "arguments.hpp"

namespace cli {

/// One network, and all that the other inputs say about it.
///
/// An *item* is what can be chosen: a site, by its position, or without sites a taxon.
struct dataset {
  scanpd::compact_network graph;
  std::size_t taxon_count = 0;
  std::optional<scanpd::risk_table> risks{};
  std::optional<scanpd::site_table> sites{};
  scanpd::cost_table table{};        ///< Of the items.
  std::vector<std::size_t> items{};  ///< The set to judge, by default all. These lists are sorted.
  std::vector<std::size_t> required{}, excluded{};

  [[nodiscard]] std::size_t item_count() const { return sites ? sites->names.size() : taxon_count; }
  [[nodiscard]] std::string plural() const { return sites ? "sites" : "taxa"; }

  [[nodiscard]] const std::string& name_of(std::size_t item) const {
    return sites ? sites->names[item] : graph[item].name;
  }

  [[nodiscard]] scanpd::decimal cost_of(std::size_t item) const {
    return table.money(table.costs[item]);
  }

  /// The taxa that these items keep. Sorted, if they are.
  [[nodiscard]] std::vector<std::size_t> taxa_of(const std::vector<std::size_t>& chosen) const;

  [[nodiscard]] scanpd::cost_type total_cost() const;

  /// An amount, or a percentage of the total cost, given for `option`.
  [[nodiscard]] scanpd::decimal budget(const std::string& option, const std::string& text,
                                       const arguments& args) const;

  /// A distinct name for each vertex. Those without one of their own are numbered.
  [[nodiscard]] std::vector<std::string> distinct_names() const;
};

}  // namespace cli
