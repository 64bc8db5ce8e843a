// Any lines as the arguments of `format`.
#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) { call_builtin("format", input); }
