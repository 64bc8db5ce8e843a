// What GNU's automake says about a package that lacks something, or has it under a wrong name.
#pragma once

#include <string>
#include <string_view>

#include "autotools/automake/messages.hpp"

namespace acm4::automake {

class Tree;

// The lines that say which macro defines the variable or the conditional. They are empty for one
// that no standard macro defines. `input` is the name of configure.ac.
std::string advice_on_variable(std::string_view name, const std::string& input);
std::string advice_on_conditional(std::string_view name, const std::string& input);

// Reports a folder `name` in `parent` that is missing, or whose name is not portable.
void check_folder(const std::string& parent, const std::string& name, const Place& place,
                  Tree& tree, Messages& messages);
// Warns of a file configure.in. GNU's automake says so at the start, and at most once more, for
// which `is_repeat` is set.
void warn_of_input_name(const std::string& input, Tree& tree, Messages& messages, bool is_repeat);

}  // namespace acm4::automake
