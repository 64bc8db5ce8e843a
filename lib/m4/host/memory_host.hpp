// A host that touches nothing outside itself: for tests, fuzzing and the linter.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "m4/core/host.hpp"

namespace acm4 {

class MemoryHost : public Host {
 public:
  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
  // Runs nothing: it notes the command, which succeeds with no output.
  int run(const std::string& command, Sink* captured, int& error) override;
  void make_temporary(std::string& name, int& error) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void write_error(std::string_view text) override { errors.append(text); }
  void report(const Diagnostic& message) override;

  std::map<std::string, std::string> files;  // By exact path. Erase none while an engine runs.
  std::vector<std::string> commands;
  std::vector<Diagnostic> messages;
  std::string errors;  // All of standard error, with messages as a program "m4" has them.
};

}  // namespace acm4
