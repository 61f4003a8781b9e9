#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/detail/watchdog.hpp>
#include <scanpd/scanwidth/detail/cut_table.hpp>
#include <scanpd/scanwidth/detail/cuts.hpp>

namespace scanpd::detail {

/// Decides whether a piece has a tree-extension of a given width.
///
/// A connected, descendant-closed set fits if its bag does, and every component left by removing
/// some source fits. Widths must be asked in rising order, so that successes stay true.
class exact_search {
 public:
  enum class verdict { fits, too_narrow, unfinished };

  exact_search(const piece& part, watchdog& limits)
      : part_(part), limits_(limits), algebra_(part, limits) {
    state_of(part.graph.out_edges(0));
  }

  /// Gives up after about `steps` steps. Asking again goes on from what is known by then.
  verdict decide(index_t width, double& steps) {
    if (algebra_.bag_size(table_[0]) > width) return verdict::too_narrow;
    frames_.clear();
    choices_.clear();
    parts_.clear();
    if (!is_known(0, width)) open(0);
    while (!frames_.empty()) {
      const std::size_t work = (8 + algebra_.words()) * table_[frames_.back().state].size() / 2;
      steps -= static_cast<double>(work);
      if (steps < 0) return verdict::unfinished;
      limits_.spend(work);
      advance(width);
    }
    return states_[0].root != none ? verdict::fits : verdict::too_narrow;
  }

  /// The parents in the tree-extension that was found to fit.
  std::vector<index_t> parents() {
    std::vector<index_t> parent(part_.graph.size(), none);
    struct below {
      index_t state;
      index_t parent;
    };
    plain_vector<below> pending{{0, 0}};
    while (!pending.empty()) {
      const index_t state = pending.back().state;
      const index_t root = states_[state].root;
      parent[root] = pending.back().parent;
      pending.pop_back();
      algebra_.all_components(table_[state], root, [&](auto cut) {
        pending.push_back({state_of(cut), root});
        return true;
      });
    }
    return parent;
  }

 private:
  struct knowledge {
    index_t root = none;  ///< A source that works, once one is found.
    index_t at_least = 0;
  };

  /// A set under way. Its untried sources and unsettled components are on top of their stacks.
  struct frame {
    index_t state;
    index_t first_choice;
    index_t first_part;
    index_t trying = none;
  };

  index_t state_of(cut_algebra::cut_view cut) {
    const index_t state = table_.intern(cut);
    if (state == states_.size()) {
      states_.push_back({});
      // Half as much again, for the moment at which a vector is copied to grow.
      const std::size_t bytes = table_.bytes() + states_.capacity() * sizeof(knowledge);
      limits_.check_memory(algebra_.bytes() + bytes + bytes / 2);
    }
    return state;
  }

  [[nodiscard]] bool is_known(index_t state, index_t width) const {
    return states_[state].root != none || states_[state].at_least > width;
  }

  void open(index_t state) {
    frames_.push_back({state, count_of(choices_), count_of(parts_)});
    algebra_.append_choices(table_[state], choices_);
  }

  void advance(index_t width) {
    frame& top = frames_.back();
    if (top.trying != none) {
      while (parts_.size() > top.first_part && states_[parts_.back()].root != none)
        parts_.pop_back();
      if (parts_.size() == top.first_part) {
        states_[top.state].root = top.trying;
        choices_.resize(top.first_choice);
        frames_.pop_back();
        return;
      }
      if (!is_known(parts_.back(), width)) return open(parts_.back());
    }
    parts_.resize(top.first_part);
    if (choices_.size() == top.first_choice) {
      states_[top.state].at_least = width + 1;
      frames_.pop_back();
      return;
    }
    const index_t source = choices_.back();
    choices_.pop_back();
    const bool plausible = algebra_.all_components(table_[top.state], source, [&](auto cut) {
      if (cut.size() > width && algebra_.bag_size(cut) > width) return false;
      parts_.push_back(state_of(cut));
      return states_[parts_.back()].at_least <= width;
    });
    top.trying = plausible ? source : none;
  }

  const piece& part_;
  watchdog& limits_;
  cut_algebra algebra_;
  cut_table table_;
  plain_vector<knowledge> states_;
  plain_vector<frame> frames_;
  std::vector<index_t> choices_;
  std::vector<index_t> parts_;
};

}  // namespace scanpd::detail
