// What the tools have come across in one package, kept as plain values.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "autotools/autom4te/witness.hpp"

namespace acm4::advice {

// A program without which `configure` does not finish, if it has called `macro`.
struct BuildTool {
  std::string_view macro;
  const char* variable;
  std::string_view names;  // The first is the one that packages.txt has.
};
inline constexpr BuildTool kBuildTools[] = {{"AC_PROG_CC", "CC", "gcc cc clang"},
                                            {"AC_PROG_CXX", "CXX", "g++ c++ clang++"},
                                            {"AM_MAKE_INCLUDE", "MAKE", "make gmake"}};

class Evidence final : public autotools::Witness {
 public:
  struct PastCommand {
    Location place;
    int status = 0;
    std::optional<std::string> answer;
  };

  // A word of the script that looks like a macro.
  struct LeftWord {
    int line = 0;
    bool is_command = false;
    bool has_arguments = false;  // The shell cannot even parse it.
    bool is_forbidden = false;   // An error has named it.
  };

  // The macros of Libtool 1 do not tell their version, so this stands for it.
  static constexpr std::string_view kLibtool1 = "1.5 or earlier";

  struct Script {
    autotools::PackageFacts facts;
    std::vector<std::string> project_files{};  // Those that the expansion read.
    std::map<std::string, LeftWord> left_words{};
    // The versions for which the macros were written. Each is empty if they are not used.
    std::string libtool_revision{};
    std::string gettext_version{};
    std::vector<std::string_view> tool_macros{};  // Those of kBuildTools that it has called.
  };

  void planned(const autotools::JobSettings& settings) override { job = settings; }
  void ran(const std::string& command, const Location& place, int status,
           std::optional<std::string> answer) override;
  void stopped(const Diagnostic& error, const Engine& engine) override;
  void made_script(std::string_view text, std::span<const Diagnostic> forbidden,
                   const autotools::PackageFacts& facts,
                   const autotools::Session& session) override;
  void automake_failed(autotools::AutomakeFault fault, const std::string& subject) override {
    automake_faults[fault].push_back(subject);
  }

  bool is_defined(std::string_view macro) const;

  // These are about the last expansion.
  std::optional<autotools::JobSettings> job;
  std::optional<Diagnostic> stop;
  std::optional<Script> script;
  std::vector<std::string> macros;  // They are sorted, and are kept only if something is amiss.
  bool has_no_version = false;      // AC_INIT has given the package none.

  std::map<std::string, PastCommand> commands;  // The last run of each.
  bool has_all_commands = true;  // None of them, and no part of an answer, has been left out.
  std::map<autotools::AutomakeFault, std::vector<std::string>> automake_faults;

 private:
  void keep_macros(const Engine& engine);
};

}  // namespace acm4::advice
