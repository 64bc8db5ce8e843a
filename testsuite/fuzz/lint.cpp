// Any bytes as a file to lint. The first byte picks the language.
#include "lint/linter.hpp"
#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) {
  if (input.empty()) return;
  constexpr const char* kNames[] = {"configure.ac", "macros.m4", "script.as", "testsuite.at"};
  static const OverlayFileSystem no_files(nullptr);
  static Workspace workspace(no_files, autotools::look_for_library(""));
  lint::Scripts scripts;
  lint::lint_bytes(workspace, kNames[input[0] & 3], std::string(input.substr(1)), {}, scripts);
}
