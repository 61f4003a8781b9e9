#pragma once

#include <string>
#include <string_view>

namespace scanpd::detail {

/// The program and R know the note by this, and leave it out if the option is given.
inline constexpr std::string_view unrooted_note_start = "the tree is marked as unrooted";

/// `outermost` is what the format makes the root.
inline std::string unrooted_note(std::string_view outermost) {
  return std::string(unrooted_note_start)
      .append(", but diversity is counted from the outermost ")
      .append(outermost)
      .append(", unless `unrooted` is given");
}

}  // namespace scanpd::detail
