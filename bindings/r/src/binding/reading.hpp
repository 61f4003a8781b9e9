// The calls that read and check networks and risks.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/detail/network/finish_network.hpp>
#include <scanpd/io/detail/risks/written_risk.hpp>
#include <scanpd/io/read_network.hpp>
#include <scanpd/io/read_risks.hpp>

#include "graphs.hpp"

namespace binding {

using scanpd::note_callback;
using file_handle = cpp11::external_pointer<scanpd::network_file>;

inline scanpd::network_options network_options_from(const cpp11::list& request,
                                                    const note_callback& on_note) {
  return {.missing_length = unless_na(field<double>(request, "missing_length")),
          .negative_lengths_to_zero = field<std::string>(request, "negative_length") == "zero",
          .on_note = on_note,
          .number_homonyms = field<std::string>(request, "homonyms") == "number"};
}

/// Only average-tree reads the probabilities, so no other measure fails on bad ones.
inline cpp11::sexp ready_for_measure(graph g, const cpp11::list& request,
                                     const note_callback& on_note) {
  if (field<std::string>(request, "measure") == "average-tree") {
    const bool equal = field<std::string>(request, "missing_probability") == "equal";
    scanpd::complete_inheritance(g, {.missing_are_equal = equal, .on_note = on_note});
  }
  return vectors_of(g);
}

/// Puts a network of R's through the checks that one from a file gets.
inline cpp11::sexp check_network(const cpp11::list& request, const note_callback& on_note) {
  const auto finish = [&] {
    return scanpd::detail::finish_network(raw_network_from(request["network"]),
                                          network_options_from(request, on_note));
  };
  return ready_for_measure(scanpd::detail::graph_of<graph>(scanpd::detail::with_places("", finish)),
                           request, on_note);
}

inline cpp11::sexp open_file(const cpp11::list& request, const note_callback& on_note) {
  const auto companion = [&](std::string_view extension) -> std::optional<std::string> {
    const cpp11::sexp bytes = cpp11::function(request["companion"])(std::string(extension));
    return bytes == R_NilValue ? std::nullopt : std::optional(bytes_from(bytes));
  };
  const file_handle file(
      new scanpd::network_file(bytes_from(request["bytes"]), on_note, companion));
  std::vector<std::string> names(file->size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = file->name(i);
  return record({"file"_nm = static_cast<SEXP>(file), "names"_nm = names,
                 "sample"_nm = positions_of(file->sample())});
}

inline cpp11::sexp default_network(const cpp11::list& request, const note_callback& /*on_note*/) {
  const auto burn_in = static_cast<std::size_t>(field<int>(request, "burn_in"));
  return cpp11::as_sexp(position_of(file_handle(request["file"])->default_index(burn_in)));
}

inline cpp11::sexp read_network(const cpp11::list& request, const note_callback& on_note) {
  const file_handle file(request["file"]);
  const std::size_t index = index_from(field<int>(request, "position"));
  return ready_for_measure(file->read<graph>(index, network_options_from(request, on_note)),
                           request, on_note);
}

inline scanpd::risk_scale scale_called(const std::string& name) {
  if (name == "iucn50") return scanpd::risk_scale::iucn50;
  if (name == "iucn100") return scanpd::risk_scale::iucn100;
  if (name == "iucn500") return scanpd::risk_scale::iucn500;
  return scanpd::risk_scale::edge2;
}

/// The chance is NA for a category such as DD, which tells none.
inline cpp11::sexp read_risk(const cpp11::list& request, const note_callback& /*on_note*/) {
  const auto text = field<std::string>(request, "text");
  const auto scale = scale_called(field<std::string>(request, "scale"));
  const auto [chance, category] = scanpd::detail::with_places(
      text, [&] { return scanpd::detail::read_risk({scanpd::detail::trim(text)}, scale); });
  return record({"chance"_nm = chance.value_or(NA_REAL),
                 "beyond_scale"_nm = category != nullptr && category->is_beyond_scale()});
}

}  // namespace binding
