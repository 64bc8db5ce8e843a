// What a verification has found, as plain values.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::verify {

// Whole lines that stand in the place of others. One of the two texts may be empty.
struct Change {
  int line = 0;  // In the release's file.
  std::string expected;
  std::string shipped;
};

struct Result {
  // A report lists them in this order.
  enum class Kind {
    kAltered,  // It differs from a reference of its own version, which no upgrade explains.
    kDiffers,
    kNotChecked,
    kSame,
  };

  bool differs() const { return kind <= Kind::kDiffers; }

  Kind kind = Kind::kNotChecked;
  std::string reason{};
  std::vector<Change> changes{};
  bool is_generated = false;     // Otherwise it is a copy, or a source.
  bool is_makefile = false;      // It is generated, and is automake's to make.
  bool lacks_reference = false;  // It is plainly a copy, but we have none to compare it with.
};

// Each path is relative to the release's folder.
struct Report {
  // A file may get several results, since a package can give its outputs any names. It is the same
  // only if all of them say so, except that one is enough for a Makefile.in of two packages.
  void add(const std::string& path, Result result);

  std::map<std::string, Result> results;
  std::set<std::pair<std::string, std::string>> assumptions;  // Each has the file that it is about.
  std::set<std::string> missing_tools;                        // Each says what to get.
  std::set<std::string> sources;                              // A person has to read these.
  std::set<std::string> other_files;  // They are only in the release, and are no build files.
};

// The line with the three counts.
std::string counts_of(const Report& report);
int status_of(const Report& report);

// `format` is text, gcc, github, json or sarif. At most `most_lines` changed lines of each file are
// shown, unless that is 0. No control character of the release gets through.
std::string in_format(const Report& report, std::string_view format, std::size_t most_lines);

}  // namespace acm4::verify
