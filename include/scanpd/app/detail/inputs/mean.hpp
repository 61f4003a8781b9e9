#pragma once

// From the networks of a sample to one dataset for their mean.

#include <chrono>
#include <cstddef>
#include <exception>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/inputs/dataset.hpp>
#include <scanpd/app/detail/inputs/networks.hpp>

namespace scanpd::detail::app {

/// Takes the graph of the stacked networks, and gives it what the tables say of the taxa in
/// `input`.
inline dataset as_sites(stacked_networks& all, const dataset& input) {
  dataset stacked{std::move(all.graph)};
  std::vector<site<std::size_t>>& sites = stacked.sites.emplace().sites;
  for (const std::size_t item : input.all_items()) {
    sites.push_back({all.copies_of(input.sites ? input.sites->sites[item].taxa : std::vector{item}),
                     input.table.costs[item]});
  }
  for (const std::size_t item : input.required) sites[item].required = true;
  for (const std::size_t item : input.excluded) {
    if (sites[item].required)
      throw std::runtime_error("taxon '" + input.name_of(item) + "' is both required and excluded");
    sites[item].excluded = true;
  }
  if (!input.risks) return stacked;
  std::vector<double>& risks = stacked.risks.emplace().risks;
  risks.resize(num_vertices(stacked.graph));
  for (std::size_t taxon = 0; taxon < all.copies.size(); ++taxon) {
    for (const std::size_t v : all.copies[taxon].taxa) risks[v] = input.risks->risks[taxon];
  }
  return stacked;
}

/// Reads a sample, one network at a time.
class sample_reader {
 public:
  sample_reader(std::shared_ptr<const networks> given, const request& asked)
      : given_(std::move(given)), indices_(given_->sampled()), asked_(asked) {}

  /// `load_tables` completes a dataset that has its graph.
  template <class LoadTables>
  [[nodiscard]] dataset read(LoadTables load_tables) && {
    const auto about = std::make_shared<mean_of_sample>(
        mean_of_sample{indices_.size(), [given = given_, indices = indices_](std::size_t turn) {
                         return given->load(indices[turn]);
                       }});
    dataset input{.graph = {}, .sample = about};
    // On trees all measures are all-paths, so only a reticulation can keep a sample from merging.
    const bool needs_trees = asked_.measure != "all-paths" && !asked_.unrooted;
    if (auto merged = mean_of(asked_.unrooted ? merged_sample(scanpd::unrooted) : merged_sample(),
                              needs_trees)) {
      input.graph = std::move(merged->graph);
      load_tables(input);
      about->merged = std::move(merged);
    } else if (auto stacked = mean_of(stacked_sample(), false)) {
      input.graph = std::move(stacked->taxa);
      load_tables(input);
      input.stacked = std::make_shared<dataset>(as_sites(*stacked, input));
      about->stacked = std::move(stacked);
    }
    about->seconds = busy_.count();
    return input;
  }

 private:
  using clock = std::chrono::steady_clock;

  /// Empty if it `needs_trees`, and meets a reticulation.
  template <class Sample>
  auto mean_of(Sample sample, bool needs_trees) -> std::optional<decltype(sample.mean())> {
    for (std::size_t turn = 0; turn < indices_.size(); ++turn) {
      show_progress(turn);
      const bool had_same_taxa = sample.has_same_taxa();
      try {
        const compact_network g = given_->load(indices_[turn]);
        if (needs_trees && find_reticulation(g)) return std::nullopt;
        const clock::time_point start = clock::now();
        sample.add(g);
        busy_ += clock::now() - start;
      } catch (const std::exception&) {
        asked_.say(given_->place_of(indices_[turn]) + ':');
        throw;
      }
      if (had_same_taxa && !sample.has_same_taxa()) tell_of_other_taxa(indices_[turn]);
    }
    const clock::time_point start = clock::now();
    auto mean = sample.mean();
    busy_ += clock::now() - start;
    return mean;
  }

  /// A name shows at once if two spellings were taken for two taxa.
  void tell_of_other_taxa(std::size_t index) const {
    std::map<std::string, std::size_t> only_in;
    for (const std::size_t one : {indices_[0], index}) {
      const compact_network g = given_->load(one);
      for (const std::size_t v : all_taxa(g)) {
        if (only_in.erase(g[v].name) == 0) only_in[g[v].name] = one;
      }
    }
    const auto& [name, holder] = *only_in.begin();
    asked_.say("the networks do not all have the same taxa: '" + name + "' is in network " +
               std::to_string(holder + 1) + ", but not in network " +
               std::to_string((holder == index ? indices_[0] : index) + 1) +
               ". A taxon adds nothing where it is absent");
  }

  void show_progress(std::size_t turn) const {
    if (!asked_.front.on_progress) return;
    asked_.front.on_progress({"reading the sample", clock::now() - began_,
                              static_cast<double>(turn) / static_cast<double>(indices_.size())});
  }

  std::shared_ptr<const networks> given_;
  std::vector<std::size_t> indices_;
  const request& asked_;
  clock::time_point began_ = clock::now();
  time_span busy_{};
};

}  // namespace scanpd::detail::app
