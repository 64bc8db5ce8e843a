// The one place that writes the files of a run.
//
// A run tells Outputs which files it reads as source, adds each of its results, and commits. No
// result may replace a source or another result, and no file is replaced until all can be.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/workplace.hpp"

namespace acm4 {

// A refusal is a std::runtime_error, and a failure to write is a std::system_error.
class Outputs {
 public:
  explicit Outputs(Workplace here = {}) : here_(std::move(here)) {}

  // Declares a file to be source. It is known by its identity, so every other name for it counts.
  void protect(const std::string& path);
  void protect(int fd, const std::string& name);

  // Takes the identities anew, after another step has replaced some of the sources.
  void refresh_sources();

  // Refuses `path` if it is source.
  void check(const std::string& path) const;

  // Declares a file that the run appends to as it goes. It cannot be source, now or later.
  void add_log(const std::string& path);

  // Prepares the file, which nobody sees before commit(). See FileBatch for the last two.
  void add(const std::string& path, std::string_view bytes,
           std::optional<unsigned> mode = std::nullopt, const std::string& backup = "");
  // Declares a result that is up to date. It is not written, but is checked like the others.
  void add_unchanged(const std::string& path);

  void commit() { batch_->commit(); }

 private:
  struct NamedFile {
    FileId id;
    std::string name;
  };

  void protect(const std::optional<FileId>& id, const std::string& name);
  void claim(const std::string& path);

  Workplace here_;
  std::vector<NamedFile> sources_;
  std::vector<FileId> logs_;
  std::vector<std::string> claimed_;  // The results, by absolute paths with their folders resolved.
  std::unique_ptr<FileBatch> batch_ = here_.files().start_batch();
};

}  // namespace acm4
