#include "gnu_m4/process_host.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include "base/background_sink.hpp"
#include "base/files.hpp"

namespace acm4::gnu_m4 {
namespace {

// Passes bytes on, and turns an error into a StreamFailure with these words.
class CheckedSink final : public Sink {
 public:
  CheckedSink(std::unique_ptr<Sink> sink, const char* complaint)
      : sink_(std::move(sink)), complaint_(complaint) {}

  void write(std::string_view bytes) override {
    try {
      sink_->write(bytes);
    } catch (const std::system_error& error) {
      throw StreamFailure(complaint_, error);
    }
  }

 private:
  std::unique_ptr<Sink> sink_;
  const char* complaint_;
};

std::unique_ptr<Sink> standard_output() {
  return std::make_unique<CheckedSink>(std::make_unique<FdSink>(STDOUT_FILENO, "standard output"),
                                       "write error");
}

}  // namespace

ProcessHost::ProcessHost(std::string program)
    : SystemHost(std::move(program)),
      output_(std::make_unique<BackgroundSink>(standard_output())) {}

std::unique_ptr<Sink> ProcessHost::append_to(const std::string& path, int& error) {
  std::unique_ptr<Sink> file = SystemHost::append_to(path, error);
  if (!file) return nullptr;
  // Two descriptors on one file would write over each other.
  if (is_output(path)) return standard_output();
  return std::make_unique<CheckedSink>(std::move(file), "error writing to debug stream");
}

bool ProcessHost::is_output(const std::string& path) {
  struct stat file {};
  struct stat output {};
  return ::stat(path.c_str(), &file) == 0 && ::fstat(STDOUT_FILENO, &output) == 0 &&
         file.st_dev == output.st_dev && file.st_ino == output.st_ino;
}

void ProcessHost::say(std::string text) {
  const Diagnostic message{.speaker = Diagnostic::Speaker::kEngine, .message = std::move(text)};
  SystemHost::report(message);
}

}  // namespace acm4::gnu_m4
