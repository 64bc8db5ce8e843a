#include "base/thread.hpp"

#include <atomic>
#include <system_error>

#include "base/system/system.hpp"

namespace acm4 {

Thread::Thread(std::function<void()> work) : work_(std::move(work)) {
  constexpr std::size_t kStackBytes = std::size_t{8} << 20;
  const auto start = [](void* self) -> void* {
    os::prepare_thread_heap();
    static_cast<Thread*>(self)->work_();
    return nullptr;
  };
  pthread_attr_t attributes;
  ::pthread_attr_init(&attributes);
  ::pthread_attr_setstacksize(&attributes, kStackBytes);
  const int error = ::pthread_create(&thread_, &attributes, start, this);
  ::pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

void share_with_thread(std::size_t count,
                       const std::function<void(std::size_t index, bool is_helper)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto take_turns = [&](bool is_helper) {
    for (std::size_t index = next++; index < count; index = next++) work(index, is_helper);
    return true;
  };
  BackgroundTask<bool> helper([&take_turns] { return take_turns(true); });
  take_turns(false);
  helper.take();
}

}  // namespace acm4
