// Stands in for libFuzzer in an ordinary build: tries each file that it is given, once.
#include <cstdio>
#include <span>

#include "base/files.hpp"
#include "target.hpp"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): that fails the test.
  for (const char* const path : std::span(argv + 1, argv + argc)) {
    std::fprintf(stderr, "%s\n", path);
    acm4::fuzz::try_input(acm4::read_file(path));
  }
  return argc > 1 ? 0 : 1;
}
