// What advice.txt says about a macro. Each answer is empty if it says nothing.
#pragma once

#include <string>
#include <string_view>

namespace acm4::lint {

// What to do about an obsolete macro.
std::string replacement_advice(std::string_view macro);

// The package that usually has it.
std::string usual_package(std::string_view macro);

}  // namespace acm4::lint
