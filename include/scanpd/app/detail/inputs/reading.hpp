#pragma once

// What all inputs share. Notes and errors name the input, and any option that helps.

#include <cstddef>
#include <functional>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

#include <scanpd/app/detail/core/front_end.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/decimal.hpp>
#include <scanpd/io/parse_error.hpp>

namespace scanpd::detail::app {

/// A table or a list, as the readers of `io` take it.
struct named_text {
  std::string label;  ///< What messages call it.
  std::shared_ptr<const std::string> bytes;
  decimal_mark mark = decimal_mark::automatic;  ///< Of its amounts.
  /// For a text that a front wrote, and that the user never saw: what a line stands for.
  std::function<std::string(std::size_t line)> origin_of{};
};

/// The option that settles a fault, as the end of a message.
inline std::string way_out_of(parse_error::cause_type cause, const front_end& front) {
  using enum parse_error::cause_type;
  switch (cause) {
    case missing_length:
      return ". Give them one with " + front.spell("missing_length", "X");
    case negative_length:
      return ". Count them as 0 with " + front.spell("negative_length", "zero");
    case missing_cost:
      return ". Add the rows, or give " + front.spell("default_cost", "X");
    case decimal_mark:
      return ". Say which with " + front.spell("decimal_mark", "point") + " or comma";
    case cost_column:
      return ". Pick a column with " + front.spell("cost_column", "");
    case homonyms:
      return ". Number them and go on with " + front.spell("homonyms", "number");
    case missing_probability:
      return ". Let them share what is left with " + front.spell("missing_probability", "equal");
    case missing_risk:
      return ". Add the risks, or give " + front.spell("default_risk", "") +
             " with a chance or a category";
    case risk_column:
      return ". Pick a column with " + front.spell("risk_column", "");
    case site_column:
      return ". Pick a column with " + front.spell("site_column", "");
    case taxon_column:
      return ". Pick a column with " + front.spell("taxon_column", "");
    case count_column:
      return ". Pick a column, or none, with " + front.spell("count_column", "");
    case malformed:
      break;
  }
  return "";
}

/// Runs `read(on_note)`, with `label` in front of its notes and errors.
template <class Read>
auto reading(const std::string& label, const front_end& front, Read read) {
  try {
    return read([&](const std::string& note) { front.on_note(label + ": " + note); });
  } catch (const parse_error& error) {
    throw std::runtime_error(label + ": " + error.what() + way_out_of(error.cause(), front));
  } catch (const limit_exceeded& error) {
    throw std::length_error(label + ": " + error.what());
  } catch (const std::bad_alloc&) {  // No memory limit applies to reading.
    throw std::length_error(label + ": this machine has too little memory to read it");
  }
}

/// Whether the position lies within a user's text, which the readers put between single quotes.
/// That text may hold quotes too, so one sign of it on either side is enough.
inline bool is_within_excerpt(std::string_view message, std::size_t position) {
  const std::size_t before = message.rfind('\'', position);
  const std::size_t after = message.find('\'', position);
  if (before == std::string_view::npos || after == std::string_view::npos) return false;
  const auto is_boundary = [&](std::size_t at) {
    return at >= message.size() ||
           std::string_view(" (),.:;").find(message[at]) != std::string_view::npos;
  };
  const bool opens = before == 0 || message[before - 1] == ' ';
  return opens || is_boundary(after + 1);
}

/// The readers name an option by its field, between backquotes. Their `column` is `column_option`.
inline std::string with_options_spelt(std::string message, std::string_view column_option,
                                      const front_end& front) {
  for (const std::string_view field :
       {"column", "site_column", "taxon_column", "count_column", "min_count"}) {
    const std::string written = '`' + std::string(field) + '`';
    for (std::size_t at = 0; (at = message.find(written, at)) != std::string::npos; ++at) {
      if (is_within_excerpt(message, at)) continue;
      message.replace(at, written.size(),
                      front.spell(field == "column" ? column_option : field, ""));
    }
  }
  return message;
}

/// The error's message, with the origin of each line in place of its number.
inline std::string with_origins(const parse_error& error, const named_text& text) {
  std::string message = error.what();
  if (!text.origin_of) return message;
  if (error.line() > 0) message.replace(0, message.find(": "), text.origin_of(error.line()));
  constexpr std::string_view other_line = " on line ";
  const std::size_t at = message.rfind(other_line);
  if (at == std::string::npos) return message;
  const std::string number = message.substr(at + other_line.size());
  if (number.empty() || number.find_first_not_of("0123456789") != std::string::npos) return message;
  return message.substr(0, at) + " in " + text.origin_of(std::stoul(number));
}

/// Runs `read(bytes, on_note)` for a table or a list, and words its messages for the front.
template <class Read>
auto reading_table(const named_text& text, std::string_view column_option, const front_end& front,
                   Read read) {
  return reading(text.label, front, [&](const note_callback& on_note) {
    try {
      return read(*text.bytes, [&](const std::string& note) {
        on_note(with_options_spelt(note, column_option, front));
      });
    } catch (const parse_error& error) {
      throw parse_error(with_options_spelt(with_origins(error, text), column_option, front), 0, 0,
                        error.cause());
    }
  });
}

}  // namespace scanpd::detail::app
