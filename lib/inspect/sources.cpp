#include "inspect/sources.hpp"

#include <algorithm>
#include <system_error>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::inspect {
namespace {

// An excerpt is not worth more memory than this, for one file.
constexpr std::size_t kMostRecorded = 16 << 20;

std::size_t find_word(std::string_view text, std::string_view word, std::size_t from) {
  if (word.empty()) return kNowhere;
  for (std::size_t at = from; (at = text.find(word, at)) != kNowhere; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || !continues_name(word.front()) || !continues_name(text[at - 1])) &&
        (end == text.size() || !continues_name(word.back()) || !continues_name(text[end]))) {
      return at;
    }
  }
  return kNowhere;
}

std::string_view first_statement(std::string_view text) {
  int quotes = 0;
  int parentheses = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '#' && quotes == 0) at = std::min(text.find('\n', at), text.size() - 1);
    const char byte = text[at];
    if (byte == '[') ++quotes;
    if (byte == ']' && quotes > 0) --quotes;
    if (quotes > 0) continue;
    if (byte == '(') ++parentheses;
    if (byte == ')' && parentheses > 0) --parentheses;
    if (byte == '\n' && parentheses == 0) return text.substr(0, at);
  }
  return text;
}

bool is_in_comment(std::string_view text, std::size_t at) {
  const std::size_t start = text.rfind('\n', at) + 1;
  const std::string_view before = trim_start(text.substr(start, at - start), " \t[");
  return before.starts_with("# ") || find_word(before, "dnl", 0) != kNowhere;
}

// Whether the name at `at` is the one that a definition is given to.
bool is_being_defined(std::string_view text, std::size_t at) {
  const std::string_view before = trim_end(text.substr(0, at), "[` ");
  constexpr std::string_view kDefiners[] = {"define(",     "pushdef(", "defun(",     "defun_once(",
                                            "defun_init(", "DEFUN(",   "DEFUN_ONCE("};
  return std::ranges::any_of(kDefiners,
                             [before](auto definer) { return before.ends_with(definer); });
}

}  // namespace

class Sources::Recorder final : public Reader {
 public:
  Recorder(std::unique_ptr<Reader> source, File& file) : source_(std::move(source)), file_(file) {}

  std::size_t read(char* buffer, std::size_t size) override {
    const std::size_t count = source_->read(buffer, size);
    if (file_.text.size() < kMostRecorded) {
      file_.lines.reset();
      file_.text.append(buffer, count);
    }
    return count;
  }

  bool give_back(std::size_t count) override {
    if (!source_->give_back(count)) return false;
    if (file_.text.size() < kMostRecorded) {
      file_.lines.reset();
      file_.text.resize(file_.text.size() - std::min(count, file_.text.size()));
    }
    return true;
  }

 private:
  std::unique_ptr<Reader> source_;
  File& file_;
};

void Sources::admit(std::string_view path) { files_.try_emplace(std::string(path)); }

std::unique_ptr<Reader> Sources::record(const std::string& name, std::unique_ptr<Reader> reader) {
  File& file = files_[name];
  file.is_stream = true;
  return std::make_unique<Recorder>(std::move(reader), file);
}

const std::string* Sources::recorded(const std::string& name) const {
  const auto found = files_.find(name);
  return found != files_.end() && found->second.is_stream ? &found->second.text : nullptr;
}

Sources::File& Sources::load(std::string_view name) {
  const auto found = files_.find(name);
  File& file = found == files_.end() ? unknown_ : found->second;
  if (file.lines) return file;
  if (!file.is_stream && here_.is_regular_file(found->first)) {
    try {
      if (here_.state(found->first).value_or(FileState()).size <= kMostRecorded)
        file.text = here_.read_file(found->first);
      if (decodes_) decode(file.text);
    } catch (const std::system_error&) {
      file.text.clear();  // The message then goes without its excerpt.
    }
  }
  file.lines.emplace(file.text);
  return file;
}

std::string_view Sources::text_of(const std::string& file) { return load(file).text; }

Location Sources::at_offset(const std::string& file, std::size_t offset, std::size_t size) {
  return locate(file, *load(file).lines, offset, offset + size);
}

Location Sources::at_line(const std::string& file, int line, std::string_view word) {
  const LineIndex& lines = *load(file).lines;
  const std::string_view text = lines.text_of(line);
  std::size_t at = find_word(text, word, 0);
  if (at == kNowhere) {
    const std::string_view rest = trim_start(text);
    word = rest.substr(
        0, static_cast<std::size_t>(std::ranges::find_if_not(rest, continues_name) - rest.begin()));
    at = text.size() - rest.size();
  }
  if (line < 1 || line > lines.line_count() || text.empty()) {
    Location bare;
    bare.file = file;
    bare.line = line;
    return bare;
  }
  return at_offset(file, lines.start_of(line) + at, word.size());
}

int Sources::line_of(const FileOffset& spot) {
  const File& source = load(spot.file);
  return spot.offset < source.text.size() ? source.lines->line_of(spot.offset) : 0;
}

std::optional<Location> Sources::at_spot(const FileOffset& spot, std::string_view name) {
  const std::string_view text = load(spot.file).text;
  if (spot.offset >= text.size() || name.empty()) return std::nullopt;
  const std::string_view rest = text.substr(spot.offset);
  // The name may be put together from pieces, but the first of them stands here.
  const auto [in_text, in_name] = std::ranges::mismatch(rest, name);
  const bool is_piece = in_text != rest.end() &&
                        (*in_text == '$' || (in_text != rest.begin() && !continues_name(*in_text)));
  if (in_name != name.end() && !is_piece) return std::nullopt;
  const auto* const end =
      std::ranges::find_if_not(rest, [](char c) { return c == '$' || continues_name(c); });
  return at_offset(std::string(spot.file), spot.offset,
                   static_cast<std::size_t>(end - rest.begin()));
}

bool Sources::statement_holds(const std::string& file, int line, const FileOffset& spot) {
  const File& source = load(file);
  const std::size_t start = source.lines->start_of(line);
  return spot.file == file && spot.offset >= start &&
         spot.offset < start + first_statement(std::string_view(source.text).substr(start)).size();
}

std::optional<Location> Sources::find(const std::string& file, int line, std::string_view name) {
  const File& source = load(file);
  if (line < 1 || line > source.lines->line_count()) return std::nullopt;
  const std::size_t start = source.lines->start_of(line);
  const std::string_view text = first_statement(std::string_view(source.text).substr(start));
  for (std::size_t at = 0; (at = find_word(text, name, at)) != kNowhere; ++at) {
    if (!is_in_comment(text, at) && !is_being_defined(text, at))
      return at_offset(file, start + at, name.size());
  }
  return std::nullopt;
}

}  // namespace acm4::inspect
