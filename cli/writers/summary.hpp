#pragma once

#include <string>
#include <utility>
#include <vector>

#include "results.hpp"

namespace cli {

using labelled_values = std::vector<std::pair<std::string, std::string>>;

/// How far an unproved result can be from the best, in words.
std::string gap_in_words(const plan_result& plan);
std::string gap_in_words(const curve_result& curve);

/// The lines of text above a result's rows.
labelled_values summarize(const report& found);

}  // namespace cli
