// The fixture of these tests: a project in memory, where no command really runs.
#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "base/workplace.hpp"
#include "bootstrap/memory_file_system.hpp"

namespace acm4::testing {

class InMemory : public ProcessRunner, public Console {
 public:
  InMemory() { here.make_folders("/memory/project"); }

  void put(const std::string& path, std::string_view text) const {
    here.make_folders(folder_of(path));
    here.replace_file(path, text, 0644);
  }
  // It is "missing" for a file that is not there.
  std::string text_of(const std::string& path) const {
    return files.read(here.resolve(path)).value_or("missing");
  }
  static std::string script(const std::string& lines) {
    return "AC_INIT([p], [1])\n" + lines + "\nAC_OUTPUT\n";
  }

  MemoryFileSystem files;
  Workplace here{files, "/memory/project", *this, *this};
  std::string printed;  // It has both streams.
  // Each is such as "sub: automake --copy", in the order in which they were waited for.
  std::vector<std::string> commands;
  // It stands in for each command, and gives the exit status.
  std::function<int(const Command&)> on_command = [](const Command&) { return 0; };

 private:
  class FakeProcess final : public Process {
   public:
    explicit FakeProcess(std::function<int()> work) : work_(std::move(work)) {}
    Ending wait() override { return {work_()}; }

   private:
    std::function<int()> work_;
  };

  std::unique_ptr<Process> start(const Command& command, const std::string& folder,
                                 Console& /*console*/) override {
    std::string line = std::string(base_name(folder)) + ": " + command.text;
    replace_all(line, "exec ", "");
    replace_all(line, "'", "");
    return std::make_unique<FakeProcess>([this, command, line] {
      {
        const std::lock_guard lock(mutex_);
        commands.push_back(line);
      }
      return on_command(command);
    });
  }

  void write(StandardStream /*stream*/, std::string_view text) override { printed += text; }
  bool is_direct() const override { return false; }

  std::mutex mutex_;
};

}  // namespace acm4::testing
