// The first part of the expansion of a configure.ac, made ahead of time on a thread of its own.
//
// People type in one place for a while. The text before that place stays as it is, so an editor's
// server can expand it before the next edit arrives.
#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/thread.hpp"
#include "lint/document.hpp"
#include "lint/trace_events.hpp"
#include "workspace/dry_run.hpp"

namespace acm4::lint {

class HeadStart {
 public:
  struct Progress {
    std::unique_ptr<DryRun> run;  // It has read the prelude, and `size` bytes of the file.
    std::vector<TraceEvent> events{};
    std::size_t size = 0;
  };

  // Expands the document up to the last line before `offset` that begins outside all calls. The
  // document may then go, but no other file of its workspace may change while this exists.
  HeadStart(const Document& document, std::size_t offset);
  ~HeadStart();
  HeadStart(const HeadStart&) = delete;
  HeadStart& operator=(const HeadStart&) = delete;

  // Waits for the work, and hands it over, if it is just what this document's expansion would do
  // first. It gives that only once.
  std::optional<Progress> take(const Document& document, const DryRun::Setup& setup);

 private:
  std::optional<Progress> run(Workspace& workspace, const LoadedLibrary* library);

  std::string path_;
  std::string text_;
  DryRun::Setup setup_;
  std::vector<const MacroFile*> prelude_;
  std::vector<std::string> plain_words_;
  std::atomic<bool> is_abandoned_ = false;
  BackgroundTask<std::optional<Progress>> progress_;
};

}  // namespace acm4::lint
