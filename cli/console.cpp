#include <algorithm>
#include <csignal>
#include <iomanip>
#include <iostream>
#include <set>
#include <sstream>

#include <scanpd/app/detail/words/printable.hpp>

#include "console.hpp"
#include "layer.hpp"

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace cli {
namespace {

std::atomic<bool> interrupted{false};
std::atomic<bool> abandoned{false};
std::size_t progress_length = 0;
thread_local std::vector<std::string>* held_notes = nullptr;

extern "C" void on_interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

/// Shells start background jobs with the signal ignored, so that Ctrl-C spares them.
bool listen_for_interrupt() {
  if (std::signal(SIGINT, SIG_IGN) == SIG_IGN) return false;
  return std::signal(SIGINT, on_interrupt) != SIG_ERR;
}

bool is_terminal(int descriptor) {
#ifdef _WIN32
  return _isatty(descriptor) != 0;
#else
  return isatty(descriptor) != 0;
#endif
}

bool errors_go_to_terminal() { return is_terminal(2); }

}  // namespace

holding_notes::holding_notes(std::vector<std::string>& notes) { held_notes = &notes; }

holding_notes::~holding_notes() { held_notes = nullptr; }

void say(const std::string& message) {
  if (held_notes != nullptr) return held_notes->push_back(message);
  static std::set<std::string> said;
  if (!said.insert(message).second) return;
  clear_progress();
  std::cerr << "scanpd: " << printable(message) << '\n';
}

void show_progress(const scanpd::progress& status) {
  if (held_notes != nullptr || status.elapsed.count() < 1 || !errors_go_to_terminal()) return;
  std::ostringstream line;
  line << static_cast<long>(status.elapsed.count()) << " s: " << status.stage;
  if (status.fraction) line << ", " << static_cast<int>(100 * *status.fraction) << '%';
  if (status.best && status.bound) {
    // The gap comes first, as the end of a long line is cut off.
    const auto [low, high] = std::minmax(*status.best, *status.bound);
    constexpr double mere_rounding = 1e-10;
    if (high - low > mere_rounding * high)
      line << std::setprecision(3) << ", gap " << 100 * (high - low) / high << '%';
    line << std::setprecision(10) << ", best " << *status.best << ", bound " << *status.bound;
  }
  std::string text = line.str().substr(0, 79);
  text.resize(std::max(text.size(), progress_length), ' ');
  progress_length = text.size();
  std::cerr << '\r' << text << std::flush;
}

void clear_progress() {
  if (progress_length > 0) std::cerr << '\r' << std::string(progress_length, ' ') << '\r';
  progress_length = 0;
}

const std::atomic<bool>* interrupt_flag() {
  [[maybe_unused]] static const bool listening = listen_for_interrupt();
  return &interrupted;
}

void abandon_work() {
  abandoned = true;
  interrupted = true;
}

const std::atomic<bool>* abandon_flag() { return &abandoned; }

bool output_goes_to_terminal() { return is_terminal(1); }

std::string printable_lines(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    shown += printable(line);
    if (line.size() == text.size()) break;
    shown += '\n';
    text.remove_prefix(line.size() + 1);
  }
  return shown;
}

}  // namespace cli
