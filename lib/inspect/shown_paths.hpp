// Whose files the engine's names stand for, and how to show them so that the user can open them.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace acm4::inspect {

// Whether a file belongs to Autoconf's macro library or to m4sugar, and so is not the user's to
// change.
bool is_library_file(std::string_view path);

struct ShownPaths {
  // The folder in which the run takes place, as seen from the user's.
  std::string folder = ".";
  // Gives the folder of Autoconf's library, or nothing. It may be left out.
  std::function<std::string()> find_library{};

  std::string of(const std::string& file) const;
};

}  // namespace acm4::inspect
