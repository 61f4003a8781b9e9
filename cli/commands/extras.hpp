#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "commands/engine.hpp"
#include "results.hpp"

// What is reported beside an answer. None of it counts as solving.
namespace cli {

/// The diversity of all taxa. Empty, with a note, if it is out of reach.
std::optional<double> total_for_shares(const dataset& input, const arguments& args, double kept,
                                       timings answer);

/// The expected diversity with nothing chosen. Empty without risks.
std::optional<double> baseline_of(const dataset& input, const arguments& args);

/// What each of the sites adds to the others. Empty, with a note, if that is out of reach.
std::optional<std::vector<double>> site_contributions(const std::vector<std::size_t>& sites,
                                                      const dataset& input, const arguments& args);

/// Such as "keep 7 of all-paths diversity", where `amount` is "7 of".
std::string kept_in_words(const std::string& amount, const arguments& args);

/// "3 of 8 sites with 14 of 20 taxa", or only the latter.
std::string counts_in_words(std::size_t items, std::size_t taxa, const dataset& input);

output_file drawing_file(std::string title, const std::vector<std::size_t>& taxa,
                         edge_chances edges, const dataset& input, const arguments& args);
output_file pruned_file(const std::vector<std::size_t>& taxa, const dataset& input,
                        const arguments& args);
output_file program_file(const scanpd::integer_program& program, const arguments& args);

}  // namespace cli
