#pragma once

#include <string>
#include <string_view>

#include <scanpd/detail/linkage.hpp>

namespace scanpd {

/// A text as one CSV field, quoted where needed.
///
/// If a spreadsheet would run it as a formula, it gets a `'` in front, which the readers know.
SCANPD_DETAIL_DECL std::string csv_field(std::string_view text);

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/csv.ipp>
#endif
