#pragma once

#include <cstddef>
#include <string>

namespace cli {

/// For people: ten digits.
std::string readable(double number);

/// For programs: as JSON has it, with all its digits.
void append_exact(std::string& text, double number);

/// From 0 to 1. All of nothing is kept.
double share_of(double part, double whole);

/// What a choice adds to the baseline. Rounding never makes it negative.
double gain_of(double diversity, double baseline);

/// Only all is shown as 100%.
std::string percentage(double share);

/// "9 of 20".
std::string out_of(std::size_t part, std::size_t whole);

}  // namespace cli
