#include "base/thread.hpp"

#include <atomic>
#include <deque>
#include <system_error>

#include "base/system/system.hpp"

namespace acm4 {

Thread::Thread(std::function<void()> work) : work_(std::move(work)) {
  constexpr std::size_t kStackBytes = std::size_t{8} << 20;
  const auto start = [](void* self) -> void* {
    os::prepare_thread();
    static_cast<Thread*>(self)->work_();
    return nullptr;
  };
  const auto create = [&](bool is_placed) {
    pthread_attr_t attributes;
    ::pthread_attr_init(&attributes);
    ::pthread_attr_setstacksize(&attributes, kStackBytes);
    if (is_placed) os::place_thread(attributes);
    const int error = ::pthread_create(&thread_, &attributes, start, this);
    ::pthread_attr_destroy(&attributes);
    return error;
  };
  // A sandbox may refuse the choice of a processor.
  const int error = create(true) == 0 ? 0 : create(false);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

void share_with_threads(std::size_t count, std::size_t helpers,
                        const std::function<void(std::size_t index, bool is_helper)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&](bool is_helper) {
    for (std::size_t index = next++; index < count; index = next++) work(index, is_helper);
    return true;
  };
  std::deque<BackgroundTask<bool>> tasks;
  while (tasks.size() < helpers) tasks.emplace_back([&take_turns] { return take_turns(true); });
  take_turns(false);
  for (BackgroundTask<bool>& task : tasks) task.take();
}

}  // namespace acm4
