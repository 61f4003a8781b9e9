#pragma once

#include <cstdint>

namespace scanpd::detail {

/// Where branch and bound stands with one search node.
enum class node_status : std::uint8_t {
  closed,     ///< The node holds nothing better than the best solution.
  improving,  ///< Another round of bounding is likely to pay.
  stalled,    ///< It is time to branch, or to rebuild the node without what has been fixed.
  too_large,  ///< Its relaxation does not fit in the memory limit.
};

}  // namespace scanpd::detail
