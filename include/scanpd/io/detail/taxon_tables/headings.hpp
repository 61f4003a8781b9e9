#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <scanpd/io/detail/front/name_list.hpp>
#include <scanpd/io/detail/taxon_tables/similar_names.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/cursor.hpp>

namespace scanpd::detail {

/// "taxon" and the like, or what the list calls its things.
inline bool is_name_heading(std::string_view text, const name_list& list) {
  if (list.is_own_heading != nullptr && list.is_own_heading(text)) return true;
  const std::string heading = folded(text);
  return heading == list.noun || heading == list.plural ||
         is_one_of(heading, {"taxon", "taxa", "species", "name", "names", "tip", "tips", "leaf",
                             "label", "taxon name", "species name", "scientific name",
                             "genus species", "tip.label", "id", "otu", "x"});
}

inline bool is_genus_heading(std::string_view text) { return folded(text) == "genus"; }

inline bool is_epithet_heading(std::string_view text) {
  return is_one_of(folded(text),
                   {"species", "epithet", "specific epithet", "specificepithet", "sp", "sp."});
}

/// "Recovery costs (EUR)" and "TotalCost" are, but "Costa Rica" and "cost rank" are not.
inline bool is_cost_heading(std::string_view text) {
  const std::string heading = folded(text);
  const auto in_word = [](char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; };
  bool found = heading == "budget";
  for (cursor at(heading); !at.done(); at.take_while(std::not_fn(in_word))) {
    std::string_view word = at.take_while(in_word);
    if (is_one_of(word, {"rank", "class", "category", "code", "id", "index"})) return false;
    if (word.ends_with('s')) word.remove_suffix(1);
    for (const std::string_view ending :
         {"cost", "price", "expense", "kosten", "co\xC3\xBBt", "custo", "costo", "coste"})
      found = found || word.ends_with(ending);
  }
  return found;
}

}  // namespace scanpd::detail
