// Reports in the rich form. From the first error on, it holds back all that is said, so that an
// inquest can add the chains of calls when the run is over.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "inspect/inquest.hpp"
#include "inspect/live_errors.hpp"

namespace acm4::inspect {

class RichReporter final : public autoconf::Reporter {
 public:
  // With `live`, which watches the run, nothing is held back. It and `sources` must outlive this.
  RichReporter(Style style, Sources& sources, LiveErrors* live, bool warnings_fail);

  // Makes a run with these hooks show its engine to this reporter.
  void attach(autoconf::Hooks& hooks);

  void report(const autoconf::Notice& notice) override;
  void report(const Message& message) override;
  void print(std::string_view text) override;

  // Writes what is held. If that includes a fault in the input, `inquest` is held first.
  void finish(Inquest inquest);

 private:
  void add(Fault fault, bool fails);
  void flush();

  Style style_;
  Sources& sources_;
  LiveErrors* live_;
  bool warnings_fail_;
  const Engine* engine_ = nullptr;
  std::vector<std::string> macros_;
  std::vector<std::variant<Fault, std::string>> held_;
  std::size_t held_bytes_ = 0;
  bool has_failed_ = false;
  bool overflowed_ = false;
};

}  // namespace acm4::inspect
