#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <scanpd/app/detail/inputs/network_source.hpp>
#include <scanpd/app/detail/inputs/percentages.hpp>
#include <scanpd/app/detail/inputs/reading.hpp>
#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/detail/unrooted.hpp>
#include <scanpd/io/detail/text/unrooted_note.hpp>
#include <scanpd/io/inheritance.hpp>

namespace scanpd::detail::app {

/// The first vertex with several parents, if there is one.
inline std::optional<std::size_t> find_reticulation(const compact_network& g) {
  for (std::size_t v = 0; v < num_vertices(g); ++v) {
    if (in_degree(v, g) > 1) return v;
  }
  return std::nullopt;
}

/// The networks of a source, and which of them a request asks for. Indices are the source's.
class networks {
 public:
  networks(std::string label, std::shared_ptr<const network_source> source, const request& asked)
      : asked_(asked),
        label_(std::move(label)),
        source_(std::move(source)),
        burn_in_(asked.burn_in ? count_burn_in(*asked.burn_in) : 0) {}

  [[nodiscard]] std::size_t size() const { return source_->size(); }
  [[nodiscard]] const std::string& name(std::size_t index) const { return source_->name(index); }

  /// Tells where in a sample an error arose.
  [[nodiscard]] std::string place_of(std::size_t index) const {
    return "in network " + out_of(index + 1, size());
  }

  /// The one that the request picks, or the default one.
  [[nodiscard]] std::size_t chosen() const;

  /// Those that a request for all networks runs over: at least one.
  [[nodiscard]] std::vector<std::size_t> sampled() const;

  /// Whichever of the two the request asks for.
  [[nodiscard]] std::vector<std::size_t> wanted() const {
    return asked_.all_networks || asked_.mean ? sampled() : std::vector{chosen()};
  }

  [[nodiscard]] compact_network load(std::size_t index) const;

  /// Without lengths and without notes. Empty for a broken network, which `load` reports.
  [[nodiscard]] std::optional<compact_network> shape_of(std::size_t index) const;

  /// A star with each taxon that any of the networks has. It reads them all.
  [[nodiscard]] compact_network star_of_all_taxa() const;

 private:
  [[nodiscard]] std::size_t count_burn_in(const amount& given) const;
  [[nodiscard]] std::size_t called(const std::string& given) const;

  const request& asked_;
  std::string label_;
  std::shared_ptr<const network_source> source_;
  std::size_t burn_in_;
};

inline std::size_t networks::count_burn_in(const amount& given) const {
  if (!given.percent && given.value.places > 0)
    throw usage_error(asked_.option("burn_in") +
                      " takes a whole number, or a percentage such as 25%");
  const auto whole = static_cast<cost_type>(source_->sample(0).size());
  const cost_type count =
      given.percent ? percent_of(whole, given, "burn_in", asked_) : given.value.digits;
  if (count == 0) return 0;
  if (count >= whole) {
    throw std::runtime_error(label_ + ": " + asked_.option("burn_in", given.text()) +
                             " leaves no network of the " + std::to_string(whole) +
                             " in the sample");
  }
  asked_.say(label_ + ": the burn-in is the first " + std::to_string(count) + " of the sample's " +
             std::to_string(whole) + " networks");
  return static_cast<std::size_t>(count);
}

inline std::size_t networks::called(const std::string& given) const {
  std::vector<std::size_t> fitting;
  for (const bool by_number : {!asked_.network_is_name, false}) {
    if (!fitting.empty()) break;
    for (std::size_t i = 0; i < size(); ++i) {
      if (given == (by_number ? std::to_string(i + 1) : name(i))) fitting.push_back(i);
    }
  }
  if (fitting.size() != 1) {
    throw std::runtime_error(label_ + ": " + (fitting.empty() ? "no" : "more than one") +
                             " network is called '" + given + "'; give " +
                             asked_.option("network") + " a number from 1 to " +
                             std::to_string(size()));
  }
  std::vector<std::size_t> passed_over = source_->sample(0);
  passed_over.resize(burn_in_);
  if (std::binary_search(passed_over.begin(), passed_over.end(), fitting[0])) {
    throw std::runtime_error(label_ + ": network " + std::to_string(fitting[0] + 1) +
                             " is part of the burn-in; " + asked_.option("network") +
                             " counts from the start of the file");
  }
  return fitting[0];
}

inline std::size_t networks::chosen() const {
  const std::size_t index =
      asked_.network ? called(*asked_.network) : source_->default_index(burn_in_);
  if (size() > 1) {
    asked_.say(label_ + ": using network " + out_of(index + 1, size()) +
               (name(index).empty() ? "" : ", '" + name(index) + "'") +
               (asked_.network ? "" : "; " + asked_.option("network") + " picks another, or all"));
  }
  return index;
}

inline std::vector<std::size_t> networks::sampled() const {
  std::vector<std::size_t> indices = source_->sample(burn_in_);
  if (indices.empty()) indices.push_back(source_->default_index(0));  // A log with only its result.
  if (const std::size_t others = size() - burn_in_ - indices.size(); others > 0) {
    asked_.say(label_ + ": leaving out " + out_of(others, size()) +
               " networks: a chain's start and its summary are no part of its sample");
  }
  return indices;
}

inline compact_network networks::load(std::size_t index) const {
  return reading(label_, asked_.front, [&](const auto& on_note) {
    const auto on_reading_note = [&](const std::string& note) {
      if (!note.starts_with(unrooted_note_start)) {
        on_note(note);
      } else if (!asked_.unrooted) {
        on_note(with_options_spelt(note, "", asked_.front));
      }
    };
    auto g = source_->read(index,
                           {.missing_length = asked_.missing_length,
                            .negative_lengths_to_zero = asked_.negative_length == "zero",
                            .ignore_lengths = asked_.command == "width" || asked_.command == "info",
                            .on_note = on_reading_note,
                            .number_homonyms = asked_.homonyms == "number"});
    // The library would refuse it too, but not in words that lead to a hybrid without a name.
    if (const auto hybrid = asked_.unrooted ? find_reticulation(g) : std::nullopt)
      throw parse_error(reticulation_error(describe_hybrid(g, *hybrid)).what(), 0, 0);
    // No other measure reads the probabilities, so none fails on bad ones.
    if (asked_.averages()) {
      scanpd::complete_inheritance(
          g, {.missing_are_equal = asked_.missing_probability == "equal", .on_note = on_note});
    }
    return g;
  });
}

inline std::optional<compact_network> networks::shape_of(std::size_t index) const {
  try {
    return source_->read(index,
                         {.ignore_lengths = true, .number_homonyms = asked_.homonyms == "number"});
  } catch (const parse_error&) {
    return std::nullopt;
  }
}

inline compact_network networks::star_of_all_taxa() const {
  std::set<std::string> names;
  for (std::size_t index = 0; index < size(); ++index) {
    const std::optional<compact_network> g = shape_of(index);
    if (!g) continue;
    for (const std::size_t v : all_taxa(*g)) names.insert((*g)[v].name);
  }
  std::vector<std::pair<std::size_t, std::size_t>> rays;
  rays.reserve(names.size());
  while (rays.size() < names.size()) rays.emplace_back(0, rays.size() + 1);
  compact_network star(boost::edges_are_unsorted_multi_pass, rays.begin(), rays.end(),
                       names.size() + 1);
  for (std::size_t v = 0; const std::string& taxon : names) star[++v].name = taxon;
  return star;
}

}  // namespace scanpd::detail::app
