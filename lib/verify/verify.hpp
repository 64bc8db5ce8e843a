// The job of acm4-verify: are a release's generated files what its sources give?
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/autom4te/job_settings.hpp"
#include "verify/report.hpp"

namespace acm4::verify {

struct Request {
  std::string folder = ".";
  std::vector<std::string> references;
  std::optional<std::string> checkout;
  std::string macro_dir;
  EngineOptions limits = autotools::autom4te_engine_options();
};

// A folder that is missing, or that holds no release, is a Failure.
Report verify_release(const Request& request);

}  // namespace acm4::verify
