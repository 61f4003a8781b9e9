#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/app/detail/inputs/mean.hpp>
#include <scanpd/app/detail/inputs/networks.hpp>
#include <scanpd/app/detail/inputs/tables.hpp>

namespace scanpd::detail::app {

/// The networks and tables of a request. It makes a dataset of them for each network.
class inputs {
 public:
  inputs(networks given, table_texts texts, const request& asked)
      : asked_(asked),
        networks_(std::make_shared<networks>(std::move(given))),
        texts_(std::move(texts)) {}

  [[nodiscard]] const networks& given_networks() const { return *networks_; }

  /// May run on several threads at once, if the source of the networks can.
  [[nodiscard]] dataset load(std::size_t index) const {
    dataset input{.graph = networks_->load(index)};
    input.excluded = load_excluded(input.graph);
    load_tables(texts_, input, asked_);
    return input;
  }

  [[nodiscard]] dataset load_mean() const {
    return sample_reader(networks_, asked_).read([&](dataset& input) {
      if (!texts_.sites)
        input.excluded = load_taxa(texts_.excluded, list_use::locks, input.graph, asked_);
      load_tables(texts_, input, asked_);
    });
  }

  /// The mean, or else the chosen network alone, whose texts are freed once they have been used.
  [[nodiscard]] dataset load_chosen() && {
    if (asked_.mean) return load_mean();
    dataset input{.graph = networks_->load(networks_->chosen())};
    input.excluded = load_excluded(input.graph);
    networks_.reset();
    load_tables(texts_, input, asked_);
    texts_ = {};
    return input;
  }

 private:
  [[nodiscard]] std::vector<std::size_t> load_excluded(const compact_network& g) const {
    if (texts_.sites) return {};
    try {
      return load_taxa(texts_.excluded, list_use::locks, g, asked_);
    } catch (const std::runtime_error&) {
      if (networks_->size() == 1) throw;
    }
    // The networks of a sample may differ in their taxa. A name that none has is still an error.
    const compact_network& star = star_of_all_taxa();
    std::set<std::string_view> names;
    for (const std::size_t v : load_taxa(texts_.excluded, list_use::locks, star, asked_))
      names.insert(star[v].name);
    std::vector<std::size_t> taxa = all_taxa(g);
    std::erase_if(taxa, [&](std::size_t v) { return !names.contains(g[v].name); });
    if (taxa.size() < names.size())
      asked_.say("some taxa to exclude are not in each of the networks");
    return taxa;
  }

  [[nodiscard]] const compact_network& star_of_all_taxa() const {
    const std::lock_guard lock(star_mutex_);
    return star_ ? *star_ : star_.emplace(networks_->star_of_all_taxa());
  }

  const request& asked_;
  std::shared_ptr<const networks> networks_;
  table_texts texts_;

  mutable std::mutex star_mutex_;
  mutable std::optional<compact_network> star_;  ///< Made when first needed.
};

}  // namespace scanpd::detail::app
