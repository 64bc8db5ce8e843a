// The errors, warnings and notes of a run. They are only collected, since the run may yet be given
// up, and GNU's automake would then say them again.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "autotools/autom4te/warnings.hpp"
#include "autotools/autom4te/witness.hpp"
#include "autotools/automake/words.hpp"
#include "diagnostics/diagnostic.hpp"

namespace acm4::automake {

struct Place {
  // It is FILE or FILE:LINE, or is empty for the program itself.
  std::string spot{};
  // The lines that tell how the program got there, such as by an `include`.
  std::string context{};

  // A place that was reached from this one, for this reason.
  Place leading_to(std::string other, const std::string& reason) const;
};

struct Message {
  // Adds a remark about another place.
  Message& also(Place other, std::string remark);
  // Gives it the help that `word` may be a misspelling of one of `names`, if any is close.
  Message& suggest(std::string_view word, const Words& names);
  // These keep it from being given again in the run: anywhere, or at the same place.
  Message& once() {
    once_key = text;
    return *this;
  }
  Message& once_per_place() {
    once_key = place.spot + text;
    return *this;
  }
  Message& about(autotools::AutomakeFault kind, std::string name) {
    fault = kind;
    subject = std::move(name);
    return *this;
  }
  // Its lines as GNU's automake prints them. `program` starts those that have no place.
  std::string gnu_form(std::string_view program) const;

  Severity severity = Severity::kNote;
  Place place{};
  std::string text{};  // It may have several lines.
  std::vector<std::pair<Place, std::string>> remarks{};
  std::string category{};
  int status = 0;  // That of the run, for an error or for a warning under -Werror.
  std::string once_key{};
  // What the witness of the run is to hear of it.
  autotools::AutomakeFault fault = autotools::AutomakeFault::kNone;
  std::string subject{};
  // These two are for a terminal alone.
  std::string help{};
  bool is_ours = false;  // GNU's automake has no such message.
};

// An error after which GNU's automake does no more. It is the last of the Messages.
struct Stopped {};

// The messages about one Makefile, or about configure.ac.
class Messages {
 public:
  explicit Messages(autotools::WarningChoice first_choice) : choice(first_choice) {}

  // The caller may add to the result.
  Message& note(Place place, std::string text);
  Message& warn(std::string_view category, Place place, std::string text);
  Message& error(Place place, std::string text);
  [[noreturn]] void stop(Place place, std::string text);

  // The options of a Makefile.am also count for the warnings about the lines before them. So those
  // wait from hold() until release().
  void hold() { is_holding_ = true; }
  void release();

  // The list may have repeats.
  const std::deque<Message>& all() const { return given_; }

  autotools::WarningChoice choice;

 private:
  Message& give(Message warning);

  std::deque<Message> given_;
  std::deque<Message> waiting_;
  Message dropped_;
  bool is_holding_ = false;
};

// The messages of a whole run, without repeats.
class Transcript {
 public:
  void add(const Messages& messages);

  const std::vector<Message>& all() const { return all_; }
  int status() const { return status_; }

 private:
  std::vector<Message> all_;
  Names said_once_;
  int status_ = 0;
};

// `text` between single quotes, as the messages have names.
inline std::string quote(std::string_view text) { return "'" + std::string(text) + "'"; }

}  // namespace acm4::automake
