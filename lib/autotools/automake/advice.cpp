#include "autotools/automake/advice.hpp"

#include <array>

#include "autotools/automake/tree.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

struct Provider {
  std::string_view macro;
  std::string_view variables;
  std::string_view conditional{};
};

constexpr std::array kProviders = {
    // The compilers.
    Provider{"AC_PROG_CC", "CC CFLAGS", "am__fastdepCC"},
    Provider{"AC_PROG_CXX", "CXX CXXFLAGS", "am__fastdepCXX"},
    Provider{"AC_PROG_OBJC", "OBJC OBJCFLAGS", "am__fastdepOBJC"},
    Provider{"AC_PROG_OBJCXX", "OBJCXX OBJCXXFLAGS", "am__fastdepOBJCXX"},
    Provider{"AM_PROG_UPC", "UPC UPCFLAGS", "am__fastdepUPC"},
    Provider{"AM_PROG_AS", "CCAS CCASFLAGS", "am__fastdepCCAS"},
    Provider{"AC_PROG_F77", "F77"},
    Provider{"AC_PROG_FC", "FC FCFLAGS"},
    Provider{"AC_PROG_YACC", "YACC"},
    Provider{"AM_PROG_LEX", "LEX"},
    // Libraries.
    Provider{"LT_INIT", "LIBTOOL"},
    Provider{"AC_PROG_RANLIB", "RANLIB"},
    Provider{"AC_FUNC_ALLOCA", "ALLOCA"},
    // Interpreters.
    Provider{"AM_PATH_PYTHON", "PYTHON pythondir pkgpythondir pyexecdir pkgpyexecdir"},
    Provider{"AM_PATH_LISPDIR", "EMACS lispdir"},
};

std::string usual_way(std::string_view name, std::string_view what, const std::string& input,
                      bool needs_aclocal) {
  return "  The usual way to define " + quote(name) + " is to add " + std::string(what) +
         "\n  to " + quote(input) + " and run " + (needs_aclocal ? "'aclocal' and " : "") +
         "'autoconf' again";
}

}  // namespace

std::string advice_on_variable(std::string_view name, const std::string& input) {
  for (const Provider& provider : kProviders) {
    if (!is_among(name, provider.variables)) continue;
    // GNU's automake takes AM_PROG_UPC for a macro of Autoconf's.
    const bool needs_aclocal =
        !provider.macro.starts_with("AC_") && provider.macro != "AM_PROG_UPC";
    std::string text = usual_way(name, quote(provider.macro), input, needs_aclocal) + ".";
    if (name == "LIBTOOL")
      text += "\n  If 'LT_INIT' is in " + quote(input) +
              ", make sure\n  its definition is in aclocal's search path.";
    return text;
  }
  return "";
}

std::string advice_on_conditional(std::string_view name, const std::string& input) {
  if (name == "AMDEP") {
    return usual_way(name,
                     "one of the compiler tests\n    AC_PROG_CC, AC_PROG_CXX, AC_PROG_OBJC, "
                     "AC_PROG_OBJCXX,\n    AM_PROG_AS, AM_PROG_GCJ, AM_PROG_UPC",
                     input, true);
  }
  for (const Provider& provider : kProviders) {
    if (name == provider.conditional) return usual_way(name, quote(provider.macro), input, true);
  }
  return "";
}

void check_folder(const std::string& parent, const std::string& name, const Place& place,
                  Tree& tree, Messages& messages) {
  if (!tree.is_folder(parent + "/" + name))
    messages.error(place, "required directory " + parent + "/" + name + " does not exist");
  if (name == "obj")
    messages.warn("portability", place,
                  "naming a subdirectory 'obj' causes troubles with BSD make");
  if (is_among(lower_case(name), "aux con nul prn lpt1 lpt2 lpt3 com1 com2 com3 com4"))
    messages.warn("portability", place,
                  "name " + quote(name) + " is reserved on W32 and DOS platforms");
}

void warn_of_input_name(const std::string& input, Tree& tree, Messages& messages, bool is_repeat) {
  if (!tree.has_file(".", "configure.in")) return;
  Words texts{"autoconf input should be named 'configure.ac', not 'configure.in'"};
  if (input == "configure.ac")
    texts.emplace_back(
        "'configure.ac' and 'configure.in' both present.\nproceeding with 'configure.ac'");
  for (std::string& text : texts) {
    Message& warning = messages.warn("unsupported", {}, std::move(text));
    if (is_repeat) warning.once();
  }
}

}  // namespace acm4::automake
