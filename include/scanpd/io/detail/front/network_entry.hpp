#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/front/raw_network.hpp>
#include <scanpd/io/parse_error.hpp>

namespace scanpd::detail {

/// How strongly a file points to a network as the one to read. The first of the strongest is.
enum class standing : std::uint8_t { result, in_networks_block, reticulate, plain };

/// One of a file's networks. It is built only when it is wanted, so that a sample of thousands does
/// not have to fit in memory.
struct network_entry {
  /// Gets the file's text again, as that may have moved. May run on several threads at once.
  std::function<raw_network(std::string_view text, const note_callback&)> build;
  std::string name{};
  standing rank = standing::plain;
  bool is_sampled = true;  ///< A chain's start and its summary are no part of its sample.
};

using network_entries = std::vector<network_entry>;

}  // namespace scanpd::detail
