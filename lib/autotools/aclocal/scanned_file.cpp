// A system may have thousands of macro files, of which a project uses a few. So the scan does not
// go line by line: it jumps from one parenthesis to the next, and looks at the word before each.
#include "autotools/aclocal/scanned_file.hpp"

#include <algorithm>
#include <optional>

#include "autotools/installation/configure_input.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

using Kind = ScannedFile::Sign::Kind;

// The kind of call whose name `before` ends in, if it is one that aclocal looks for.
std::optional<Kind> kind_of_call(std::string_view before) {
  static constexpr std::pair<std::string_view, Kind> kCalls[] = {
      {"AC_DEFUN", Kind::kDefinition},      {"AU_DEFUN", Kind::kDefinition},
      {"AC_DEFUN_ONCE", Kind::kDefinition}, {"AU_ALIAS", Kind::kDefinition},
      {"m4_include", Kind::kInclude},       {"sinclude", Kind::kOptionalInclude},
  };
  for (const auto& [name, kind] : kCalls) {
    if (at(before, before.size() - 1) == name.back() && before.ends_with(name)) return kind;
  }
  return std::nullopt;
}

// `rest` is what follows the parenthesis on its line.
std::optional<ScannedFile::Sign> read_call(Kind kind, std::string_view rest) {
  const bool is_definition = kind == Kind::kDefinition;
  const std::size_t bracket = rest.starts_with('[') ? rest.find(']') : kNowhere;
  if (bracket != kNowhere && bracket > 1 && (is_definition || at(rest, bracket + 1) == ')')) {
    return ScannedFile::Sign{kind, rest.substr(1, bracket - 1)};
  }
  const std::string_view bare = rest.substr(0, rest.find_first_of("],)"));
  if (bare.empty() || !(is_definition || at(rest, bare.size()) == ')')) return std::nullopt;
  return ScannedFile::Sign{is_definition ? Kind::kUnderquotedDefinition : kind, bare};
}

}  // namespace

ScannedFile::ScannedFile(std::string text) : text_(std::move(text)) {
  find_calls();
  find_serials();
  std::ranges::sort(signs_, {}, [](const Sign& sign) { return sign.text.data(); });
}

void ScannedFile::find_calls() {
  const std::string_view text = text_;
  std::size_t end_of_line = 0;
  std::size_t end_of_code = 0;  // Where the comment of that line starts.
  for (std::size_t open = 0; (open = text.find('(', open)) != kNowhere; ++open) {
    const std::optional<Kind> kind = kind_of_call(text.substr(0, open));
    if (!kind) continue;
    if (open >= end_of_line) {
      const std::size_t start = text.rfind('\n', open) + 1;
      end_of_line = line_end(text, open);
      end_of_code = start + without_comment(text.substr(start, end_of_line - start)).size();
    }
    if (open >= end_of_code) {
      const bool follows_return = contains(text.substr(end_of_code, open - end_of_code), "\r");
      if (*kind == Kind::kDefinition && hidden_by_return_.empty() && follows_return) {
        hidden_by_return_ = text.substr(open, 1);
      }
      continue;
    }
    if (const auto sign = read_call(*kind, text.substr(open + 1, end_of_code - open - 1))) {
      signs_.push_back(*sign);
      open += sign->text.size();
    }
  }
}

void ScannedFile::find_serials() {
  constexpr std::string_view kWord = "serial";
  const std::string_view text = text_;
  for (std::size_t next = 0;;) {
    const std::size_t distance = os::find_bytes(text.substr(next), kWord);
    if (distance == kNowhere) return;
    const std::size_t word = next + distance;
    next = word + kWord.size();
    const std::size_t hash = skip_back(text, word, is_blank) - 1;
    const bool starts_line = hash == 0 || at(text, hash - 1) == '\n';
    if (at(text, hash) != '#' || !starts_line || !is_space(at(text, next))) continue;
    const std::size_t start = skip(text, next, is_blank);
    const std::size_t end = skip(text, start, [](char c) { return !is_space(c); });
    signs_.push_back({Kind::kSerial, text.substr(start, end - start)});
  }
}

int ScannedFile::line_of(std::string_view part) const {
  return 1 + static_cast<int>(std::count(text_.data(), part.data(), '\n'));
}

std::string_view ScannedFile::serial() const {
  for (const Sign& sign : signs_) {
    if (sign.is_definition()) break;
    if (sign.kind == Kind::kSerial && is_well_formed_serial(sign.text)) return sign.text;
  }
  return {};
}

std::string ScannedFile::text_to_copy() const {
  std::string copy;
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = rest.substr(0, line_end(rest, 0) + 1);
    if (!line.starts_with("##")) copy += line;
    rest.remove_prefix(line.size());
  }
  return copy;
}

bool is_well_formed_serial(std::string_view text) {
  return is_digit(at(text, 0)) && is_digit(text.back()) && !contains(text, "..") &&
         text.find_first_not_of("0123456789.") == kNowhere;
}

std::shared_ptr<const ScannedFile> ScanCache::scan(const Workplace& here, const std::string& path) {
  const std::optional<FileState> state = here.state(path);
  if (!state) return nullptr;
  const std::lock_guard lock(mutex_);
  auto& [known_state, file] = files_[here.resolve(path)];
  if (file && known_state == *state && path.starts_with('/')) return file;
  std::string text = state->is_regular ? read_lines(here, path) : "";
  if (!file || file->text() != text) file = std::make_shared<ScannedFile>(std::move(text));
  known_state = *state;
  return file;
}

}  // namespace acm4::autotools
