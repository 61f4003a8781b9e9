#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/names/folded.hpp>
#include <scanpd/io/detail/text/cell.hpp>

// What a heading says about its column, in any kind of table.
namespace scanpd::detail {

enum class column_role {
  unknown,
  site,
  taxon,
  count,
  presence,    ///< Yes or no: whether the taxon was found.
  choice,      ///< Yes or no: whether the row belongs to a list.
  flag,        ///< Yes or no, of anything else.
  label,       ///< Names something, perhaps a place. It is no amount.
  attribute,   ///< Describes a site, a visit or a taxon.
  coordinate,  ///< This and the next three are never sites, counts or costs.
  record,      ///< A date, or the key of a record.
  row_number,
  total
};

/// Whether `word` is among `words`, which have a blank between them.
SCANPD_DETAIL_COLD inline bool is_among(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != nowhere; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

/// A heading as it is looked up: `squeezed`, and without a unit in brackets.
SCANPD_DETAIL_COLD inline std::string heading_key(std::string_view text) {
  return squeezed(text.substr(0, text.find_first_of("([", 1)));
}

constexpr bool is_small(char c) { return 'a' <= c && c <= 'z'; }

/// The "id" of "hex_id", "Hex ID" and "hexID", but not of "Madrid".
SCANPD_DETAIL_COLD inline std::string last_word_of(std::string_view text) {
  while (!text.empty() && !is_word_character(text.back())) text.remove_suffix(1);
  std::size_t start = text.size();
  while (start > 0 && is_small(text[start - 1])) --start;
  while (start > 0 && is_letter(text[start - 1]) && !is_small(text[start - 1])) --start;
  return to_lower(text.substr(start));
}

/// The "has" of "HAS MEDIA" and "hasCoordinate", if more follows.
SCANPD_DETAIL_COLD inline std::string first_word_of(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && is_letter(text[end]) &&
         (is_small(text[end]) || !is_small(text[end - 1])))
    ++end;
  return end < text.size() ? to_lower(text.substr(0, end)) : "";
}

/// Two capitals, as countries and states have.
inline bool is_place_code(std::string_view text) {
  return text.size() == 2 && all_of(text, [](char c) { return 'A' <= c && c <= 'Z'; });
}

/// A margin would pass for a site that holds every taxon.
inline bool is_total(std::string_view text) {
  return is_among(squeezed(text), "total totals grandtotal rowtotal summe gesamt");
}

/// These may head a margin too, but also a place: SUM is the botanists' code for Sumatra.
inline bool may_be_total(std::string_view text) {
  return is_total(text) || is_among(squeezed(text), "all sum overall rowsums colsums margin");
}

SCANPD_DETAIL_COLD inline column_role role_of(std::string_view heading) {
  using enum column_role;
  constexpr std::size_t longest_heading = 60;
  if (heading.size() > longest_heading) return unknown;
  const std::string key = heading_key(heading);
  const std::string last = last_word_of(heading);
  const auto is = [&](std::string_view words) { return is_among(key, words); };
  // As in "Site_ID", "siteName" and "sites".
  const auto is_form_of = [&](std::string_view words) {
    for (const std::string_view ending : {"", "s", "id", "name", "code", "number", "no", "key"}) {
      if (key.ends_with(ending) && is_among(key.substr(0, key.size() - ending.size()), words))
        return true;
    }
    return false;
  };
  // Not "island" or "reserve", which could be a site's own name above its column.
  if (is_form_of("site plot pu planningunit cell gridcell grid sample location locality "
                 "community station quadrat parcel"))
    return site;
  if (is_form_of("taxon taxa species scientific sci binomial sp spp genus genusspecies tip "
                 "tiplabel leaf otu feature"))
    return taxon;
  if (is("presence present presenceabsence pa occurrence occurrences occurrencestatus observed "
         "speciesobserved detected detection occupied"))
    return presence;
  if (is("n count counts abundance abundances abund amount amounts number numbers individual "
         "individuals individualcount observationcount organismquantity quantity howmany cover "
         "percentcover biomass density proportion value values freq frequency reads "
         "probability prob suitability anzahl deckung abondance abundancia"))
    return count;
  if (is("chosen selected selection inset best include included keep") ||
      (key.starts_with("solution") && !key.starts_with("solutions")))
    return choice;
  if (is("introduced native endemic alien invasive exotic cultivated naturalized extinct absent "
         "doubtful locationdoubtful flag approved reviewed verified protected locked lockedin "
         "lockedout allspeciesreported") ||
      is_among(first_word_of(heading), "is has"))
    return flag;
  if (is("x y z lat lon lng long latitude longitude easting northing xloc yloc xcoord ycoord "
         "coordx coordy utmx utmy pointx pointy centroidx centroidy latdd londd longdd") ||
      is_among(last, "latitude longitude lat lon"))
    return coordinate;
  if (is("year month day date timestamp gbifid occurrenceid recordid record recordnumber recordno "
         "catalognumber objectid idno uuid guid key") ||
      is_among(last, "date year") || (last == "key" && !contains(heading, " ")))
    return record;
  if (is_total(heading)) return total;
  if (is("elevation elev altitude alt depth slope aspect temperature ph time duration effort "
         "distance durationminutes observer observers recordedby collector visit season kingdom "
         "phylum class order family rank taxonrank author authority commonname vernacularname sex "
         "age origin seasonal basisofrecord source note notes remarks comment comments") ||
      key.starts_with("elevation") || key.starts_with("depth") || key.starts_with("coordinate"))
    return attribute;
  if (is("name names label country iso iso2 iso3 region province state stateprovince county hex "
         "hexagon polygon transect releve quad unit fid") ||
      is_among(last, "id code no"))
    return label;
  return unknown;
}

inline bool is_genus_heading(std::string_view text) {
  return is_among(squeezed(text), "genus genusname");
}

inline bool is_epithet_heading(std::string_view text) {
  return is_among(squeezed(text), "species speciesname epithet specificepithet sp");
}

/// The heading of a subspecies, a variety or a subpopulation.
inline bool is_infraspecific_heading(std::string_view text) {
  return is_among(squeezed(text),
                  "infraname infraspecificepithet infraspecificname subspecies ssp subsp variety "
                  "subpopulation subpopulationname subpop");
}

}  // namespace scanpd::detail
