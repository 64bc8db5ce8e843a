// The linter. It reads files, but writes none and runs no command.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lint/settings.hpp"
#include "report/diagnostic.hpp"

namespace acm4::lint {

class Shelf;

struct Fixed {
  std::string bytes;                  // In the encoding and with the line ends of the original.
  std::vector<Diagnostic> remaining;  // The findings of `bytes`.
};

class Linter {
 public:
  // `macro_dir` names Autoconf's library; empty finds the installed one. Without `disk`, no file of
  // the project is read.
  explicit Linter(const std::string& macro_dir = {}, bool disk = true);
  ~Linter();

  // Without Autoconf's library, the rules that need expansion find nothing in its files.
  bool has_autoconf() const;

  // The findings for a file with these bytes, in order. `path` gives its language and its project.
  std::vector<Diagnostic> lint(const std::string& path, std::string bytes,
                               const Settings& settings);

  // Applies each certain fix, until there is none.
  Fixed fix(const std::string& path, std::string bytes, const Settings& settings);

  // To be called after a file has changed on the disk.
  void forget_files();

 private:
  std::unique_ptr<Shelf> shelf_;
};

// Lints a text in memory with the default settings. It is not for several threads at once.
std::vector<Diagnostic> lint_text(std::string_view name, std::string bytes);

}  // namespace acm4::lint
