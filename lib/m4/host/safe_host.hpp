// --safe and --skip-commands. The engine reaches the world only through its host, so it does not
// matter by which name or road a builtin was called.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "m4/core/host.hpp"
#include "m4/host/access_policy.hpp"

namespace acm4 {

// What the user has said about input that they do not trust.
struct Safety {
  bool safe = false;
  bool skip_commands = false;
  std::vector<std::string> allowed_commands;
  std::vector<std::string> roots;  // More folders that may be read.
};

// Passes on to `inner` what is permitted, and throws a Refusal for the rest.
class SafeHost final : public Host {
 public:
  using OnSkip = std::function<void(const std::string& text)>;

  // With a null `sandbox`, any file may be read or written. The first three must outlive the host.
  // `on_skip` gets a line to show for each command that is skipped.
  SafeHost(Host& inner, const Safety& safety, const AccessPolicy* policy, OnSkip on_skip)
      : inner_(inner), safety_(safety), policy_(policy), on_skip_(std::move(on_skip)) {}

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
  int run(const std::string& command, Sink* captured, int& error) override;
  void make_temporary(std::string& name, int& error) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void check_in() override { inner_.check_in(); }
  void write_error(std::string_view text) override { inner_.write_error(text); }
  void report(const Diagnostic& message) override { inner_.report(message); }

 private:
  Host& inner_;
  const Safety& safety_;
  const AccessPolicy* policy_;
  OnSkip on_skip_;
};

}  // namespace acm4
