#pragma once

#include <algorithm>
#include <limits>
#include <string_view>

#include <boost/multiprecision/cpp_int.hpp>

#include <scanpd/app/detail/core/request.hpp>

namespace scanpd::detail::app {

/// That percentage of `whole`, rounded down. Throws if `option` asks for more than all.
inline cost_type percent_of(cost_type whole, const amount& share, std::string_view option,
                            const request& asked) {
  using wide = boost::multiprecision::int128_t;
  const int places = std::min(share.value.places, std::numeric_limits<cost_type>::digits10);
  const cost_type digits = to_units(share.value, places);
  const wide hundred = to_units({1, 0}, places) * wide(100);
  if (digits > hundred) throw asked.more_than_all(option, share.text());
  return static_cast<cost_type>(wide(whole) * digits / hundred);
}

}  // namespace scanpd::detail::app
