#pragma once

#include <algorithm>
#include <concepts>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include <scanpd/detail/index.hpp>

namespace scanpd::detail {

/// The caller's vertices in the caller's order, searchable without a vertex index.
template <class Vertex>
class vertex_list {
 public:
  void push_back(const Vertex& v) {
    if constexpr (std::integral<Vertex>) {
      if (numbered_ && as_number(v) == size_) {
        ++size_;
        return;
      }
    }
    store(v);
  }

  /// Call this after the last `push_back`, and before `find`.
  void make_searchable() {
    if (numbered_) return;
    by_key_.resize(size());
    std::iota(by_key_.begin(), by_key_.end(), index_t{0});
    std::sort(by_key_.begin(), by_key_.end(),
              [&](index_t a, index_t b) { return before(vertices_[a], vertices_[b]); });
  }

  [[nodiscard]] index_t size() const { return size_; }

  Vertex operator[](index_t position) const {
    if constexpr (std::integral<Vertex>) {
      if (numbered_) return static_cast<Vertex>(position);
    }
    return vertices_[position];
  }

  /// The position of `v`, or `none`.
  [[nodiscard]] index_t find(const Vertex& v) const {
    if constexpr (std::integral<Vertex>) {
      if (numbered_) return as_number(v) < size() ? static_cast<index_t>(v) : none;
    }
    auto at = std::partition_point(by_key_.begin(), by_key_.end(),
                                   [&](index_t i) { return before(vertices_[i], v); });
    for (; at != by_key_.end() && !before(v, vertices_[*at]); ++at) {
      if (vertices_[*at] == v) return *at;
    }
    return none;
  }

 private:
  SCANPD_DETAIL_SHARED void store(const Vertex& v) {
    if constexpr (std::integral<Vertex>) {
      for (index_t i = 0; numbered_ && i < size_; ++i) vertices_.push_back(static_cast<Vertex>(i));
    }
    numbered_ = false;
    vertices_.push_back(v);
    ++size_;
  }

  static std::uint64_t as_number(const Vertex& v) { return static_cast<std::uint64_t>(v); }

  /// Boost asks only `==` of a descriptor. With nothing more, all tie and a search is linear.
  static bool before([[maybe_unused]] const Vertex& a, [[maybe_unused]] const Vertex& b) {
    if constexpr (requires { a < b; }) {
      return std::less<Vertex>{}(a, b);
    } else if constexpr (requires { std::hash<Vertex>{}(a); }) {
      return std::hash<Vertex>{}(a) < std::hash<Vertex>{}(b);
    } else {
      return false;
    }
  }

  std::vector<Vertex> vertices_;
  std::vector<index_t> by_key_;
  index_t size_ = 0;
  bool numbered_ = std::integral<Vertex>;  ///< They are 0, 1, 2 and so on, and are not stored.
};

}  // namespace scanpd::detail
