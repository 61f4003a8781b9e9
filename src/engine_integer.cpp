// The engine for integer lengths. A mean is never summed in integers.

#include <cstdint>

#include "engine.hpp"

namespace scanpd::detail {

SCANPD_INSTANTIATE_ENGINE(std::int64_t);

}  // namespace scanpd::detail
