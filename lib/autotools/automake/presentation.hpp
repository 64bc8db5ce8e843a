// Shows the messages of a run: in GNU's words, or for a terminal with the line and a caret.
#pragma once

#include "autotools/automake/tree.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::automake {

void show(const Transcript& transcript, const Disk& disk, Reporter& reporter);

}  // namespace acm4::automake
