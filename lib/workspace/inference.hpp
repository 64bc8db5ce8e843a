// Works out what a macro does with its arguments from how its body uses them.
#pragma once

#include <string_view>

#include "syntax/tree.hpp"

namespace acm4 {

// `tree` holds the one call that defines the macro. A parameter whose uses differ gets no role.
syntax::Signature infer_signature(std::string_view text, const syntax::Tree& tree,
                                  const syntax::Dialect& dialect);

// A signature that says only how many parameters `body` mentions.
syntax::Signature count_parameters(std::string_view body);

}  // namespace acm4
