// What an option such as -D does to the engine. GNU m4 takes these from left to right among its
// files, so a definition holds only for the files after it.
#pragma once

#include <optional>
#include <string>

namespace acm4 {

class Engine;

struct SetupStep {
  enum class Kind {
    kDefine,  // The value is NAME or NAME=TEXT.
    kUndefine,
    kTrace,
    kDebugFlags,
    kDebugFile,  // Without a value, debug output goes back to standard error.
    kSyncLines,
  };

  Kind kind = Kind::kDefine;
  std::optional<std::string> value{};
};

// Gives 0, or an errno value if a debug file cannot be opened.
int take_step(Engine& engine, const SetupStep& step);

}  // namespace acm4
