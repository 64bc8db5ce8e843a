// Any bytes as a Makefile.am. The first byte picks the package's options.
#include "autotools/automake/generator.hpp"
#include "autotools/automake/unsupported.hpp"
#include "bootstrap/in_memory.hpp"
#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) {
  using namespace automake;
  if (input.empty()) return;
  static const Installed installed = find_installed("automake");
  constexpr const char* kOptions[] = {"foreign", "foreign -Wall", "foreign subdir-objects",
                                      "gnits"};
  std::vector<autotools::MacroCall> calls;
  const auto call = [&calls](const char* macro, std::string_view arguments) {
    for (const std::string_view argument : split(arguments, ","))
      calls.push_back({macro, "configure.ac:1", false, {std::string(argument)}});
  };
  call("AM_AUTOMAKE_VERSION", installed.version);
  call("AM_INIT_AUTOMAKE", kOptions[input[0] & 3]);
  call("AM_CONDITIONAL", "A,B,AMDEP,am__EXEEXT,am__fastdepCC,am__fastdepCXX");
  call("AC_SUBST_TRACE", "CC,CXX,EXEEXT,LIBOBJS,LIBTOOL,PYTHON,RANLIB,YACC,pythondir");
  call("AC_LIBSOURCE", "replaced.c");
  call("AC_CONFIG_FILES", "Makefile");

  const testing::InMemory project;
  project.put("Makefile.am", input.substr(1));
  project.put("m.texi", "@setfilename m.info\n@include version.texi\n");
  project.put("ltmain.sh", "");
  Settings settings{.add_missing = true, .has_rich_errors = true};
  settings.job.here = project.here;
  // The guard keeps `include` from reading the machine's own files.
  AccessPolicy policy({installed.library}, project.here);
  Disk disk(settings, installed.library, &policy);
  Transcript transcript;
  try {
    const bool is_made = !generate("configure.ac", calls, installed, disk, transcript).empty();
    expect_equal("the outcome", transcript.status() == 0 ? "made" : "refused",
                 is_made ? "made" : "refused");
  } catch (const std::runtime_error&) {
    return;  // It is left to GNU's program, or has reached a limit.
  }
}
