#pragma once

#include <cstddef>
#include <string_view>

#include <scanpd/io/detail/front/network_entry.hpp>
#include <scanpd/io/detail/text/text.hpp>
#include <scanpd/io/network_options.hpp>

namespace scanpd::detail {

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
