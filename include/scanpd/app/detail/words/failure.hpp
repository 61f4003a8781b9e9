#pragma once

#include <exception>
#include <new>
#include <stdexcept>
#include <string>

#include <scanpd/app/detail/words/advice.hpp>
#include <scanpd/errors.hpp>

namespace scanpd::detail::app {

/// Why there is no answer, and what to try.
struct failure {
  enum class cause { bad_input, bad_usage, limit, own_fault };

  cause why = cause::bad_input;
  std::string message;
};

/// Sorts the exception that is being handled.
inline failure current_failure(const request& asked) {
  using enum failure::cause;
  try {
    throw;
  } catch (const usage_error& error) {
    return {bad_usage, error.what()};
  } catch (const limit_exceeded& error) {
    return {limit, error.what() + way_past(error.reason(), asked)};
  } catch (const internal_error& error) {
    return {own_fault, error.what()};
  } catch (const std::length_error& error) {
    return {limit, error.what()};
  } catch (const std::bad_alloc&) {
    return {limit,
            "out of memory; a lower " + asked.option("memory_limit") + " may give an answer"};
  } catch (const std::exception& error) {
    return {bad_input, error.what()};
  }
}

}  // namespace scanpd::detail::app
