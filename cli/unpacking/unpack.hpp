#pragma once

#include <string>

#include <scanpd/io/decimal.hpp>
#include <scanpd/io/parse_error.hpp>

// Turns compressed files and workbooks into the text that the library reads.
namespace cli {

struct unpacked {
  std::string text;
  scanpd::decimal_mark mark;  ///< The one to read the text's amounts with.
};

/// The text that `bytes` hold: gzip is undone, and a workbook becomes CSV. `mark` is that of the
/// amounts that were typed as text. Throws `parse_error` for what cannot be unpacked, and
/// `limit_exceeded` past the limits.
unpacked unpack(std::string bytes, scanpd::decimal_mark mark, const scanpd::note_callback& on_note);

/// For a fault that lies in no line of a text.
[[noreturn]] inline void refuse_input(const std::string& message) {
  throw scanpd::parse_error(message, 0, 0);
}

}  // namespace cli
