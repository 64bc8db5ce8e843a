#include "autotools/advice/left_macros.hpp"

#include <set>

#include "base/system/system.hpp"
#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"
#include "syntax/signature.hpp"

namespace acm4::advice {
namespace {

// Goes from one sign of a macro to the next, and judges each by the text around it.
class QuickScan {
 public:
  explicit QuickScan(std::string_view text) : text_(text) {}

  bool finds_a_call() {
    for (std::size_t next = 0; (next = find_sign(next)) < text_.size();) {
      if (text_[next] == '<') {
        next = after_here_document(next);
        continue;
      }
      const std::size_t begin = skip_back(text_, next, continues_name);
      next = skip(text_, next + 1, continues_name);
      if (!is_like_a_call(begin, next) || !starts_command(begin)) continue;
      // Each `configure` has a long string with the name of one variable on each line.
      const std::size_t quote = text_.rfind('\'', begin);
      if (quote == kNowhere || !opens_value(quote)) return true;
      next = text_.find('\'', next);
    }
    return false;
  }

 private:
  // The signs are `<<`, an underscore before a capital, and the end of a name before `(`.
  std::size_t find_sign(std::size_t from) const {
    for (; from + kChunk < text_.size(); from += kChunk) {
      const Chunk here(text_.data() + from);
      const Chunk next(text_.data() + from + 1);
      const unsigned signs = (here.equal('<') & next.equal('<')) |
                             (here.equal('_') & next.capitals()) |
                             (here.in_name() & next.equal('('));
      if (signs != 0) return from + first_of(signs);
    }
    return skip(text_, from, [](char c) { return !continues_name(c); });
  }

  bool is_like_a_call(std::size_t begin, std::size_t end) const {
    const std::string_view word = text_.substr(begin, end - begin);
    if (!contains(word, "_")) return false;
    if (at(text_, end) == '(') return at(text_, end + 1) != ')' || syntax::looks_like_macro(word);
    const bool is_alone = is_one_of(at(text_, skip(text_, end, is_blank)), "\n;#");
    return is_alone ? syntax::looks_like_macro(word)
                    : is_blank(at(text_, end)) && syntax::has_macro_prefix(word);
  }

  bool starts_command(std::size_t begin) const {
    const std::size_t end = skip_back(text_, begin, is_blank);
    const bool follows_separator = end == 0 || is_one_of(text_[end - 1], "\n;&|)") ||
                                   (end < begin && text_[end - 1] == '{') ||
                                   is_among(name_before(text_, end), "if then else elif do");
    return follows_separator && ends_in_code(line_before(text_, begin));
  }

  // Whether the start of a line leaves no string or comment open.
  static bool ends_in_code(std::string_view line) {
    char quote = '\0';
    for (std::size_t i = 0; i < line.size(); ++i) {
      const char c = line[i];
      if (c == '\\' && quote != '\'') {
        ++i;
      } else if (quote != '\0' ? c == quote : is_one_of(c, "'\"")) {
        quote = quote != '\0' ? '\0' : c;
      } else if (quote == '\0' && c == '#' && (i == 0 || is_blank(line[i - 1]))) {
        return false;
      }
    }
    return quote == '\0';
  }

  bool opens_value(std::size_t quote) const {
    const std::string_view before = trim_start(line_before(text_, quote));
    return before.ends_with('=') && is_name(trim_end(before, "="));
  }

  // Where to go on after the `<<` at `sign`, which need not start a here-document.
  std::size_t after_here_document(std::size_t sign) {
    constexpr int kMostVainSearches = 16;
    const std::size_t start = skip(text_, sign, [](char c) { return is_one_of(c, "< \\'\""); });
    const std::string_view name = name_at(text_, start);
    if (name.empty() || vain_searches_ > kMostVainSearches ||
        !ends_in_code(line_before(text_, sign)))
      return start;
    // To stop too early costs only time, and to stop too late would hide a macro.
    const std::size_t distance = os::find_bytes(text_.substr(start), "\n" + std::string(name));
    if (distance != kNowhere) return start + distance + name.size() + 1;
    ++vain_searches_;
    return start;
  }

  std::string_view text_;
  int vain_searches_ = 0;
};

}  // namespace

std::map<std::string_view, std::size_t> macros_left_in(std::string_view text,
                                                       const shell::Script& script) {
  const std::set<std::string_view> functions(script.function_names.begin(),
                                             script.function_names.end());
  std::map<std::string_view, std::size_t> names;
  for (const shell::Command* command : script.commands) {
    const std::string_view word = command->words[0].in(text);
    if (command->assignments > 0 || !contains(word, "_") || !is_name(word) ||
        functions.contains(word))
      continue;
    const bool is_called = at(text, command->words[0].end) == '(';
    if (is_called || (syntax::looks_like_macro(word) &&
                      (command->words.size() == 1 || syntax::has_macro_prefix(word))))
      names.emplace(word, command->words[0].begin);
  }
  return names;
}

bool may_have_left_macros(std::string_view text) { return QuickScan(text).finds_a_call(); }

}  // namespace acm4::advice
