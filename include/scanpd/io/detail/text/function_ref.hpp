#pragma once

#include <utility>

namespace scanpd::detail {

template <class Signature>
class function_ref;

/// Refers to a lambda, as C++26's `std::function_ref` does. A loop that takes one is compiled once,
/// and not once for each lambda. Use it only as a parameter.
template <class Result, class... Arguments>
class function_ref<Result(Arguments...)> {
 public:
  template <class Function>
  function_ref(const Function& function)
      : function_(&function), call_([](const void* erased, Arguments... arguments) -> Result {
          return (*static_cast<const Function*>(erased))(std::forward<Arguments>(arguments)...);
        }) {}

  Result operator()(Arguments... arguments) const {
    return call_(function_, std::forward<Arguments>(arguments)...);
  }

 private:
  const void* function_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace scanpd::detail
