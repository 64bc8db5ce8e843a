// The rules of `make check`, for the parallel harness and the serial one.
#include <algorithm>

#include "autotools/automake/primaries.hpp"
#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// Defines the variables for tests with this suffix, and gives the markers that name them.
Markers driver_markers(Makefile& makefile, const std::string& suffix) {
  std::string start;
  for (const char c : suffix.substr(suffix.empty() ? 0 : 1)) start += to_upper(c);
  start += start.empty() ? "LOG_" : "_LOG_";
  if (!makefile.variables.has(start + "DRIVER")) {
    makefile.require_aux_file({"parallel-tests"}, "test-driver");
    makefile.variables.provide(start + "DRIVER",
                               "$(SHELL) " + makefile.aux_folder() + "/test-driver");
  }
  makefile.variables.provide(start + "COMPILE", use_of(start + "COMPILER") + " " +
                                                    use_of("AM_" + start + "FLAGS") + " " +
                                                    use_of(start + "FLAGS"));
  return {{"EXT", suffix},
          {"DRIVER", use_of(start + "DRIVER")},
          {"DRIVER_FLAGS",
           use_of("AM_" + start + "DRIVER_FLAGS") + " " + use_of(start + "DRIVER_FLAGS")},
          {"COMPILE", use_of(start + "COMPILE")}};
}

// A test with none of the suffixes gets a rule of its own.
void add_single_rules(Makefile& makefile, const Words& suffixes) {
  for (const ListEntry& entry : makefile.lists.entries("TESTS")) {
    std::string_view base = entry.word;
    if (is_substitution(base)) continue;
    if (base.starts_with("$(srcdir)") || base.starts_with("$(top_srcdir)"))
      throw Unsupported("a test is named through the folder of the sources");
    if (base.ends_with(kExeext)) base.remove_suffix(kExeext.size());
    if (std::ranges::any_of(suffixes,
                            [base](const std::string& one) { return base.ends_with(one); }))
      continue;
    Markers markers = driver_markers(makefile, "");
    markers.insert({{"GENERIC", false},
                    {"OBJ", std::string(base) + ".log"},
                    {"BASE", std::string(base)},
                    {"SOURCE", entry.word},
                    {"am__EXEEXT", "FALSE"}});
    makefile.add("check2", markers);
  }
}

void add_parallel_harness(Makefile& makefile) {
  Variables& variables = makefile.variables;
  const bool has_exeext = makefile.package.substitutes("EXEEXT");
  variables.provide("TEST_SUITE_LOG", "test-suite.log");
  variables.provide("TEST_EXTENSIONS", has_exeext ? "@EXEEXT@ .test" : ".test");
  if (makefile.lists.is_conditional("TEST_EXTENSIONS"))
    throw Unsupported(variables.find("TEST_EXTENSIONS")->place(), "TEST_EXTENSIONS is conditional");
  Words suffixes = makefile.lists.words("TEST_EXTENSIONS");
  if (without_repeats(suffixes) != suffixes)
    throw Unsupported(variables.find("TEST_EXTENSIONS")->place(), "a suffix is listed twice");
  std::erase(suffixes, "@EXEEXT@");
  for (const std::string& suffix : suffixes) {
    if (suffix[0] != '.' || !is_name(suffix.substr(1)))
      throw Unsupported("the test suffix " + suffix);
  }
  if (has_exeext) suffixes.insert(suffixes.begin(), "@EXEEXT@");
  add_single_rules(makefile, suffixes);

  const auto logs_name = [&suffixes](std::size_t step) {
    return step == suffixes.size() ? "TEST_LOGS" : "am__test_logs" + std::to_string(step + 1);
  };
  variables.provide_unwrapped(logs_name(0), "$(TESTS:=.log)");
  for (std::size_t i = 0; i < suffixes.size(); ++i) {
    variables.provide_unwrapped(logs_name(i + 1),
                                use_of(logs_name(i) + ":" + suffixes[i] + ".log=.log"));
    if (suffixes[i] == "@EXEEXT@") continue;
    Markers markers = driver_markers(makefile, suffixes[i]);
    markers.insert({{"GENERIC", true},
                    {"OBJ", ""},
                    {"BASE", ""},
                    {"SOURCE", "$<"},
                    {"am__EXEEXT", has_exeext ? "am__EXEEXT" : "FALSE"}});
    makefile.add("check2", markers);
  }
  for (const char* const files : {"$(TEST_LOGS)", "$(TEST_LOGS:.log=.trs)", "$(TEST_SUITE_LOG)"})
    makefile.cleaned[files] = Cleaning::kMostly;
}

}  // namespace

void add_tests(Makefile& makefile) {
  if (makefile.options.has("dejagnu")) {
    makefile.check_targets.emplace_back("check-DEJAGNU");
    makefile.add("dejagnu");
  } else {
    for (const char* const name : {"DEJATOOL", "RUNTEST", "RUNTESTFLAGS"}) {
      if (const Variable* const variable = makefile.variables.find(name))
        throw Unsupported(variable->place(), variable->name + " needs the option dejagnu");
    }
  }
  if (!makefile.variables.has("TESTS")) return;
  makefile.check_targets.emplace_back("check-TESTS");
  const bool is_serial = makefile.options.has("serial-tests");
  makefile.add("check",
               {{"SERIAL_TESTS", is_serial}, {"CHECK_DEPS", joined(makefile.check_needs)}});
  for (const char* const list : {"TESTS", "XFAIL_TESTS"})
    add_executable_suffixes(makefile, list, false);
  if (!is_serial) add_parallel_harness(makefile);
}

}  // namespace acm4::automake
