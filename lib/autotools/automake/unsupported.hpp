// How any part of our automake gives up.
#pragma once

#include "diagnostics/failure.hpp"

namespace acm4::automake {

// The input has something for which we cannot be sure to do as GNU's automake does. That includes
// all that it takes for an error. Nothing has been written yet, and the way out is to run it.
class Unsupported : public Failure {
 public:
  using Failure::Failure;
};

}  // namespace acm4::automake
