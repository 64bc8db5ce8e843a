// The steps from a Makefile.am to its Makefile.in. steps.cpp has their order, on which the
// order of the text depends.
#pragma once

#include <string>

#include "autotools/automake/compilation.hpp"
#include "autotools/automake/makefile.hpp"

namespace acm4::automake {

// Takes all the steps. The text is of no use if there has been an error.
std::string text_of(Makefile& makefile);

// source_reader.cpp: the user's variables and rules.
void read_source(Makefile& makefile);

// standards.cpp: what GNU's coding standards and Gettext ask for, and warnings about the whole.
void check_standard_files(Makefile& makefile);
void check_gettext(Makefile& makefile);
void check_for_typos(Makefile& makefile);

// hints.cpp
void add_hints(Makefile& makefile);

// remake.cpp: the rules that run the Autotools and config.status again.
void add_remake_rules(Makefile& makefile);

// binaries.cpp: programs and libraries, and later the rules that compile their sources.
void add_binaries(Makefile& makefile, Compilation& compilation);
void add_compiling(Makefile& makefile, Compilation& compilation);

// plain_files.cpp
void add_scripts(Makefile& makefile);
void add_python(Makefile& makefile);
void add_data_and_headers(Makefile& makefile);

// These have a file each.
void add_texinfo(Makefile& makefile);
void add_man_pages(Makefile& makefile);
void add_tests(Makefile& makefile);
void add_distribution(Makefile& makefile);

// standard_targets.cpp
void add_recursion(Makefile& makefile);
void add_users_recursion(Makefile& makefile);
void add_tags(Makefile& makefile);
void add_check(Makefile& makefile);
void add_all(Makefile& makefile);
void add_installation(Makefile& makefile);
void add_cleaning(Makefile& makefile);
void add_shared_targets(Makefile& makefile);

}  // namespace acm4::automake
