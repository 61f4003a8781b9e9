#pragma once

#include <memory>
#include <utility>

namespace scanpd::detail {

/// Like `std::make_unique<Derived>`, but it spares the compiler a `std::unique_ptr<Derived>`.
template <class Base, class Derived, class... Arguments>
std::unique_ptr<Base> make_as(Arguments&&... arguments) {
  return std::unique_ptr<Base>(new Derived(std::forward<Arguments>(arguments)...));
}

}  // namespace scanpd::detail
