#include <algorithm>
#include <set>
#include <utility>

#include <scanpd/io/inheritance.hpp>
#include <scanpd/io/read_network.hpp>

#include "files/amounts.hpp"
#include "files/companions.hpp"
#include "files/networks.hpp"
#include "files/reading.hpp"
#include "heap.hpp"
#include "writers/numbers.hpp"

namespace cli {

networks::networks(const arguments& args) : args_(args), label_(label_of(args.network_file)) {
  const auto companion = [&](std::string_view extension) -> std::optional<std::string> {
    const auto path = companion_of(args.network_file, extension);
    return path ? std::optional(contents_of(*path).text) : std::nullopt;
  };
  const std::string bytes = contents_of(args.network_file).text;
  prepare_heap_for(bytes.size());
  file_ = reading(args.network_file, [&](const auto& on_note) {
    return std::make_unique<scanpd::network_file>(bytes, on_note, companion);
  });
  if (args.burn_in) burn_in_ = count_burn_in(*args.burn_in);
}

networks::~networks() = default;

std::size_t networks::size() const { return file_->size(); }

const std::string& networks::name(std::size_t index) const { return file_->name(index); }

std::size_t networks::count_burn_in(const std::string& text) const {
  const auto [value, percent] = parse_amount("--burn-in", text, args_);
  if (!percent && value.places > 0)
    throw usage_error("--burn-in takes a whole number, or a percentage such as 25%");
  const auto whole = static_cast<scanpd::cost_type>(file_->sample().size());
  const auto count = percent ? percent_of(whole, value) : value.digits;
  if (!count) throw usage_error("--burn-in: '" + text + "' is more than all");
  if (*count == 0) return 0;
  if (*count >= whole) {
    throw std::runtime_error(label_ + ": --burn-in " + text + " leaves no network of the " +
                             std::to_string(whole) + " in the sample");
  }
  say(label_ + ": the burn-in is the first " + std::to_string(*count) + " of the sample's " +
      std::to_string(whole) + " networks");
  return static_cast<std::size_t>(*count);
}

std::size_t networks::called(const std::string& wanted) const {
  std::vector<std::size_t> fitting;
  for (const bool by_number : {true, false}) {
    if (!fitting.empty()) break;
    for (std::size_t i = 0; i < size(); ++i) {
      if (wanted == (by_number ? std::to_string(i + 1) : name(i))) fitting.push_back(i);
    }
  }
  if (fitting.size() != 1) {
    throw std::runtime_error(label_ + ": " + (fitting.empty() ? "no" : "more than one") +
                             " network is called '" + wanted +
                             "'; give --network a number from 1 to " + std::to_string(size()));
  }
  std::vector<std::size_t> passed_over = file_->sample();
  passed_over.resize(burn_in_);
  if (std::binary_search(passed_over.begin(), passed_over.end(), fitting[0])) {
    throw std::runtime_error(
        label_ + ": network " + std::to_string(fitting[0] + 1) +
        " is part of the burn-in; --network counts from the start of the file");
  }
  return fitting[0];
}

std::size_t networks::chosen() const {
  const std::size_t index = args_.network ? called(*args_.network) : file_->default_index(burn_in_);
  if (size() > 1) {
    say(label_ + ": using network " + out_of(index + 1, size()) +
        (name(index).empty() ? "" : ", '" + name(index) + "'") +
        (args_.network ? "" : "; --network picks another, or all"));
  }
  return index;
}

std::vector<std::size_t> networks::sampled() const {
  std::vector<std::size_t> indices = file_->sample(burn_in_);
  if (indices.empty()) indices.push_back(file_->default_index());  // A log with only its result.
  if (const std::size_t others = size() - burn_in_ - indices.size(); others > 0) {
    say(label_ + ": leaving out " + out_of(others, size()) +
        " networks: a chain's start and its summary are no part of its sample");
  }
  return indices;
}

scanpd::compact_network networks::load(std::size_t index) const {
  return reading(args_.network_file, [&](const auto& on_note) {
    auto g = file_->read<scanpd::compact_network>(
        index, {.missing_length = args_.missing_length,
                .negative_lengths_to_zero = args_.negative_length == "zero",
                .ignore_lengths = args_.command == "width" || args_.command == "info",
                .on_note = on_note,
                .number_homonyms = args_.homonyms == "number"});
    // No other measure reads the probabilities, so none fails on bad ones.
    if (args_.averages()) {
      scanpd::complete_inheritance(
          g, {.missing_are_equal = args_.missing_probability == "equal", .on_note = on_note});
    }
    return g;
  });
}

scanpd::compact_network networks::star_of_all_taxa() const {
  std::set<std::string> names;
  for (std::size_t index = 0; index < size(); ++index) {
    try {
      const auto g = file_->read<scanpd::compact_network>(
          index, {.ignore_lengths = true, .number_homonyms = args_.homonyms == "number"});
      for (const std::size_t v : scanpd::all_taxa(g)) names.insert(g[v].name);
    } catch (const scanpd::parse_error&) {
      continue;  // A broken network is reported if it is asked for.
    }
  }
  std::vector<std::pair<std::size_t, std::size_t>> rays;
  rays.reserve(names.size());
  while (rays.size() < names.size()) rays.emplace_back(0, rays.size() + 1);
  scanpd::compact_network star(boost::edges_are_unsorted_multi_pass, rays.begin(), rays.end(),
                               names.size() + 1);
  for (std::size_t v = 0; const std::string& taxon : names) star[++v].name = taxon;
  return star;
}

}  // namespace cli
