// The engine for `long double` lengths.

#include "engine.hpp"

namespace scanpd::detail {

SCANPD_INSTANTIATE_ENGINE(long double);
SCANPD_INSTANTIATE_FLOATING_MEASURES(long double);

}  // namespace scanpd::detail
