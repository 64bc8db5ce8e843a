// The parser reads a stretch of text as one pass of m4 would, and reads a quoted string in it as
// the next pass will. Quoted strings are matched first, by counting, as m4 does. A call's arguments
// are split before the strings in them are entered, since their roles depend on how many there are.
#include <algorithm>

#include "base/text.hpp"
#include "syntax/heuristics.hpp"
#include "syntax/quote_matcher.hpp"
#include "syntax/tree.hpp"

namespace acm4::syntax {
namespace {

constexpr std::size_t kLongestDelimiter = 32;

using Kind = Node::Kind;

constexpr int kDeepestNode = 200;  // What nests deeper is left as text.

// What `changequote` and `changecom` set.
struct QuotesAndComments {
  Quotes quotes;
  std::string comment_open = "#";
  std::string comment_close = "\n";
  std::size_t changed_at = kNowhere;  // The call that first left the usual quotes.
  std::size_t from = 0;               // The end of the latest.
};

struct Context {
  Role role = Role::kText;
  int scans = 1;
  int depth = 0;
  bool in_quote = false;
  bool in_body = false;
  bool whole = true;  // False in a string that is only part of an argument, and may end in a call.
};

Node make_node(Kind kind, std::size_t begin, std::size_t end, int scans) {
  Node node;
  node.kind = kind;
  node.begin = node.inner_begin = begin;
  node.end = node.inner_end = end;
  node.scans = scans;
  return node;
}

class TreeParser {
 public:
  TreeParser(std::string_view text, const Dialect& dialect, const Vocabulary& vocabulary)
      : text_(text), dialect_(dialect), vocabulary_(vocabulary), matcher_(text) {
    states_.push_back({dialect.quotes});
  }

  Tree parse_file() {
    Node root = make_node(Kind::kFile, 0, text_.size(), 1);
    root.role = dialect_.role;
    const Context context{dialect_.role};
    read(root, 0, text_.size(), context);
    note_lasting_change(0);
    tree_.last_quotes = now().quotes;
    tree_.last_quotes_from = now().from;
    return finish(std::move(root), context);
  }

  Tree parse_one(std::size_t offset) {
    Node root = make_node(Kind::kFile, offset, text_.size(), 1);
    root.children.push_back(read_call(name_at(text_, offset), text_.size(), {dialect_.role}));
    root.end = root.children[0].end;
    return finish(std::move(root), {dialect_.role});
  }

 private:
  const QuotesAndComments& now() const { return states_[state_]; }
  bool stands(std::string_view token, std::size_t offset, std::size_t end) const {
    return !token.empty() && text_[offset] == token[0] &&
           text_.substr(offset, end - offset).starts_with(token);
  }

  Tree finish(Node root, const Context& context) {
    descend(root, context);
    tree_.root = std::move(root);
    std::ranges::stable_sort(tree_.errors, {}, &ParseError::offset);
    return std::move(tree_);
  }

  // One pass over `parent`, without entering its strings. An argument ends at its comma or
  // parenthesis, whose offset is the result.
  std::size_t read(Node& parent, std::size_t next, std::size_t end, const Context& context) {
    const std::string_view text = text_.substr(0, end);
    const bool argument = parent.is(Kind::kArgument);
    std::size_t plain = next;
    int parentheses = 0;
    std::size_t document_end = 0;
    const auto add = [&](Node node) {
      if (plain < node.begin)
        parent.children.push_back(make_node(Kind::kText, plain, node.begin, 0));
      plain = next = node.end;
      parent.children.push_back(std::move(node));
    };
    while (next < end) {
      const char c = text[next];
      if (stands(now().comment_open, next, end) &&
          !(context.in_body && at(text, next - 1) == '$')) {
        add(make_node(Kind::kComment, next, comment_end(text, next), 0));
      } else if (starts_name(c)) {
        const std::string_view name = name_at(text, next);
        const bool whole = !is_spliced(name, context);
        if (whole && (name == "dnl" || name == "m4_dnl")) {
          add(make_node(Kind::kDnl, next, std::min(line_end(text, next) + 1, end), 0));
        } else if (whole && is_call(name, end, context)) {
          add(read_call(name, end, context));
        } else {
          next += name.size();
        }
      } else if (stands(now().quotes.open, next, end)) {
        if (Node quote = read_quote(next, end, context); quote.closed) {
          add(std::move(quote));
        } else {
          ++next;
        }
      } else if (argument && parentheses == 0 && (c == ',' || c == ')')) {
        break;
      } else {
        if (c == '<') document_end = std::max(document_end, here_document_end(text, next));
        if (c == ')' && parentheses == 0 && next >= document_end)
          check_stray_parenthesis(next, context);
        if (stands(now().quotes.close, next, end)) check_stray_quote(next, argument, context);
        if (c == '(') ++parentheses;
        if (c == ')' && parentheses > 0 &&
            (argument || !ends_case_pattern(text, next) ||
             at(text, skip(text, next + 1, is_blank)) != '\n')) {
          --parentheses;
        }
        ++next;
      }
    }
    if (plain < next) parent.children.push_back(make_node(Kind::kText, plain, next, 0));
    return next;
  }

  std::size_t comment_end(std::string_view text, std::size_t begin) const {
    const std::size_t close = text.find(now().comment_close, begin + now().comment_open.size());
    if (close == kNowhere) return text.size();
    return now().comment_close == "\n" ? close : close + now().comment_close.size();
  }

  // `$1_FLAGS` and `AC_$1` are parts of names that are not known yet.
  bool is_spliced(std::string_view name, const Context& context) const {
    if (!context.in_body) return false;
    const auto begin = static_cast<std::size_t>(name.data() - text_.data());
    const std::size_t end = begin + name.size();
    return (is_digit(at(text_, begin - 1)) && at(text_, begin - 2) == '$') ||
           (at(text_, end) == '$' && is_digit(at(text_, end + 1)));
  }

  // The `(` that belongs to a name, or that its writer meant to; or kNowhere.
  std::size_t parenthesis_of(std::string_view name, std::size_t end) const {
    const std::string_view text = text_.substr(0, end);
    const std::size_t after = static_cast<std::size_t>(name.data() - text.data()) + name.size();
    const std::size_t found = skip(text, after, is_space);
    if (at(text, found) != '(') return kNowhere;
    if (found == after) return found;
    const bool quoted = found + 1 < end && stands(now().quotes.open, found + 1, end);
    if (!vocabulary_.is_macro(name)) return quoted ? found : kNowhere;
    const Signature& signature = *vocabulary_.signature(name);
    if (signature.builtin && !is_among(name, "define pushdef ifdef ifelse")) return kNowhere;
    if (signature.builtin || skip(text, after, is_blank) < found) return quoted ? found : kNowhere;
    if (signature.parameters.empty()) return quoted && looks_like_macro(name) ? found : kNowhere;
    return found;
  }

  bool is_call(std::string_view name, std::size_t end, const Context& context) const {
    if (context.depth > kDeepestNode) return false;
    if (vocabulary_.is_macro(name)) {
      const Signature* listed = listed_signature(name);
      return listed == nullptr || !listed->builtin || name == "changequote" ||
             name == "changecom" || parenthesis_of(name, end) != kNowhere;
    }
    if (!looks_like_macro(name)) return false;
    const std::size_t parenthesis = parenthesis_of(name, end);
    return parenthesis != kNowhere && written_as_call(text_, name, parenthesis, now().quotes);
  }

  Node read_call(std::string_view name, std::size_t end, Context context) {
    const auto begin = static_cast<std::size_t>(name.data() - text_.data());
    Node call = make_node(Kind::kCall, begin, begin + name.size(), 0);
    call.name = name;
    call.guessed = !vocabulary_.is_macro(name);
    if (std::size_t next = parenthesis_of(name, end); next != kNowhere) {
      call.signature = vocabulary_.signature(name);
      call.spaced = next > call.end;
      call.inner_begin = next + 1;
      ++context.depth;
      do {
        Node argument = make_node(Kind::kArgument, next + 1, next + 1, 0);
        next = argument.end = argument.inner_end = read(argument, next + 1, end, context);
        call.children.push_back(std::move(argument));
      } while (next < end && text_[next] == ',');
      call.closed = next < end;
      call.inner_end = next;
      call.end = call.closed ? next + 1 : end;
      if (!call.closed) check_open_call(call, context);
      if (call.closed) check_borrowed_parenthesis(call);
    }
    change_delimiters(call);
    return call;
  }

  Node read_quote(std::size_t begin, std::size_t end, const Context& context) {
    const Quotes& quotes = now().quotes;
    const std::size_t closer = matcher_.closer_of(begin, quotes);
    Node quote = make_node(Kind::kQuote, begin, closer + quotes.close.size(), 0);
    quote.closed = closer != kNowhere && quote.end <= end;
    if (!quote.closed && !context.in_quote) fault(ParseError::Kind::kOpenQuote, begin, true);
    quote.inner_begin = begin + quotes.open.size();
    quote.inner_end = closer;
    if (state_ != 0) state_at_[begin] = state_;
    return quote;
  }

  void change_delimiters(const Node& call) {
    const std::string_view builtin = without_m4_prefix(call.name);
    if ((builtin != "changequote" && builtin != "changecom") || call.spaced) return;
    if (builtin == "changequote" && is_broken_quote_change(call)) return;
    const auto argument = [&](std::size_t index, std::string_view otherwise) {
      const std::string_view given =
          index < call.children.size() ? content_of(text_, call.children[index]) : "";
      return std::string(given.empty() ? otherwise : given.substr(0, kLongestDelimiter));
    };
    QuotesAndComments changed = now();
    if (builtin == "changecom") {
      changed.comment_open = argument(0, "");
      changed.comment_close = argument(1, "\n");
    } else {
      changed.quotes = {argument(0, call.children.empty() ? "`" : ""), argument(1, "'")};
      changed.from = call.end;
      if (now().quotes == dialect_.quotes) changed.changed_at = call.begin;
    }
    states_.push_back(std::move(changed));
    state_ = states_.size() - 1;
  }

  // After a `changequote` that has lost a parenthesis, nothing else in the file makes sense.
  bool is_broken_quote_change(const Node& call) {
    const std::size_t after = call.begin + call.name.size();
    const std::string_view rest =
        text_.substr(after, line_end(text_.substr(after, kLongestQuoteChange), 0));
    if (rest.starts_with("`'") || rest.starts_with("[]")) return false;
    if (call.children.empty()
            ? !contains(rest, ",") || !contains(rest, ")") || is_blank(rest[0])
            : contains(rest, ")") || !contains(rest, ",") || rest.ends_with(',')) {
      return false;
    }
    fault(ParseError::Kind::kBrokenQuoteChange, after);
    return true;
  }

  void note_lasting_change(std::size_t since) {
    if (now().quotes != states_[since].quotes && now().quotes != dialect_.quotes) {
      tree_.lasting_quote_changes.push_back(now().changed_at);
    }
  }

  // Gives each node below `parent` its role and its count of scans, and enters the strings.
  void descend(Node& parent, Context context) {
    ++context.depth;
    const bool pieced = parent.is(Kind::kArgument) && pieces_of(text_, parent).size() > 1;
    for (Node& child : parent.children) {
      child.scans = context.scans;
      if (child.is(Kind::kCall)) descend_call(child, context);
      if (!child.is(Kind::kQuote)) continue;
      Context inner = context;
      inner.in_quote = true;
      inner.whole = context.whole && !pieced && (parent.is(Kind::kArgument) || context.scans == 1);
      child.scans = --inner.scans;
      enter(child, inner);
      if (parent.is(Kind::kArgument)) check_apostrophe(child);
    }
  }

  void descend_call(Node& call, const Context& context) {
    for (std::size_t i = 0; i < call.children.size(); ++i) {
      const Parameter parameter = call.signature->parameter(i, i + 1 == call.children.size());
      Node& argument = call.children[i];
      Context inner = context;
      argument.role = parameter.role;
      if (parameter.role != Role::kBranch) inner.role = parameter.role;
      inner.in_body = context.in_body || is_body(parameter.role);
      inner.whole = call.closed;
      inner.scans = context.scans - 1 + parameter.levels;
      // A definition starts afresh, and help text is shielded from later passes.
      if (is_body(parameter.role) || parameter.role == Role::kHelp) inner.scans = parameter.levels;
      if (parameter.role == Role::kName || parameter.role == Role::kValue) inner.scans = 1;
      argument.scans = inner.scans;
      descend(argument, inner);
    }
  }

  void enter(Node& quote, const Context& context) {
    if (quote.inner_begin == quote.inner_end) return;
    if (context.scans <= 0 || context.depth > kDeepestNode) {
      quote.children.push_back(make_node(Kind::kText, quote.inner_begin, quote.inner_end, 0));
      return;
    }
    // A string in passing quotes, such as << and >>, is read again when the usual ones are back.
    const auto found = state_at_.find(quote.begin);
    const std::size_t start = found == state_at_.end() ? 0 : found->second;
    state_ = dialect_.role == Role::kShell && states_[start].quotes != dialect_.quotes ? 0 : start;
    const std::size_t before = state_;
    read(quote, quote.inner_begin, quote.inner_end, context);
    if (context.role == Role::kShellBody && context.whole) note_lasting_change(before);
    descend(quote, context);
  }

  void fault(ParseError::Kind kind, std::size_t offset, bool fatal = false) {
    tree_.errors.push_back({kind, offset, fatal});
  }

  // A string may well hold the start of a call, as in m4_map_args_sep([f(], [)]).
  void check_open_call(const Node& call, const Context& context) {
    if (call.spaced) return;
    const auto pieces = pieces_of(text_, call.children.back());
    const bool begun = !pieces.empty() && pieces.back()->closed;
    const bool trusted = context.role != Role::kText && context.role != Role::kBody;
    if (!context.in_quote) {
      fault(ParseError::Kind::kOpenCall, call.begin, !call.guessed);
    } else if (context.whole && (begun || (trusted && call.children.size() > 1)) &&
               (trusted || !call.signature->builtin)) {
      fault(ParseError::Kind::kOpenCall, call.begin);
    }
  }

  // A call that lost its `)` takes that of the next `case` pattern.
  void check_borrowed_parenthesis(const Node& call) {
    bool in_case = false;
    for (const Node& argument : call.children) {
      for (const Node& child : argument.children) {
        if (!child.is(Kind::kText)) continue;
        for (const auto word : split(text_.substr(child.begin, child.end - child.begin))) {
          in_case =
              word == "case" || word.ends_with(";;") || (in_case && !word.starts_with("esac"));
        }
      }
    }
    if (in_case && ends_case_pattern(text_, call.inner_end)) {
      fault(ParseError::Kind::kOpenCall, call.begin);
    }
  }

  void check_stray_quote(std::size_t offset, bool in_argument, const Context& context) {
    if (context.in_quote || now().quotes.close != "]") return;
    if (!in_argument && is_lone_bracket(text_, offset)) return;
    if (in_argument || dialect_.role == Role::kShell ||
        is_one_of(at(text_, skip(text_, offset + 1, is_space)), ",)")) {
      fault(ParseError::Kind::kStrayQuote, offset);
    }
  }

  void check_stray_parenthesis(std::size_t offset, const Context& context) {
    const bool after_quote = at(text_, offset - 1) == ']' &&
                             (context.role == Role::kCode || context.role == Role::kHelp);
    // The patterns of a `case` in a subshell have used up its `(`.
    if (at(text_, offset + 1) == '`') return;
    if (!context.whole || now().quotes.open.size() > 1) return;
    if (!is_shell(context.role) && !after_quote) return;
    if (ends_case_pattern(text_, offset) || in_shell_string(text_, offset)) return;
    // A branch of m4 may hold one arm of a `case`, whose pattern is in quotes.
    constexpr std::size_t kLongestArm = 1000;
    const std::string_view rest = text_.substr(offset, kLongestArm);
    if (context.in_quote && contains(rest, ";;") &&
        (contains(rest.substr(0, line_end(rest, 0)), ";;]") || text_[offset - 1] == '*'))
      return;
    fault(ParseError::Kind::kStrayParenthesis, offset);
  }

  // The apostrophe of "don't" ends a string in traditional quotes.
  void check_apostrophe(const Node& quote) {
    if (text_[quote.inner_end] != '\'' || !is_letter(text_[quote.inner_end - 1])) return;
    const std::string_view rest = name_at(text_, quote.end);
    const bool in_comment = !quote.children.empty() && (quote.children.back().is(Kind::kComment) ||
                                                        quote.children.back().is(Kind::kDnl));
    const bool goes_on = !is_one_of(at(text_, skip(text_, quote.end, is_space)), ",)`");
    if (is_among(rest, "t s re ll ve d m") || (in_comment && goes_on && rest.empty())) {
      fault(ParseError::Kind::kStrayQuote, quote.inner_end);
    }
  }

  std::string_view text_;
  const Dialect& dialect_;
  const Vocabulary& vocabulary_;
  QuoteMatcher matcher_;
  std::vector<QuotesAndComments> states_;
  std::size_t state_ = 0;
  // Which delimiters are in force at the string at each offset, unless they are the first ones.
  std::unordered_map<std::size_t, std::size_t> state_at_;
  Tree tree_;
};

}  // namespace

Tree parse(std::string_view text, const Dialect& dialect, const Vocabulary& vocabulary) {
  return TreeParser(text, dialect, vocabulary).parse_file();
}

Tree parse_call(std::string_view text, std::size_t offset, const Dialect& dialect,
                const Vocabulary& vocabulary) {
  return TreeParser(text, dialect, vocabulary).parse_one(offset);
}

}  // namespace acm4::syntax
