// How any part of our automake gives up.
#pragma once

#include "autotools/automake/messages.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::automake {

// The input has something for which we cannot be sure to do as GNU's automake does. That includes
// its rarer errors. Nothing has been written yet, and the way out is to run it.
class Unsupported : public Failure {
 public:
  using Failure::Failure;
  Unsupported(const Place& place, const std::string& reason)
      : Failure(place.spot.empty() ? reason : place.spot + ": " + reason) {}
};

}  // namespace acm4::automake
