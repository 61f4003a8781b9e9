// What R can ask of the layer. Each call takes one named list.

#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/app/detail/commands/answer.hpp>
#include <scanpd/app/detail/commands/curve.hpp>
#include <scanpd/app/detail/commands/maximize.hpp>
#include <scanpd/app/detail/commands/ranking.hpp>
#include <scanpd/app/detail/commands/scoring.hpp>
#include <scanpd/app/detail/commands/sketch.hpp>
#include <scanpd/app/detail/core/combinations.hpp>
#include <scanpd/app/detail/inputs/companions.hpp>
#include <scanpd/app/detail/inputs/inputs.hpp>
#include <scanpd/app/detail/inputs/known_taxa.hpp>
#include <scanpd/app/detail/words/printable.hpp>

#include "graphs.hpp"
#include "reports.hpp"
#include "request.hpp"
#include "summaries.hpp"
#include "tables.hpp"

namespace binding {

/// What one call has to tell R besides its value.
struct exchange {
  app::request asked;
  std::vector<std::string> notes, warnings;
  std::string place;  ///< Of an error in a sample.

  exchange() {
    asked.front.spell = spell;
    asked.front.on_note = [this](const std::string& note) { notes.push_back(note); };
    asked.front.on_unproved = [this](const std::vector<std::string>& sentences) {
      std::string& warning = warnings.emplace_back();
      for (const std::string& next : sentences)
        warning.append(warning.empty() ? "" : "; ").append(next);
    };
    // This runs on R's thread. cpp11 turns an interrupt into an exception, which unwinds the
    // library's frames before R goes on with it.
    asked.front.on_progress = [](const scanpd::progress&) { cpp11::check_user_interrupt(); };
  }

  exchange(const exchange&) = delete;
  exchange& operator=(const exchange&) = delete;
};

using source_handle = cpp11::external_pointer<std::shared_ptr<const app::network_source>>;

inline cpp11::sexp open_file(const cpp11::list& call, exchange& with) {
  const auto companion = [&](std::string_view extension) -> std::optional<std::string> {
    const auto names = app::companion_names(strings_from(call["name"]).at(0), extension);
    const cpp11::sexp bytes = cpp11::function(call["companion"])(names);
    return bytes == R_NilValue ? std::nullopt : std::optional(bytes_from(bytes));
  };
  const auto open = [&](const auto& on_note) {
    return std::make_shared<app::file_source>(bytes_from(call["bytes"]), on_note, companion);
  };
  const auto file = app::reading(strings_from(call["label"]).at(0), with.asked.front, open);
  return static_cast<SEXP>(source_handle(new std::shared_ptr<const app::network_source>(file)));
}

/// The `source` of a call has a `label`, and an open `file` or else what an `object_source` needs.
inline app::networks networks_from(const cpp11::list& call, const app::request& asked) {
  const cpp11::list source(call["source"]);
  std::string label = strings_from(source["label"]).at(0);
  if (has(source, "file")) return {std::move(label), *source_handle(source["file"]), asked};
  return {std::move(label), std::make_shared<object_source>(source), asked};
}

inline cpp11::sexp known_taxa(const cpp11::list& call, exchange& with) {
  take_reading_options(call, with.asked);
  const app::networks given = networks_from(call, with.asked);
  return cpp11::as_sexp(app::known_taxa(strings_from(call["names"]), given));
}

inline cpp11::sexp fields_of(const app::sample::member& member, const app::dataset& input) {
  return record({"position"_nm = static_cast<int>(member.place.number),
                 "name"_nm = string_of(member.name), "result"_nm = fields_of(member.found),
                 "reductions"_nm = fields_of(member.found.reduced),
                 "attributes"_nm = attributes_of(member, input)});
}

/// Runs the command on each network that is asked for. One alone, or a mean, is a sample of one.
inline cpp11::sexp answer(const cpp11::list& call, exchange& with) {
  app::request& asked = with.asked;
  take_reading_options(call, asked);
  take_solving_options(call, asked);
  app::check_request(asked);
  const std::map<std::string, app::command_function> commands{{"maximize", app::maximize},
                                                              {"curve", app::curve},
                                                              {"score", app::score},
                                                              {"rank", app::rank}};
  const app::inputs all_inputs(networks_from(call, asked), tables_from(call), asked);
  const app::networks& given = all_inputs.given_networks();
  const std::vector<std::size_t> indices =
      asked.mean ? std::vector<std::size_t>{0} : given.wanted();

  app::sample all(indices.size(), asked);
  cpp11::writable::list members(static_cast<R_xlen_t>(indices.size()));
  for (const std::size_t index : indices) {
    cpp11::check_user_interrupt();
    if (asked.all_networks) with.place = given.place_of(index) + ": ";
    const app::dataset input = asked.mean ? all_inputs.load_mean() : all_inputs.load(index);
    app::report found = app::answer(commands.at(asked.command), input, asked);
    const auto member = app::member_of({index + 1}, given.name(index), std::move(found), input);
    members[static_cast<R_xlen_t>(all.size())] = fields_of(member, input);
    all.add(member);
  }
  return record(
      {"members"_nm = members, "optimal"_nm = all.proved() == all.size(),
       "reason"_nm = reason_or_na(all.reason().value_or(scanpd::obstacle::none)),
       "frequencies"_nm = asked.all_networks ? columns_of(all.frequencies()) : cpp11::sexp()});
}

/// Where each vertex of a plan's network is drawn, and each edge's chance of counting for the taxa.
inline cpp11::sexp sketch(const cpp11::list& call, exchange& with) {
  using vertex = const app::sketch::vertex&;
  take_solving_options(call, with.asked);
  take(call, "unrooted", with.asked.unrooted);
  const app::dataset input{.graph = network_from(call["network"]).unchecked()};
  const app::sketch drawn = app::sketch_of(indices_from(call["taxa"]), input, with.asked);
  const auto hangs_from = [](vertex v) {
    return v.tree_edge ? position_of(*v.tree_edge) : NA_INTEGER;
  };
  return record({"depth"_nm = column(drawn.vertices, [](vertex v) { return v.depth; }),
                 "row"_nm = column(drawn.vertices, [](vertex v) { return v.row; }),
                 "tree_edge"_nm = column(drawn.vertices, hangs_from),
                 "chances"_nm = drawn.chances});
}

/// The lines that the program prints above a result's rows.
inline cpp11::sexp summary(const cpp11::list& call, exchange& /*with*/) {
  const app::labelled_values lines =
      app::with_reductions(summary_from(call), reductions_from(call));
  return record({"labels"_nm = column(lines, [](const auto& line) { return line.first; }),
                 "values"_nm = column(lines, [](const auto& line) { return line.second; })});
}

/// Numbers as a table would have them.
inline cpp11::sexp number_texts(const cpp11::list& call, exchange& /*with*/) {
  const bool are_integer64 = field<bool>(call, "are_integer64");
  return column(field<std::vector<double>>(call, "numbers"), [&](double number) {
    return are_integer64 ? integer64_text(number) : number_text(number, false);
  });
}

inline cpp11::sexp printable(const cpp11::list& call, exchange& /*with*/) {
  return column(strings_from(call["texts"]),
                [](const std::string& text) { return app::printable(text); });
}

}  // namespace binding
