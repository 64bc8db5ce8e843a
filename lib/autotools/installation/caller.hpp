// What the programs that started this process expect of it, where no option or variable says so.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::autotools {

// An autoreconf that we run, or are, gives its tools its own $MAKELEVEL in this variable. They then
// need not ask the system who has called them.
inline constexpr const char* kAutoreconfLevel = "ACM4_MAKELEVEL_OF_AUTORECONF";

bool is_make(std::string_view program);

// Whether an autoreconf has started this process, with no Make in between.
bool is_run_by_autoreconf();

// Whether a recipe of Make is running this process, with no autoreconf in between. Make has then
// found the output out of date, perhaps for a prerequisite that the expansion never reads.
bool is_run_by_make();

// Under acm4-with, every installed version of GNU's programs hands its work to the same links.
// This gives the library of the version that is calling, given the arguments that it passed.
std::optional<std::string> library_of_caller(const std::vector<std::string>& arguments);

}  // namespace acm4::autotools
