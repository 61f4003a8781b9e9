#include <algorithm>
#include <limits>
#include <unordered_map>
#include <utility>

#include <scanpd/diversity/sites.hpp>

#include "files/amounts.hpp"
#include "files/dataset.hpp"

namespace cli {

std::vector<std::size_t> dataset::taxa_of(const std::vector<std::size_t>& chosen) const {
  if (!sites) return chosen;
  std::vector<std::size_t> taxa = scanpd::taxa_of(sites->sites, chosen);
  std::sort(taxa.begin(), taxa.end());
  return taxa;
}

scanpd::cost_type dataset::total_cost() const {
  scanpd::cost_type total = 0;
  for (const scanpd::cost_type cost : table.costs) {
    if (cost > std::numeric_limits<scanpd::cost_type>::max() - total)
      throw std::runtime_error("the sum of the costs overflows 64 bits");
    total += cost;
  }
  return total;
}

scanpd::decimal dataset::budget(const std::string& option, const std::string& text,
                                const arguments& args) const {
  const auto [value, percent] = parse_amount(option, text, args);
  if (!percent) return value;
  const auto units = percent_of(total_cost(), value);
  if (!units) throw usage_error(option + ": '" + text + "' is more than all");
  return table.money(*units);
}

std::vector<std::string> dataset::distinct_names() const {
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

}  // namespace cli
