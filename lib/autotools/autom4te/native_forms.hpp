// C++ in place of the macros that take most of the time in Autoconf 2.69 to 2.73.
#pragma once

#include "m4/fast/native_form.hpp"

namespace acm4 {

// Give this to Engine::set_native_library() of any engine that may run Autoconf's macros.
NativeLibrary autoconf_native_library();

}  // namespace acm4
