// The generated files of one package in a release: how each is remade, and compared.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "autotools/autom4te/package_facts.hpp"
#include "verify/commands.hpp"
#include "verify/references.hpp"
#include "verify/report.hpp"
#include "verify/toolchains.hpp"

namespace acm4::verify {

inline constexpr const char* kLacking = "the build needs it, but the release lacks it";

// What all the packages of a release share.
struct Setting {
  const FileTree& release;
  const Toolchains& toolchains;
  const References& references;
  EngineOptions limits;
};

// One package with one toolchain. The names of its own files are relative to its folder.
struct Package {
  // The name of one of its files in the release.
  std::string path_of(const std::string& name) const;
  std::optional<std::string> shipped(const std::string& name) const {
    return setting.release.read(path_of(name));
  }
  void assume(const std::string& name, std::string sentence) {
    report.assumptions.emplace(path_of(name), std::move(sentence));
  }
  void set_result(const std::string& name, Result result);

  const Setting& setting;
  std::string folder;
  std::string input;  // configure.ac or configure.in.
  const InstalledAutoconf* autoconf = nullptr;
  const InstalledAutomake* automake = nullptr;
  bool keeps_returns = false;  // GNU m4 passes on the CR at the end of a line, and ours drops it.

  Report report{};
  // Why the generated files that have no result could not be checked. It may be empty.
  std::string obstacle{};
};

// Gives the package with the toolchain that explains most. Only its report and its obstacle are of
// use.
Package check_package(const Setting& setting, const std::string& folder, const std::string& input);

// script.cpp: one expansion gives configure, the header template, and what automake has to know.
struct Expansion {
  Commands commands;
  std::string failure{};  // The rest is empty if there is one.
  std::string script{};
  std::optional<std::string> header{};
  std::vector<autotools::MacroCall> calls{};
  autotools::PackageFacts facts{};
  std::string aux_folder{};  // It is where configure looks for its auxiliary scripts.
  // Why a difference may be no fault of the release. It is empty if nothing was unknown.
  std::string doubt{};
};
// It takes the release's aclocal.m4, unless it is given another.
Expansion expand(Package& package, const std::optional<std::string>& aclocal_m4);
// Compares a file of the release with what has been made from that expansion.
Result compare_generated(const Package& package, const std::string& name, std::string_view expected,
                         const Expansion& expansion);

// aclocal_m4.cpp: it gives the text to use in the place of an aclocal.m4 that has been altered.
std::optional<std::string> check_aclocal_m4(Package& package, const Commands& commands);

// makefiles.cpp: each Makefile.in of the package gets a result.
void check_makefiles(Package& package, const Expansion& expansion);

}  // namespace acm4::verify
