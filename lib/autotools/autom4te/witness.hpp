// The tools tell a Witness what they come across, so that the causes of trouble can be named when
// the run is over. Nothing that it does changes the run.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "autotools/autom4te/package_facts.hpp"
#include "diagnostics/diagnostic.hpp"
#include "m4/engine.hpp"

namespace acm4::autotools {

// The errors of automake about which there is more to say than its own message does.
enum class AutomakeFault {
  kNone,
  kLacksStandardText,  // The strictness asks for a file such as NEWS.
  kLacksOwnFile,       // It lacks a file that --add-missing would install.
  kLacksOtherFile,
  kIsTooOld,
};

class Witness {
 public:
  static constexpr std::size_t kLongestAnswer = 64 << 10;

  virtual ~Witness() = default;

  // These are the settings of the next expansion, as they were given.
  virtual void planned(const JobSettings& settings) = 0;
  // A command of the input has ended. `answer` is the start of what it gave to `esyscmd`, and is
  // nothing for `syscmd`.
  virtual void ran(const std::string& command, const Location& place, int status,
                   std::optional<std::string> answer) = 0;
  // The expansion has failed, and `error` is the last that it gave.
  virtual void stopped(const Diagnostic& error, const Engine& engine) = 0;
  // The expansion has given a whole script, which may have forbidden words.
  virtual void made_script(std::string_view script, std::span<const Diagnostic> forbidden,
                           const PackageFacts& facts, const Session& session) = 0;
  // `subject` is the file, or the version that is wanted.
  virtual void automake_failed(AutomakeFault fault, const std::string& subject) = 0;
};

}  // namespace acm4::autotools
