#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string_view>
#include <variant>

#include <scanpd/app/detail/commands/sample.hpp>

#include "layer.hpp"

// The rows that text and CSV have in common.
namespace cli {

struct fraction {
  double value = 0;
  double goal = 1;  ///< Text does not round the value up to this.
};

/// A gap in a column of numbers.
struct no_number {};

using cell =
    std::variant<std::string_view, double, std::size_t, scanpd::decimal, fraction, no_number>;

/// Takes a table row by row, so that its cells are never held.
class table_writer {
 public:
  /// For a network of a sample, each row begins with its number, and only the first has headings.
  explicit table_writer(sample_place place = {}) : place_(place) {}
  virtual ~table_writer() = default;
  table_writer(const table_writer&) = delete;
  table_writer& operator=(const table_writer&) = delete;

  void headings(std::span<const cell> cells);
  void row(std::span<const cell> cells);
  void headings(std::initializer_list<cell> cells) { headings(std::span(cells)); }
  void row(std::initializer_list<cell> cells) { row(std::span(cells)); }

 private:
  virtual void write(const cell& entry, bool ends_row) = 0;
  void finish_row(std::span<const cell> cells);

  sample_place place_;
};

/// Writes nothing for a result that lists nothing.
void tabulate(const report& found, table_writer& table);

/// The share that a set holds of each taxon's range, if there is a range target.
void tabulate(const reductions& reduced, table_writer& table);

/// The frequencies, if there are any.
void tabulate(const sample& all, table_writer& table);

}  // namespace cli
