#include "autotools/automake/languages.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace acm4::automake {
namespace {

constexpr std::array kLanguages = {
    Language{"OBJCXX", "Objective C++", ".mm", "OBJCXX", "OBJCXXCOMPILE", "CPPFLAGS OBJCXXFLAGS",
             "OBJCXX", "OBJCXX", "OBJCXX", "OBJCXXFLAGS"},
    Language{"CXX", "C++", ".c++ .cc .cpp .cxx .C", "CXX", "CXXCOMPILE", "CPPFLAGS CXXFLAGS", "CXX",
             "CXX", "CXX", "CXXFLAGS"},
    Language{"F77", "Fortran 77", ".f .for", "F77", "F77COMPILE", "FFLAGS", "F77", "", "F77",
             "FFLAGS"},
    Language{"FC", "Fortran", ".f90 .f95 .f03 .f08", "FC", "FCCOMPILE", "FCFLAGS", "FC", "", "FC",
             "FCFLAGS"},
    Language{"OBJC", "Objective C", ".m", "OBJC", "OBJCCOMPILE", "CPPFLAGS OBJCFLAGS", "OBJC",
             "OBJC", "OBJC", "OBJCFLAGS"},
    Language{"UPC", "Unified Parallel C", ".upc", "UPC", "UPCCOMPILE", "CPPFLAGS UPCFLAGS", "",
             "UPC", "UPC", "UPCFLAGS"},
    Language{"CC", "C", ".c", "CC", "COMPILE", "CPPFLAGS CFLAGS", "CC", "CC", "CC", "CFLAGS"},
    Language{"CCAS", "Assembler", ".s", "CCAS", "CCASCOMPILE", "CCASFLAGS", "", "", "CC"},
    Language{"CPPAS", "Preprocessed Assembler", ".S .sx", "CCAS", "CPPASCOMPILE",
             "CPPFLAGS CCASFLAGS", "CC", "CCAS", "CC"},
    Language{"PPF77", "Preprocessed Fortran 77", ".F", "F77", "PPF77COMPILE", "CPPFLAGS FFLAGS",
             "F77", "", "F77"},
    Language{"PPFC", "Preprocessed Fortran", ".F90 .F95 .F03 .F08", "FC", "PPFCCOMPILE",
             "CPPFLAGS FCFLAGS", "FC", "", "FC"},
    Language{"YACC", "Yacc", ".y", "YACC", "YACCCOMPILE", "YFLAGS", "", "", "", "", "yacc"},
    Language{"YACC", "Yacc (C++)", ".y++ .yy .yxx .ypp", "YACC", "YACCCOMPILE", "YFLAGS", "", "",
             "", "", "yacc"},
    Language{"LEX", "Lex", ".l", "LEX", "LEXCOMPILE", "LFLAGS", "", "", "", "", "lex"},
    Language{"LEX", "Lex (C++)", ".l++ .ll .lxx .lpp", "LEX", "LEXCOMPILE", "LFLAGS", "", "", "",
             "", "lex"},
};

}  // namespace

std::span<const Language> languages() { return kLanguages; }

const Language& language_named(std::string_view name) {
  return *std::ranges::find(kLanguages, name, &Language::name);
}

std::string generated_suffix(std::string_view suffix) {
  return suffix == ".yy" || suffix == ".ll" ? ".cc" : ".c" + std::string(suffix.substr(2));
}

const Language* language_of(std::string_view suffix) {
  const auto* const found = std::ranges::find_if(
      kLanguages, [suffix](const Language& one) { return is_among(suffix, one.suffixes); });
  return found != kLanguages.end() ? found : nullptr;
}

}  // namespace acm4::automake
