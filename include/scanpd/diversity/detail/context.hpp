#pragma once

#include <optional>
#include <vector>

#include <scanpd/detail/instance.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/diversity/options.hpp>
#include <scanpd/diversity/selection.hpp>
#include <scanpd/scanwidth/detail/validation.hpp>

namespace scanpd::detail {

/// The options of one call, without the caller's types.
struct context {
  watchdog dog;
  const rooted_tree* extension = nullptr;  ///< The caller's. It extends every subproblem too.
  unsigned threads = 1;
  convolution_method convolution = convolution_method::automatic;
  ilp_solver solver{};

  [[nodiscard]] context for_subproblem() const {
    return {dog.for_subproblem(), extension, threads, convolution, solver};
  }

  /// For the little work that turns what a limit left behind into an answer.
  [[nodiscard]] context with_grace() const {
    context extra = for_subproblem();
    extra.dog.grant_grace(time_span(2));
    return extra;
  }
};

/// A `context` that owns the caller's tree-extension. Its clock starts before the graph is copied.
class call_context : public context {
 public:
  template <class Vertex>
  explicit call_context(const diversity_options<Vertex>& options)
      : context{watchdog(options), nullptr, options.threads, options.convolution, options.solver} {}
  call_context(const call_context&) = delete;
  call_context& operator=(const call_context&) = delete;
  ~call_context() = default;

  template <class Graph, class Instance>
  void attach(const Graph& g, const Instance& front,
              const diversity_options<vertex_t<Graph>>& options) {
    if (convolution == convolution_method::transform && !front.input.whole_lengths) {
      throw invalid_request("the transform needs lengths that are whole numbers");
    }
    if (!options.extension) return;
    tree_ = adopt_extension(g, front.copy, *options.extension);
    extension = &tree_;
  }

 private:
  rooted_tree tree_;
};

/// A selection in the compact DAG's numbers.
template <class Value>
using answer = selection<index_t, Value>;

template <class Vertex, class Length>
selection<Vertex, Length> to_selection(const instance<Vertex, Length>& front,
                                       const answer<sum_t<Length>>& found) {
  return {front.copy.in_callers_order(found.taxa),
          static_cast<Length>(found.diversity),
          found.cost,
          found.optimal,
          static_cast<Length>(found.upper_bound),
          found.method};
}

/// Sets the bound, and calls the answer optimal if it reaches it.
template <class Value>
void settle_bound(answer<Value>& found, Value bound, const problem<Value>& input) {
  found.optimal = found.diversity >= bound - tie_margin(bound, input.whole_lengths);
  found.upper_bound = found.optimal ? found.diversity : bound;
}

/// An upper bound computed in doubles, as a `Value`.
template <class Value>
Value bound_as_value(double bound, Value total_length, bool whole_lengths) {
  if (!(bound < static_cast<double>(total_length))) return total_length;
  return static_cast<Value>(whole_lengths ? std::floor(bound) : bound);
}

}  // namespace scanpd::detail
