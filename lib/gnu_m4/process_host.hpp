// The process as a host. Like GNU m4, it tells a failure of its output from one of its debug file.
#pragma once

#include <functional>
#include <stdexcept>
#include <system_error>

#include "m4/host/system_host.hpp"

namespace acm4::gnu_m4 {

// Ends the run. Its text is what follows "PROGRAM: ".
class StreamFailure : public std::runtime_error {
 public:
  StreamFailure(const std::string& what, const std::system_error& cause)
      : std::runtime_error(what + ": " + cause.code().message()) {}
};

class ProcessHost final : public SystemHost {
 public:
  explicit ProcessHost(std::string program);

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  // Whether `path` is the file that standard output goes to.
  bool is_output(const std::string& path) override;

  void report(const Diagnostic& message) override {
    form_ ? write_error(form_(message)) : SystemHost::report(message);
  }

  // Writes "PROGRAM: TEXT".
  void say(std::string text);

  Sink& output() { return *output_; }

  // Gives diagnostics another form than GNU's.
  void set_form(std::function<std::string(const Diagnostic&)> form) { form_ = std::move(form); }

 private:
  std::unique_ptr<Sink> output_;
  std::function<std::string(const Diagnostic&)> form_;
};

}  // namespace acm4::gnu_m4
