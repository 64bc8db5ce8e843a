// Threads with as large a stack as a main thread has. That of a std::thread may be as small as
// 128 KiB, which the parsers would overflow.
#pragma once

#include <pthread.h>

#include <cstddef>
#include <functional>
#include <future>
#include <utility>

namespace acm4 {

class Thread {
 public:
  // `work` must not throw. If the system has no thread to spare, that is a std::system_error.
  explicit Thread(std::function<void()> work);
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  // Waits for the work to end.
  ~Thread() { ::pthread_join(thread_, nullptr); }

 private:
  std::function<void()> work_;
  pthread_t thread_{};
};

// Work on a Thread that gives a result, or throws.
template <typename Result>
class BackgroundTask {
 public:
  explicit BackgroundTask(std::function<Result()> work)
      : task_(std::move(work)), result_(task_.get_future()), thread_([this] { task_(); }) {}

  // Waits for the result, which can be taken once.
  Result take() { return result_.get(); }

 private:
  std::packaged_task<Result()> task_;
  std::future<Result> result_;
  Thread thread_;
};

// Calls `work` with each index below `count`, on this thread or on one of up to `helpers` others,
// whichever is free.
void share_with_threads(std::size_t count, std::size_t helpers,
                        const std::function<void(std::size_t index, bool is_helper)>& work);
// The same with one helper.
inline void share_with_thread(std::size_t count,
                              const std::function<void(std::size_t index, bool is_helper)>& work) {
  share_with_threads(count, 1, work);
}

}  // namespace acm4
