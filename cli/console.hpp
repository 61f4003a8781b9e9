#pragma once

#include <atomic>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/limits.hpp>

// The terminal, standard error, and Ctrl-C.
namespace cli {

/// Prints "scanpd: <message>" on a line of its own. A message already printed is left out, since a
/// sample of networks would repeat it for each.
void say(const std::string& message);

/// While it lives, what its thread says goes to `notes`, and that thread shows no progress. So only
/// the main thread writes to standard error, and it decides the order.
class holding_notes {
 public:
  explicit holding_notes(std::vector<std::string>& notes);
  ~holding_notes();
  holding_notes(const holding_notes&) = delete;
  holding_notes& operator=(const holding_notes&) = delete;
};

/// Keeps one line up to date, if standard error is a terminal and the work has taken a second.
void show_progress(const scanpd::progress& status);
void clear_progress();

/// From the first call on, Ctrl-C sets this flag, unless the program was started to ignore it. A
/// second Ctrl-C ends the program.
const std::atomic<bool>* interrupt_flag();

/// Sets `interrupt_flag` and `abandon_flag`, when no answer is wanted any more.
void abandon_work();
const std::atomic<bool>* abandon_flag();

/// If not, names are printed whole in CSV and Newick, since those are read again.
bool output_goes_to_terminal();

/// Replaces the control characters within each line.
std::string printable_lines(std::string_view text);

}  // namespace cli
