#pragma once

#include <cstddef>
#include <string_view>

#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/cursor.hpp>

// Trees often add to a species' name what a table does not have.
namespace scanpd::detail {

/// Whether a word is a higher taxon in capitals, or an accession such as `AB123456.1` or `OM441`.
inline bool is_taxon_or_accession(std::string_view word) {
  cursor at(word);
  const std::size_t capitals = at.take_while([](char c) { return 'A' <= c && c <= 'Z'; }).size();
  if (at.done()) return capitals >= 5;
  const std::size_t digits = at.take_while([](char c) { return is_digit(c); }).size();
  return capitals > 0 && digits >= 3 && (at.done() || (at.take('.') && is_whole_number(at.rest())));
}

/// A label without its Open Tree number, its family and order, or its accession. Empty if it has
/// none of them.
SCANPD_DETAIL_SHARED inline std::string_view species_in_label(std::string_view label) {
  const auto last_word = [](std::string_view text) {
    std::size_t start = text.size();
    while (start > 0 && text[start - 1] != '_' && text[start - 1] != ' ') --start;
    return text.substr(start);
  };
  std::string_view name = label;
  for (std::string_view word = last_word(name); word.size() < name.size(); word = last_word(name)) {
    std::string_view rest = name.substr(0, name.size() - word.size() - 1);
    if (word.starts_with("ott") && is_whole_number(word.substr(3))) return rest;
    if (rest.ends_with("_NC") && is_digit(word.empty() ? ' ' : word[0])) {
      rest.remove_suffix(3);  // RefSeq's accessions have an underscore of their own.
    } else if (!is_taxon_or_accession(word)) {
      break;
    }
    name = rest;
  }
  // In "Bacillus_sp_AB123" and "Isolate_AB123", the accession is what names the taxon.
  const std::string_view epithet = last_word(name);
  const bool is_species = epithet.size() < name.size() && epithet.size() > 2 && 'a' <= epithet[0] &&
                          epithet[0] <= 'z' && !epithet.starts_with("sp.");
  return name.size() < label.size() && is_species ? name : std::string_view();
}

}  // namespace scanpd::detail
