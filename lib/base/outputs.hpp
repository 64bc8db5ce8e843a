// The one place that writes the files of a run.
//
// A run tells Outputs which files it reads as source, adds each of its results, and commits. No
// result may replace a source or another result, and no file is replaced until all can be.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/output_file.hpp"

namespace acm4 {

// A refusal is a std::runtime_error, and a failure to write is a std::system_error.
class Outputs {
 public:
  // Declares a file to be source. It is known by its identity, so every other name for it counts.
  void protect(const std::string& path);
  void protect(int fd, const std::string& name);

  // Takes the identities anew, after another step has replaced some of the sources.
  void refresh_sources();

  // Refuses `path` if it is source.
  void check(const std::string& path) const;

  // Declares a file that the run appends to as it goes. It cannot be source, now or later.
  void add_log(const std::string& path);

  // Prepares the file, which nobody sees before commit(). See OutputFile for `mode`.
  void add(const std::string& path, std::string_view bytes,
           std::optional<unsigned> mode = std::nullopt);
  // The same, and the old file is kept under the name `backup`.
  void add_with_backup(const std::string& path, std::string_view bytes,
                       std::optional<unsigned> mode, const std::string& backup);
  // Declares a result that is up to date. It is not written, but is checked like the others.
  void add_unchanged(const std::string& path);

  void commit();

 private:
  struct NamedFile {
    FileId id;
    std::string name;
  };
  struct PreparedFile {
    std::unique_ptr<OutputFile> file;
    std::string held_bytes;  // For a pipe or a device, which shows at once what is written to it.
  };

  void protect(const std::optional<FileId>& id, const std::string& name);
  void claim(const std::string& path);

  std::vector<NamedFile> sources_;
  std::vector<FileId> logs_;
  std::vector<std::string> claimed_;  // The results, by absolute paths with their folders resolved.
  std::vector<PreparedFile> pending_;
};

}  // namespace acm4
