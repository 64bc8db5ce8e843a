// The functions behind the table in standard.cpp, by the file that holds them.
#pragma once

#include "m4/core/call.hpp"

namespace acm4::builtins {

// definitions.cpp
void define(Call& call);
void pushdef(Call& call);
void undefine(Call& call);
void popdef(Call& call);
void defn(Call& call);
void indir(Call& call);
void builtin(Call& call);

// control.cpp
void ifdef(Call& call);
void ifelse(Call& call);
void shift(Call& call);
void dnl(Call& call);
void changequote(Call& call);
void changecom(Call& call);
void m4wrap(Call& call);
void m4exit(Call& call);

// strings.cpp
void len(Call& call);
void index(Call& call);
void substr(Call& call);
void translit(Call& call);

// format.cpp
void format(Call& call);

// matching.cpp
void regexp(Call& call);
void patsubst(Call& call);

// arithmetic.cpp
void eval(Call& call);
void incr(Call& call);
void decr(Call& call);

// inclusion.cpp
void include(Call& call);
void sinclude(Call& call);
void divert(Call& call);
void divnum(Call& call);
void undivert(Call& call);

// commands.cpp
void syscmd(Call& call);
void esyscmd(Call& call);
void sysval(Call& call);
void mkstemp(Call& call);
void maketemp(Call& call);

// debugging.cpp
void dumpdef(Call& call);
void traceon(Call& call);
void traceoff(Call& call);
void debugmode(Call& call);
void debugfile(Call& call);
void errprint(Call& call);
void file(Call& call);
void line(Call& call);
void program(Call& call);

// Gives the arguments with spaces between them, in the scratch string of the call.
std::string& joined_arguments(Call& call);

}  // namespace acm4::builtins
