#pragma once

#include <string>
#include <utility>
#include <vector>

#include "results.hpp"

namespace cli {

using labelled_values = std::vector<std::pair<std::string, std::string>>;

/// The lines of text above a result's rows.
labelled_values summarize(const report& found);

}  // namespace cli
