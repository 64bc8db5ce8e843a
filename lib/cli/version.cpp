#include "cli/version.hpp"

namespace acm4::cli {

std::string_view version() { return ACM4_VERSION; }

}  // namespace acm4::cli
