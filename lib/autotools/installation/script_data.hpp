// Data that stands in one of GNU's installed scripts: its version, its folders, and fixed texts.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

// One of GNU's programs is installed, but does not tell us what we need to stand in for it. The
// way out is to run it.
class UnreadableProgram : public Failure {
 public:
  UnreadableProgram(std::string program, const std::string& reason)
      : Failure("cannot stand in for '" + program + "': " + reason),
        program_(std::move(program)),
        reason_(reason) {}

  const std::string& program() const { return program_; }
  const std::string& reason() const { return reason_; }
  // Tells the user that it is about to be run. One in a pack cannot be, and that is a Failure.
  void announce(Reporter& reporter) const;

 private:
  std::string program_;
  std::string reason_;
};

// The reason is that a file which the program needs is not there.
class MissingData : public UnreadableProgram {
 public:
  using UnreadableProgram::UnreadableProgram;
};

// The program with a version in its name that an unreadable one picks. It is empty if that runs
// nothing. If it runs anything else, or adds something on the way, this throws UnreadableProgram.
std::string chosen_version(const UnreadableProgram& reason);

// Gives what `read` makes of `program`, or else of the version that it picks. It throws
// UnreadableProgram.
template <typename Read>
auto read_through_wrapper(const std::string& program, const Read& read) {
  try {
    return read(program);
  } catch (const MissingData&) {
    throw;
  } catch (const UnreadableProgram& reason) {
    try {
      if (const std::string chosen = chosen_version(reason); !chosen.empty()) return read(chosen);
    } catch (const UnreadableProgram& inner) {
      if (inner.program() == program) throw;
    }
    throw;
  }
}

class ScriptData {
 public:
  using Variables = std::map<std::string, std::string, std::less<>>;

  // Reads `file`, which is `program` itself or a part of it. Here and below, any failure is an
  // UnreadableProgram.
  ScriptData(std::string program, std::string file);

  // The value of the quoted string that follows `marker` and any `=`, `(` or `,`.
  // Strings that Perl's dot joins count as one. In double quotes, each `$NAME` is replaced, and so
  // has to be among `variables`.
  std::string string_after(std::string_view marker, const Variables& variables = {}) const;
  // The same for the first string that begins with `start`.
  std::string string_starting(std::string_view start, const Variables& variables,
                              char quote = '"') const;

  // The text from `start` up to the next `end`, as it stands.
  std::string text_between(std::string_view start, std::string_view end) const;

  // What follows `marker` on its line. It is empty if the script has no such marker.
  std::string rest_of_line(std::string_view marker) const;

 private:
  std::string string_at(std::size_t next, std::string_view marker,
                        const Variables& variables) const;
  [[noreturn]] void fail(std::string_view marker) const;

  std::string program_;
  std::string file_;
  std::string text_;
};

}  // namespace acm4::autotools
