// Between R's vectors and those of C++. R counts from 1, and the library from 0.

#pragma once

#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include <cpp11.hpp>

namespace scanpd::detail::app {}

namespace binding {

namespace app = scanpd::detail::app;

using cpp11::literals::operator""_nm;  // NOLINT(misc-unused-using-decls): the other files use it.

/// A named list.
inline cpp11::sexp record(std::initializer_list<cpp11::named_arg> fields) {
  const cpp11::writable::list list(fields);
  return static_cast<SEXP>(list);
}

template <class T>
T field(const cpp11::list& from, const char* name) {
  return cpp11::as_cpp<T>(from[name]);
}

inline bool has(const cpp11::list& from, const char* name) { return from[name] != R_NilValue; }

/// Leaves `target` as it is if the field is NULL or missing.
template <class T>
void take(const cpp11::list& from, const char* name, T& target) {
  if (has(from, name)) target = field<T>(from, name);
}

template <class T>
void take(const cpp11::list& from, const char* name, std::optional<T>& target) {
  if (has(from, name)) target = field<T>(from, name);
}

inline std::optional<double> unless_na(double value) {
  return std::isnan(value) ? std::nullopt : std::optional(value);
}

inline std::size_t index_from(int position) { return static_cast<std::size_t>(position - 1); }
inline int position_of(std::size_t index) { return static_cast<int>(index + 1); }

inline std::vector<std::size_t> indices_from(SEXP positions) {
  std::vector<std::size_t> indices;
  for (const int position : cpp11::integers(positions)) indices.push_back(index_from(position));
  return indices;
}

/// What `part` gives for each of `rows`, as an R vector.
template <class Rows, class Part>
cpp11::sexp column(const Rows& rows, Part part) {
  std::vector<decltype(part(*rows.begin()))> values;
  values.reserve(rows.size());
  for (const auto& row : rows) values.push_back(part(row));
  return cpp11::as_sexp(values);
}

/// R has made them UTF-8. cpp11's own conversion would protect each, which takes most of a call.
inline std::vector<std::string> strings_from(SEXP texts) {
  std::vector<std::string> strings(static_cast<std::size_t>(cpp11::strings(texts).size()));
  const SEXP* text = cpp11::safe[STRING_PTR_RO](texts);
  for (std::size_t i = 0; i < strings.size(); ++i) strings[i] = CHAR(text[i]);
  return strings;
}

inline std::string bytes_from(SEXP raw) {
  const cpp11::raws checked(raw);
  return {reinterpret_cast<const char*>(RAW(raw)), static_cast<std::size_t>(checked.size())};
}

}  // namespace binding
