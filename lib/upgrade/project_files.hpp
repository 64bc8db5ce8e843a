// What the other files of a project say: its sources, its Makefiles and its scripts.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/file_system.hpp"

namespace acm4::upgrade {

// The files that a tool has written, and those that are no text, do not count.
class ProjectFiles {
 public:
  // `files` must outlive it. They are read at the first question.
  ProjectFiles(const FileSystem& files, std::string folder)
      : files_(files), folder_(std::move(folder)) {}

  // The first place that has this name outside a comment line, as FILE:LINE, or "". The name of a
  // substitution counts only after `$` or `@`.
  std::string use_of(const std::string& name);
  // The same for the old name of configure.ac, in a script, a Makefile or a patch.
  std::string use_of_old_input_name();
  bool scanners_need_no_library();

 private:
  const std::map<std::string, std::string>& texts();
  void read_folder(const std::string& folder);

  const FileSystem& files_;
  std::string folder_;
  std::optional<std::map<std::string, std::string>> texts_;
  std::map<std::string, std::string> uses_;
};

}  // namespace acm4::upgrade
