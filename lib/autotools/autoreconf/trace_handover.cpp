#include "autotools/autoreconf/trace_handover.hpp"

#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>

#include "autotools/autoreconf/recorded_calls.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// It follows the record, and so tells a finished file from one whose writer has died.
constexpr std::string_view kEndMark = "\n";

}  // namespace

TraceHandover::TraceHandover() : file_(::memfd_create("acm4", MFD_CLOEXEC)) {
  if (!file_) {
    throw std::system_error(errno, std::generic_category(), "cannot make a file in memory");
  }
  ::flock(file_.get(), LOCK_EX);
}

std::string TraceHandover::command(const std::string& macro_dir) const {
  const std::string file =
      real_path("/proc/self").value_or("/proc/self") + "/fd/" + std::to_string(file_.get());
  return shell_quoted(real_path("/proc/self/exe").value_or("acm4-autoreconf")) + " " +
         std::string(kHandoverOption) + file +
         (macro_dir.empty() ? "" : " " + shell_quoted("--macro-dir=" + macro_dir));
}

void TraceHandover::hand_over(std::string_view record) {
  FdSink sink(file_.get(), "the traces for automake");
  sink.write(record);
  sink.write(kEndMark);
  ::flock(file_.get(), LOCK_UN);
}

std::optional<std::string> handed_over_traces(const std::string& file,
                                              const std::vector<std::string>& requests) {
  int error = 0;
  const std::unique_ptr<FdReader> reader = open_reader(file, error);
  if ((!reader && error != ENOENT) || requests.empty()) return std::nullopt;
  if (reader) ::flock(reader->fd(), LOCK_SH);
  std::string record = reader ? read_all(*reader) : "";
  if (!record.ends_with(kEndMark)) throw Failure("autoreconf has ended before automake's turn");
  record.resize(record.size() - kEndMark.size());
  return recorded_traces(record, requests);
}

}  // namespace acm4::autotools
