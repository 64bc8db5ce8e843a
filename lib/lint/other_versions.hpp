// What the other installed versions of Autoconf make of a configure.ac, as far as its AC_PREREQ
// admits them. Those expansions run on a thread of their own.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/thread.hpp"
#include "lint/expansion.hpp"

namespace acm4::lint {

class OtherVersions {
 public:
  struct Break {
    std::string version;
    const LoadedLibrary* library = nullptr;
  };

  // It tries nothing unless `setup` is for a configure.ac. `scope` must outlive it, and must have
  // worked out its prelude. If it tries, its thread does the work `first` before that: two threads
  // besides the one that follows the script would only slow that down.
  OtherVersions(const MacroScope& scope, Expansion::Setup setup, std::function<void()> first);

  // The versions under which the expansion stops, or is not valid shell. It may be called once.
  std::vector<Break> take_breaks();

 private:
  std::optional<BackgroundTask<std::vector<Break>>> breaks_;
};

// The version that a call of AC_PREREQ in the text asks for. It is empty if there is none.
std::string_view version_required_in(std::string_view text);

}  // namespace acm4::lint
