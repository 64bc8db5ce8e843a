// A reporter that keeps what it is told, for a caller that does not yet know whether to show it.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "diagnostics/reporter.hpp"

namespace acm4 {

class HeldReporter final : public Reporter {
 public:
  // `destination` must outlive it.
  explicit HeldReporter(Reporter& destination)
      : Reporter(destination.program()), destination_(destination) {}

  void report(const Diagnostic& diagnostic) override;
  void print(std::string_view text) override;

  // Passes on what is held, and from now on everything as it comes.
  void release();
  // Whether it has been released, which a flood of messages brings about by itself.
  bool is_released() const { return is_released_; }

 private:
  void hold(std::variant<Diagnostic, std::string> item, std::size_t bytes);

  Reporter& destination_;
  std::vector<std::variant<Diagnostic, std::string>> held_;
  std::size_t held_bytes_ = 0;
  bool is_released_ = false;
};

}  // namespace acm4
