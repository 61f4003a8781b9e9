#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/ilp/integer_program.hpp>
#include <scanpd/io/parse_error.hpp>
#include <scanpd/limits.hpp>

namespace scanpd::detail::app {

/// What the program or the R package lends to the layer, which prints nothing and keeps no state.
struct front_end {
  /// How this front's users write an option. The name has underscores. The value may be empty, or
  /// capitals that stand for any value.
  std::function<std::string(std::string_view name, std::string_view value)> spell{};
  /// Hears of all that was assumed or passed over. A sample repeats a note for each network.
  note_callback on_note{};
  /// Hears why one part of an answer is not proved, and what to try, in a few sentences.
  std::function<void(const std::vector<std::string>&)> on_unproved{};
  progress_callback on_progress{};

  /// Gives the flag that asks for the best answer so far. It is first called when a search is about
  /// to begin, so a front can leave Ctrl-C alone while the inputs are read.
  std::function<const std::atomic<bool>*()> interrupt_flag{};
  /// Set when no answer is wanted any more. It also ends the work that an interrupt leaves running.
  const std::atomic<bool>* abandon_flag = nullptr;

  ilp_solver solver{};

  [[nodiscard]] stop_request interrupt() const {
    return interrupt_flag ? interrupt_flag() : nullptr;
  }
};

}  // namespace scanpd::detail::app
