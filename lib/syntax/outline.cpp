#include "syntax/outline.hpp"

#include <algorithm>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"

namespace acm4::syntax {

namespace {

// Some macros that AC_DEFUN defines give C.
bool looks_like_c(const Fragment& fragment) {
  for (const std::string_view sign :
       {"#include <", "#if defined", "#ifdef ", "#endif", "int main"}) {
    const std::size_t found = fragment.text.find(sign);
    if (found == kNowhere) continue;
    const auto zone = fragment.script->zones[found];
    if (zone == shell::Script::Zone::kComment || zone == shell::Script::Zone::kCode) return true;
  }
  int statements = 0;
  for (auto i = fragment.text.find(");\n"); i != kNowhere; i = fragment.text.find(");\n", i + 1)) {
    statements += fragment.script->zones[i] == shell::Script::Zone::kCode ? 1 : 0;
  }
  return statements > 1;
}

class Renderer {
 public:
  Renderer(std::string_view text, const Dialect& dialect, Outline& outline,
           std::deque<CallSite>& storage)
      : text_(text), brackets_(dialect.quotes == Quotes{}), outline_(outline), storage_(storage) {}

  void render(Fragment& fragment) {
    const std::size_t first = storage_.size();
    add_children(fragment, *fragment.node, false);
    const bool may_be_shell = fragment.role == Role::kText || fragment.role == Role::kBody ||
                              (fragment.role == Role::kWord &&
                               (contains(fragment.text, "`") || contains(fragment.text, "$(")));
    if (is_shell(fragment.role) || (may_be_shell && brackets_)) {
      fragment.sure = fragment.sure && !may_be_shell;
      fragment.script = std::make_unique<shell::Script>(fragment.text);
      if (fragment.site != nullptr && looks_like_c(fragment) && fragment.script->error) {
        fragment.script = nullptr;
        fragment.role = Role::kText;
      }
    }
    for (std::size_t i = first, end = storage_.size(); i < end; ++i) {
      render_arguments(storage_[i]);
    }
  }

 private:
  void render_arguments(CallSite& site) {
    outline_.sites.push_back(&site);
    const Fragment& outer = *site.fragment;
    for (const Node& argument : site.call->children) {
      Fragment& fragment = outline_.fragments.emplace_back();
      fragment.node = &argument;
      fragment.site = &site;
      fragment.index = site.arguments.size();
      fragment.definition = is_body(argument.role) ? &site : outer.definition;
      fragment.role = argument.role == Role::kBranch ? role_around(site) : argument.role;
      fragment.sure = site.call->closed && (argument.role != Role::kBranch || outer.sure);
      site.arguments.push_back(&fragment);
      render(fragment);
    }
  }

  static Role role_around(const CallSite& site) {
    const Fragment& outer = *site.fragment;
    if (!is_shell(outer.role)) return is_body(outer.role) ? Role::kText : outer.role;
    const auto* command = outer.script->command_at(site.place);
    const bool is_command = command != nullptr && command->assignments == 0 &&
                            outer.script->zones[site.place] == shell::Script::Zone::kCode &&
                            command->words[0].holds(site.place) &&
                            outer.text[command->words[0].begin] == kCallMark;
    return is_command ? Role::kShell : Role::kWord;
  }

  static void add(Fragment& fragment, char c, std::size_t offset) {
    fragment.text += c;
    fragment.offsets.push_back(static_cast<std::uint32_t>(offset));
  }

  void add_children(Fragment& fragment, const Node& parent, bool quoted) {
    for (const Node& child : parent.children) {
      const std::size_t begin = fragment.text.size();
      if (child.is(Node::Kind::kCall)) {
        fragment.calls.push_back(
            &storage_.emplace_back(CallSite{&child, &fragment, begin, quoted, {}}));
        fragment.sure = fragment.sure && child.closed;
        add(fragment, kCallMark, child.begin);
      } else if (child.is(Node::Kind::kQuote)) {
        const std::size_t index = fragment.quotes.size();
        fragment.quotes.push_back({&child, {}});
        add_children(fragment, child, true);
        fragment.quotes[index].span = {begin, fragment.text.size()};
      } else if (child.is(Node::Kind::kDnl)) {
        fragment.dnls.push_back({&child, {begin, begin}});
      } else {
        add_text(fragment, child);
        if (child.is(Node::Kind::kComment))
          fragment.comments.push_back({&child, {begin, fragment.text.size()}});
      }
    }
  }

  void add_text(Fragment& fragment, const Node& node) {
    const std::string_view text = text_.substr(0, node.end);
    for (std::size_t i = node.begin; i < node.end;) {
      const char c = text[i];
      const char next = at(text, i + 1);
      if (c == '$' && fragment.definition != nullptr &&
          (is_digit(next) || is_one_of(next, "@*#"))) {
        const std::size_t end = is_digit(next) ? skip(text, i + 1, is_digit) : i + 2;
        fragment.parameters.push_back({text.substr(i, end - i), fragment.text.size(), node.scans,
                                       node.is(Node::Kind::kComment)});
        add(fragment, kParameterMark, i);
        i = end;
        continue;
      }
      if (const Quadrigraph* quadrigraph = leading_quadrigraph(text.substr(i))) {
        for (const char meant : quadrigraph->meaning) add(fragment, meant, i);
        i += quadrigraph->spelling.size();
      } else {
        add(fragment, static_cast<unsigned char>(c) <= kParameterMark ? '?' : c, i++);
      }
    }
  }

  std::string_view text_;
  bool brackets_;
  Outline& outline_;
  std::deque<CallSite>& storage_;
};

}  // namespace

Outline::Outline(std::string_view text, const Node& root, const Dialect& dialect) {
  Fragment& file = fragments.emplace_back();
  file.node = &root;
  file.role = dialect.role;
  Renderer(text, dialect, *this, storage_).render(file);
}

Span Fragment::source_of(Span span) const {
  if (offsets.empty()) return {node->begin, node->begin};
  const std::size_t last = offsets.size() - 1;
  return {offsets[std::min(span.begin, last)],
          offsets[std::min(std::max(span.end, span.begin + 1) - 1, last)] + std::size_t{1}};
}

bool Fragment::is_verbatim(Span span) const {
  const Span source = source_of(span);
  return source.end - source.begin == span.end - span.begin &&
         !contains(span.in(text), std::string_view(&kCallMark, 1));
}

bool Fragment::is_empty() const {
  return skip(text, 0, is_space) == text.size() &&
         (quotes.empty() || quotes[0].span.begin == text.size());
}

bool Fragment::is_conditional(std::size_t place) const {
  if (role == Role::kAction || (script != nullptr && !script->conditions_around(place).empty()))
    return true;
  return site != nullptr && site != definition && site->fragment->is_conditional(site->place);
}

Purpose Fragment::purpose() const {
  if (site == nullptr) return Purpose::kOther;
  return site->call->signature->parameter(index, index + 1 == site->arguments.size()).purpose;
}

const CallSite* Fragment::site_at(std::size_t place) const {
  const auto found = std::ranges::lower_bound(calls, place, {}, &CallSite::place);
  return found != calls.end() && (*found)->place == place ? *found : nullptr;
}

}  // namespace acm4::syntax
