// Replaces a file in one step. A failure is a std::system_error that names the file.
#pragma once

#include <sys/types.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "base/files.hpp"

namespace acm4 {

class TemporaryName;

// What writing to a symbolic link replaces: the link itself, or the file that it leads to.
enum class Links { kReplace, kFollow };

// An output that others see whole or not at all. The results of a run go through Outputs, which
// also guards the run's sources.
//
// What is written goes to a file without a name, so an error, a full disk or a signal leaves
// nothing behind, and the old file stays until commit(). A pipe, a device, an open descriptor such
// as /dev/stdout and a file under /proc are written in place, also through a link.
class OutputFile final : public Sink {
 public:
  // The file gets `mode` less the umask. Without one, an old file keeps its mode, and its
  // owner and group as far as this user may give them.
  explicit OutputFile(std::string path, std::optional<unsigned> mode = std::nullopt,
                      Links links = Links::kReplace);

  bool is_in_place() const { return target_.empty(); }
  // Makes the commit rename the old file to `backup`.
  void keep_old_as(std::string backup);

  void write(std::string_view bytes) override;  // Unbuffered.
  void commit();
  // Takes every step that can run out of room for all the files, before it replaces the first.
  static void commit_all(std::span<OutputFile* const> files);

 private:
  void open_spool();
  void name_spool(TemporaryName& name);
  void copy_spool_to(const Descriptor& copy);

  std::string path_;
  std::string target_;  // The name that is replaced; empty if the file is written in place.
  std::string backup_;
  unsigned mode_;
  // These are the old file's, if it keeps them. The umask then does not apply.
  std::optional<std::pair<uid_t, gid_t>> owner_;
  Descriptor fd_;
};

// Writes all of an OutputFile.
void replace_file(const std::string& path, std::string_view bytes,
                  std::optional<unsigned> mode = std::nullopt, Links links = Links::kReplace);

// Makes `path` a symbolic link to `destination`, in one step.
void replace_with_link(const std::string& path, const std::string& destination);

}  // namespace acm4
