// What the rules need to know of the calls that a configure.ac makes, in their order.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "lint/document.hpp"
#include "m4/engine.hpp"

namespace acm4::lint {

struct TraceEvent {
  enum class Kind {
    kRequires,     // `name` is a macro.
    kProvides,     // The expansion of the macro `name` has ended.
    kConditional,  // `name` is a conditional of Automake.
    kOption,       // `name` is the variable of an option, such as `enable_debug`.
    kDefine,       // `name` is a symbol of the preprocessor.
    kTemplate,     // `name` is a symbol for which autoheader has a template.
    kHeader,       // `name` is what AC_CONFIG_HEADERS was given.
    kAuxFile,      // `name` is a helper that the script needs, such as `install-sh`.
    kWarning,      // `name` is the category of one of Autoconf's warnings.
    kPlainWord,    // `name` is a macro of the project whose name could be an ordinary word.
  };

  Kind kind = Kind::kRequires;
  std::string name;
  int line = 0;           // Where the outermost call begins, or 0 if that is in another file.
  std::string message{};  // This and the next are set only for a warning.
  std::vector<std::string> stack{};  // The macros that were being expanded, the innermost first.
};

// The shell variable that holds the value of an option. `kind` is "enable" or "with".
std::string option_variable(std::string_view kind, std::string_view option);

// The project's macros whose names could be ordinary words.
std::vector<std::string> plain_words_of(const Document& document);

// Traces the engine while it expands the configure.ac at `path`.
class TraceRecorder final : public Observer {
 public:
  // `engine` and `events` must outlive it.
  TraceRecorder(std::string path, const std::vector<std::string>& plain_words, Engine& engine,
                std::vector<TraceEvent>& events);

  bool traced(const CallEvent& call) override;

 private:
  std::string path_;
  const Engine& engine_;
  std::vector<TraceEvent>& events_;
  std::set<std::pair<std::string, int>> plain_words_;  // Each counts once on a line.
};

}  // namespace acm4::lint
