#include "lint/expansion.hpp"

#include <algorithm>
#include <map>

#include "autoconf/text.hpp"

namespace acm4::lint {
namespace {

class Recorder final : public Observer {
 public:
  Recorder(std::string_view file, const Engine& engine, std::vector<Expansion::Event>& events)
      : file_(file), engine_(engine), events_(events) {}

  bool traced(const CallEvent& call) override {
    using enum Expansion::Event::Kind;
    constexpr std::size_t kMostEvents = 1'000'000;
    // A test in a shell function needs the compiler each time, but says so only the first.
    if (call.name == "AC_REQUIRE_SHELL_FN" && call.position.file == file_ &&
        events_.size() < kMostEvents) {
      events_.push_back({kRequires,
                         "AC_LANG_COMPILER(" + engine_.definition("_AC_LANG").value_or("") + ")",
                         call.position.line});
    }
    const bool requires_macro = call.name == "AC_REQUIRE" || call.name == "m4_require";
    const bool wanted =
        requires_macro || call.name == "m4_provide" || call.name == "AM_CONDITIONAL";
    if (wanted && call.position.file == file_ && !call.arguments.empty() &&
        events_.size() < kMostEvents) {
      events_.push_back({requires_macro              ? kRequires
                         : call.name == "m4_provide" ? kProvides
                                                     : kConditional,
                         std::string(call.arguments[0].text.substr(0, 200)), call.position.line});
    }
    return true;
  }

 private:
  std::string_view file_;
  const Engine& engine_;
  std::vector<Expansion::Event>& events_;
};

}  // namespace

// Follows each line of the output through the diversions.
class Expansion::Tracer final : public Observer {
 public:
  explicit Tracer(std::string_view file) : file_(file) {}

  bool watches_everything() const override { return true; }
  bool traced(const CallEvent& /*call*/) override { return true; }

  Origin called(const CallEvent& call) override {
    // Only the macros that a user would know are worth a link in the chain.
    if (call.is_builtin || call.name.starts_with("m4_") || call.name.starts_with("_m4_")) {
      return call.position.origin == kNoOrigin ? kUnnamed : call.position.origin;
    }
    links_.push_back({std::string(call.name), call.position.origin});
    return static_cast<Origin>(links_.size() - 1);
  }

  void wrote(int diversion, std::string_view text, const Position& from) override {
    int line = from.file == file_ ? from.line : 0;
    for (const char c : text) {
      if (c != '\n') continue;
      lines_[diversion].push_back({line, from.origin});
      line += from.origin == kNoOrigin && line > 0 ? 1 : 0;
    }
  }

  void undiverted(int from, int to) override {
    const std::vector<Line> moved = std::exchange(lines_[from], {});
    if (to >= 0) lines_[to].insert(lines_[to].end(), moved.begin(), moved.end());
  }

  // A line's own newline often comes from the file, after the call that wrote the rest.
  Source source_of(std::size_t index) {
    Source source;
    const std::vector<Line>& lines = lines_[0];
    if (index >= lines.size()) return source;
    Line line = lines[index];
    if (line.origin == kNoOrigin && index > 0 && lines[index - 1].origin != kNoOrigin)
      line = lines[index - 1];
    source.line = line.line;
    for (Origin origin = line.origin; origin > kUnnamed; origin = links_[origin].outer) {
      source.macros.push_back(links_[origin].name);
    }
    return source;
  }

 private:
  static constexpr Origin kUnnamed = 1;

  struct Link {
    std::string name;
    Origin outer = kNoOrigin;
  };
  struct Line {
    int line = 0;
    Origin origin = kNoOrigin;
  };

  std::string_view file_;
  std::vector<Link> links_{2};
  std::map<int, std::vector<Line>> lines_;
};

Expansion::Expansion(const Document& document, std::uint64_t expansions)
    : document_(document),
      setup_{.folder = document.macros.project(),
             .search_path = document.macros.folders(),
             .expansions = expansions} {
  if (document.is_configure) prelude_ = document.macros.prelude();
  record();
  // A command whose output is tested, not used, is usually meant to print nothing.
  if (stop() && !stop()->runaway && used_stand_in()) {
    setup_.stand_in.clear();
    record();
  }
  if (stop() || !document.is_configure) return;
  autoconf::replace_quadrigraphs(sandbox_->output);
  script_ = std::make_unique<syntax::ShellScript>(syntax::parse_shell(text()));
}

void Expansion::record() {
  events_.clear();
  sandbox_ =
      std::make_unique<Sandbox>(document_.macros.shelf(), document_.macros.library(), setup_);
  Recorder recorder(document_.file.path, sandbox_->engine(), events_);
  run(*sandbox_, recorder);
}

void Expansion::run(Sandbox& sandbox, Observer& observer) const {
  Engine& engine = sandbox.engine();
  engine.set_observer(&observer);
  if (document_.language == Language::kPlain) {
    engine.set_quotes(document_.dialect.quotes.open, document_.dialect.quotes.close);
  }
  if (document_.is_configure) {
    for (const char* name :
         {"AC_REQUIRE", "m4_require", "m4_provide", "AM_CONDITIONAL", "AC_REQUIRE_SHELL_FN"})
      engine.trace(name);
  }
  for (const MacroFile* file : prelude_) sandbox.expand(file->path, file->text);
  sandbox.expand(document_.file.path, document_.file.text);
  sandbox.finish();
  engine.set_observer(nullptr);
}

std::optional<std::string> Expansion::definition(std::string_view name) const {
  return sandbox_->engine().definition(name);
}

Expansion::Source Expansion::source_of(std::size_t offset) const {
  if (tracer_ == nullptr) {
    tracer_ = std::make_shared<Tracer>(document_.file.path);
    Sandbox sandbox(document_.macros.shelf(), document_.macros.library(), setup_);
    run(sandbox, *tracer_);
  }
  const std::string_view before = std::string_view(text()).substr(0, offset);
  return tracer_->source_of(static_cast<std::size_t>(std::ranges::count(before, '\n')));
}

}  // namespace acm4::lint
