#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/network/raw_network.hpp>
#include <scanpd/io/network_options.hpp>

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

/// Call this before each entry is added. Entries take far more time and memory than a tiny
/// network's text, so once there are many, `count_all()` counts those of the whole text, quickly. A
/// text with too many is then refused at once, and any other gets its room in one piece.
template <class CountAll>
void make_room_for_entry(network_entries& found, CountAll count_all) {
  constexpr std::size_t many = 100'000;  // Up to here, counting would save less than it takes.
  const std::size_t count = found.size() == many ? count_all() : found.size() + 1;
  check_item_count(count, "networks");
  if (found.size() == many) found.reserve(count);
}

struct network_source {
  std::string_view text;  ///< Decoded.
  const note_callback& on_note;
  const companion_reader& companion;  ///< May be empty.
};

/// A format returns nothing if the text is not its own, which it tells quickly. Otherwise it
/// returns the text's networks, or throws a `fault`.
using network_format = network_entries (*)(const network_source&);

}  // namespace scanpd::detail
