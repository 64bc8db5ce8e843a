# Usage: cmake -DSOURCES=FOLDER -DOUTPUT=FILE -P commit.cmake
#
# Writes the definition of built_commit(). The file is touched only if the commit has changed.

# `git archive` puts the commit here.
set(commit "$Format:%h$")
if(NOT commit MATCHES "^[0-9a-f]+$")
  set(commit "")
endif()
# Sources that lie inside another project's repository must not take that project's commit.
if(EXISTS ${SOURCES}/.git)
  execute_process(COMMAND git describe --always --dirty --exclude=* WORKING_DIRECTORY ${SOURCES}
                  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#include "cli/commit.hpp"
std::string_view acm4::cli::built_commit() { return "@commit@"; }
]])
