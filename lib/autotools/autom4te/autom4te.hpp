// The job of autom4te: expand files in a language, and finish the result.
#pragma once

#include <functional>

#include "autotools/autom4te/job_settings.hpp"
#include "base/outputs.hpp"
#include "diagnostics/reporter.hpp"
#include "m4/engine.hpp"

namespace acm4::autotools {

// One file of a run.
struct InputFile {
  std::string name;
  std::unique_ptr<Reader> reader;  // This is set only for standard input.
  std::size_t inputs_after = 0;

  void expand(Engine& engine) {
    reader ? engine.expand(name, std::move(reader)) : engine.expand_file(name);
  }
};

// Where a program adds to a run. Each is optional.
struct Hooks {
  // Sees every event of the engine. If its traced() gives true, no trace line is printed.
  Observer* observer = nullptr;
  // Gives the engine its first macros, when no frozen file does. By default, install_builtins().
  std::function<void(Engine&)> start{};
  // Comes next, before the first file is read. The engine lives until the last notice about the
  // input has been reported.
  std::function<void(Engine&)> prepare{};
  // Takes the result, in place of JobSettings::output. The result has the lines of the engine's
  // output, and of what `syscmd` printed, in the same order.
  Sink* output = nullptr;
  // Gives the reader of standard input, in place of its descriptor.
  std::function<std::unique_ptr<Reader>()> open_stdin{};
  // Stands for Host::check_in().
  std::function<void()> check_in{};
  // Expands each input, in place of InputFile::expand().
  std::function<void(Engine&, InputFile&)> read{};
  // Gives a host that stands between the checks of --safe and this machine. What `syscmd` prints
  // belongs in `output`.
  std::function<std::unique_ptr<Host>(Host& machine, Sink& output)> wrap_host{};
  // Adds files of the program's own, just before those of a run that succeeded are committed.
  std::function<void(Outputs&)> add_outputs{};
};

// Runs a job that has failed once more, so as to report its errors in the rich form, and writes no
// file. aclocal and autoreconf get one from their caller, if that form is wanted.
using FailureExplainer = std::function<void(const JobSettings& failed)>;

// Expands the files, and writes the result, the traces or the frozen state. A file is replaced only
// if the run succeeds, and then only if its bytes differ, it is forced, a file that was read is
// not older, or Make asks for it. Gives the exit status; each error has been reported.
int run(const JobSettings& settings, Reporter& reporter, const Hooks& hooks = {});

// The job of autoconf. With no file, it turns configure.ac or configure.in into configure.
int run_autoconf(JobSettings settings, Reporter& reporter, const Hooks& hooks = {});

}  // namespace acm4::autotools
