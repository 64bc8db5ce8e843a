#include "autotools/automake/fragments.hpp"

#include <algorithm>
#include <utility>

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

using Lookup = std::function<const Marker&(std::string_view key)>;

bool continues_key(char c) { return continues_name(c) || c == '-'; }

// Adds the line to `text` with its markers replaced, unless one of them drops it.
void fill_line(std::string_view line, const Lookup& lookup, std::string& text) {
  const std::size_t start = text.size();
  for (std::size_t i = 0; i < line.size();) {
    const std::size_t mark = std::min({line.find('%', i), line.find('?', i), line.size()});
    text += line.substr(i, mark - i);
    if (mark == line.size()) break;
    const char kind = line[mark];
    const bool has_flag = at(line, mark + 1) == (kind == '%' ? '?' : '!');
    const std::size_t begin = mark + (has_flag ? 2 : 1);
    const std::size_t end = skip(line, begin, continues_key);
    if (end == begin || at(line, end) != kind) {
      text += kind;
      i = mark + 1;
      continue;
    }
    const Marker& value = lookup(line.substr(begin, end - begin));
    if (kind == '?' && value.is_true() == has_flag) return text.resize(start);
    if (kind == '%') text += !has_flag ? value.text() : value.is_true() ? "TRUE" : "FALSE";
    i = end + 1;
  }
  text += '\n';
}

// A paragraph is a rule with its commands, a run of comments, or one line with its continuations.
std::vector<std::string_view> paragraphs_of(std::string_view text) {
  std::vector<std::string_view> paragraphs;
  text = trim_end(text, "\n");
  bool is_continued = false;
  bool takes_commands = false;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::string_view last = paragraphs.empty() ? "" : paragraphs.back();
    if (line.empty() && last.empty() && !paragraphs.empty()) continue;
    if (line.starts_with('\t') && !is_continued && !takes_commands)
      takes_commands = last.starts_with('\t') || as_rule(last);
    if (is_continued || (line.starts_with('\t') && takes_commands) ||
        (line.starts_with('#') && last.starts_with('#'))) {
      paragraphs.back() = {last.data(), line.data() + line.size()};
    } else {
      paragraphs.push_back(line);
      takes_commands = false;
    }
    is_continued = line.ends_with('\\');
    // A line of `if`, `else` or `endif` may stand within a command that is continued.
    if (is_continued && line.starts_with('\t') && is_lower(at(text, 0)))
      is_continued = !is_among(name_at(text, 0), "if else endif");
  }
  return paragraphs;
}

}  // namespace

bool is_private_comment(std::string_view line) {
  line = trim_start(line);
  return line.starts_with("##") && at(line, 2) != '#';
}

std::string without_private_comments(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!is_private_comment(line))
      kept.append(line).append("\n");
    else
      kept.resize(trim(kept).empty() ? 0 : line_end(kept, trim_end(kept).size()) + 1);
  }
  return kept;
}

class Fragments::Reader {
 public:
  Reader(Fragments& fragments, const std::string& name, const Markers& markers,
         const std::string& context)
      : all_(fragments),
        name_(name),
        markers_(markers),
        place_{fragments.folder + name, context},
        nesting_(fragments.conditionals_) {}

  Text read() {
    const Marker is_first = all_.seen_.insert(name_).second;
    const Lookup lookup = [&](std::string_view key) -> const Marker& {
      if (key == "FIRST") return is_first;
      for (const Markers* const markers : {&markers_, &std::as_const(all_.common)}) {
        if (const auto found = markers->find(key); found != markers->end()) return found->second;
      }
      throw Unsupported(name_ + " has the unknown marker " + std::string(key));
    };
    std::string_view rest = all_.source_(name_);
    std::string filled;
    filled.reserve(rest.size());
    while (!rest.empty()) fill_line(take_line(rest), lookup, filled);
    for (const std::string_view paragraph : paragraphs_of(filled)) take(paragraph);
    return std::move(text_);
  }

 private:
  void take(std::string_view paragraph) {
    if (paragraph.empty()) {
      if (std::exchange(is_at_start_, false)) text_.heading = std::exchange(comment_, {}) + "\n";
      spacing_ = "\n";
      is_in_rule_ = false;
      return;
    }
    if (paragraph[0] == '#') {
      comment_.append(paragraph).append("\n");
      is_in_rule_ = false;
      return;
    }
    if (nesting_.take(paragraph, place_)) return;
    if (paragraph.starts_with("include ")) return include(std::string(trim(paragraph.substr(8))));
    is_at_start_ = false;
    if (const auto rule = as_rule(paragraph)) {
      if (!take_rule(*rule, paragraph)) return;
    } else if (const auto assignment = as_assignment(paragraph);
               assignment && paragraph[0] != '\t') {
      take_assignment(*assignment);
    } else if (!nesting_.condition().is_never() && !(is_in_rule_ && is_rule_dropped_)) {
      write(is_in_rule_ ? text_.rules : text_.other, nesting_.condition(), paragraph);
    }
    comment_.clear();
    spacing_.clear();
  }

  void write(std::string& text, const Condition& condition, std::string_view paragraph) const {
    text.append(spacing_).append(comment_);
    condition.add_prefixed(text, paragraph);
    text += '\n';
  }

  void include(const std::string& name) {
    if (nesting_.condition().is_never()) return;
    const Text inner =
        all_.read(name, markers_,
                  place_.leading_to("", quote(all_.folder + name) + " included from here").context);
    if (is_at_start_) text_.heading += inner.heading;
    text_.other += inner.other;
    text_.rules += inner.rules;
  }

  void take_assignment(const AssignmentLine& line) {
    is_in_rule_ = false;
    if (nesting_.condition().is_never()) return;
    all_.variables_.assign(std::string(line.name), nesting_.condition(),
                           {.value = std::string(line.value),
                            .sign = line.sign,
                            .place = place_,
                            .comment = comment_});
  }

  // Gives false for a shared target, which leaves the blank line before it to the next rule.
  bool take_rule(const RuleLine& rule, std::string_view paragraph) {
    is_in_rule_ = true;
    is_rule_dropped_ = false;
    const Condition& condition = nesting_.condition();
    const Words targets = words_of(rule.targets);
    if (condition.is_never()) return !Rules::is_shared(targets[0]);
    if (rule.prerequisites.starts_with(':')) {
      // A target may have any number of rules with two colons.
      write(text_.rules, condition, paragraph);
      return true;
    }
    if (!Rules::is_shared(targets[0])) {
      const std::vector<Condition> needed =
          all_.rules_.define_own(std::string(rule.targets), condition, place_);
      is_rule_dropped_ = needed.empty();
      for (const Condition& one : needed) write(text_.rules, one, paragraph);
      return true;
    }
    std::string rest(rule.prerequisites);
    std::size_t end = line_end(rest, 0);
    for (; at(rest, end - 1) == '\\' && end < rest.size(); end = line_end(rest, end + 1))
      rest[end - 1] = ' ';
    for (const std::string& target : targets) {
      all_.rules_.depend(target, words_of(std::string_view(rest).substr(0, end)));
      if (end < rest.size())
        all_.rules_.add_commands(target, condition.prefixed(rest.substr(end + 1)) + "\n");
    }
    return false;
  }

  Fragments& all_;
  const std::string& name_;
  const Markers& markers_;
  Place place_;
  Nesting nesting_;
  Text text_;
  std::string comment_;
  std::string spacing_;
  bool is_at_start_ = true;
  bool is_in_rule_ = false;
  bool is_rule_dropped_ = false;
};

Fragments::Text Fragments::read(const std::string& name, const Markers& markers,
                                const std::string& context) {
  return Reader(*this, name, markers, context).read();
}

}  // namespace acm4::automake
