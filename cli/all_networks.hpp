#pragma once

#include "answer.hpp"
#include "files/inputs.hpp"
#include "writers/writers.hpp"

namespace cli {

/// Answers for each network of the file. Nothing is printed unless all that were begun have
/// answers.
void print_for_all(const inputs& files, const arguments& args, const writer& wanted, instant began);

}  // namespace cli
