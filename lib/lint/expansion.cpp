#include "lint/expansion.hpp"

#include <algorithm>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "provenance/call_tree.hpp"
#include "syntax/signature.hpp"

namespace acm4::lint {
namespace {

// The rules read the arguments of these, whoever calls them.
constexpr std::string_view kWithArguments =
    "AC_REQUIRE m4_require AM_CONDITIONAL AC_ARG_ENABLE AC_ARG_WITH _AC_ENABLE_IF "
    "AC_DEFINE_TRACE_LITERAL AH_OUTPUT AC_CONFIG_HEADERS AC_REQUIRE_AUX_FILE AC_CONFIG_FILES "
    "AC_OUTPUT AC_PREREQ _m4_warn AC_CHECK_TOOL AC_CHECK_TOOLS AC_PATH_TOOL";

// A watched expansion is slow, so after this many calls a fast one finds out whether it will end.
constexpr std::uint64_t kMostCallsOnTrust = 10'000'000;

// Does as autom4te does to its output: it replaces quadrigraphs, and drops blanks at the ends of
// lines. `cuts` gets what is taken out.
std::string finished(std::string_view raw, std::vector<OutputMap::Cut>& cuts) {
  std::string text;
  text.reserve(raw.size());
  for (std::size_t begin = 0; begin < raw.size();) {
    const std::size_t newline = line_end(raw, begin);
    const std::size_t end = begin + trim_end(raw.substr(begin, newline - begin)).size();
    const std::string_view line = raw.substr(0, end);
    for (auto i = line.find('@', begin); i != kNowhere;
         i = line.find('@', std::max(begin, i + 1))) {
      const Quadrigraph* const one = leading_quadrigraph(line.substr(i));
      if (one == nullptr) continue;
      text.append(raw.substr(begin, i - begin)).append(one->meaning);
      cuts.push_back({i + one->meaning.size(), one->spelling.size() - one->meaning.size()});
      begin = i + one->spelling.size();
    }
    text.append(raw.substr(begin, end - begin)).append(raw.substr(newline, 1));
    if (end < newline) cuts.push_back({end, newline - end});
    begin = newline + 1;
  }
  return text;
}

}  // namespace

Expansion::Expansion(const MacroScope& scope, Setup setup)
    : scope_(scope), setup_(std::move(setup)) {
  const bool is_watched = setup_.is_users != nullptr;
  const auto has_run_away = [this] { return stop() && stop()->kind == Diagnostic::Kind::kLimit; };
  run(is_watched ? std::min(setup_.expansions, kMostCallsOnTrust) : setup_.expansions, is_watched);
  if (is_watched && has_run_away() && setup_.expansions > kMostCallsOnTrust) {
    run(setup_.expansions, false);
    if (!has_run_away()) run(setup_.expansions, true);
  }
  // A command whose output is tested, not used, is usually meant to print nothing.
  if (stop() && !has_run_away() && used_stand_in()) {
    setup_.stand_in.clear();
    run(setup_.expansions, is_watched);
  }
  if (stop()) return;

  std::vector<OutputMap::Cut> cuts;
  text_ = finished(dry_run_->output(), cuts);
  if (is_watched) map_->apply(cuts);
  body_ = std::atoi(definition("_m4_divert(BODY)").value_or("0").c_str());  // NOLINT(cert-err34-c)
}

const shell::Script* Expansion::script() const {
  const bool is_shell =
      setup_.is_configure || (setup_.trial && scope_.language() == Language::kAutoconf);
  if (script_ == nullptr && is_shell && !stop()) script_ = std::make_unique<shell::Script>(text_);
  return script_.get();
}

void Expansion::run(std::uint64_t most_calls, bool is_watched) {
  dry_run_ = std::make_unique<DryRun>(
      scope_.workspace(), setup_.library != nullptr ? setup_.library : scope_.library(),
      DryRun::Setup{scope_.project(), scope_.folders(), setup_.stand_in, most_calls,
                    setup_.substitute});
  DryRun& run = *dry_run_;
  if (is_watched) {
    const auto is_chosen = [this](std::string_view name) {
      const auto found = dry_run_->files().find(name);
      return found != dry_run_->files().end() && setup_.is_users(*found->second);
    };
    map_ = std::make_unique<OutputMap>(is_chosen, kWithArguments);
    run.engine().set_observer(map_.get());
  }
  const Language language = scope_.language();
  if (language == Language::kPlain)
    run.engine().set_quotes(scope_.dialect().quotes.open, scope_.dialect().quotes.close);
  for (const std::string& name : setup_.missing_macros) run.engine().define(name, kMissingMacro);
  // aclocal gives an old Autoconf this macro.
  if (language == Language::kAutoconf && scope_.runs_aclocal() &&
      !definition("AC_CONFIG_MACRO_DIRS"))
    run.engine().define("AC_CONFIG_MACRO_DIRS", "");
  if (setup_.is_configure || setup_.trial) {
    for (const MacroFile* file : scope_.prelude()) run.expand(*file);
  }
  const bool is_part = setup_.trial && !setup_.is_configure && language != Language::kPlain;
  const bool is_autoconf = language == Language::kAutoconf;
  if (is_part) run.expand("trial", is_autoconf ? "AC_INIT([trial], [1])\n" : "m4_divert_push([0])");
  // aclocal has the definitions of a file read where the text between them is thrown away.
  const bool has_only_macros =
      is_part && is_autoconf &&
      std::ranges::any_of(scope_.file().definitions, &MacroDefinition::is_public);
  if (has_only_macros) run.expand("trial", "m4_divert_push([KILL])");
  run.expand(scope_.file());
  if (has_only_macros) run.expand("trial", "m4_divert_pop([KILL])");
  if (setup_.trial) run.expand("trial", *setup_.trial);
  if (is_part && !is_autoconf) run.expand("trial", "m4_divert_pop([0])");
  run.finish();
  run.engine().set_observer(nullptr);
}

std::optional<std::string> Expansion::definition(std::string_view name) const {
  return dry_run_->engine().definition(name);
}

std::vector<const MacroFile*> Expansion::files() const {
  std::vector<const MacroFile*> files;
  for (const auto& entry : dry_run_->files()) files.push_back(entry.second);
  return files;
}

const OutputMap::Macro& Expansion::macro(std::string_view name) const {
  static const OutputMap::Macro uncalled;
  const auto found = macros().find(name);
  return found != macros().end() ? found->second : uncalled;
}

bool Expansion::has_users_text(Span span) const {
  const std::vector<OutputMap::Piece>& pieces = map_->pieces();
  auto piece = std::ranges::upper_bound(pieces, span.begin, {}, &OutputMap::Piece::begin);
  for (piece -= piece != pieces.begin() ? 1 : 0; piece != pieces.end() && piece->begin < span.end;
       ++piece) {
    if (piece->spot != kNoSpot) return true;
  }
  return false;
}

Origin Expansion::enclosing(Origin origin, std::string_view names) const {
  for (; origin != kNoOrigin && !is_among(call(origin).name, names); origin = call(origin).parent) {
    if (call(origin).is_requirement) return kNoOrigin;
  }
  return origin;
}

Origin Expansion::users_call(Origin origin) const {
  while (origin != kNoOrigin && (call(origin).spot == kNoSpot || is_sugar(call(origin).name)))
    origin = call(origin).parent;
  return origin;
}

std::optional<FileSpan> Expansion::source_at(Spot spot, std::size_t size) const {
  const FileOffset place = map_->find(spot);
  const auto found = dry_run_->files().find(place.file);
  if (found == dry_run_->files().end()) return std::nullopt;
  const std::string_view source = found->second->text;
  return FileSpan{found->second,
                  {place.offset, std::min(place.offset + size, line_end(source, place.offset))}};
}

std::optional<FileSpan> Expansion::source_of(Span span) const {
  std::optional<FileSpan> source = source_at(spot_at(span.begin), span.end - span.begin);
  if (!source) return source;
  const std::string_view written = source->span.in(source->file->text);
  const auto same = std::ranges::mismatch(written, span.in(text_)).in1 - written.begin();
  source->span.end =
      source->span.begin + static_cast<std::size_t>(std::max<std::ptrdiff_t>(same, 1));
  return source;
}

std::optional<FileSpan> Expansion::source_of_name(Origin origin) const {
  return source_at(call(origin).spot, call(origin).name.size());
}

std::optional<FileSpan> Expansion::source_of_call(Origin origin) const {
  if (const Origin own = users_call(origin); own != kNoOrigin) return source_of_name(own);
  while (origin != kNoOrigin && call(origin).spot == kNoSpot) origin = call(origin).parent;
  return source_of_name(origin);
}

std::map<Origin, Span> Expansion::texts_of_users_calls() const {
  std::map<Origin, Span> texts;
  if (stop()) return texts;
  for (const OutputMap::Piece& piece : map_->pieces()) {
    const Span span{piece.begin, map_->end_of(piece)};
    for (Origin origin = piece.diversion >= body_ ? piece.origin : kNoOrigin;
         origin != kNoOrigin && !call(origin).is_requirement; origin = call(origin).parent) {
      if (call(origin).spot != kNoSpot)
        texts.try_emplace(origin, span).first->second.end = span.end;
    }
  }
  return texts;
}

std::map<const MacroFile*, std::vector<Span>> Expansion::used_text() const {
  std::map<std::string_view, std::vector<Span>> by_name;
  const auto add = [&](Spot spot, std::size_t size) {
    if (spot == kNoSpot) return;
    const FileOffset place = map_->find(spot);
    by_name[place.file].push_back({place.offset, place.offset + size});
  };
  if (!stop()) {
    for (const OutputMap::Piece& piece : map_->pieces())
      add(piece.spot, map_->end_of(piece) - piece.begin);
  }
  for (const Call& one : calls()) add(one.spot, 1);

  std::map<const MacroFile*, std::vector<Span>> used;
  for (auto& [name, spans] : by_name) {
    std::ranges::sort(spans, {}, &Span::begin);
    std::vector<Span>& apart = used[dry_run_->files().find(name)->second];
    for (const Span span : spans) {
      if (apart.empty() || apart.back().end < span.begin) apart.push_back(span);
      apart.back().end = std::max(apart.back().end, span.end);
    }
  }
  return used;
}

std::optional<FileSpan> Expansion::nearest_source(Span span) const {
  const std::optional<FileSpan> source = source_of(span);
  return source ? source : source_of_call(origin_at(span.begin));
}

}  // namespace acm4::lint
