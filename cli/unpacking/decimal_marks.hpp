#pragma once

#include <span>

#include <scanpd/io/decimal.hpp>

#include "unpacking/sheet_cell.hpp"

namespace cli {

/// A sheet's numbers have a decimal point, but an amount that was typed as text, such as `12,50`,
/// has the mark `of_text`. A reader takes one mark for a table, so this returns one that reads both
/// rightly. It changes as few cells as it can, since a number may also be a site's name.
scanpd::decimal_mark settle_decimal_mark(std::span<sheet_cell> cells, scanpd::decimal_mark of_text);

}  // namespace cli
