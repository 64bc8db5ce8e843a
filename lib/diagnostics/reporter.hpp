// The one place to which all that a run has to say goes.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>

#include "base/console.hpp"
#include "diagnostics/diagnostic.hpp"
#include "diagnostics/failure.hpp"

namespace acm4 {

// Writes everything to standard error in GNU's form. Derive from it for another form.
class Reporter {
 public:
  // `program` is the name that starts a message without a location.
  explicit Reporter(std::string program, Console& console = own_console())
      : program_(std::move(program)), console_(console) {}
  virtual ~Reporter() = default;

  virtual void report(const Diagnostic& diagnostic);
  // Takes the text of `errprint`, which `m4_fatal` uses too, and the engine's debug output.
  virtual void print(std::string_view text) { write(text); }

  const std::string& program() const { return program_; }
  void warn(std::string message);

 protected:
  // Writes to standard error. A failure is ignored, since it has nowhere to be reported.
  virtual void write(std::string_view text);

 private:
  std::string program_;
  Console& console_;
  bool gave_pattern_hint_ = false;
};

// Gives the result of `job`, or reports what it throws and gives 1.
int reporting_errors(Reporter& reporter, const std::function<int()>& job);

}  // namespace acm4
