// The exception by which anything outside the engine gives up on a run.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "diagnostics/diagnostic.hpp"

namespace acm4 {

class Failure : public std::runtime_error {
 public:
  explicit Failure(const std::string& message, Location location = {})
      : std::runtime_error(message), location_(std::move(location)) {}

  Diagnostic diagnostic() const { return {.location = location_, .message = what()}; }

 private:
  Location location_;
};

}  // namespace acm4
