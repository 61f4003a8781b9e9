#include <iostream>

#include <scanpd/io/read_file.hpp>

#include "files/reading.hpp"
#include "unpacking/unpack.hpp"

namespace cli {

std::string with_way_out(const scanpd::parse_error& error) {
  using kind = scanpd::parse_error::cause_type;
  std::string message = error.what();
  switch (error.cause()) {
    case kind::missing_length:
      return message + ". Give them one with --missing-length X";
    case kind::negative_length:
      return message + ". Count them as 0 with --negative-length zero";
    case kind::missing_cost:
      return message + ". Add the rows, or give --default-cost X";
    case kind::decimal_mark:
      return message + ". Say which with --decimal-mark point or comma";
    case kind::cost_column:
      return message + ". Pick a column with --cost-column";
    case kind::homonyms:
      return message + ". Number them and go on with --homonyms number";
    case kind::missing_probability:
      return message + ". Let them share what is left with --missing-probability equal";
    case kind::missing_risk:
      return message + ". Add the risks, or give --default-risk with a chance or a category";
    case kind::risk_column:
      return message + ". Pick a column with --risk-column";
    case kind::site_column:
      return message + ". Pick a column with --site-column";
    case kind::taxon_column:
      return message + ". Pick a column with --taxon-column";
    case kind::count_column:
      return message + ". Pick a column, or none, with --count-column";
    case kind::malformed:
      break;
  }
  return message;
}

unpacked contents_of(const std::string& path, scanpd::decimal_mark mark) {
  return reading(path, [&](const auto& on_note) {
    return unpack(path == "-" ? scanpd::read_file(std::cin) : scanpd::read_file(path), mark,
                  on_note);
  });
}

}  // namespace cli
