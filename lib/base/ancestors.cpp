#include "base/ancestors.hpp"

#include <unistd.h>

#include <cstdlib>
#include <sstream>
#include <system_error>

#include "base/files.hpp"
#include "base/paths.hpp"

namespace acm4 {
namespace {

constexpr std::size_t kMostAncestors = 12;

// `command_line` has a NUL after each word.
std::string program_in(const std::string& command_line) {
  std::istringstream words(command_line);
  std::string word;
  std::getline(words, word, '\0');
  if (!base_name(word).starts_with("perl")) return word;
  while (std::getline(words, word, '\0') && word.starts_with('-')) {
  }
  return word;
}

long parent_in(const std::string& status) {
  constexpr std::string_view kField = "\nPPid:";
  const std::size_t at = status.find(kField);
  return at == std::string::npos ? 0 : std::strtol(&status[at + kField.size()], nullptr, 10);
}

}  // namespace

std::vector<std::string> ancestor_programs() {
  std::vector<std::string> programs;
  try {
    for (long process = ::getppid(); process > 1 && programs.size() < kMostAncestors;) {
      const std::string folder = "/proc/" + std::to_string(process);
      programs.push_back(program_in(read_file(folder + "/cmdline")));
      process = parent_in(read_file(folder + "/status"));
    }
  } catch (const std::system_error&) {
    // The process has ended, or belongs to another user.
  }
  return programs;
}

}  // namespace acm4
