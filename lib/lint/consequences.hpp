// The rules about the source find faults in the text. The scripts that the text is a part of show
// whether a fault changes anything, and one that does not is only a note.
#pragma once

#include <deque>

#include "lint/document.hpp"
#include "lint/finding.hpp"
#include "lint/scripts.hpp"

namespace acm4::lint {

// Whether a configure.ac whose delimiters do not pair up gives the same script as if they did, as
// it may if they are only out of order.
bool has_harmless_imbalances(const Document& document, const OwnScript& script);

// Makes notes of the warnings in text that no script expands, and drops those that the scripts
// show to be wrong.
void weigh_by_scripts(std::deque<Finding>& findings, const Document& document,
                      const ScriptReports& reports);

}  // namespace acm4::lint
