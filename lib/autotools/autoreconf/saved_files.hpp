// Files as they were before another program wrote to them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/workplace.hpp"

namespace acm4::autotools {

class SavedFiles {
 public:
  // The files need not exist.
  SavedFiles(Workplace here, const std::vector<std::string>& paths);

  // Those that are new, that have been written to, or that are gone.
  std::vector<std::string> changed() const;
  // Those that are gone.
  std::vector<std::string> removed() const;

  // Puts each of `paths` back as it was, with its time. One that was not there is removed. So is
  // one for which there is no room any more, since a missing file is noticed and half a file is
  // not.
  void restore(const std::vector<std::string>& paths) const;

 private:
  struct SavedFile {
    std::string path;
    std::optional<FileState> state;
    std::string bytes;
    std::string link;  // If the file was a symbolic link, this is where it led.
  };

  void put_back(const SavedFile& file) const;

  Workplace here_;
  std::vector<SavedFile> files_;
};

}  // namespace acm4::autotools
