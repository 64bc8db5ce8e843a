// Diagnostics as GNU m4 and GNU's Autoconf drivers print theirs.
#pragma once

#include <string>
#include <string_view>

#include "diagnostics/diagnostic.hpp"

namespace acm4 {

// The whole text, with its last newline. `program` is the name that the message starts with.
std::string gnu_form(std::string_view program, const Diagnostic& diagnostic);

// `text', as GNU m4's messages cite it.
std::string cited(std::string_view text);

// The word that marks an error of a driver. GNU's libtoolize pads it to the width of "warning".
std::string_view error_label(std::string_view program);

}  // namespace acm4
