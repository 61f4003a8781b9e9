#include <algorithm>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "all_networks.hpp"
#include "console.hpp"
#include "ordered_thread_pool.hpp"

namespace cli {
namespace {

using clock = std::chrono::steady_clock;

struct solved_network {
  sample::member member;
  page output;
};

solved_network solve(sample_place place, const inputs& files, const arguments& args,
                     const writer& wanted, instant reading_began) {
  const std::size_t index = place.number - 1;
  const dataset input = files.load(index);
  sample::member member = member_of(place, files.given_networks().name(index),
                                    run_command(input, args, reading_began), input);
  page output = wanted.page_of(member);
  return {std::move(member), std::move(output)};
}

void solve_each(const std::vector<std::size_t>& indices, const inputs& files, const arguments& args,
                const writer& wanted, instant began, sample& all, spooled_pages& pages) {
  const std::size_t count = all.expected();
  const unsigned threads =
      args.threads != 0 ? args.threads : std::max(1U, std::thread::hardware_concurrency());
  const auto side_by_side = static_cast<unsigned>(std::min<std::size_t>(threads, count));
  arguments for_each = args;
  for_each.threads = threads / side_by_side;

  ordered_thread_pool<solved_network> pool(count, side_by_side, [&](std::size_t turn) {
    return solve({indices[turn] + 1, turn == 0}, files, for_each, wanted,
                 turn == 0 ? began : clock::now());
  });
  const auto show_share_done = [&] {
    show_progress({"solving each network", clock::now() - began,
                   static_cast<double>(all.size()) / static_cast<double>(count)});
  };
  while (const std::optional<solved_network> next = pool.take(show_share_done)) {
    pages.add(next->output);
    all.add(next->member);
  }
}

}  // namespace

void print_for_all(const inputs& files, const arguments& args, const writer& wanted,
                   instant began) {
  const std::vector<std::size_t> indices = files.given_networks().sampled();
  sample all(indices.size(), args);
  spooled_pages pages;
  try {
    solve_each(indices, files, args, wanted, began, all, pages);
  } catch (const std::exception&) {
    if (all.size() < indices.size())
      say(files.given_networks().place_of(indices[all.size()]) + ':');
    throw;
  }
  if (all.size() < all.expected())
    say("interrupted after " + out_of(all.size(), all.expected()) + " networks");
  clear_progress();
  wanted.print_sample(all, pages);
}

}  // namespace cli
