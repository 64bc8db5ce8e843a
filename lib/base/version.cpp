#include "base/version.hpp"

namespace acm4 {

std::string_view version() { return ACM4_VERSION; }

}  // namespace acm4
