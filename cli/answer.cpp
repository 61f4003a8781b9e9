#include <map>
#include <string>

#include <scanpd/io/network_svg.hpp>

#include "advice.hpp"
#include "answer.hpp"
#include "commands/commands.hpp"
#include "commands/solver.hpp"

namespace cli {

report answer(const dataset& input, const arguments& args, instant reading_began) {
  const scanpd::time_span reading = std::chrono::steady_clock::now() - reading_began;
  const bool draws_network =
      !args.svg_file.empty() && args.command != "rank" && (args.command != "curve" || args.target);
  if (draws_network && num_edges(input.graph) > scanpd::max_drawn_edges) {
    throw std::length_error("--svg draws at most " + std::to_string(scanpd::max_drawn_edges) +
                            " edges");
  }
  const std::map<std::string, report (*)(const dataset&, const arguments&)> commands{
      {"maximize", maximize}, {"curve", curve}, {"score", score}, {"marginal", marginal},
      {"rank", rank},         {"width", width}, {"info", info},   {"newick", newick}};
  report found;
  sharing_the_solver([&] { found = commands.at(args.command)(input, args); });
  found.seconds.read = reading.count();
  advise_on(found, args);
  return found;
}

}  // namespace cli
