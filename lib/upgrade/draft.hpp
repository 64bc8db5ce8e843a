// The project's files as the upgrade has made them so far. Nothing is written.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lint/document.hpp"
#include "upgrade/behaviour.hpp"

namespace acm4::upgrade {

using Edits = std::map<std::string, std::vector<Edit>>;  // By the path of their file.

// The text that is expanded to show what a change does: a configure.ac, or one macro of a file.
struct Trial {
  bool operator<(const Trial& other) const {
    return std::tie(path, call) < std::tie(other.path, other.call);
  }

  std::string path;
  std::string call{};  // It is empty for a configure.ac as it stands.
};

class Draft {
 public:
  // `files` must outlive it.
  Draft(const FileSystem& files, std::optional<autotools::Library> autoconf);

  // Each function that edits or observes ends the life of what has come from the workspace.
  Workspace& workspace() { return workspace_; }
  std::string text_of(const std::string& path);
  // The edits of one file may come in any order, but must not overlap.
  void apply(const Edits& edits);
  // What the trial does with these edits, which are then undone.
  Behaviour observe(const Trial& trial, const Edits& edits, const lint::LintSettings& settings,
                    bool follows);

  // The bytes of each file that has been edited.
  const std::map<std::string, std::string>& edited() const { return edited_; }

 private:
  std::string bytes_with(const std::string& path, std::vector<Edit> edits);
  void show(const std::string& path, std::string bytes);

  OverlayFileSystem files_;
  Workspace workspace_;
  std::map<std::string, std::string> edited_;
};

}  // namespace acm4::upgrade
