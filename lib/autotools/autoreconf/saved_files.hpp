// Files as they were before another program wrote to them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/file_state.hpp"

namespace acm4::autotools {

class SavedFiles {
 public:
  // The files need not exist.
  explicit SavedFiles(const std::vector<std::string>& paths);

  // Puts back each that has changed, with its time, and removes each that is new.
  void restore() const;
  // Puts back each that is gone, with its time.
  void restore_removed() const;
  // Puts back only the time, of each that was written again with the same bytes.
  void restore_times() const;

 private:
  struct SavedFile {
    std::string path;
    std::optional<FileState> state;
    std::string bytes;
  };

  static void put_back(const SavedFile& file);

  std::vector<SavedFile> files_;
};

}  // namespace acm4::autotools
