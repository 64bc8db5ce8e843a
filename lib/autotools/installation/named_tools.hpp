// Variables such as AUTOCONF, when they send work to GNU's programs that ours could do. Build
// systems such as Buildroot set them all, and their users should know why nothing has got faster.
#pragma once

#include <optional>
#include <string>

namespace acm4::autotools {

// acm4-with puts the note that it has given here, so that our programs below it do not repeat it.
inline constexpr const char* kNotedVariable = "ACM4_NOTED_TOOLS";

// The one note about all such variables, if there is anything to say.
std::optional<std::string> note_about_named_tools();

// Whether the first word of a command leads to our program for `tool`, such as "aclocal".
bool names_own_program(const std::string& command, const std::string& tool);

}  // namespace acm4::autotools
