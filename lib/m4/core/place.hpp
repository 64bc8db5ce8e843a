// The engine's own compact form of a Position.
#pragma once

#include <string>

#include "m4/core/position.hpp"

namespace acm4 {

struct Place {
  const std::string* file = nullptr;  // Interned, so that places compare cheaply.
  int line = 0;
  Origin origin = kNoOrigin;

  bool operator==(const Place&) const = default;

  Position position() const {
    return {file != nullptr ? std::string_view(*file) : std::string_view(), line, origin};
  }
};

}  // namespace acm4
