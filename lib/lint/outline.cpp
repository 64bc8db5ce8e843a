#include "lint/outline.hpp"

#include <algorithm>
#include <array>

#include "syntax/text.hpp"

namespace acm4::lint {

using namespace syntax;

namespace {

constexpr std::array<std::pair<std::string_view, char>, 7> kQuadrigraphs = {{{"@<:@", '['},
                                                                             {"@:>@", ']'},
                                                                             {"@S|@", '$'},
                                                                             {"@%:@", '#'},
                                                                             {"@{:@", '('},
                                                                             {"@:}@", ')'},
                                                                             {"@&t@", '\0'}}};

// Some macros that AC_DEFUN defines give C.
bool looks_like_c(const Passage& passage) {
  for (const std::string_view sign :
       {"#include <", "#if defined", "#ifdef ", "#endif", "int main"}) {
    const std::size_t found = passage.text.find(sign);
    if (found == kNowhere) continue;
    const auto zone = passage.script->zones[found];
    if (zone == ShellScript::Zone::kComment || zone == ShellScript::Zone::kCode) return true;
  }
  int statements = 0;
  for (auto i = passage.text.find(");\n"); i != kNowhere; i = passage.text.find(");\n", i + 1)) {
    statements += passage.script->zones[i] == ShellScript::Zone::kCode ? 1 : 0;
  }
  return statements > 1;
}

}  // namespace

class Renderer {
 public:
  Renderer(std::string_view text, const Dialect& dialect, Outline& outline)
      : text_(text), brackets_(dialect.quotes == Quotes{}), outline_(outline) {}

  void render(Passage& passage) {
    const std::size_t first = outline_.storage_.size();
    add_children(passage, *passage.node, false);
    const bool may_be_shell = passage.role == Role::kText || passage.role == Role::kBody ||
                              (passage.role == Role::kWord &&
                               (contains(passage.text, "`") || contains(passage.text, "$(")));
    if (is_shell(passage.role) || (may_be_shell && brackets_)) {
      passage.sure = passage.sure && !may_be_shell;
      passage.script = std::make_unique<ShellScript>(parse_shell(passage.text));
      if (passage.site != nullptr && looks_like_c(passage) && passage.script->error) {
        passage.script = nullptr;
        passage.role = Role::kText;
      }
    }
    for (std::size_t i = first, end = outline_.storage_.size(); i < end; ++i) {
      render_arguments(outline_.storage_[i]);
    }
  }

 private:
  void render_arguments(Site& site) {
    outline_.sites.push_back(&site);
    const Passage& outer = *site.passage;
    for (const Node& argument : site.call->children) {
      Passage& passage = outline_.passages.emplace_back();
      passage.node = &argument;
      passage.site = &site;
      passage.index = site.arguments.size();
      passage.definition = is_body(argument.role) ? &site : outer.definition;
      passage.role = argument.role == Role::kBranch ? role_around(site) : argument.role;
      passage.sure = site.call->closed && (argument.role != Role::kBranch || outer.sure);
      site.arguments.push_back(&passage);
      render(passage);
    }
  }

  static Role role_around(const Site& site) {
    const Passage& outer = *site.passage;
    if (!is_shell(outer.role)) return is_body(outer.role) ? Role::kText : outer.role;
    const auto* command = outer.script->command_at(site.place);
    const bool is_command = command != nullptr && command->assignments == 0 &&
                            outer.script->zones[site.place] == ShellScript::Zone::kCode &&
                            command->words[0].holds(site.place) &&
                            outer.text[command->words[0].begin] == kCallMark;
    return is_command ? Role::kShell : Role::kWord;
  }

  static void add(Passage& passage, char c, std::size_t offset) {
    passage.text += c;
    passage.offsets.push_back(static_cast<std::uint32_t>(offset));
  }

  void add_children(Passage& passage, const Node& parent, bool quoted) {
    for (const Node& child : parent.children) {
      const std::size_t begin = passage.text.size();
      if (child.is(Node::Kind::kCall)) {
        passage.calls.push_back(
            &outline_.storage_.emplace_back(Site{&child, &passage, begin, quoted, {}}));
        passage.sure = passage.sure && child.closed;
        add(passage, kCallMark, child.begin);
      } else if (child.is(Node::Kind::kQuote)) {
        const std::size_t index = passage.quotes.size();
        passage.quotes.push_back({&child, {}});
        add_children(passage, child, true);
        passage.quotes[index].span = {begin, passage.text.size()};
      } else if (child.is(Node::Kind::kDnl)) {
        passage.dnls.push_back({&child, {begin, begin}});
      } else {
        add_text(passage, child);
        if (child.is(Node::Kind::kComment))
          passage.comments.push_back({&child, {begin, passage.text.size()}});
      }
    }
  }

  void add_text(Passage& passage, const Node& node) {
    const std::string_view text = text_.substr(0, node.end);
    for (std::size_t i = node.begin; i < node.end;) {
      const char c = text[i];
      const char next = at(text, i + 1);
      if (c == '$' && passage.definition != nullptr && (is_digit(next) || is_one_of(next, "@*#"))) {
        const std::size_t end = is_digit(next) ? skip(text, i + 1, is_digit) : i + 2;
        passage.parameters.push_back({text.substr(i, end - i), passage.text.size(), node.scans,
                                      node.is(Node::Kind::kComment)});
        add(passage, kParameterMark, i);
        i = end;
        continue;
      }
      const auto* quadrigraph =
          c != '@' ? kQuadrigraphs.end() : std::ranges::find_if(kQuadrigraphs, [&](const auto& q) {
            return text.substr(i).starts_with(q.first);
          });
      if (quadrigraph != kQuadrigraphs.end()) {
        if (quadrigraph->second != '\0') add(passage, quadrigraph->second, i);
        i += quadrigraph->first.size();
      } else {
        add(passage, c >= '\0' && c <= kParameterMark ? '?' : c, i++);
      }
    }
  }

  std::string_view text_;
  bool brackets_;
  Outline& outline_;
};

Outline::Outline(std::string_view text, const Node& root, const Dialect& dialect) {
  Passage& file = passages.emplace_back();
  file.node = &root;
  file.role = dialect.role;
  Renderer(text, dialect, *this).render(file);
}

Span Passage::source_of(Span span) const {
  if (offsets.empty()) return {node->begin, node->begin};
  const std::size_t last = offsets.size() - 1;
  return {offsets[std::min(span.begin, last)],
          offsets[std::min(std::max(span.end, span.begin + 1) - 1, last)] + std::size_t{1}};
}

bool Passage::is_verbatim(Span span) const {
  const Span source = source_of(span);
  return source.end - source.begin == span.end - span.begin &&
         !contains(span.in(text), std::string_view(&kCallMark, 1));
}

bool Passage::is_conditional(std::size_t place) const {
  if (role == Role::kAction || (script != nullptr && script->branch_at(place) != nullptr))
    return true;
  return site != nullptr && site != definition && site->passage->is_conditional(site->place);
}

const Site* Passage::site_at(std::size_t place) const {
  const auto found = std::ranges::lower_bound(calls, place, {}, &Site::place);
  return found != calls.end() && (*found)->place == place ? *found : nullptr;
}

}  // namespace acm4::lint
