#include <algorithm>
#include <tuple>

#include "console.hpp"
#include "sample.hpp"
#include "writers/summary.hpp"

namespace cli {

void sample::add(const member& next) {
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
          if (!reason_ || reason_ == scanpd::obstacle::none) reason_ = result.reason;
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

void sample::count_choices(const chosen_set& chosen, const std::vector<std::string>& items) {
  chooses_sites_ = chosen.held.has_value();
  const std::size_t known = times_chosen_.size();
  for (const std::string& item : items) times_chosen_.try_emplace(item);
  if (size_ > 0 && (times_chosen_.size() != known || items.size() != known))
    say("warning: the networks do not all have the same " +
        std::string(chooses_sites_ ? "sites" : "taxa"));
  for (const priced_item& item : chosen.items) ++times_chosen_[item.name];
}

std::optional<scanpd::obstacle> sample::reason() const {
  return reason_ && size_ < expected_ ? scanpd::obstacle::stop_request : reason_;
}

std::vector<sample::frequency> sample::frequencies() const {
  std::vector<frequency> ranked;
  ranked.reserve(times_chosen_.size());
  for (const auto& [item, times] : times_chosen_)
    ranked.push_back({item, times, static_cast<double>(times) / static_cast<double>(size_)});
  std::sort(ranked.begin(), ranked.end(), [](const frequency& a, const frequency& b) {
    return std::tie(b.chosen, a.item) < std::tie(a.chosen, b.item);
  });
  return ranked;
}

}  // namespace cli
