#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/detail/linkage.hpp>
#include <scanpd/io/detail/text/name_table.hpp>

// The readers' set and map of names. They share one piece of code, whereas each kind of standard
// set or map would add its own to the time that the readers take to compile.
namespace scanpd::detail {

/// Keeps names, and numbers them from 0 in the order in which they first come.
class name_set {
 public:
  struct insertion {
    index_t number;
    bool is_new;
  };

  SCANPD_DETAIL_SHARED insertion insert(std::string_view name) {
    const index_t next = count_of(table_.name_of.names);
    const index_t number = table_.insert(name, next);
    if (number == next) table_.name_of.names.emplace_back(name);
    return {number, number == next};
  }

  /// The number of a name, or `none`.
  [[nodiscard]] SCANPD_DETAIL_SHARED index_t find(std::string_view name) const {
    return table_.find(name);
  }

  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != none; }
  [[nodiscard]] const std::vector<std::string>& names() const { return table_.name_of.names; }
  [[nodiscard]] std::size_t size() const { return names().size(); }
  [[nodiscard]] bool empty() const { return names().empty(); }

 private:
  struct kept_names {
    std::vector<std::string> names;
    std::string_view operator()(index_t number) const { return names[number]; }
  };

  name_table<kept_names> table_{0, {}};
};

/// A value for each name. A reference to a value lasts until the next name is added.
template <class Value>
class name_map {
 public:
  /// The value of the name, which is `value` if the name is new.
  Value& insert(std::string_view name, Value value) {
    const auto [number, is_new] = names_.insert(name);
    if (is_new) values_.push_back(std::move(value));
    return values_[number];
  }

  Value& operator[](std::string_view name) { return insert(name, Value()); }

  /// Null if the name has no value.
  [[nodiscard]] const Value* find(std::string_view name) const {
    const index_t number = names_.find(name);
    return number == none ? nullptr : &values_[number];
  }

  [[nodiscard]] bool contains(std::string_view name) const { return names_.contains(name); }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] bool empty() const { return values_.empty(); }

 private:
  name_set names_;
  std::vector<Value> values_;
};

}  // namespace scanpd::detail
