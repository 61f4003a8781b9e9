// The only file of the program that compiles the commands.

#include <map>
#include <string>

#include <scanpd/app/detail/commands/answer.hpp>
#include <scanpd/app/detail/commands/curve.hpp>
#include <scanpd/app/detail/commands/maximize.hpp>
#include <scanpd/app/detail/commands/ranking.hpp>
#include <scanpd/app/detail/commands/scoring.hpp>
#include <scanpd/app/detail/commands/structure.hpp>

#include "answer.hpp"
#include "solver.hpp"

namespace cli {

report run_command(const dataset& input, const request& asked, instant reading_began) {
  const scanpd::time_span reading = std::chrono::steady_clock::now() - reading_began;
  const std::map<std::string, command_function> commands{
      {"maximize", maximize}, {"curve", curve}, {"score", score}, {"marginal", marginal},
      {"rank", rank},         {"width", width}, {"info", info},   {"newick", newick}};
  report found;
  sharing_the_solver([&] { found = answer(commands.at(asked.command), input, asked); });
  found.seconds.read = reading.count() - (input.sample ? input.sample->seconds : 0);
  return found;
}

}  // namespace cli
