#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "console.hpp"

namespace cli {

/// Does the tasks 0 to `count - 1` side by side. Their results, notes and errors come out in order.
/// After Ctrl-C or an error, no further task begins, but the first always does.
template <class Result>
class ordered_thread_pool {
 public:
  /// With one thread, each task runs within `take`, and shows its own notes and progress.
  ordered_thread_pool(std::size_t count, unsigned threads, std::function<Result(std::size_t)> task)
      : task_(std::move(task)), count_(count), most_pending_(std::size_t{4} * threads) {
    if (threads == 1) return;
    workers_.reserve(threads);
    try {
      while (workers_.size() < threads) workers_.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      return;  // Fewer threads give the same result.
    }
  }

  ordered_thread_pool(const ordered_thread_pool&) = delete;
  ordered_thread_pool& operator=(const ordered_thread_pool&) = delete;

  ~ordered_thread_pool() {
    {
      const std::lock_guard lock(mutex_);
      closed_ = true;
      if (!pending_.empty()) abandon_work();
    }
    room_.notify_all();
    for (std::thread& worker : workers_) worker.join();
  }

  /// The next result, or empty at the end. Calls `on_waiting` first, and then ten times a second.
  std::optional<Result> take(const std::function<void()>& on_waiting) {
    on_waiting();
    if (workers_.empty()) return may_begin() ? std::optional(task_(begun_++)) : std::nullopt;
    std::unique_lock lock(mutex_);
    const auto is_settled = [&] { return pending_.empty() ? !may_begin() : pending_.front().done; };
    while (!finished_.wait_for(lock, std::chrono::milliseconds(100), is_settled)) {
      lock.unlock();
      on_waiting();
      lock.lock();
    }
    if (pending_.empty()) return std::nullopt;
    outcome next = std::move(pending_.front());
    pending_.pop_front();
    lock.unlock();
    room_.notify_one();
    for (const std::string& note : next.notes) say(note);
    if (next.error) std::rethrow_exception(next.error);
    return std::move(next.result);
  }

 private:
  struct outcome {
    std::optional<Result> result;
    std::vector<std::string> notes;
    std::exception_ptr error;
    bool done = false;
  };

  [[nodiscard]] bool may_begin() const {
    return !closed_ && begun_ < count_ && (begun_ == 0 || !interrupt_flag()->load());
  }

  void work() {
    std::unique_lock lock(mutex_);
    while (true) {
      room_.wait(lock, [&] { return !may_begin() || pending_.size() < most_pending_; });
      if (!may_begin()) return;
      const std::size_t index = begun_++;
      outcome& own = pending_.emplace_back();  // A deque leaves it in place.
      lock.unlock();
      try {
        const holding_notes held(own.notes);
        own.result = task_(index);
      } catch (...) {
        own.error = std::current_exception();
      }
      lock.lock();
      own.done = true;
      if (own.error) closed_ = true;
      finished_.notify_one();
    }
  }

  std::function<Result(std::size_t)> task_;
  std::size_t count_;
  std::size_t most_pending_;  ///< Bounds what piles up behind a slow task.

  std::mutex mutex_;
  std::condition_variable room_, finished_;
  std::deque<outcome> pending_;  ///< Begun, and not yet taken.
  std::size_t begun_ = 0;
  bool closed_ = false;
  std::vector<std::thread> workers_;
};

}  // namespace cli
