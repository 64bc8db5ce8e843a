// Lets a second thread do the writing of a long output, while the first makes more of it.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "base/stream.hpp"

namespace acm4 {

// Only write_behind() uses the thread, and only once the output has turned out to be long.
class BackgroundSink final : public Sink {
 public:
  explicit BackgroundSink(std::unique_ptr<Sink> sink) : sink_(std::move(sink)) {}
  // What has not been flushed may be lost.
  ~BackgroundSink() override;
  BackgroundSink(const BackgroundSink&) = delete;
  BackgroundSink& operator=(const BackgroundSink&) = delete;

  void write(std::string_view bytes) override;
  void write_behind(std::string_view bytes) override;
  void flush() override;

 private:
  bool has_thread();
  void wait_until_idle();
  void write_batches();

  std::unique_ptr<Sink> sink_;
  std::size_t total_ = 0;
  std::string filling_;

  std::mutex mutex_;  // It guards the next three. `batch_` is the thread's until that empties it.
  std::string batch_;
  std::exception_ptr failure_;
  bool is_closing_ = false;
  std::condition_variable changed_;
  std::thread thread_;
};

}  // namespace acm4
