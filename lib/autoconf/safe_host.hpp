// --safe and --skip-commands. The engine reaches the world only through its host, so it does not
// matter by which name or road a builtin was called.
#pragma once

#include <functional>

#include "autoconf/sandbox.hpp"
#include "autoconf/settings.hpp"
#include "engine/host.hpp"

namespace acm4::autoconf {

// Passes on to `inner` what is permitted, and throws a Refusal for the rest.
class SafeHost final : public Host {
 public:
  using OnSkip = std::function<void(const std::string& text)>;

  // With a null `sandbox`, any file may be read or written. The first three must outlive the host.
  // `on_skip` gets a line to show for each command that is skipped.
  SafeHost(Host& inner, const Safety& safety, const Sandbox* sandbox, OnSkip on_skip)
      : inner_(inner), safety_(safety), sandbox_(sandbox), on_skip_(std::move(on_skip)) {}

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
  OnSkip on_skip_;
};

}  // namespace acm4::autoconf
