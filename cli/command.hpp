#pragma once

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <CLI/CLI.hpp>

#include <scanpd/detail/number_text.hpp>

#include "arguments.hpp"

namespace cli {

/// Adds groups of options to one command.
class command {
 public:
  command(CLI::App& app, arguments& args, const std::string& name, const std::string& purpose,
          const std::vector<std::string>& examples)
      : self_(*app.add_subcommand(name, purpose)), args_(args) {
    std::string footer = "Examples:";
    for (const std::string& example : examples)
      footer.append("\n  scanpd ").append(name).append(" ").append(example);
    self_.footer(footer);
    self_
        .add_option("NETWORK", args.network_file,
                    "Newick, Nexus, an edge list or a tool's own file; - for standard input")
        ->required()
        ->type_name("");
    group_ = "Reading";
    text("--network", args.network, "N|NAME|all", "Which of the file's networks, counted from 1");
    text("--burn-in", args.written.burn_in, "N|P%", "Pass over the first networks of a sample");
    value("--missing-length", args.missing_length, "X", "The length of edges without one");
    choice("--negative-length", args.negative_length, {"error", "zero"},
           "What a negative length is");
    choice("--homonyms", args.homonyms, {"error", "number"}, "What to do with taxa of one name");
    group_ = "Options";
  }

  template <class T>
  CLI::Option* value(const std::string& name, T& target, const std::string& type,
                     const std::string& help) {
    return self_.add_option(name, target, help)->type_name(type)->group(group_);
  }

  /// The sign is asked for, since a bare 0.5 could mean a half or half a percent.
  void percentage(const char* name, std::optional<double>& share, const std::string& help) {
    const auto store = [name, &share](const std::string& given) {
      const std::string number = given.substr(0, given.size() - (given.ends_with('%') ? 1 : 0));
      const double percent = scanpd::detail::parse_number(number).value_or(-1);
      if (!(percent >= 0 && percent <= 100) || (number == given && percent > 0))
        throw usage_error(name + (": '" + given) +
                          "' is no percentage from 0% to 100%, such as 0.5%");
      share = percent / 100;
    };
    self_.add_option_function<std::string>(name, store, help)->type_name("P%")->group(group_);
  }

  /// Keeps an empty text apart from none.
  CLI::Option* text(const std::string& name, std::optional<std::string>& target,
                    const std::string& type, const std::string& help) {
    const auto store = [&target](const std::string& given) { target = given; };
    return self_.add_option_function<std::string>(name, store, help)
        ->type_name(type)
        ->group(group_);
  }

  CLI::Option* file(const std::string& name, std::string& target, const std::string& help) {
    const auto named = [](const std::string& path) {
      return path.empty() ? "the file name is empty" : "";
    };
    return value(name, target, "FILE", help)->check(named);
  }

  CLI::Option* choice(const std::string& name, std::string& target,
                      const std::vector<std::string>& choices, const std::string& help) {
    return value(name, target, CLI::detail::join(choices, "|"),
                 help + (target.empty() ? "" : " [" + target + "]"))
        ->check(CLI::IsMember(choices).description(""));
  }

  CLI::Option* flag(const std::string& name, bool& target, const std::string& help) {
    return self_.add_flag(name, target, help)->group(group_);
  }

  void measure() {
    choice("--measure", args_.measure, {"all-paths", "max-tree", "min-tree", "average-tree"},
           "Which edges count");
    choice("--missing-probability", args_.missing_probability, {"error", "equal"},
           "For average-tree, the shares of parents without one");
    mean_and_rooting();
  }

  void mean_and_rooting() {
    flag("--mean", args_.mean, "One answer, for the mean over the file's sample");
    flag("--unrooted", args_.unrooted, "On trees: an edge needs a taxon on each side");
  }

  /// The option for names on the command line, and that for a file of them.
  std::array<CLI::Option*, 2> names(const std::string& name, name_list& list,
                                    const std::string& help) {
    return {text(name, list.names, "A,B", help),
            file(name + "-file", list.file, "The same, from a file")};
  }

  CLI::Option* sites() {
    const std::string outer_group = std::exchange(group_, "Sites");
    CLI::Option* table = file("--sites", args_.sites_file,
                              "A table of the taxa in each site; a site keeps them all");
    value("--site-column", args_.site_column, "N|NAME", "Its column of sites")->needs(table);
    value("--taxon-column", args_.taxon_column, "N|NAME", "Its column of taxa")->needs(table);
    value("--count-column", args_.count_column, "N|NAME|none", "Its column of counts")
        ->needs(table);
    value("--min-count", args_.min_count, "X", "A smaller count is an absence")->needs(table);
    percentage("--range-target", args_.range_target,
               "An edge counts in full with this share of its range");
    group_ = outer_group;
    return table;
  }

  /// The taxa or sites to judge.
  void given_set() {
    names("--taxa", args_.taxa, "The set [all taxa]");
    CLI::Option* table = sites();
    for (CLI::Option* list : names("--chosen", args_.chosen, "The set of sites [all sites]"))
      list->needs(table);
  }

  void risks() {
    group_ = "Risks";
    CLI::Option* table =
        file("--risk", args_.risk_file, "A table of chances of extinction, or Red List categories");
    choice("--risk-scale", args_.risk_scale, {"edge2", "iucn50", "iucn100", "iucn500"},
           "How categories become chances")
        ->needs(table);
    value("--risk-column", args_.risk_column, "N|NAME", "Its column of risks")->needs(table);
    text("--default-risk", args_.default_risk, "X|CATEGORY", "The risk of taxa without one")
        ->needs(table);
  }

  CLI::Option* costs() {
    sites();
    names("--require", args_.required, "Taxa or sites that must be chosen");
    names("--exclude", args_.excluded, "Taxa or sites that must not be chosen");
    group_ = "Costs";
    CLI::Option* table =
        file("--costs", args_.costs_file, "The costs of the taxa or sites [every cost is 1]");
    value("--cost-column", args_.cost_column, "N|NAME", "Its column of costs")->needs(table);
    text("--default-cost", args_.written.default_cost, "X", "The cost of those that it lacks")
        ->needs(table);
    choice("--decimal-mark", args_.written.decimal_mark, {"point", "comma"},
           "Settles amounts such as 1,200");
    return table;
  }

  void limits() {
    group_ = "Limits";
    value("--time-limit", args_.time_limit, "SECONDS", "For each network; inf for none [60]");
    value("--memory-limit", args_.memory_limit, "SIZE", "For tables, such as 500MB [2GB]")
        ->transform(CLI::AsSizeValue(false).description(""));
  }

  void solving() {
    limits();
    value("--threads", args_.threads, "N", "0 is one for each core [1]")
        ->check(CLI::Range(0, 1024).description(""));
    choice("--solver", args_.solver, {"auto", "none", "cbc"},
           "Cbc as a last resort, never, or as a cross-check");
  }

  void gap() {
    percentage("--gap", args_.gap,
               "Stop once the answer is proved to be this close [0%; 1% for a range target]");
  }

  void convolution() {
    choice("--convolution", args_.convolution, {"auto", "direct", "transform"},
           "How tables are joined");
  }

  void output(bool has_table) {
    group_ = "Output";
    CLI::Option* json = flag("--json", args_.json, "Print JSON");
    if (has_table) flag("--csv", args_.csv, "Print CSV")->excludes(json);
  }

  void list_all() {
    flag("--list-all", args_.list_all, "List every taxon or site, and whether it is chosen");
  }

  void prune() {
    file("--prune", args_.prune_file, "Write the network above the set as extended Newick");
  }

 private:
  CLI::App& self_;
  arguments& args_;
  std::string group_;
};

}  // namespace cli
