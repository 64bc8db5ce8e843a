// All that a run has to say, as data, and the one place that it goes to.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/message.hpp"

namespace acm4::autoconf {

struct Place {
  std::string file;
  int line = 0;  // 0 means no place.
};

inline Place place_of(const Position& position) {
  return {std::string(position.file), position.line};
}

struct Notice {
  enum class Kind {
    kDriver,     // About options, files, or what the input asked of the driver.
    kWarning,    // From `m4_warn`.
    kForbidden,  // A word of the output matches `m4_pattern_forbid`.
    kStopped,    // The engine failed. What it, or `m4_fatal`, had to say has come before.
  };
  enum class Severity { kNote, kWarning, kError };

  Kind kind = Kind::kDriver;
  Severity severity = Severity::kError;
  Place place{};
  std::string text{};                // It may have several lines.
  std::string subject{};             // The category of a warning, or the forbidden word.
  std::vector<std::string> stack{};  // m4sugar's "FILE:LINE: M is expanded from...", inner first.
  Origin origin = kNoOrigin;         // Of the call that raised a warning.
  int output_line = 0;               // Where a forbidden word first stands in the output.
};

// Ends a run with status 1.
class Failure : public std::runtime_error {
 public:
  explicit Failure(const std::string& text, Place place = {})
      : std::runtime_error(text), place_(std::move(place)) {}
  Notice notice() const { return {.place = place_, .text = what()}; }

 private:
  Place place_;
};

// Gives everything GNU's form, under the name `program`. Derive from it for another form.
class Reporter {
 public:
  explicit Reporter(std::string program) : program_(std::move(program)) {}
  virtual ~Reporter() = default;

  virtual void report(const Notice& notice);
  virtual void report(const Message& message);
  // The text of `errprint`, which `m4_fatal` uses too, and the engine's debug output.
  virtual void print(std::string_view text) { write(text); }

  const std::string& program() const { return program_; }
  void warn(std::string text);

 protected:
  // Writes to standard error. A failure has nowhere to be reported.
  virtual void write(std::string_view text);

 private:
  std::string program_;
  bool gave_pattern_hint_ = false;
};

}  // namespace acm4::autoconf
