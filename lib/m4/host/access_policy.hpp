// Which files a run under --safe may read and write. The project is a Workplace's folder.
// A symbolic link in it was made by whoever made the project, so it never widens anything.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/workplace.hpp"

namespace acm4 {

class AccessPolicy {
 public:
  // `roots` are those of --safe-root. One that does not exist is a Failure.
  explicit AccessPolicy(const std::vector<std::string>& roots, Workplace here = {});

  // Admits a folder of the search path, or a file, that the user named.
  void admit_folder(const std::string& path);
  void admit_file(const std::string& path);

  // Each throws a Refusal, or does nothing. What does not exist may be looked for.
  void check_read(const std::string& path) const;
  void check_output(const std::string& path) const;
  // For an output whose name comes from the input: it has to lie in the project.
  void check_project_output(const std::string& path) const;

 private:
  bool passes_project_link(const std::string& path) const;
  std::optional<std::string> real_parent(const std::string& path) const;
  std::string required_real_path(const std::string& path) const;

  Workplace here_;
  std::string project_;
  std::vector<std::string> roots_;  // Real paths, of folders or files.
};

}  // namespace acm4
