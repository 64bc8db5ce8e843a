// What an expansion depended on. As long as none of that changes, it need not be repeated.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "autotools/autom4te/session.hpp"
#include "base/file_state.hpp"

namespace acm4::autotools {

class ExpansionInputs {
 public:
  // To be called as soon as `session` has expanded `plan`.
  ExpansionInputs(const Plan& plan, const Session& session);

  // Whether an expansion of `plan` would now read the same text. A file that was written again with
  // the same bytes has not changed. Nothing tells what a command has looked at, so an expansion
  // that ran one holds only if the caller knows that no file at all has changed.
  bool still_hold(const Plan& plan, bool project_has_changed) const;

 private:
  struct KnownFile {
    std::optional<FileState> state;      // It is nothing for a file that was looked for in vain.
    std::optional<std::string> bytes{};  // They are not kept for the installed files.
  };

  std::vector<std::string> inputs_;
  std::map<std::string, KnownFile> files_;
  bool ran_commands_;
};

}  // namespace acm4::autotools
