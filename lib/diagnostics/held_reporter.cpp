#include "diagnostics/held_reporter.hpp"

#include <utility>

namespace acm4 {

void HeldReporter::report(const Diagnostic& diagnostic) {
  is_released_ ? destination_.report(diagnostic) : hold(diagnostic, diagnostic.message.size());
}

void HeldReporter::print(std::string_view text) {
  is_released_ ? destination_.print(text) : hold(std::string(text), text.size());
}

void HeldReporter::hold(std::variant<Diagnostic, std::string> item, std::size_t bytes) {
  constexpr std::size_t kMostBytes = 1 << 20;
  held_bytes_ += bytes + sizeof(item);
  held_.push_back(std::move(item));
  if (held_bytes_ > kMostBytes) release();
}

void HeldReporter::release() {
  is_released_ = true;
  for (const auto& item : std::exchange(held_, {})) {
    const Diagnostic* const diagnostic = std::get_if<Diagnostic>(&item);
    diagnostic != nullptr ? report(*diagnostic) : print(std::get<std::string>(item));
  }
}

}  // namespace acm4
