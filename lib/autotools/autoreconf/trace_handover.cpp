#include "autotools/autoreconf/trace_handover.hpp"

#include "autotools/autoreconf/recorded_calls.hpp"
#include "base/subprocess.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// It follows the record, and so tells a whole one from one whose writer has died.
constexpr std::string_view kEndMark("\0end of the calls", 17);

}  // namespace

std::string handover_command(const std::string& program, bool is_early,
                             const std::string& macro_dir) {
  return shell_quoted(program) + " " + std::string(kHandoverOption) +
         (is_early ? "early" : "late") +
         (macro_dir.empty() ? "" : " " + shell_quoted("--macro-dir=" + macro_dir));
}

std::string handover_input(std::string_view record) { return std::string(record).append(kEndMark); }

std::optional<std::string> handed_over_traces(bool is_early,
                                              const std::vector<std::string>& requests) {
  if (requests.empty()) return std::nullopt;
  std::string record = read_side_input().value_or("");
  // A wrapper of automake may have closed the pipe, or may run automake a second time.
  if (record.empty() && !is_early) return std::nullopt;
  if (!record.ends_with(kEndMark)) throw Failure("autoreconf has ended before automake's turn");
  record.resize(record.size() - kEndMark.size());
  return recorded_traces(record, requests);
}

}  // namespace acm4::autotools
