// The main job of autom4te and autoconf, which is to make a script. It comes in two halves, so that
// autoreconf can use one expansion for other things too before the script is written.
#pragma once

#include <vector>

#include "autotools/autom4te/delivery.hpp"
#include "autotools/autom4te/output_pass.hpp"
#include "autotools/autom4te/session.hpp"

namespace acm4::autotools {

class ScriptJob {
 public:
  // All three must outlive it.
  ScriptJob(const Plan& plan, Reporter& reporter, const Hooks& hooks);

  Session& session() { return session_; }

  // Each gives the exit status, and has reported any error.
  int expand();
  // Reports the warnings and the forbidden words, and writes the script.
  int finish();

 private:
  void report_forbidden(std::vector<Diagnostic> diagnostics);

  const Plan& plan_;
  Reporter& reporter_;
  Delivery delivery_;
  Sink* early_stream_;  // It takes each line as it is finished. Null if the script is held.
  OutputPass pass_;
  std::string traces_;  // They are for the witness.
  Session session_;
};

}  // namespace acm4::autotools
