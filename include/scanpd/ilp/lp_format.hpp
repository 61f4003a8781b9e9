#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/ilp/detail/checks.hpp>

namespace scanpd {

namespace detail {

/// Only letters, digits and `_` pass. The index keeps names distinct and keywords out.
inline std::string lp_name(const integer_program& program, std::size_t index) {
  std::string name = "x";  // In two steps, as g++ 12 warns falsely about a literal plus a string.
  name += std::to_string(index);
  if (index >= program.variables.size() || program.variables[index].name.empty()) return name;
  name += '_';
  for (const char c : std::string_view(program.variables[index].name).substr(0, 60)) {
    const bool plain = ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || ('0' <= c && c <= '9');
    name += plain ? c : '_';
  }
  return name;
}

/// The format has no empty sum, and some readers limit the length of a line.
inline std::string lp_sum(const integer_program& program,
                          std::span<const integer_program::term> terms) {
  std::string text = terms.empty() ? " 0 " + lp_name(program, 0) : "";
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0 && i % 2 == 0) text += "\n  ";
    text += terms[i].coefficient < 0 ? " - " : " + ";
    text += format_number(std::abs(terms[i].coefficient)) + ' ' + lp_name(program, terms[i].index);
  }
  return text;
}

}  // namespace detail

/// The program in the CPLEX LP format, which Cbc, GLPK, HiGHS and Gurobi read.
///
/// Variable i is written `x<i>_<name>`, with `_` for each character that is no letter or digit.
/// Throws `invalid_request` for a number that is not finite or a term without a variable.
inline std::string to_lp(const integer_program& program) {
  using detail::format_number;
  using relation = integer_program::relation;
  detail::check_program(program);
  std::vector<integer_program::term> objective;
  std::string bounds;
  std::string empty_ranges;
  std::string names;
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    const integer_program::variable& variable = program.variables[i];
    const std::string name = detail::lp_name(program, i);
    objective.push_back({i, variable.objective});  // Zeros too: solvers number by first mention.
    // GLPK refuses bounds that are fractional or that cross.
    const auto [least, most] = detail::value_range(variable);
    bounds += ' ' + format_number(least) + " <= " + name +
              " <= " + format_number(std::max(least, most)) + '\n';
    if (least > most)
      empty_ranges +=
          " empty" + std::to_string(i) + ": " + name + " <= " + format_number(most) + '\n';
    if (variable.is_integer) names += ' ' + name + '\n';
  }
  std::string text = program.goal == integer_program::direction::maximize ? "Maximize" : "Minimize";
  text += "\n objective:" + detail::lp_sum(program, objective) + "\nSubject To\n";
  if (program.constraints.empty()) text += " c0:" + detail::lp_sum(program, {}) + " <= 0\n";
  for (std::size_t i = 0; i < program.constraints.size(); ++i) {
    const auto& [terms, is, bound] = program.constraints[i];
    text += " c" + std::to_string(i) + ':' + detail::lp_sum(program, terms);
    text += is == relation::equal ? " =" : is == relation::at_most ? " <=" : " >=";
    text += ' ' + format_number(bound) + '\n';
  }
  return text + empty_ranges + "Bounds\n" + bounds + "Generals\n" + names + "End\n";
}

}  // namespace scanpd
