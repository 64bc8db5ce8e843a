// A Makefile names the Automake that made it, as in `aclocal-1.15`, and runs that when a source has
// changed. If that version is not installed, a link of its name leads here, to say what to do.
#pragma once

#include <string>
#include <vector>

namespace acm4::autotools {

// Whether `command` is Make, and its Makefile names a version that is not installed. No other
// command gets the links, since scripts look for such names to learn what is installed.
bool wants_absent_automake(const std::vector<std::string>& command);

// Puts the links last on PATH.
void add_links_for_absent_automakes();

// The job behind the link `name`. It gives the status of a command that is not found, which is what
// Automake's script `missing` looks for.
int explain_absent_automake(const std::string& name);

}  // namespace acm4::autotools
