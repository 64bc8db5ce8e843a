// What the rules about delimiters that do not pair up have in common.
#pragma once

#include <initializer_list>

#include "lint/check.hpp"

namespace acm4::lint {

// Reports the document's imbalances of these kinds under the rule that is running.
void report_imbalances(Check& check, std::initializer_list<Imbalance::Kind> kinds);

}  // namespace acm4::lint
