#include "workspace/dry_run.hpp"

#include <cerrno>
#include <utility>

#include "autotools/autom4te/native_forms.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/m4sugar_error.hpp"
#include "m4/builtins/standard.hpp"
#include "workspace/linear_appends.hpp"

namespace acm4 {
namespace {

// The sanitizers make a run some thirty times slower. With the usual limits, a fuzzer would spend
// most of its time on input that runs away.
#ifdef ACM4_SANITIZE
constexpr std::uint64_t kLimitDivisor = 16;
#else
constexpr std::uint64_t kLimitDivisor = 1;
#endif

constexpr std::size_t kMostBytes = (std::size_t{256} << 20) / kLimitDivisor;
constexpr std::uint64_t kRescannedBytesPerCall = 100;
constexpr std::uint64_t kMostNestedCalls = 100'000;

}  // namespace

DryRun::DryRun(Workspace& workspace, const LoadedLibrary* library, Setup setup)
    : workspace_(workspace), setup_(std::move(setup)) {
  EngineOptions options;
  options.limits.expansions = setup_.expansions / kLimitDivisor;
  options.limits.rescanned_bytes = options.limits.expansions * kRescannedBytesPerCall;
  options.limits.reread_bytes = options.limits.rescanned_bytes;
  options.limits.text_bytes = kMostBytes;
  options.limits.nested_calls = kMostNestedCalls;
  engine_ = std::make_unique<Engine>(static_cast<Host&>(*this), static_cast<Sink&>(*this),
                                     std::move(options), standard_builtins());
  if (library == nullptr) {
    engine_->install_builtins();
  } else {
    engine_->set_native_library(autoconf_native_library());
    engine_->load_frozen_text(library->folder(), library->frozen_state());
    use_linear_appends(*engine_);
    setup_.search_path.push_back(library->folder());
  }
}

DryRun::~DryRun() = default;

void DryRun::expand(std::string_view name, std::string_view text) {
  engine_->expand(name, std::make_unique<StringReader>(std::string(text)));
  note_exit();
}

void DryRun::expand(const MacroFile& file) { expand(file.path, text_of(file.path, file)); }

// Notes that the engine reads `file` as `name`, and gives its text, or that of the substitute.
std::string_view DryRun::text_of(const std::string& name, const MacroFile& file) {
  const MacroFile* const other = setup_.substitute;
  const bool is_replaced = other != nullptr && base_name(other->path) == base_name(file.path) &&
                           normal_path(other->path) == normal_path(file.path);
  return (files_[name] = is_replaced ? other : &file)->text;
}

void DryRun::finish() {
  if (engine_->stopped()) return;
  if (engine_->finish() != 0 && printed_error_) note_exit();
}

// `m4_fatal` prints "FILE:LINE: error: TEXT", and then calls `m4exit`.
void DryRun::note_exit() {
  if (stop_ || !engine_->stopped()) return;
  stop_ = printed_error_.value_or(Diagnostic{.message = "m4exit ends the expansion"});
  stop_->message.resize(line_end(stop_->message, 0));
}

std::unique_ptr<Reader> DryRun::open(const std::string& path, Use /*use*/, int& error) {
  const auto lock = workspace_.lock();
  const MacroFile* file = workspace_.file(tidy_path(join_path(setup_.folder, path)));
  for (const std::string& folder : setup_.search_path) {
    if (file == nullptr) file = workspace_.file(join_path(folder, path));
  }
  // Libtool's files and the like may not have been copied in yet.
  for (const std::string& folder : workspace_.system_folders()) {
    if (file == nullptr && path.ends_with(".m4"))
      file = workspace_.file(join_path(folder, base_name(path)));
  }
  if (file != nullptr) return std::make_unique<StringReader>(std::string(text_of(path, *file)));
  error = ENOENT;
  return nullptr;
}

int DryRun::run(const std::string& /*command*/, Sink* captured, int& /*error*/) {
  if (captured != nullptr) captured->write(setup_.stand_in);
  captured_ = captured_ || captured != nullptr;
  return 0;
}

std::unique_ptr<Sink> DryRun::append_to(const std::string& /*path*/, int& /*error*/) {
  return std::make_unique<DiscardingSink>();
}

void DryRun::write_error(std::string_view text) {
  if (auto error = parse_m4sugar_error(text)) printed_error_ = std::move(error);
}

void DryRun::report(const Diagnostic& message) {
  const bool stops =
      message.severity == Severity::kFatal || message.kind == Diagnostic::Kind::kMissingFile;
  const bool runaway = message.kind == Diagnostic::Kind::kLimit;
  if (runaway || (stops && !stop_)) stop_ = message;
  if (!runaway && !stops && !complaint_) complaint_ = message;
}

// Endless output comes from endless expansion, which the engine's limits end.
void DryRun::write(std::string_view bytes) {
  output_.append(bytes.substr(0, kMostBytes - output_.size()));
}

}  // namespace acm4
