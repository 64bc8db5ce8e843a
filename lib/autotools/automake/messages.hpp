// The warnings and notes of a run. They are only collected, since the run may yet be given up, and
// GNU's automake would then say them again.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/warnings.hpp"
#include "autotools/automake/words.hpp"

namespace acm4::automake {

struct Place {
  // It is FILE or FILE:LINE, or is empty for the program itself.
  std::string spot{};
  // The lines that tell how the program got there, such as by an `include`.
  std::string context{};

  // A place that was reached from this one, for this reason.
  Place leading_to(std::string other, const std::string& reason) const;
};

class Messages {
 public:
  // `program` starts a message that has no place.
  Messages(std::string program, autotools::WarningChoice first_choice)
      : choice(first_choice), program_(std::move(program)) {}

  void note(const Place& place, std::string_view text);
  // `second` says more about another place, unless its text is empty.
  void warn(std::string_view category, const Place& place, std::string_view text,
            const Place& second_place = {}, std::string_view second = {});
  // For a warning whose text we do not have. If it would be shown, that is Unsupported.
  void warn_in_other_words(std::string_view category, const std::string& subject);

  // The options of a Makefile.am also count for the warnings about the lines before them. So those
  // wait from start_makefile() until release().
  void start_makefile(const autotools::WarningChoice& first_choice);
  void release();

  const std::string& text() const { return text_; }

  autotools::WarningChoice choice;

 private:
  struct Warning {
    std::string category;
    std::string lines;  // If this is empty, we do not have its text.
    std::string subject;
  };
  std::string lines_of(const Place& place, std::string_view label, std::string_view text) const;
  void give(Warning warning);
  void add(const std::string& lines);

  std::string program_;
  std::string text_;
  Names given_;  // Each is said once for a Makefile.
  std::vector<Warning> waiting_;
  bool is_holding_ = false;
};

}  // namespace acm4::automake
