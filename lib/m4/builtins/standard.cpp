#include "m4/builtins/standard.hpp"

#include "m4/builtins/families.hpp"

namespace acm4 {
namespace {

constexpr unsigned kBlind = Builtin::kNeedsArguments;
constexpr unsigned kGnu = Builtin::kGnuOnly;
constexpr unsigned kBuiltins = Builtin::kTakesBuiltins;
constexpr unsigned kReferences = Builtin::kTakesReferences;

constexpr Builtin kTable[] = {
    {"__file__", builtins::file, kGnu},
    {"__line__", builtins::line, kGnu},
    {"__program__", builtins::program, kGnu},
    {"builtin", builtins::builtin, kBlind | kGnu | kBuiltins | kReferences},
    {"changecom", builtins::changecom},
    {"changequote", builtins::changequote},
    {"debugfile", builtins::debugfile, kGnu},
    {"debugmode", builtins::debugmode, kGnu},
    {"decr", builtins::decr, kBlind},
    {"define", builtins::define, kBlind | kBuiltins},
    {"defn", builtins::defn, kBlind},
    {"divert", builtins::divert},
    {"divnum", builtins::divnum},
    {"dnl", builtins::dnl, Builtin::kIsDnl},
    {"dumpdef", builtins::dumpdef},
    {"errprint", builtins::errprint, kBlind},
    {"esyscmd", builtins::esyscmd, kBlind | kGnu},
    {"eval", builtins::eval, kBlind},
    {"format", builtins::format, kBlind | kGnu},
    {"ifdef", builtins::ifdef, kBlind | kReferences | Builtin::kIsIfdef},
    {"ifelse", builtins::ifelse, kBlind | kReferences | Builtin::kIsIfelse},
    {"include", builtins::include, kBlind},
    {"incr", builtins::incr, kBlind},
    {"index", builtins::index, kBlind},
    {"indir", builtins::indir, kBlind | kGnu | kBuiltins | kReferences},
    {"len", builtins::len, kBlind},
    {"m4exit", builtins::m4exit},
    {"m4wrap", builtins::m4wrap, kBlind},
    {"maketemp", builtins::maketemp, kBlind},
    {"mkstemp", builtins::mkstemp, kBlind},
    {"patsubst", builtins::patsubst, kBlind | kGnu},
    {"popdef", builtins::popdef, kBlind},
    {"pushdef", builtins::pushdef, kBlind | kBuiltins},
    {"regexp", builtins::regexp, kBlind | kGnu},
    {"shift", builtins::shift, kBlind | kReferences},
    {"sinclude", builtins::sinclude, kBlind},
    {"substr", builtins::substr, kBlind},
    {"syscmd", builtins::syscmd, kBlind},
    {"sysval", builtins::sysval},
    {"traceoff", builtins::traceoff},
    {"traceon", builtins::traceon},
    {"translit", builtins::translit, kBlind},
    {"undefine", builtins::undefine, kBlind},
    {"undivert", builtins::undivert},
};

}  // namespace

std::span<const Builtin> standard_builtins() { return kTable; }

}  // namespace acm4
