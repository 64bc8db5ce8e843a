// What an upgrade has changed, what it has left, and why.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace acm4::upgrade {

struct Account {
  struct Left {
    Location place;  // It is in the upgraded file.
    std::string problem;
    std::string reason;
    std::string by_hand;
  };

  std::string text() const;

  // How often each change was made in each file.
  std::map<std::string, std::map<std::string, int>> changes;
  std::set<std::string> renamed;  // Each is a configure.in.
  // The defines and substitutions that are gone, and those that have another value.
  std::set<std::string> lost;
  std::set<std::string> changed;
  std::set<std::string> differences;  // Any others, as sentences.
  std::vector<Left> left;
};

// The path of the configure.ac that takes the place of a configure.in.
std::string renamed_input(const std::string& path);

}  // namespace acm4::upgrade
