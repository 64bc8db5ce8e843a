#include "m4/builtins/standard.hpp"

#include "m4/builtins/families.hpp"

namespace acm4 {
namespace {

using enum Builtin::Flag;

constexpr Builtin kTable[] = {
    {"__file__", builtins::file, kGnuOnly},
    {"__line__", builtins::line, kGnuOnly},
    {"__program__", builtins::program, kGnuOnly},
    {"builtin", builtins::builtin,
     kNeedsArguments | kGnuOnly | kTakesBuiltins | kExpandsDefinitions},
    {"changecom", builtins::changecom},
    {"changequote", builtins::changequote},
    {"debugfile", builtins::debugfile, kGnuOnly},
    {"debugmode", builtins::debugmode, kGnuOnly},
    {"decr", builtins::decr, kNeedsArguments},
    {"define", builtins::define, kNeedsArguments | kTakesBuiltins},
    {"defn", builtins::defn, kNeedsArguments | kExpandsDefinitions},
    {"divert", builtins::divert},
    {"divnum", builtins::divnum},
    {"dnl", builtins::dnl},
    {"dumpdef", builtins::dumpdef},
    {"errprint", builtins::errprint, kNeedsArguments},
    {"esyscmd", builtins::esyscmd, kNeedsArguments | kGnuOnly},
    {"eval", builtins::eval, kNeedsArguments},
    {"format", builtins::format, kNeedsArguments | kGnuOnly},
    {"ifdef", builtins::ifdef, kNeedsArguments},
    {"ifelse", builtins::ifelse, kNeedsArguments},
    {"include", builtins::include, kNeedsArguments},
    {"incr", builtins::incr, kNeedsArguments},
    {"index", builtins::index, kNeedsArguments},
    {"indir", builtins::indir, kNeedsArguments | kGnuOnly | kTakesBuiltins | kExpandsDefinitions},
    {"len", builtins::len, kNeedsArguments},
    {"m4exit", builtins::m4exit},
    {"m4wrap", builtins::m4wrap, kNeedsArguments},
    {"maketemp", builtins::maketemp, kNeedsArguments},
    {"mkstemp", builtins::mkstemp, kNeedsArguments},
    {"patsubst", builtins::patsubst, kNeedsArguments | kGnuOnly},
    {"popdef", builtins::popdef, kNeedsArguments},
    {"pushdef", builtins::pushdef, kNeedsArguments | kTakesBuiltins},
    {"regexp", builtins::regexp, kNeedsArguments | kGnuOnly},
    {"shift", builtins::shift, kNeedsArguments},
    {"sinclude", builtins::sinclude, kNeedsArguments},
    {"substr", builtins::substr, kNeedsArguments},
    {"syscmd", builtins::syscmd, kNeedsArguments},
    {"sysval", builtins::sysval},
    {"traceoff", builtins::traceoff},
    {"traceon", builtins::traceon},
    {"translit", builtins::translit, kNeedsArguments},
    {"undefine", builtins::undefine, kNeedsArguments},
    {"undivert", builtins::undivert},
};

}  // namespace

std::span<const Builtin> standard_builtins() { return kTable; }

}  // namespace acm4
