#include "lint/head_start.hpp"

#include "base/text.hpp"
#include "lint/expansion.hpp"

namespace acm4::lint {
namespace {

std::size_t boundary_before(const Document& document, std::size_t offset) {
  std::size_t boundary = 0;
  for (const Node& node : document.tree.root.children) {
    if (node.begin >= offset) break;
    const std::size_t newline =
        Span{node.begin, std::min(node.end, offset)}.in(document.text).rfind('\n');
    if (node.is(Node::Kind::kText) && newline != kNowhere) boundary = node.begin + newline + 1;
  }
  return boundary;
}

}  // namespace

HeadStart::HeadStart(const Document& document, std::size_t offset)
    : path_(document.file.path),
      text_(document.file.text.substr(0, document.original(boundary_before(document, offset)))),
      setup_(dry_run_setup(document, {kMostCallsAfterFault})),
      prelude_(document.macros.prelude()),
      plain_words_(plain_words_of(document)),
      progress_([this, &workspace = document.macros.workspace(),
                 library = document.macros.library()] { return run(workspace, library); }) {}

HeadStart::~HeadStart() { is_abandoned_ = true; }

std::optional<HeadStart::Progress> HeadStart::run(Workspace& workspace,
                                                  const LoadedLibrary* library) {
  Progress progress{std::make_unique<DryRun>(workspace, library, setup_), {}, text_.size()};
  DryRun& run = *progress.run;
  run.set_check_in([this] {
    if (is_abandoned_) throw Refusal("the work is no longer needed");
  });
  TraceRecorder recorder(path_, plain_words_, run.engine(), progress.events);
  run.engine().set_observer(&recorder);
  for (const MacroFile* file : prelude_) run.expand(file->path, file->text);
  run.expand(path_, text_);
  run.engine().set_observer(nullptr);
  run.set_check_in({});
  // If a call or a `dnl` had reached past the cut, m4 would have complained of the end of its
  // input.
  if (run.stop() || run.complaint()) return std::nullopt;
  return progress;
}

std::optional<HeadStart::Progress> HeadStart::take(const Document& document,
                                                   const DryRun::Setup& setup) {
  const bool fits = !progress_.is_taken() && document.file.path == path_ &&
                    document.file.text.starts_with(text_) && setup == setup_ &&
                    document.macros.prelude() == prelude_ &&
                    plain_words_of(document) == plain_words_;
  if (!fits) is_abandoned_ = true;
  return fits ? progress_.take() : std::nullopt;
}

}  // namespace acm4::lint
