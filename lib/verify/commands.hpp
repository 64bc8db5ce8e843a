// The commands that a release's m4 input asks for. None is run.
//
// Most print a version. So each first gets a placeholder for its answer, and the lines of the
// script in which that turns up are looked for in the release's configure, to see what stands
// there.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/subprocess.hpp"

namespace acm4::verify {

class Commands final : public ProcessRunner {
 public:
  // Each command succeeds at once, and prints what it has been given.
  std::unique_ptr<Process> start(const Command& command, const std::string& folder,
                                 Console& console) override;

  // Whether a placeholder has been given out.
  bool has_placeholders() const;
  // Each of these gives answers for a further expansion, without placeholders. `trial` is the
  // script that the placeholders have led to, and `shipped` is the release's.
  Commands answered_from(std::string_view trial, std::string_view shipped) const;
  // This is nothing unless there is one command that prints, the package's version depends on it,
  // and that is a plain word.
  std::optional<Commands> answered_with_version(std::string_view trial,
                                                std::string_view shipped) const;
  // The same answers, but that of one of the answered() commands ends its line.
  Commands with_newline(const std::string& command) const;

  std::vector<std::string> answered() const;
  // A command whose answer is still unknown. It is empty if there is none.
  std::string unanswered() const;
  // A sentence about each command.
  std::vector<std::string> assumptions() const;

 private:
  struct Answer {
    bool is_read = false;  // `esyscmd` has asked for it, and not only `syscmd`.
    bool is_known = false;
    std::string text{};
  };

  std::map<std::string, Answer> answers_;  // By the text of the command.
  bool gives_placeholders_ = true;
  std::size_t placeholders_ = 0;  // How many have been given out.
};

}  // namespace acm4::verify
