#pragma once

#include <optional>
#include <span>
#include <string>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/errors.hpp>

namespace scanpd {

struct ranked_bar {
  std::string name{};
  double value = 0;
  std::optional<double> risk{};
  std::string risk_label{};  ///< Shown in place of the risk, which still gives the colour.
};

struct ranks_svg_options {
  std::string title{};
  std::string axis{};  ///< What the values are.
};

/// A bar for each row, from the top down, with its risk beside its name.
///
/// Throws `invalid_request` for no rows, a value outside [0, 1e300], or a risk outside [0, 1].
SCANPD_DETAIL_DECL std::string to_svg(std::span<const ranked_bar> bars,
                                      const ranks_svg_options& options = {});

}  // namespace scanpd

#ifndef SCANPD_SEPARATE_COMPILATION
#include <scanpd/io/impl/ranks_svg.ipp>
#endif
