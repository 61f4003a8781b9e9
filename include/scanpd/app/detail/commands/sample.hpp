#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

#include <scanpd/app/detail/inputs/dataset.hpp>
#include <scanpd/app/detail/words/summary.hpp>

namespace scanpd::detail::app {

struct sample_place {
  std::size_t number = 0;  ///< In the file, counted from 1. It is 0 for a network on its own.
  bool is_first = true;    ///< Of those that are solved.
};

/// What the reports on the networks of a sample add up to. It keeps none of them.
class sample {
 public:
  struct member {
    sample_place place;
    std::string name;
    report found;
    std::vector<std::string> items{};  ///< For a plan, all that it could choose from.

    [[nodiscard]] const plan_result* plan() const {
      return std::get_if<plan_result>(&found.result);
    }
  };

  struct frequency {
    std::string item;
    std::size_t chosen = 0;
    double share = 0;
  };

  sample(std::size_t expected, const request& asked) : asked_(asked), expected_(expected) {}

  /// In the order of the file.
  void add(const member& next);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool chooses() const { return !times_chosen_.empty(); }
  [[nodiscard]] bool chooses_sites() const { return chooses_sites_; }
  [[nodiscard]] std::size_t expected() const { return expected_; }
  [[nodiscard]] std::size_t proved() const { return proved_; }
  [[nodiscard]] sample_counts counts() const {
    return {expected_, size_, proved_, widest_gap_.second};
  }
  [[nodiscard]] timings seconds() const { return seconds_; }

  /// A stop if networks are missing, or else the first member's obstacle. Empty for commands whose
  /// results name none.
  [[nodiscard]] std::optional<obstacle> reason() const;

  /// How often each item was chosen, the most often first. Empty for commands that choose none.
  [[nodiscard]] std::vector<frequency> frequencies() const;

 private:
  void count_choices(const chosen_set& chosen, const std::vector<std::string>& items);

  const request& asked_;
  std::unordered_map<std::string, std::size_t> times_chosen_;
  std::optional<obstacle> reason_;
  std::pair<double, std::string> widest_gap_{-1, ""};
  timings seconds_;
  std::size_t expected_;
  std::size_t size_ = 0;
  std::size_t proved_ = 0;
  bool chooses_sites_ = false;
};

inline sample::member member_of(sample_place place, std::string name, report found,
                                const dataset& input) {
  sample::member member{place, std::move(name), std::move(found)};
  if (member.plan() == nullptr) return member;
  member.items.reserve(input.items.size());
  for (const std::size_t item : input.items) member.items.push_back(input.name_of(item));
  return member;
}

inline void sample::add(const member& next) {
  const report& found = next.found;
  seconds_.read += found.seconds.read;
  seconds_.solve += found.seconds.solve;
  std::visit(
      [&](const auto& result) {
        if constexpr (requires { result.optimal; }) {
          proved_ += result.optimal ? 1U : 0U;
        } else {
          ++proved_;
        }
        if constexpr (requires { result.reason; }) {
          if (!reason_ || reason_ == obstacle::none) reason_ = result.reason;
        }
      },
      found.result);
  if (const plan_result* plan = next.plan()) {
    count_choices(plan->chosen, next.items);
    if (!plan->optimal && plan->open_gap() > widest_gap_.first)
      widest_gap_ = {plan->open_gap(), gap_in_words(*plan)};
  }
  ++size_;
}

inline void sample::count_choices(const chosen_set& chosen, const std::vector<std::string>& items) {
  chooses_sites_ = chosen.held.has_value();
  const std::size_t known = times_chosen_.size();
  for (const std::string& item : items) times_chosen_.try_emplace(item);
  if (size_ > 0 && (times_chosen_.size() != known || items.size() != known))
    asked_.say("warning: the networks do not all have the same " +
               std::string(chooses_sites_ ? "sites" : "taxa"));
  for (const priced_item& item : chosen.items) ++times_chosen_[item.name];
}

inline std::optional<obstacle> sample::reason() const {
  return reason_ && size_ < expected_ ? obstacle::stop_request : reason_;
}

inline std::vector<sample::frequency> sample::frequencies() const {
  std::vector<frequency> ranked;
  ranked.reserve(times_chosen_.size());
  for (const auto& [item, times] : times_chosen_)
    ranked.push_back({item, times, static_cast<double>(times) / static_cast<double>(size_)});
  std::sort(ranked.begin(), ranked.end(), [](const frequency& a, const frequency& b) {
    return std::tie(b.chosen, a.item) < std::tie(a.chosen, b.item);
  });
  return ranked;
}

}  // namespace scanpd::detail::app
