#include <algorithm>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include <scanpd/app/detail/core/combinations.hpp>
#include <scanpd/app/detail/inputs/reading.hpp>
#include <scanpd/app/detail/words/numbers.hpp>
#include <scanpd/io/read_costs.hpp>

#include "arguments.hpp"

namespace cli {
namespace {

amount parse_amount(const std::string& option, const std::string& text, const arguments& args) {
  const bool percent = text.ends_with('%');
  try {
    return {scanpd::parse_decimal(text.substr(0, text.size() - (percent ? 1 : 0)), args.mark),
            percent};
  } catch (const scanpd::parse_error& error) {
    throw usage_error(option + ": " + error.what() + way_out_of(error.cause(), args.front));
  }
}

wanted_diversity parse_target(const std::string& text, const arguments& args) {
  // A diversity is no amount of money: it may have any number of digits, as JSON prints it.
  const nlohmann::json plain = nlohmann::json::parse(text, nullptr, false);
  if (plain.is_number() && plain >= 0) return {plain.get<double>(), false};
  const auto [written, percent] = parse_amount("--target", text, args);
  return {nearest_double(written), percent};
}

void parse_amounts(arguments& args) {
  const written_options& written = args.written;
  if (written.decimal_mark == "point") args.mark = scanpd::decimal_mark::point;
  if (written.decimal_mark == "comma") args.mark = scanpd::decimal_mark::comma;
  if (written.burn_in) args.burn_in = parse_amount("--burn-in", *written.burn_in, args);
  if (written.budget) args.budget = parse_amount("--budget", *written.budget, args);
  if (written.at) args.at = parse_amount("--at", *written.at, args);
  if (written.target) args.target = parse_target(*written.target, args);
  if (written.count) {
    const amount count = parse_amount("-k", *written.count, args);
    if (count.percent || count.value.places > 0) throw usage_error("-k takes a whole number");
    args.budget = count;
    args.budget_is_count = true;
  }
  if (written.default_cost) {
    const auto [value, percent] = parse_amount("--default-cost", *written.default_cost, args);
    if (percent) throw usage_error("--default-cost takes an amount, not a percentage");
    args.default_cost = value;
  }
}

/// The rules that only a command line has. The layer checks the others.
void check_command_line(const arguments& args) {
  if (args.command == "maximize" && !args.budget && args.costs_file.empty())
    throw usage_error("maximize needs --budget or -k");
  if (args.has_sites && args.taxa.given())
    throw usage_error("with --sites the set is one of sites; give --chosen in place of --taxa");
  if (args.command == "rank" && !args.has_sites &&
      (!args.costs_file.empty() || args.required.given() || args.excluded.given()))
    throw usage_error("rank takes --costs, --require and --exclude only with --sites");
  if (args.all_networks && args.explain)
    throw usage_error("--explain needs one network, not --network all");
  if (args.all_networks && args.list_all)
    throw usage_error("--list-all needs one network; --network all lists how often each is chosen");
  if (args.all_networks && !args.output_files().empty())
    throw usage_error("--svg, --lp, --dot and --prune need one network, not --network all");
  if (args.csv && args.at && !args.list_all)
    throw usage_error(
        "--at excludes --csv; add --list-all, or use maximize, for a table of the set");
  const std::vector<std::string> paths = args.input_files();
  if (std::count(paths.begin(), paths.end(), "-") > 1)
    throw usage_error("only one input can be standard input");
}

}  // namespace

void settle_request(arguments& args) {
  args.all_networks = args.network == "all";
  args.has_risks = !args.risk_file.empty();
  args.has_sites = !args.sites_file.empty();
  args.lists_extension = args.json;
  parse_amounts(args);
  check_request(args);
  check_command_line(args);
}

}  // namespace cli
