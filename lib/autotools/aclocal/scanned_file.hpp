// What aclocal sees in the text of one file. It does not expand the text, and takes no notice of
// quotes: it only looks for a few patterns on each line, up to any `#` or `dnl`.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "base/workplace.hpp"

namespace acm4::autotools {

class ScannedFile {
 public:
  struct Sign {
    enum class Kind {
      kSerial,                 // A line `# serial TEXT`. The text need not be well formed.
      kDefinition,             // AC_DEFUN([TEXT] and its kin.
      kUnderquotedDefinition,  // AC_DEFUN(TEXT
      kInclude,                // m4_include([TEXT])
      kOptionalInclude,        // m4_sinclude([TEXT]) or sinclude([TEXT])
    };
    Kind kind;
    std::string_view text;  // It lies in the file's text.

    bool is_definition() const {
      return kind == Kind::kDefinition || kind == Kind::kUnderquotedDefinition;
    }
    bool is_include() const { return kind == Kind::kInclude || kind == Kind::kOptionalInclude; }
  };

  explicit ScannedFile(std::string text);
  ScannedFile(const ScannedFile&) = delete;
  ScannedFile& operator=(const ScannedFile&) = delete;

  std::string_view text() const { return text_; }
  // They are in the order of the text.
  const std::vector<Sign>& signs() const { return signs_; }
  // The line on which a part of text() starts.
  int line_of(std::string_view part) const;
  // The first well-formed serial number before any definition. It is empty if there is none.
  std::string_view serial() const;
  // A part of the first definition that a comment hides only because its line ends in CR alone. It
  // is empty if there is none.
  std::string_view hidden_by_return() const { return hidden_by_return_; }
  // The text as it goes into aclocal.m4, which is without the lines that start with `##`.
  std::string text_to_copy() const;

 private:
  void find_calls();
  void find_serials();

  std::string text_;
  std::vector<Sign> signs_;
  std::string_view hidden_by_return_;
};

// Whether it is numbers with single dots between them.
bool is_well_formed_serial(std::string_view text);

// The files that have been scanned. The project's are compared each time, since the other tools
// replace them within moments. An installed one is read again only if its FileState has changed.
// Several threads may use it.
class ScanCache {
 public:
  // Null if there is no such file. What is not a regular file counts as empty.
  std::shared_ptr<const ScannedFile> scan(const Workplace& here, const std::string& path);

 private:
  std::mutex mutex_;
  std::map<std::string, std::pair<FileState, std::shared_ptr<const ScannedFile>>> files_;
};

}  // namespace acm4::autotools
