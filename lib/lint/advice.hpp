// What advice.txt says about a macro. The answer is empty if it says nothing.
#pragma once

#include <string>
#include <string_view>

namespace acm4::lint {

// What to do about an obsolete macro.
std::string replacement_advice(std::string_view macro);

}  // namespace acm4::lint
