#pragma once

#include <cstddef>
#include <cstdint>

#include <scanpd/limits.hpp>

namespace scanpd {

/// What a bag counts: the edges that enter a subtree from above, or their distinct tails.
enum class width_kind { node, edge };

enum class width_method {
  exact,      ///< Search until the width is proved, or a limit is reached.
  heuristic,  ///< Greedy, then annealing: a few seconds at most on top of near-linear time.
};

struct scanwidth_options {
  width_method method = width_method::exact;
  std::uint64_t seed = 1;  ///< For the annealing.
  time_span time_limit = no_time_limit;
  std::size_t memory_limit = default_memory_limit;
  stop_request stop{};
  progress_callback on_progress{};
};

}  // namespace scanpd
