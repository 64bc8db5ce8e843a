// The macros that the installed Autoconf has for one of its languages.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "m4/engine.hpp"
#include "m4/host/memory_host.hpp"

namespace acm4 {

enum class Language {
  kPlain,     // m4 with no library.
  kSugar,     // Brackets and M4sugar, for any kind of text.
  kM4sh,      // A shell script.
  kAutotest,  // A test suite.
  kAutoconf,  // A configure.ac, or macros for one.
};

class LoadedLibrary {
 public:
  // Loads `language` from Autoconf's `folder`: its frozen state, or else its source. Null if
  // neither can be read.
  static std::unique_ptr<LoadedLibrary> load(const std::string& folder, Language language);
  LoadedLibrary(std::string folder, std::string frozen_state);

  const std::string& folder() const { return folder_; }
  std::string_view frozen_state() const { return frozen_state_; }

  bool defines(std::string_view name) const { return engine_.is_defined(name); }
  // The text of a macro, which is empty for a builtin or an unknown name.
  std::string definition(std::string_view name) const {
    return engine_.definition(name).value_or("");
  }
  std::vector<std::string> macro_names() const { return engine_.macro_names(); }

 private:
  std::string folder_;
  std::string frozen_state_;
  MemoryHost host_;
  DiscardingSink output_;
  Engine engine_;  // It only holds the definitions, and never expands anything.
};

}  // namespace acm4
