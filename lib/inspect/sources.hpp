// The text of the files that a run has read, for excerpts and for finding calls in them.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/line_index.hpp"
#include "base/stream.hpp"
#include "base/workplace.hpp"
#include "diagnostics/diagnostic.hpp"
#include "m4/core/spot_table.hpp"

namespace acm4::inspect {

// Only what the run itself has opened is ever read: a message can name any file it likes.
class Sources {
 public:
  // Spots count the bytes that the engine saw, so a run that keeps its bytes needs them undecoded.
  explicit Sources(Workplace here = {}, bool decodes = true)
      : here_(std::move(here)), decodes_(decodes) {}

  const Workplace& here() const { return here_; }

  // Notes a regular file, which is read again when it is needed.
  void admit(std::string_view path);
  // For input that can be read only once. The result keeps a copy of the first megabytes that pass.
  std::unique_ptr<Reader> record(const std::string& name, std::unique_ptr<Reader> reader);
  // What record() has kept under this name, or null.
  const std::string* recorded(const std::string& name) const;

  // Empty for a file that is not known.
  std::string_view text_of(const std::string& file);
  Location at_offset(const std::string& file, std::size_t offset, std::size_t size);
  // A line, with the caret under the first `word` in it, or else under its first token.
  Location at_line(const std::string& file, int line, std::string_view word = {});

  // The line of a spot, or 0 if its file is not known.
  int line_of(const FileOffset& spot);
  // The call of `name` that is written at a spot, where it may be spelled with a parameter.
  std::optional<Location> at_spot(const FileOffset& spot, std::string_view name);
  // Whether a spot lies in the statement that starts at `line`.
  bool statement_holds(const std::string& file, int line, const FileOffset& spot);

  // Looks for `name` in the statement that starts at `line`, which goes on until all its quotes and
  // parentheses are closed. It puts a caret under a word of a message that has only a line.
  std::optional<Location> find(const std::string& file, int line, std::string_view name);

 private:
  struct File {
    bool is_stream = false;
    std::string text;
    std::optional<LineIndex> lines;  // Made on demand, and dropped when `text` grows.
  };
  class Recorder;

  File& load(std::string_view name);

  Workplace here_;
  bool decodes_;
  std::map<std::string, File, std::less<>> files_;
  File unknown_{.is_stream = true, .text = {}, .lines = {}};
};

}  // namespace acm4::inspect
