#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace cli {
namespace {

void check_planning_options(const arguments& args) {
  if (args.has_risks() && args.measure != "all-paths" && !args.averages()) {
    throw usage_error("--risk needs --measure all-paths or average-tree: under " + args.measure +
                      " the switching that counts depends on which taxa survive, so the expected "
                      "diversity is no sum over edges");
  }
  if (args.has_sites() && args.taxa.given())
    throw usage_error("with --sites the set is one of sites; give --chosen in place of --taxa");
  if (args.explain && args.method == "greedy")
    throw usage_error("--explain compares best plans; drop --method greedy");
  if (args.explain && args.all_networks())
    throw usage_error("--explain needs one network, not --network all");
  if (args.command == "curve" && !args.target && !args.prune_file.empty())
    throw usage_error("--prune needs one set; give --target, or use maximize");
  if (constexpr std::size_t most_bars = 1000; !args.svg_file.empty() && args.top > most_bars)
    throw usage_error("--svg draws at most " + std::to_string(most_bars) + " rows; lower --top");
}

void check_dp_options(const arguments& args) {
  const auto refuse_if = [](bool is_asked, const std::string& what) {
    if (is_asked) throw usage_error("the paper's programs " + what + "; drop --method dp");
  };
  refuse_if(args.has_risks(), "know no risks (--risk)");
  refuse_if(args.has_sites(), "know no sites (--sites)");
  refuse_if(args.averages(), "do not compute average-tree");
  refuse_if(args.command == "maximize" && args.measure == "min-tree",
            "score a set under min-tree, but do not choose one");
  refuse_if(args.explain, "do not explain a plan (--explain)");
  refuse_if(args.edges, "do not list the edges that count (--edges)");
  refuse_if(args.solver == "cbc", "use no solver (--solver cbc)");
  refuse_if(args.convolution == "transform", "join tables directly (--convolution transform)");
}

}  // namespace

void check_combinations(const arguments& args) {
  if (args.command == "maximize" && !args.budget && !args.count && args.costs_file.empty()) {
    throw usage_error("maximize needs --budget or -k");
  }
  if (args.method == "dp") check_dp_options(args);
  check_planning_options(args);
  if (args.kind == "edge" && (args.method == "ilp" || !args.lp_file.empty())) {
    throw usage_error("the integer program is for --kind node");
  }
  if (args.averages() && !args.lp_file.empty())
    throw usage_error("average-tree has no integer program to write; drop --lp");
  if (args.averages() && args.solver == "cbc")
    throw usage_error("average-tree has no integer program to solve; drop --solver cbc");
  if (args.all_networks() && !args.output_files().empty()) {
    throw usage_error("--svg, --lp, --dot and --prune need one network, not --network all");
  }
  if (args.csv && args.at)
    throw usage_error("--at excludes --csv; use maximize for a table of taxa");
  if (!(args.time_limit >= 0)) throw usage_error("--time-limit must be at least 0");
  if (args.missing_length && !(*args.missing_length >= 0 && std::isfinite(*args.missing_length))) {
    throw usage_error("--missing-length must be finite and at least 0");
  }
  const std::vector<std::string> inputs = args.input_files();
  if (std::count(inputs.begin(), inputs.end(), "-") > 1)
    throw usage_error("only one input can be standard input");
}

}  // namespace cli
