#include "lint/sandbox.hpp"

#include <cerrno>
#include <cstdlib>

#include "builtins/standard.hpp"
#include "lint/folders.hpp"
#include "syntax/text.hpp"

namespace acm4::lint {
namespace {

constexpr std::size_t kMostBytes = std::size_t{256} << 20;
constexpr std::size_t kErrorsKept = 8192;

class Discard final : public Sink {
  void write(std::string_view /*bytes*/) override {}
};

}  // namespace

Sandbox::Sandbox(Shelf& shelf, const Library* library, Setup setup)
    : shelf_(shelf), setup_(std::move(setup)) {
  Options options;
  options.limits.expansions = setup_.expansions;
  options.limits.rescanned_bytes = setup_.expansions * 100;
  options.limits.text_bytes = kMostBytes;
  options.limits.nested_calls = 100'000;
  engine_ = std::make_unique<Engine>(static_cast<Host&>(*this), static_cast<Sink&>(*this),
                                     std::move(options), standard_builtins());
  if (library == nullptr) {
    engine_->install_builtins();
  } else {
    engine_->load_frozen_text(library->folder, library->frozen_state);
    setup_.search_path.push_back(library->folder);
  }
}

Sandbox::~Sandbox() = default;

void Sandbox::expand(std::string_view name, std::string_view text) {
  engine_->expand_text(name, std::string(text));
  note_exit();
}

void Sandbox::finish() {
  if (engine_->stopped()) return;
  if (engine_->finish() != 0 && syntax::contains(errors, ": error: ")) note_exit();
}

// `m4_fatal` prints "FILE:LINE: error: TEXT", and then calls `m4exit`.
void Sandbox::note_exit() {
  if (stop_ || !engine_->stopped()) return;
  stop_.emplace(Stop{}).text = "m4exit ends the expansion";
  const std::size_t mark = errors.rfind(": error: ");
  if (mark == syntax::kNowhere) return;
  const std::string_view place = syntax::line_before(errors, mark);
  const std::size_t colon = place.rfind(':');
  stop_->file = place.substr(0, colon);
  stop_->line = static_cast<int>(std::strtol(place.data() + colon + 1, nullptr, 10));
  const std::size_t begin = errors.find(' ', mark + 2) + 1;
  stop_->text = errors.substr(begin, syntax::line_end(errors, begin) - begin);
}

std::unique_ptr<Reader> Sandbox::open(const std::string& path, Use /*use*/, int& error) {
  const MacroFile* file = shelf_.file(join_path(setup_.folder, path));
  for (const std::string& folder : setup_.search_path) {
    if (file == nullptr) file = shelf_.file(join_path(folder, path));
  }
  // Libtool's files and the like may not have been copied in yet.
  for (const std::string& folder : shelf_.system_folders()) {
    if (file == nullptr && path.ends_with(".m4"))
      file = shelf_.file(join_path(folder, base_name(path)));
  }
  if (file != nullptr) return std::make_unique<StringReader>(file->text);
  error = ENOENT;
  return nullptr;
}

int Sandbox::run(const std::string& /*command*/, Sink* captured, int& /*error*/) {
  if (captured != nullptr) captured->write(setup_.stand_in);
  captured_ = captured_ || captured != nullptr;
  return 0;
}

std::unique_ptr<Sink> Sandbox::append_to(const std::string& /*path*/, int& /*error*/) {
  return std::make_unique<Discard>();
}

void Sandbox::write_error(std::string_view text) {
  errors.append(text.substr(0, kErrorsKept));
  if (errors.size() > 4 * kErrorsKept) errors.erase(0, errors.size() - 2 * kErrorsKept);
}

void Sandbox::report(const Message& message) {
  const bool stops =
      message.severity == Message::Severity::kFatal || message.kind == Message::Kind::kMissingFile;
  const bool runaway = message.kind == Message::Kind::kLimit;
  if (!(stops || runaway) || (stop_ && !runaway)) return;
  stop_ = {runaway, std::string(message.position.file), message.position.line, message.text,
           message.macros};
}

// Endless output comes from endless expansion, which the engine's limits end.
void Sandbox::write(std::string_view bytes) {
  output.append(bytes.substr(0, kMostBytes - output.size()));
}

}  // namespace acm4::lint
