#pragma once

// What the engine returns, in the compact DAG's numbers.

#include <functional>
#include <optional>
#include <vector>

#include <scanpd/detail/index.hpp>
#include <scanpd/diversity/budget_curve.hpp>
#include <scanpd/diversity/selection.hpp>

namespace scanpd::detail {

template <class Value>
using answer = selection<index_t, Value>;

template <class Value>
struct decision {
  bool is_chosen = false;
  std::optional<Value> loss{};  ///< Of the best plan found that decides it the other way.
  bool is_proved = false;
};

template <class Value>
struct explained_answer {
  answer<Value> best;
  std::vector<decision<Value>> decisions;  ///< For each vertex.
};

template <class Value>
struct ranked_site {
  index_t site;
  Value diversity;  ///< Of this site and all before it.
};

struct context;

template <class Value>
struct traced_curve {
  std::vector<curve_point<Value>> points;
  obstacle reason = obstacle::none;
  bool complete = true;
  double gap = 0;
  /// The items of the point with this cost. It refers to the problem, which must outlive it.
  std::function<std::vector<index_t>(cost_type, context&)> items_at;
};

}  // namespace scanpd::detail
