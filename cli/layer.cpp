#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "console.hpp"
#include "layer.hpp"
#include "solver.hpp"

namespace cli {
namespace {

std::string spell(std::string_view name, std::string_view value) {
  std::string option = "--" + std::string(name);
  std::replace(option.begin(), option.end(), '_', '-');
  return value.empty() ? option : option.append(" ").append(value);
}

void say_each(const std::vector<std::string>& sentences) {
  for (const std::string& sentence : sentences) say(sentence);
}

}  // namespace

const front_end& program_front() {
  static const front_end front{.spell = spell,
                               .on_note = say,
                               .on_unproved = say_each,
                               .on_progress = show_progress,
                               .interrupt_flag = interrupt_flag,
                               .abandon_flag = abandon_flag(),
                               .solver = built_in_solver()};
  return front;
}

}  // namespace cli
