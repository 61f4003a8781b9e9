#pragma once

#include <string>
#include <string_view>

#include <scanpd/detail/linkage.hpp>

namespace scanpd {

/// A text as one CSV field, quoted where needed.
///
/// If a spreadsheet would run it as a formula, it gets a `'` in front, which the readers know. A
/// plain number such as `-5` is no formula, and stays as it is.
SCANPD_DETAIL_DECL std::string csv_field(std::string_view text);

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/csv.ipp>
#endif
