#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/diversity/detail/core/solve_state.hpp>
#include <scanpd/diversity/detail/core/sort_key.hpp>
#include <scanpd/diversity/detail/presolve/contraction.hpp>

namespace scanpd::detail {

/// What presolve leaves to decide of a problem, as a problem of its own.
///
/// With the constant, it values no set less than the whole does, and it gives the true diversity of
/// each set that reaches all settled vertices.
template <class Value>
class reduced_problem : public problem<Value> {
 public:
  std::vector<index_t> origin;  ///< Of each vertex in the whole.

  std::vector<index_t> taken;  ///< The taxa of the whole that are required or settled.
  length_sum<Value> constant;  ///< The diversity of the settled vertices.
  cost_type spent = 0;         ///< On the taxa that are taken.
  std::size_t passes = 1;      ///< Of presolve, from the whole to this. Each can round a length.

  reduced_problem(const problem<Value>& whole, const plain_vector<fate>& fates)
      : taken(whole.allowed()), traits_(whole.traits()) {
    this->counted = whole.counted;
    this->methods = whole.methods;
    this->sums = whole.sums;
    this->unit = whole.unit;
    // The loop has no branch, since a processor could not predict one.
    std::size_t count = 0;
    for (const index_t v : taken) {
      taken[count] = v;
      count += fates[v] == fate::settled ? 1U : 0U;
    }
    taken.resize(count);
    spent = whole.cost_of(taken);
    contraction<Value> parts(whole, fates);
    constant = parts.constant;
    build(whole, fates, parts);
  }

  /// This was made from `outer`. From now on, `origin` and `taken` refer to the problem that
  /// `outer` was made from.
  void compose_with(const reduced_problem& outer) {
    for (index_t& v : origin) v = outer.origin[v];
    taken = outer.postsolve(taken);
    constant += outer.constant.value();
    spent += outer.spent;
    passes += outer.passes;
  }

  /// What a vertex of the problem that was presolved has become, or `none`.
  [[nodiscard]] index_t destination_of(index_t v) const {
    for (const std::vector<index_t>& step : renumberings_) v = v == none ? none : step[v];
    return v;
  }

  /// Applies the rules once more.
  void presolve_again(cost_type dearest, price_window window) {
    reduced_problem smaller(*this, path_rules<Value>(*this, dearest, window).fates());
    smaller.compose_with(*this);
    for (std::vector<index_t>& step : smaller.renumberings_)
      renumberings_.push_back(std::move(step));
    smaller.renumberings_ = std::move(renumberings_);
    *this = std::move(smaller);
  }

  /// The set of the whole that some `taxa` stand for. The required leaves here are no taxa, but
  /// settled reticulations.
  [[nodiscard]] std::vector<index_t> postsolve(std::span<const index_t> taxa) const {
    std::vector<index_t> all = taken;
    for (const index_t v : taxa) {
      if (this->status[v] == choice::open) all.push_back(origin[v]);
    }
    return all;
  }

  /// Offers a set to the state of the whole, and returns whether it was an improvement. This is
  /// for a problem that holds only some sets of the whole, so that its bounds must not be passed
  /// on.
  bool offer_in_whole(std::span<const index_t> taxa, Value diversity,
                      solve_state<Value>& whole) const {
    return whole.offer(constant.value() + diversity, spent + this->cost_of(taxa),
                       [&] { return postsolve(taxa); });
  }

  /// A state for this problem that passes its sets and bounds on to that of the whole.
  [[nodiscard]] solve_state<Value> state_for(solve_state<Value>& whole, context call) const {
    const auto back = [this](std::span<const index_t> taxa) { return postsolve(taxa); };
    return {*this, whole.budget - spent, std::move(call), {&whole, constant.value(), spent, back}};
  }

  /// The whole's context for this problem. A caller's tree-extension is carried over, by its order.
  [[nodiscard]] context context_for(context call) const {
    if (call.extension != nullptr) call.extension = carried_over(*call.extension);
    return call;
  }

 private:
  SCANPD_DETAIL_COLD std::shared_ptr<const rooted_tree> carried_over(
      const rooted_tree& tree) const {
    plain_vector<sort_key> keys;
    for (const index_t v : this->graph->vertices())
      keys.push_back({static_cast<double>(tree.rank[origin[v]]), 0, v});
    sort_by_key(keys);
    std::vector<index_t> order(keys.size());
    for (const index_t i : indices(keys.size())) order[i] = keys[i].index;
    return std::make_shared<rooted_tree>(canonical_parents(*this->graph, order));
  }

  using link = typename contraction<Value>::link;

  /// Merges two parallel links into one.
  void merge(link& known, const link& other) const {
    if (traits_.prefers(other.length, known.length)) known.length = other.length;
    known.chance += other.chance;
  }

  void build(const problem<Value>& whole, const plain_vector<fate>& fates,
             contraction<Value>& parts) {
    const index_t count = count_of(parts.kept);
    const grouping links(parts.heads, count);
    std::vector<index_t> id(count);
    std::vector<index_t> last_edge(count, none);  // From each vertex, to find parallel edges.
    plain_vector<link> edges;
    // Except under all-paths, each vertex may need a root of its own for its settled parents.
    resize(traits_.is_coverage() ? count : 2 * count, count_of(parts.links));
    for (index_t head = count; head-- > 0;) {
      std::optional<link> to_settled;
      if (edges.size() < links[head].size()) edges.resize(links[head].size());
      index_t degree = 0;
      for (const index_t i : links[head]) {
        link next = parts.links[i];
        const index_t tail = next.tail == none ? none : parts.home[next.tail];
        if (tail == none && to_settled) {
          merge(*to_settled, next);
        } else if (tail == none) {
          to_settled = next;
        } else if (tail != head) {
          next.tail = id[tail];
          if (const index_t at = last_edge[tail]; at < degree && edges[at].tail == next.tail) {
            merge(edges[at], next);
          } else {
            last_edge[tail] = degree;
            edges[degree++] = next;
          }
        }
      }
      const index_t v = parts.kept[head];
      const Value gain = parts.gain.empty() ? 0 : parts.gain[head].value();
      id[head] = add_vertex(v, std::span(edges).first(degree), to_settled, gain);
      this->status[id[head]] = fates[v] == fate::settled ? choice::required : whole.status[v];
      if (this->status[id[head]] == choice::open) this->cost[id[head]] = whole.cost[v];
    }
    resize(vertices_, edges_);
    renumberings_.push_back(std::move(parts.home));
    renumberings_.push_back(std::move(id));
    this->total_length = total_.value();
    this->set_graph(std::move(builder_));
  }

  void resize(index_t vertices, index_t edges) {
    builder_.first_in.resize(std::size_t{vertices} + 1);
    origin.resize(vertices);
    this->root_length.resize(vertices);
    this->cost.resize(vertices);
    this->status.resize(vertices, choice::excluded);
    builder_.tails.resize(edges);
    this->length.resize(edges);
    if (traits_.weighs_by_chance) this->chance.resize(edges);
  }

  /// `to_settled` stands for the ways up that end at a settled vertex or a root. `gain` is the
  /// vertex's own, unless one in-edge counts.
  SCANPD_DETAIL_PASS index_t add_vertex(index_t original, std::span<link> edges,
                                        std::optional<link> to_settled, Value gain) {
    if (to_settled && traits_.keeps_one_in_edge) {
      // A way through an open parent is at least as long as its edge. So under min-tree an edge
      // that is as long as the settled way is useless, and under max-tree the settled way is.
      gain = to_settled->length;
      std::size_t kept = 0;
      for (const link& edge : edges) {
        if (edge.length >= gain && traits_.takes_worst_switching) continue;
        if (edge.length >= gain) to_settled.reset();
        edges[kept++] = edge;
      }
      edges = edges.first(kept);
    }
    if (edges.empty()) return finish_vertex(original, gain);
    if (!traits_.keeps_one_in_edge) edges.front().length = gain;
    if (traits_.is_coverage()) to_settled.reset();
    if (to_settled) to_settled->tail = finish_vertex(original, 0);
    if (!to_settled && edges.size() == 1) edges.front().chance = 1;
    for (const link& edge : edges) add_in_edge(edge);
    if (to_settled) add_in_edge(*to_settled);
    return finish_vertex(original, 0);
  }

  void add_in_edge(const link& edge) {
    builder_.tails[edges_] = edge.tail;
    this->length[edges_] = edge.length;
    if (traits_.weighs_by_chance) this->chance[edges_] = edge.chance;
    total_ += edge.length;
    ++edges_;
  }

  index_t finish_vertex(index_t original, Value above_root) {
    origin[vertices_] = original;
    this->root_length[vertices_] = above_root;
    total_ += above_root;
    builder_.first_in[vertices_ + 1] = edges_;
    return vertices_++;
  }

  measure_traits traits_;
  std::vector<std::vector<index_t>> renumberings_;  ///< One after another, they lead to this.

  // These are for building it.
  dag::builder builder_;
  index_t vertices_ = 0;
  index_t edges_ = 0;
  length_sum<Value> total_;
};

template <class Value>
reduced_problem<Value> presolve_once(const problem<Value>& whole, cost_type dearest,
                                     price_window window) {
  return {whole, path_rules<Value>(whole, dearest, window).fates()};
}

/// About the bytes that presolve takes.
inline double bytes_to_presolve(const dag& graph) {
  return 48.0 * (graph.size() + graph.edge_count()) + 48;
}

template <class Value>
bool has_room_to_presolve(const problem<Value>& input, const watchdog& limits) {
  return limits.has_room(bytes_to_presolve(*input.graph));
}

/// Keeps the sets that are in the `window`, without the taxa that cost more than `dearest`.
///
/// Each rule feeds the others, so they are applied again while that removes enough of the rest.
template <class Value>
reduced_problem<Value> presolve(const problem<Value>& whole, cost_type dearest,
                                price_window window) {
  // A pass must remove one vertex in so many, which keeps the time of all passes linear.
  constexpr index_t worth_a_pass = 4;
  auto reduced = presolve_once(whole, dearest, window);
  for (index_t before = whole.graph->size();
       reduced.graph->size() < before - before / worth_a_pass;) {
    before = reduced.graph->size();
    reduced.presolve_again(dearest, window);
  }
  return reduced;
}

}  // namespace scanpd::detail
