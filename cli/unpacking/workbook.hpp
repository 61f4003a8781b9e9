#pragma once

#include <string_view>

#include <scanpd/io/decimal.hpp>
#include <scanpd/io/parse_error.hpp>

#include "unpacking/unpack.hpp"

namespace cli {

/// The first visible sheet with data of an Excel workbook (.xlsx), or the one table of another zip
/// file. Throws as `unpack` does.
unpacked workbook_as_csv(std::string_view bytes, scanpd::decimal_mark mark,
                         const scanpd::note_callback& on_note);

}  // namespace cli
