// An engine that reads its files from a workspace, and that runs no command and writes no file.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "m4/engine.hpp"
#include "m4/host/memory_host.hpp"
#include "workspace/workspace.hpp"

namespace acm4 {

class DryRun final : MemoryHost, Sink {
 public:
  struct Setup {
    std::string folder = ".";                // Relative names start here.
    std::vector<std::string> search_path{};  // Tried next.
    std::string stand_in = "1.0";            // What each command prints.
    std::uint64_t expansions = 30'000'000;

    const MacroFile* substitute = nullptr;  // It takes the place of the file with its path.
  };

  // `library` may be null, for plain m4.
  DryRun(Workspace& workspace, const LoadedLibrary* library, Setup setup);
  ~DryRun() override;

  Engine& engine() { return *engine_; }
  void expand(std::string_view name, std::string_view text);
  void expand(const MacroFile& file);
  void finish();
  // Why the engine stopped before the end, if it did.
  const std::optional<Diagnostic>& stop() const { return stop_; }
  // The first complaint of the engine that did not stop it. Autoconf fails after any of them.
  const std::optional<Diagnostic>& complaint() const { return complaint_; }
  bool captured_a_command() const { return captured_; }

  // The files that it has read, by the names that the engine has for them.
  const std::map<std::string, const MacroFile*, std::less<>>& files() const { return files_; }
  const std::string& output() const { return output_; }
  void clear_output() { output_.clear(); }

 private:
  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
  int run(const std::string& command, Sink* captured, int& error) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void check_in() override { workspace_.check_in(); }
  void write_error(std::string_view text) override;
  void report(const Diagnostic& message) override;
  void write(std::string_view bytes) override;
  void note_exit();
  std::string_view text_of(const std::string& name, const MacroFile& file);

  Workspace& workspace_;
  Setup setup_;
  std::map<std::string, const MacroFile*, std::less<>> files_;
  std::string output_;
  std::unique_ptr<Engine> engine_;
  std::optional<Diagnostic> stop_;
  std::optional<Diagnostic> complaint_;
  std::optional<Diagnostic> printed_error_;  // The last one that the input printed.
  bool captured_ = false;
};

}  // namespace acm4
