#pragma once

#include <scanpd/io/detail/network/lengths.hpp>
#include <scanpd/io/detail/network/structure.hpp>

namespace scanpd::detail {

/// The checks that all formats share.
inline raw_network finish_network(raw_network raw, const network_options& options) {
  settle_names(raw, options);
  check_structure(raw, options.on_note);
  settle_lengths(raw, options);
  return raw;
}

}  // namespace scanpd::detail
