#pragma once

// The inverse W of the simplex method's basis, as a sum of outer products.
//
// The basis is the square part of the matrix in which tight rows meet basic items. Pad its inverse
// with zeros to all items and rows. A pivot may then swap an item, swap a row, or add or remove one
// of each, and in every case W gains one term u v / pivot, where u is the direction in which the
// fractions move and v that of the multipliers. So W starts as 0 and needs no factorization.
//
// Each item and each row lists the terms that it is part of, and a product with W visits only
// those. A new term never changes the old ones, so the caller starts afresh when they are many.

#include <cstddef>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/solvers/coverage/sparse_vector.hpp>

namespace scanpd::detail {

class basis_inverse {
 public:
  /// Items and rows are numbered together, from 0 to `variables`.
  void clear(std::size_t variables) {
    entries_.clear();
    first_.assign(1, 0);
    last_at_.assign(variables, none);
  }

  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] std::size_t bytes() const { return sizeof(entry) * entries_.capacity(); }

  void add_term(const sparse_vector& u, const sparse_vector& v, double pivot) {
    add_factor(u, 1 / pivot);
    add_factor(v, 1);
    weights_.extend_to(first_.size());
  }

  /// Gives one entry of the vector that W is to be multiplied by. All must be at rows, or all at
  /// items.
  SCANPD_DETAIL_SHARED void load(index_t variable, double amount) {
    for (index_t at = last_at_[variable]; at != none; at = entries_[at].previous) {
      // The two factors of a term are numbered 2k and 2k + 1.
      weights_.add(entries_[at].factor ^ 1U, amount * entries_[at].value);
      steps_ += 2;
    }
  }

  /// Adds the product with the vector that was loaded to `result`. It is at items if that was at
  /// rows, and the reverse. Outside the basis, it is 0 up to rounding.
  SCANPD_DETAIL_SHARED void add_product(sparse_vector& result) {
    for (const index_t factor : weights_.support()) {
      const double weight = weights_[factor];
      if (weight == 0) continue;
      for (const index_t at : index_range(first_[factor], first_[factor + 1]))
        result.add(entries_[at].variable, weight * entries_[at].value);
      steps_ += first_[factor + 1] - first_[factor];
    }
    weights_.clear();
  }

 private:
  struct entry {
    double value;
    index_t variable;
    index_t factor;
    index_t previous;  ///< The last entry before it at the same variable.
  };

  SCANPD_DETAIL_SHARED void add_factor(const sparse_vector& values, double scale) {
    for (const index_t k : values.support()) {
      entries_.push_back({scale * values[k], k, count_of(first_) - 1, last_at_[k]});
      last_at_[k] = count_of(entries_) - 1;
    }
    first_.push_back(count_of(entries_));
  }

  plain_vector<entry> entries_;
  std::vector<index_t> first_;    ///< Of each factor, among the entries.
  std::vector<index_t> last_at_;  ///< For each variable, its last entry.
  sparse_vector weights_;         ///< Of the factors, in the product that is under way.
  std::size_t steps_ = 0;
};

}  // namespace scanpd::detail
