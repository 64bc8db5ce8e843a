#include "base/background_sink.hpp"

#include <system_error>
#include <utility>

namespace acm4 {
namespace {

constexpr std::size_t kLongOutput = std::size_t{2} << 20;
constexpr std::size_t kBatchSize = std::size_t{256} << 10;

}  // namespace

BackgroundSink::~BackgroundSink() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  changed_.notify_all();
  thread_.join();
}

void BackgroundSink::write(std::string_view bytes) {
  flush();
  sink_->write(bytes);
}

void BackgroundSink::write_behind(std::string_view bytes) {
  total_ += bytes.size();
  if (bytes.size() > kBatchSize || total_ < kLongOutput || !has_thread()) return write(bytes);
  filling_ += bytes;
  if (filling_.size() < kBatchSize) return;
  wait_until_idle();
  {
    const std::lock_guard lock(mutex_);
    batch_.swap(filling_);
  }
  changed_.notify_all();
}

void BackgroundSink::flush() {
  if (!thread_.joinable()) return;
  wait_until_idle();
  if (!filling_.empty()) sink_->write(std::exchange(filling_, {}));
}

bool BackgroundSink::has_thread() {
  try {
    if (!thread_.joinable()) thread_ = std::thread([this] { write_batches(); });
  } catch (const std::system_error&) {
    total_ = 0;  // The system has no thread to spare, so we write on by ourselves.
  }
  return thread_.joinable();
}

void BackgroundSink::wait_until_idle() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return batch_.empty(); });
  if (!failure_) return;
  filling_.clear();
  std::rethrow_exception(std::exchange(failure_, nullptr));
}

void BackgroundSink::write_batches() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [this] { return is_closing_ || !batch_.empty(); });
    if (batch_.empty()) return;
    std::exception_ptr failure;
    lock.unlock();
    try {
      sink_->write(batch_);
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    lock.lock();
    failure_ = failure;
    batch_.clear();
    changed_.notify_all();
  }
}

}  // namespace acm4
