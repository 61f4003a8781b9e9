#pragma once

// What all inputs share. Notes and errors name the input, and any option that helps.

#include <cstddef>
#include <functional>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/app/detail/core/front_end.hpp>
#include <scanpd/errors.hpp>
#include <scanpd/io/decimal.hpp>
#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/parse_error.hpp>

namespace scanpd::detail::app {

/// A table or a list, as the readers of `io` take it.
struct named_text {
  std::string label;  ///< What messages call it.
  std::shared_ptr<const std::string> bytes;
  decimal_mark mark = decimal_mark::automatic;  ///< Of its amounts.

  // The rest is for a text that a front wrote from its own objects, and that the user never saw.
  std::function<std::string(std::size_t line)> origin_of{};  ///< What a line stands for.
  table_hints hints{};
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
///
/// An error leaves as a standard one. Its type keeps bad input and limits apart for
/// `current_failure`, which would otherwise advise options that do not apply to reading.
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

/// Spells the options in a reader's message for the front.
///
/// The readers put an option's field between backquotes, and only after the last excerpt of a
/// user's text, which ends with a single quote. Backquotes before that are the user's own.
inline std::string with_options_spelt(std::string message, std::string_view column_option,
                                      const front_end& front) {
  const std::size_t last_quote = message.rfind('\'');
  const std::size_t own_words = last_quote == std::string::npos ? 0 : last_quote;
  for (const std::string_view field :
       {"column", "site_column", "taxon_column", "count_column", "min_count", "unrooted"}) {
    const std::string written = '`' + std::string(field) + '`';
    const std::size_t at = message.find(written, own_words);
    if (at == std::string::npos) continue;
    message.replace(at, written.size(), front.spell(field == "column" ? column_option : field, ""));
  }
  return message;
}

/// The error's message, with the origin of each line in place of its number.
///
/// It relies on the readers' wording: a message begins with its place and a colon, and one that
/// points to a second line ends with " on line N".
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
///
/// The readers of costs and of risks both call their option `column`, and `column_option` is the
/// request's name for it. Sites and lists have no such option, and leave it empty.
template <class Read>
auto reading_table(const named_text& text, const front_end& front, Read read,
                   std::string_view column_option = "") {
  const auto reworded = [&](std::string message) {
    return with_options_spelt(std::move(message), column_option, front);
  };
  return reading(text.label, front, [&](const note_callback& on_note) {
    try {
      return read(*text.bytes, [&](const std::string& note) { on_note(reworded(note)); });
    } catch (const parse_error& error) {
      // The place is in the message already. The cause stays, so that `reading` can add a way out.
      throw parse_error(reworded(with_origins(error, text)), 0, 0, error.cause());
    }
  });
}

}  // namespace scanpd::detail::app
