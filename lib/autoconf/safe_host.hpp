// --safe and --skip-commands. The engine reaches the world only through its host, so it does not
// matter by which name or road a builtin was called.
#pragma once

#include "autoconf/notice.hpp"
#include "autoconf/sandbox.hpp"
#include "autoconf/settings.hpp"
#include "engine/host.hpp"

namespace acm4::autoconf {

// Passes on to `inner` what is permitted, and throws a Refusal for the rest.
class SafeHost final : public Host {
 public:
  // With a null `sandbox`, any file may be read or written. All four must outlive the host.
  SafeHost(Host& inner, const Safety& safety, const Sandbox* sandbox, Reporter& reporter)
      : inner_(inner), safety_(safety), sandbox_(sandbox), reporter_(reporter) {}

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
  int run(const std::string& command, Sink* captured, int& error) override;
  void make_temporary(std::string& name, int& error) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void write_error(std::string_view text) override { inner_.write_error(text); }
  void report(const Message& message) override { inner_.report(message); }

 private:
  Host& inner_;
  const Safety& safety_;
  const Sandbox* sandbox_;
  Reporter& reporter_;
};

}  // namespace acm4::autoconf
