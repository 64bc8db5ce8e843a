// The shell's grammar, as a machine with a stack of open blocks. After an error it takes the next
// token as best it can.
#include "syntax/shell_parser.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "syntax/shell_words.hpp"

namespace acm4::syntax {
namespace {

using enum ShellScript::Extension::Kind;
using Branch = ShellScript::Branch;

struct Block {
  std::string_view opener;  // if, case, for, while, until, { or (
  std::string_view wants;   // The keywords that may come next, the usual one first.
  std::size_t offset = 0;
  bool empty = true;
  bool is_function = false;
  // These three are indexes in ShellScript::branches, or -1.
  int outer = -1;               // The branch that holds the block.
  int arm = -1;                 // The arm that is being read.
  int joint = -1;               // The command after `&&` or `||` that is being read.
  std::size_t list = kNowhere;  // Where the commands begin that those operators join.
  std::size_t decider = 0;      // The keyword that opened the block, or its latest `elif`.
  Span condition{};
};

class Grammar : ShellWords {
 public:
  using ShellWords::ShellWords;

  std::size_t run(bool nested) {
    const std::size_t begin = next_;
    for (skip_blanks(); next_ < text_.size(); skip_blanks()) {
      token_ = next_;
      if (peek() == ')' && nested && blocks_.empty()) return next_ + 1;
      if (peek() == '\n') {
        if (joined_ == kNowhere) end_list();
        state_ = State::kStart;
        pass_newline();
      } else if (read_redirection()) {
        if (state_ == State::kStart) begin_command(State::kSimple);
      } else if (is_one_of(peek(), ";&|()")) {
        read_operator();
      } else {
        take_word(read_word());
      }
    }
    if (joined_ != kNowhere) fail(joined_, "no command follows this operator");
    if (!blocks_.empty()) fail_unclosed();
    token_ = next_;
    while (!blocks_.empty()) pop_block();
    end_list();
    if (nested) fail(begin - 1, "this '(' is never closed");
    return next_;
  }

 private:
  enum class State { kStart, kSimple, kAfterBlock };

  Block& innermost() { return blocks_.empty() ? outside_ : blocks_.back(); }

  void begin_command(State state) {
    innermost().empty = false;
    innermost().list = std::min(innermost().list, token_);
    state_ = state;
    joined_ = command_ = kNowhere;
  }

  void unexpected(Span token) {
    fail(token.begin, "unexpected '" + std::string(token.in(text_).substr(0, 40)) + "'");
  }

  // An inner block that lacks its end takes that of an outer one, which is indented differently.
  void fail_unclosed() {
    const Block& block = misaligned_.opener.empty() ? blocks_.back() : misaligned_;
    fail(block.offset, "this '" + std::string(block.opener) + "' has no '" +
                           std::string(split(block.wants)[0]) + "'");
  }

  void read_operator() {
    const Span token{next_, next_ + (peek() == peek(1) && !is_one_of(peek(), "()") ? 2 : 1)};
    if (peek() == '(') return open_parenthesis();
    const bool falls_through = stands(";&") || stands(";;&");
    if (falls_through) extension(kFallThrough, next_, next_ + 2);
    if (stands("|&")) extension(kBothStreams, next_, next_ + 2);
    const std::string_view op = token.in(text_);
    next_ = token.end + (falls_through || stands("|&") ? 1 : 0);
    if (op == ")") return close(token);
    if (op == ";;" || falls_through) {
      if (!continues(token, ";;")) return;
      end_arm();
      return read_patterns();
    }
    if (state_ == State::kStart && !after_mark_) unexpected(token);
    joined_ = op == ";" || op == "&" ? kNowhere : token.begin;
    if (joined_ == kNowhere) end_list();
    if (op == "&&" || op == "||") begin_joint(op == "&&" ? Branch::Kind::kAnd : Branch::Kind::kOr);
    state_ = State::kStart;
    after_mark_ = false;
  }

  void open_parenthesis() {
    const std::size_t begin = next_;
    const std::size_t inside = skip(text_, begin + 1, is_blank);
    const auto* words = command_ == kNowhere ? nullptr : &script_.commands[command_].words;
    const Span last = words == nullptr ? Span{begin, begin} : words->back();
    constexpr std::size_t kLongestLine = 300;
    const std::string_view line =
        text_.substr(begin, line_end(text_.substr(begin, kLongestLine), 0));
    const bool simple = state_ == State::kSimple;
    const bool arithmetic = stands("((") && contains(line, "))") &&
                            (simple ? last.in(text_) == "for" : line.find(')') == line.find("))"));
    if (state_ == State::kStart && !arithmetic) return open({begin, ++next_}, ")");
    if (simple && words != nullptr && words->size() == 1 && at(text_, inside) == ')' &&
        !last.in(text_).ends_with('=')) {
      script_.function_names.push_back(last.in(text_));
      if (command_ + 1 == script_.commands.size()) script_.commands.pop_back();
      next_ = inside + 1;
      return begin_function();
    }
    skip_parentheses();
    if (arithmetic) {
      extension(kArithmeticCommand, begin, next_);
      begin_command(State::kAfterBlock);
    } else if (simple && last.end == begin &&
               assignment_prefix(last.in(text_)) == begin - last.begin) {
      extension(kArray, last.begin, next_);
    } else {
      unexpected({begin, begin + 1});
    }
  }

  void begin_function() {
    begin_command(State::kStart);
    function_follows_ = true;
  }

  void open(Span token, std::string_view wants) {
    begin_command(State::kStart);
    blocks_.push_back({.opener = token.in(text_),
                       .wants = wants,
                       .offset = token.begin,
                       .is_function = function_follows_ && !in_function_,
                       .outer = branch_,
                       .decider = token.begin,
                       .condition = {token.end, token.end}});
    in_function_ = in_function_ || function_follows_;
    function_follows_ = false;
  }

  // Whether `keyword` goes on with the innermost block.
  bool continues(Span token, std::string_view keyword) {
    if (joined_ != kNowhere) unexpected(token);
    state_ = State::kStart;
    joined_ = command_ = kNowhere;
    const auto wants = [&](const Block& block) { return is_among(keyword, block.wants); };
    if (blocks_.empty() || !wants(blocks_.back())) {
      constexpr std::size_t kMostBlocksSearched = 100;
      const bool outer_wants =
          blocks_.size() < kMostBlocksSearched && std::ranges::any_of(blocks_, wants);
      if (!outer_wants && (blocks_.empty() || !is_among(blocks_.back().wants, "then do"))) {
        unexpected(early_end_.in(text_) == keyword ? early_end_ : token);
        return false;
      }
      fail_unclosed();
      if (!outer_wants) return false;
      while (!wants(blocks_.back())) pop_block();
    }
    Block& block = blocks_.back();
    if (block.empty && block.opener != "case") {
      fail(token.begin, "no command comes before '" + std::string(keyword) + "'", true);
    }
    if (is_among(keyword, "fi done esac else }") && trim(line_before(text_, token.begin)).empty() &&
        trim(line_before(text_, block.offset)).empty()) {
      const int shift = indent_at(text_, token.begin) - indent_at(text_, block.offset);
      if (shift < 0 && misaligned_.opener.empty() && blocks_.size() > 1) misaligned_ = block;
      if (shift > 0) early_end_ = token;
    }
    block.empty = true;
    return true;
  }

  void close(Span token) {
    if (!continues(token, token.in(text_))) return;
    if (blocks_.back().is_function) {
      script_.functions.push_back({blocks_.back().offset, token.end});
      in_function_ = false;
    }
    pop_block();
    if (blocks_.empty()) misaligned_ = {};
    state_ = State::kAfterBlock;
  }

  // Gives the index of the branch, or -1 if it is not recorded.
  int begin_branch(Branch branch) {
    if (depth_ > 0) return -1;
    branch.span = {next_, text_.size()};
    branch.outer = branch_;
    script_.branches.push_back(branch);
    return branch_ = static_cast<int>(script_.branches.size()) - 1;
  }

  void end_innermost_branch() {
    Branch& branch = script_.branches[static_cast<std::size_t>(branch_)];
    branch.span.end = std::max(token_, branch.span.begin);
    branch_ = branch.outer;
  }

  void end_branch(int& index) {
    if (std::exchange(index, -1) >= 0) end_innermost_branch();
  }

  void begin_joint(Branch::Kind kind) {
    Block& block = innermost();
    end_branch(block.joint);
    block.joint = begin_branch(
        {.kind = kind, .opener = token_, .condition = {std::min(block.list, token_), token_}});
  }

  void end_list() {
    end_branch(innermost().joint);
    innermost().list = kNowhere;
  }

  void begin_arm(Branch::Kind kind, bool is_default, Span patterns = {}) {
    Block& block = blocks_.back();
    block.arm = begin_branch({.kind = kind,
                              .opener = block.decider,
                              .condition = block.condition,
                              .patterns = patterns,
                              .is_default = is_default});
  }

  void end_arm() {
    end_list();
    end_branch(blocks_.back().arm);
  }

  void pop_block() {
    end_arm();
    // Each `elif` has left an `else` open.
    while (branch_ != blocks_.back().outer) end_innermost_branch();
    blocks_.pop_back();
  }

  // Takes `then`, `elif`, `else` or `do`.
  void continue_block(Span token) {
    const std::string_view word = token.in(text_);
    end_arm();
    Block& block = blocks_.back();
    block.wants = word == "then"   ? "fi elif else"
                  : word == "elif" ? "then"
                  : word == "else" ? "fi"
                                   : "done";
    const bool ends_condition = word == "then" || word == "do";
    if (ends_condition) block.condition.end = token.begin;
    begin_arm(word == "do" ? Branch::Kind::kLoop : Branch::Kind::kIf, !ends_condition);
    if (word != "elif") return;
    block.arm = -1;
    block.decider = token.begin;
    block.condition = {token.end, token.end};
  }

  void take_word(Span word) {
    // A macro at the start of a command may be a command of its own, or nothing.
    const std::string_view whole = word.in(text_);
    const std::size_t marks = skip(whole, 0, [](char c) { return c == kCallMark; });
    if (state_ != State::kSimple && marks > 0 &&
        (marks == whole.size() ||
         is_among(whole.substr(marks), "if case for while fi else esac done"))) {
      begin_command(State::kStart);
      script_.commands.push_back({{{word.begin, word.begin + marks}}, 0, depth_ > 0});
      after_mark_ = true;
      word.begin += marks;
      if (marks == whole.size()) return;
    }
    const bool short_for = state_ == State::kSimple && whole == "do" && command_ != kNowhere &&
                           script_.commands[command_].words.size() == 2 &&
                           script_.commands[command_].words[0].in(text_) == "for";
    after_mark_ = false;
    if ((state_ != State::kSimple || short_for) && take_keyword(word)) return;
    if (state_ == State::kAfterBlock && whole[0] != kParameterMark) unexpected(word);
    if (state_ != State::kSimple) begin_command(State::kSimple);
    if (command_ == kNowhere) {
      command_ = script_.commands.size();
      script_.commands.emplace_back().is_substituted = depth_ > 0;
    }
    ShellScript::Command& command = script_.commands[command_];
    if (command.assignments == command.words.size() && assignment_prefix(whole) > 0) {
      ++command.assignments;
    }
    command.words.push_back(word);
  }

  bool take_keyword(Span token) {
    constexpr std::size_t kLongestKeyword = std::string_view("function").size();
    const std::string_view word = token.in(text_);
    if (word.size() > kLongestKeyword) return false;
    if (is_among(word, "fi done esac }")) {
      close(token);
    } else if (is_among(word, "then elif else do")) {
      if (continues(token, word)) continue_block(token);
    } else {
      return state_ == State::kStart && take_opener(token);
    }
    return true;
  }

  bool take_opener(Span token) {
    const std::string_view word = token.in(text_);
    if (is_among(word, "if while until {")) {
      open(token, word == "if" ? "then" : word == "{" ? "}" : "do");
    } else if (word == "for" || word == "select") {
      open(token, "do");
      return false;  // The rest of its line reads as a command.
    } else if (word == "case") {
      open(token, "esac ;;");
      skip_blanks();
      const Span subject = read_word();
      if (subject.end > subject.begin)
        script_.commands.push_back({{token, subject}, 0, depth_ > 0});
      blocks_.back().condition = subject;
      skip_lines();
      if (read_word().in(text_) != "in") fail(token.begin, "this 'case' has no 'in'");
      read_patterns();
    } else if (word == "[[" && text_.substr(next_, 1000).find("]]") != kNowhere) {
      next_ = text_.find("]]", next_) + 2;
      extension(kDoubleBracket, token.begin, next_);
      begin_command(State::kAfterBlock);
    } else if (word == "function") {
      return read_function(token);
    }
    return is_among(word, "if while until { case !") || state_ == State::kAfterBlock;
  }

  bool read_function(Span token) {
    const std::size_t name = skip(text_, token.end, is_blank);
    std::size_t end =
        skip(text_, name, [](char c) { return continues_name(c) || c == kParameterMark; });
    const std::size_t parenthesis = skip(text_, end, is_blank);
    const bool parentheses = text_.substr(parenthesis).starts_with("()");
    if (end == name ||
        at(text_, skip(text_, parenthesis + (parentheses ? 2 : 0), is_space)) != '{') {
      return false;
    }
    script_.function_names.push_back(text_.substr(name, end - name));
    next_ = parentheses ? parenthesis + 2 : end;
    extension(kFunctionKeyword, token.begin, next_);
    begin_function();
    return true;
  }

  // Reads up to the commands of the next arm, or past `esac`.
  void read_patterns() {
    bool is_default = false;
    Span patterns{next_, next_};
    for (bool first = true;; first = false) {
      first ? skip_lines() : skip_blanks();
      const bool opened = first && peek() == '(';
      next_ += opened ? 1 : 0;
      skip_blanks();
      Span pattern = read_word();
      while (pattern.end == pattern.begin + 1 && text_[pattern.begin] <= kParameterMark &&
             !is_one_of(at(text_, skip(text_, next_, is_blank)), "|)")) {
        skip_lines();
        pattern = read_word();
      }
      if (first && !opened && pattern.in(text_) == "esac") return close(pattern);
      skip_blanks();
      if (pattern.begin == pattern.end || !is_one_of(peek(), "|)")) {
        if (next_ == text_.size() ||
            (first && indent_at(text_, pattern.begin) <= indent_at(text_, blocks_.back().offset) &&
             peek() != '(')) {
          fail_unclosed();
        }
        fail(pattern.begin, "a 'case' pattern and its ')' should stand here");
        break;
      }
      script_.patterns.push_back(pattern);
      patterns = {first ? pattern.begin : patterns.begin, pattern.end};
      is_default = is_default || pattern.in(text_) == "*";
      if (text_[next_++] == ')') break;
    }
    begin_arm(Branch::Kind::kCase, is_default, patterns);
  }

  std::vector<Block> blocks_;
  Block outside_;  // It stands for the text outside all blocks.
  State state_ = State::kStart;
  std::size_t token_ = 0;           // Where the token begins that is being read.
  std::size_t command_ = kNowhere;  // The index of the simple command that is being read.
  std::size_t joined_ = kNowhere;   // A `&&`, `||` or `|` that waits for its command.
  int branch_ = -1;
  bool after_mark_ = false;
  bool function_follows_ = false;
  bool in_function_ = false;
  Block misaligned_;
  Span early_end_;  // The last closer that stood to the right of its opener.
};

}  // namespace

std::size_t parse_commands(std::string_view text, std::size_t next, ShellScript& script, int depth,
                           bool nested) {
  constexpr int kDeepest = 100;
  return depth > kDeepest ? next : Grammar(text, next, script, depth).run(nested);
}

ShellScript parse_shell(std::string_view text) {
  ShellScript script;
  script.zones.resize(text.size());
  parse_commands(text, 0, script, 0, false);
  std::ranges::stable_sort(script.commands, {},
                           [](const ShellScript::Command& c) { return c.words[0].begin; });
  std::ranges::sort(script.patterns, {}, &Span::begin);
  std::ranges::sort(script.functions, {}, &Span::begin);
  return script;
}

}  // namespace acm4::syntax
