#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <scanpd/io/detail/names/folded.hpp>
#include <scanpd/io/detail/text/cell.hpp>
#include <scanpd/io/detail/text/cursor.hpp>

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
  return is_among(heading_key(text),
                  "total totals grandtotal rowtotal summe gesamt gesamtergebnis");
}

/// These may head a margin too, but also a place: SUM is the botanists' code for Sumatra.
SCANPD_DETAIL_COLD inline bool may_be_total(std::string_view text) {
  constexpr std::string_view words =
      "total totals totale totaal gesamt summe suma somme sum sums all overall mean average margin "
      "rowsums colsums rowsum colsum nsites richness stetigkeit";
  return is_total(text) || is_among(heading_key(text), words) ||
         is_among(first_word_of(text), words) || is_among(last_word_of(text), words);
}

/// The role of a column that a table is read for, or `unknown`.
SCANPD_DETAIL_COLD inline column_role main_role_of(std::string_view heading) {
  using enum column_role;
  std::string key = heading_key(heading);
  if (first_word_of(heading) == "is") key.erase(0, 2);
  // As in "Site_ID", "siteName" and "sites", but not "Site S".
  const auto is_form_of = [&](std::string_view words) {
    for (const std::string_view ending : {"", "s", "id", "name", "code", "number", "no", "key"}) {
      if (key.ends_with(ending) && is_among(key.substr(0, key.size() - ending.size()), words))
        return last_word_of(heading) != "s";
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
  if (is_among(key,
               "presence presenc present presenceabsence pa occurrence occurrences "
               "occurrencestatus observed speciesobserved detected detection occupied"))
    return presence;
  if (is_among(
          key,
          "n count counts abundance abundances abund amount amounts number numbers individual "
          "individuals individualcount observationcount organismquantity quantity howmany cover "
          "covercode coverclass percentcover biomass density proportion value values freq "
          "frequency "
          "reads probability prob suitability anzahl deckung abondance abundancia"))
    return count;
  // prioritizr numbers its solutions.
  const bool is_numbered = key.starts_with("solution") && key.size() > 8 && is_digit(key[8]);
  return is_numbered || is_among(key, "solution chosen selected inset include included keep")
             ? choice
             : unknown;
}

SCANPD_DETAIL_COLD inline column_role role_of(std::string_view heading) {
  using enum column_role;
  constexpr std::size_t longest_heading = 60;
  if (heading.size() > longest_heading) return unknown;
  if (const column_role role = main_role_of(heading); role != unknown) return role;
  const std::string key = heading_key(heading);
  const std::string first = first_word_of(heading);
  const std::string last = last_word_of(heading);
  const auto is = [&](std::string_view words) { return is_among(key, words); };
  // "Birds per year" and "USD/year" are amounts.
  if (contains(heading, "/") || contains(folded(heading), " per ")) return unknown;
  if (is("introduced native endemic alien invasive exotic cultivated naturalized extinct absent "
         "doubtful locationdoubtful flag protected locked lockedin lockedout exclude excluded") ||
      is_among(first, "is has"))
    return flag;
  constexpr std::string_view axes =
      "lat lon lng latitude longitude latitud longitud easting northing";
  if (is("x y z long xloc yloc xcoord ycoord coordx coordy utmx utmy pointx pointy centroidx "
         "centroidy latdd londd longdd longwgs84 ddlong geometry wkt") ||
      is(axes) || is_among(first, axes) || is_among(last, axes))
    return coordinate;
  if (is("year month day date jahr datum timestamp observedon createdat gbifid occurrenceid "
         "recordid "
         "record recordnumber recordno catalognumber objectid oid idno tsn uuid guid key approved "
         "reviewed verified allspeciesreported") ||
      is_among(last, "date year") || (last == "key" && !contains(heading, " ")))
    return record;
  if (is_total(heading)) return total;
  if (is("elev altitude alt slope aspect temperature ph time duration effort distance observer "
         "observers recordedby collector visit season kingdom phylum class order family rank "
         "taxonrank author authority commonname vernacularname sex age height layer origin "
         "seasonal "
         "basisofrecord institutioncode collectioncode datasetname qualitygrade prov license "
         "source "
         "note notes remarks comment comments elevation depth") ||
      (is_among(first, "elevation depth duration coordinate") && !any_of(key, is_digit)))
    return attribute;
  if (is("name names label country iso iso2 iso3 region province state stateprovince county hex "
         "hexagon polygon transect releve quad unit fid wdpaid") ||
      is_among(last, "id code"))
    return label;
  return unknown;
}

/// "Recovery costs (EUR)" and "TotalCost" are, but "Costa Rica" and "cost rank" are not.
SCANPD_DETAIL_COLD inline bool is_cost_heading(std::string_view text) {
  const std::string heading = folded(text);
  const auto in_word = [](char c) { return is_letter(c) || !is_ascii(c); };
  bool found = heading == "budget";
  for (cursor at(heading); !at.done(); at.take_while([&](char c) { return !in_word(c); })) {
    std::string_view word = at.take_while(in_word);
    if (is_among(word, "rank class category code id index")) return false;
    if (word.ends_with('s')) word.remove_suffix(1);
    for (const std::string_view ending :
         {"cost", "price", "expense", "kosten", "cou\xCC\x82t", "custo", "costo", "coste"})
      found = found || word.ends_with(ending);
  }
  return found;
}

inline bool is_genus_heading(std::string_view text) {
  return is_among(squeezed(text), "genus genusname");
}

inline bool is_epithet_heading(std::string_view text) {
  return is_among(squeezed(text), "species speciesname epithet specificepithet sp");
}

/// The heading of a subspecies, a variety or a subpopulation.
inline bool is_infraspecific_heading(std::string_view text) {
  return is_among(
      squeezed(text),
      "infra infraname infraspecificepithet infraspecificname subspecies ssp subsp variety "
      "subpopulation subpopulationname subpop stocksubpopulation");
}

}  // namespace scanpd::detail
