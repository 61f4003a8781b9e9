// The inputs' tables: of costs, risks and sites.

#include <numeric>
#include <stdexcept>
#include <utility>

#include <scanpd/io/read_costs.hpp>
#include <scanpd/io/read_risks.hpp>
#include <scanpd/io/read_sites.hpp>

#include "files/amounts.hpp"
#include "files/inputs.hpp"
#include "files/reading.hpp"

namespace cli {
namespace {

scanpd::cost_options cost_options_for(const arguments& args, scanpd::decimal_mark mark,
                                      scanpd::note_callback on_note) {
  scanpd::cost_options options{
      .column = args.cost_column, .mark = mark, .on_note = std::move(on_note)};
  if (args.default_cost) {
    const auto [value, percent] = parse_amount("--default-cost", *args.default_cost, args);
    if (percent) throw usage_error("--default-cost takes an amount, not a percentage");
    options.default_cost = value;
  }
  return options;
}

scanpd::risk_scale scale_called(const std::string& name) {
  if (name == "iucn50") return scanpd::risk_scale::iucn50;
  if (name == "iucn100") return scanpd::risk_scale::iucn100;
  return name == "iucn500" ? scanpd::risk_scale::iucn500 : scanpd::risk_scale::edge2;
}

scanpd::risk_options risk_options_for(const arguments& args, scanpd::note_callback on_note) {
  scanpd::risk_options options{.scale = scale_called(args.risk_scale),
                               .column = args.risk_column,
                               .on_note = std::move(on_note)};
  try {
    if (args.default_risk)
      options.default_risk = scanpd::parse_risk(*args.default_risk, options.scale);
  } catch (const scanpd::parse_error& error) {
    throw usage_error("--default-risk: " + std::string(error.what()));
  }
  return options;
}

}  // namespace

scanpd::cost_table inputs::load_costs(const graph& g, const std::vector<std::size_t>& taxa) const {
  if (args_.costs_file.empty()) {
    if (args_.budget) say("without --costs, every taxon costs 1");
    scanpd::cost_table table{std::vector<scanpd::cost_type>(num_vertices(g))};
    for (const std::size_t v : taxa) table.costs[v] = 1;
    return table;
  }
  return reading(args_.costs_file, [&](const auto& on_note) {
    return scanpd::read_costs(contents_.at(args_.costs_file), g,
                              cost_options_for(args_, cost_mark_, on_note));
  });
}

scanpd::cost_table inputs::load_costs(const scanpd::site_table& sites) const {
  if (args_.costs_file.empty()) {
    if (args_.budget) say("without --costs, every site costs 1");
    return {std::vector<scanpd::cost_type>(sites.names.size(), 1)};
  }
  return reading(args_.costs_file, [&](const auto& on_note) {
    return scanpd::read_site_costs(contents_.at(args_.costs_file), sites,
                                   cost_options_for(args_, cost_mark_, on_note));
  });
}

scanpd::risk_table inputs::load_risks(const graph& g) const {
  return reading(args_.risk_file, [&](const auto& on_note) {
    return scanpd::read_risks(contents_.at(args_.risk_file), g, risk_options_for(args_, on_note));
  });
}

void inputs::load_sites(dataset& input) const {
  scanpd::site_table& table =
      input.sites.emplace(reading(args_.sites_file, [&](const auto& on_note) {
        return scanpd::read_sites(contents_.at(args_.sites_file), input.graph, {on_note});
      }));
  const list_reader read = [&](const std::string& text, const scanpd::note_callback& on_note) {
    return scanpd::read_site_list(text, table, on_note);
  };
  input.table = load_costs(table);
  input.required = load_list("--require", args_.required, read);
  input.excluded = load_list("--exclude", args_.excluded, read);
  if (args_.chosen.given()) {
    input.items = load_list("--chosen", args_.chosen, read);
  } else {
    input.items.resize(table.sites.size());
    std::iota(input.items.begin(), input.items.end(), std::size_t{0});
  }

  for (std::size_t i = 0; i < table.sites.size(); ++i) table.sites[i].cost = input.table.costs[i];
  for (const std::size_t i : input.required) table.sites[i].required = true;
  for (const std::size_t i : input.excluded) {
    // The library would say so too, but it knows no names of sites.
    if (table.sites[i].required)
      throw std::runtime_error("site '" + table.names[i] + "' is both required and excluded");
    table.sites[i].excluded = true;
  }
}

}  // namespace cli
