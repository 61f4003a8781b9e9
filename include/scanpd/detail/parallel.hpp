#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <system_error>
#include <thread>
#include <vector>

namespace scanpd::detail {

/// The number of threads that an option of `requested` stands for: 0 is one for each core.
inline unsigned thread_count(unsigned requested) {
  return requested != 0 ? requested : std::max(1U, std::thread::hardware_concurrency());
}

/// Runs `task(i)`, which must not throw, for each `i` below `count`.
///
/// The calling thread works too, and calls `between()` before each of its tasks. If that throws,
/// the remaining tasks are dropped.
template <class Task, class Between>
void parallel_for(std::size_t count, unsigned threads, Task task, Between between) {
  struct thread_pool {
    std::size_t count;
    std::atomic<std::size_t> next{0};
    std::vector<std::thread> helpers;

    explicit thread_pool(std::size_t tasks) : count(tasks) {}
    thread_pool(const thread_pool&) = delete;
    thread_pool& operator=(const thread_pool&) = delete;
    ~thread_pool() {
      next = count;
      for (std::thread& helper : helpers) helper.join();
    }
  } shared(count);

  while (shared.helpers.size() + 1 < std::min<std::size_t>(threads, count)) {
    try {
      shared.helpers.emplace_back([&] {
        for (std::size_t i = shared.next++; i < count; i = shared.next++) task(i);
      });
    } catch (const std::system_error&) {
      break;  // Fewer threads give the same result.
    }
  }
  for (;;) {
    between();
    const std::size_t i = shared.next++;
    if (i >= count) return;
    task(i);
  }
}

}  // namespace scanpd::detail
