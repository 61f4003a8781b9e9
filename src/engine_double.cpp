// The engine for `float` and `double` lengths, and for any mean or risk on lengths that are no
// wider.

#include "engine.hpp"

namespace scanpd::detail {

SCANPD_INSTANTIATE_ENGINE(double);
SCANPD_INSTANTIATE_FLOATING_MEASURES(double);

}  // namespace scanpd::detail
