// The process as a host. Like GNU m4, it tells a failure of its output from one of its debug file.
#pragma once

#include <functional>
#include <stdexcept>
#include <system_error>

#include "m4/host/system_host.hpp"

namespace acm4::m4 {

// Ends the run. Its text is what follows "PROGRAM: ".
class StreamFailure : public std::runtime_error {
 public:
  StreamFailure(const std::string& what, const std::system_error& cause)
      : std::runtime_error(what + ": " + cause.code().message()) {}
};

class Process final : public SystemHost {
 public:
  explicit Process(std::string program);

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  // Whether `path` is the file that standard output goes to.
  bool is_output(const std::string& path) override;

  void report(const Diagnostic& message) override {
    form ? write_error(form(message)) : SystemHost::report(message);
  }

  // Writes "PROGRAM: TEXT".
  void say(std::string text);

  Sink& output() { return *output_; }

  std::function<std::string(const Diagnostic&)> form;  // If set, it takes the place of GNU's.

 private:
  std::unique_ptr<Sink> output_;
};

}  // namespace acm4::m4
