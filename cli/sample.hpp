#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "results.hpp"

namespace cli {

struct sample_place {
  std::size_t number = 0;  ///< In the file, counted from 1. It is 0 for a network on its own.
  bool is_first = true;    ///< Of those that are solved.
};

/// What the reports of `--network all` add up to. It keeps none of them.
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

  explicit sample(std::size_t expected) : expected_(expected) {}

  /// In the order of the file.
  void add(const member& next);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool chooses() const { return !times_chosen_.empty(); }
  [[nodiscard]] bool chooses_sites() const { return chooses_sites_; }
  [[nodiscard]] std::size_t expected() const { return expected_; }
  [[nodiscard]] std::size_t proved() const { return proved_; }
  /// The widest gap of any plan, in words, or empty if all plans are proved.
  [[nodiscard]] const std::string& widest_gap() const { return widest_gap_.second; }
  [[nodiscard]] timings seconds() const { return seconds_; }

  /// A stop if networks are missing, or else the first member's obstacle. Empty for commands whose
  /// results name none.
  [[nodiscard]] std::optional<scanpd::obstacle> reason() const;

  /// How often each item was chosen, the most often first. Empty for commands that choose none.
  [[nodiscard]] std::vector<frequency> frequencies() const;

 private:
  void count_choices(const chosen_set& chosen, const std::vector<std::string>& items);

  std::unordered_map<std::string, std::size_t> times_chosen_;
  std::optional<scanpd::obstacle> reason_;
  std::pair<double, std::string> widest_gap_{-1, ""};
  timings seconds_;
  std::size_t expected_;
  std::size_t size_ = 0;
  std::size_t proved_ = 0;
  bool chooses_sites_ = false;
};

}  // namespace cli
