// From a request to the library's arguments.

#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <scanpd/diversity/options.hpp>
#include <scanpd/diversity/site.hpp>
#include <scanpd/measure.hpp>

#include "graphs.hpp"
#include "money.hpp"

namespace binding {

/// What every call on a network needs.
struct dataset {
  graph g;
  std::string measure;
  std::vector<double> risks;  ///< For each vertex, or empty.
  scanpd::diversity_options<std::size_t> options;

  explicit dataset(const cpp11::list& request)
      : g(graph_from(request["network"])), measure(field<std::string>(request, "measure")) {
    if (has(request, "risks")) risks = field<std::vector<double>>(request, "risks");
    options.time_limit = scanpd::time_span(field<double>(request, "time_limit"));
    options.memory_limit = static_cast<std::size_t>(field<double>(request, "memory_limit"));
    options.threads = static_cast<unsigned>(field<int>(request, "threads"));
    options.gap = field<double>(request, "gap");
    // This runs on R's thread. cpp11 turns an interrupt into an exception, which unwinds the
    // library's frames before R goes on with it.
    options.on_progress = [](const scanpd::progress&) { cpp11::check_user_interrupt(); };
  }

  /// Returns `call(counted)`, which is compiled once for each type of measure.
  template <class Call>
  [[nodiscard]] cpp11::sexp with_measure(Call call) const {
    const auto with_any_risks = [&](auto counted) -> cpp11::sexp {
      return risks.empty() ? call(counted) : call(scanpd::with_risk(counted, risks.data()));
    };
    if (measure == "average-tree")
      return with_any_risks(scanpd::average_tree(scanpd::edge_inheritance(g)));
    if (measure == "max-tree") return with_any_risks(scanpd::max_tree);
    if (measure == "min-tree") return with_any_risks(scanpd::min_tree);
    return with_any_risks(scanpd::all_paths);
  }
};

inline std::vector<scanpd::site<std::size_t>> sites_from(const cpp11::list& held) {
  std::vector<scanpd::site<std::size_t>> sites;
  for (SEXP taxa : held) sites.push_back({.taxa = indices_from(taxa)});
  return sites;
}

/// A dataset in which taxa, or else sites, are for sale.
struct priced_dataset : dataset {
  price_list prices;
  std::vector<scanpd::site<std::size_t>> sites;  ///< Empty if taxa are chosen.
  cost_type required_cost = 0;

  explicit priced_dataset(const cpp11::list& request) : dataset(request), prices(request["costs"]) {
    const auto required = indices_from(request["required"]);
    const auto excluded = indices_from(request["excluded"]);
    for (const std::size_t item : required) required_cost += prices.costs.at(item);
    if (!has(request, "sites")) {
      options.required = required;
      options.excluded = excluded;
      return;
    }
    sites = sites_from(request["sites"]);
    for (std::size_t i = 0; i < sites.size(); ++i) sites[i].cost = prices.costs.at(i);
    for (const std::size_t i : required) sites.at(i).required = true;
    for (const std::size_t i : excluded) sites.at(i).excluded = true;
  }

  /// The library would refuse it too, but in units and not in the user's money.
  void check_budget(cost_type budget) const {
    if (required_cost <= budget) return;
    throw scanpd::invalid_request(
        std::string("the required ") + (sites.empty() ? "taxa" : "sites") +
        " exceed the budget: they cost " + scanpd::to_string(prices.money(required_cost)) +
        ", and it is " + scanpd::to_string(prices.money(budget)));
  }

  /// Returns `call(counted, offer)`, where the offer is the sites, or else the taxa's costs.
  template <class Call>
  [[nodiscard]] cpp11::sexp with_offer(Call call) const {
    return with_measure([&](auto counted) -> cpp11::sexp {
      return sites.empty() ? call(counted, prices.costs.data()) : call(counted, sites);
    });
  }
};

}  // namespace binding
