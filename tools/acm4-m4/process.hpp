// The process as a host. Like GNU m4, it tells a failure of its output from one of its debug file.
#pragma once

#include <unistd.h>

#include <stdexcept>
#include <system_error>

#include "host/system_host.hpp"
#include "source/files.hpp"

namespace acm4::m4 {

// Ends the run. Its text is what follows "PROGRAM: ".
class Failure : public std::runtime_error {
 public:
  Failure(const std::string& what, const std::system_error& cause)
      : std::runtime_error(what + ": " + cause.code().message()) {}
};

// Passes bytes on, and turns an error into a Failure with these words.
class CheckedSink final : public Sink {
 public:
  CheckedSink(std::unique_ptr<Sink> sink, const char* complaint)
      : sink_(std::move(sink)), complaint_(complaint) {}

  void write(std::string_view bytes) override {
    try {
      sink_->write(bytes);
    } catch (const std::system_error& error) {
      throw Failure(complaint_, error);
    }
  }

 private:
  std::unique_ptr<Sink> sink_;
  const char* complaint_;
};

class Process final : public SystemHost {
 public:
  using SystemHost::SystemHost;

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override {
    std::unique_ptr<Sink> file = SystemHost::append_to(path, error);
    if (!file) return nullptr;
    return std::make_unique<CheckedSink>(std::move(file), "error writing to debug stream");
  }

  // Writes "PROGRAM: TEXT".
  void say(std::string text) {
    Message message;
    message.text = std::move(text);
    report(message);
  }

  Sink& output() { return output_; }

 private:
  CheckedSink output_{std::make_unique<FdSink>(STDOUT_FILENO, "standard output"), "write error"};
};

}  // namespace acm4::m4
