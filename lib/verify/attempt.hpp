// One run of the tools in a package. It writes no file, runs no command and prints nothing.
#pragma once

#include <string>

#include "verify/package.hpp"
#include "verify/scratch_files.hpp"

namespace acm4::verify {

class Attempt final : Console {
 public:
  // `package` must outlive it. Each file that is read, whatever its name, becomes one of its
  // sources.
  Attempt(Package& package, Commands answers);
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;
  ~Attempt() override;

  // The first error that has been reported, as the reason for a file that is not checked.
  std::string failure_of(const std::string& tool) const;

  ScratchFiles files;
  Commands commands;
  autotools::JobSettings job;
  Reporter reporter;
  std::string output;  // What the tools have written to standard output.

 private:
  void write(StandardStream stream, std::string_view text) override;
  bool is_direct() const override { return false; }
  bool take_over() override { return false; }

  Package& package_;
  std::string errors_;
};

}  // namespace acm4::verify
