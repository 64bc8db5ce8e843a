// The shell's grammar, as a machine with a stack of open blocks. After an error it takes the next
// token as best it can.
#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "shell/tree.hpp"
#include "shell/word_reader.hpp"

namespace acm4::shell {
namespace {

using ExtensionKind = Script::Extension::Kind;
using Form = Command::Kind;
using Joint = Command::Joint;

struct Block {
  std::string_view opener{};  // if, case, for, while, until, { or (
  std::string_view wants{};   // The keywords that may come next, the usual one first.
  std::size_t offset = 0;
  bool is_empty = true;  // No command has come since its last keyword.
  Command* command = nullptr;
  Command* function = nullptr;  // The function whose body it is, if it is one.
  bool is_in_condition = false;
};

Form form_of(std::string_view opener) {
  if (opener == "if") return Form::kIf;
  if (opener == "case") return Form::kCase;
  if (opener == "for" || opener == "select") return Form::kFor;
  if (opener == "while") return Form::kWhile;
  if (opener == "until") return Form::kUntil;
  return opener == "{" ? Form::kGroup : Form::kSubshell;
}

class Grammar : WordReader {
 public:
  Grammar(Script& script, Span span, List& list, int depth)
      : WordReader(script, span, depth), root_(list) {}

  std::size_t run(bool nested) {
    const std::size_t begin = next_;
    for (skip_blanks(); next_ < text_.size(); skip_blanks()) {
      token_ = next_;
      if (peek() == ')' && nested && blocks_.empty()) return next_ + 1;
      if (peek() == '\n') {
        state_ = State::kStart;
        pass_newline();
        if (!script_.keeps_tree && depth_ == 0 && blocks_.empty() && function_ == nullptr)
          forget_tree();
      } else if (at_redirection()) {
        if (state_ == State::kStart) begin_command(Form::kSimple, State::kSimple);
        read_redirection(*command_);
        command_->span.end = next_;
      } else if (is_one_of(peek(), ";&|()")) {
        read_operator();
      } else {
        take_word(read_word());
      }
    }
    if (joint_ != Joint::kNone) fail(joint_offset_, "no command follows this operator");
    if (!blocks_.empty()) fail_unclosed();
    token_ = next_;
    while (!blocks_.empty()) pop_block();
    if (nested) fail(begin - 1, "this '(' is never closed");
    return next_;
  }

 private:
  enum class State { kStart, kSimple, kAfterBlock };

  void forget_tree() {
    root_ = {};
    command_ = nullptr;
    script_.all_commands.clear();
    for (Arena* arena : {&script_.parts, &script_.words, &script_.nodes}) arena->clear();
  }

  List& open_list() {
    if (function_ != nullptr) return function_->clauses[0].body;
    if (blocks_.empty()) return root_;
    Clause& clause = blocks_.back().command->clauses.back();
    return blocks_.back().is_in_condition ? clause.condition : clause.body;
  }

  void begin_command(Form form, State state) {
    command_ = &script_.nodes.make(Command{.kind = form,
                                           .joint = std::exchange(joint_, {}),
                                           .is_negated = std::exchange(is_negated_, false),
                                           .is_substituted = depth_ > 0,
                                           .span = {token_, next_}});
    script_.all_commands.push_back(command_);
    open_list().push_back(script_.nodes, command_);
    function_ = nullptr;
    if (!blocks_.empty()) blocks_.back().is_empty = false;
    state_ = state;
  }

  void add_word(const Word& word) {
    command_->span.end = word.end;
    command_->words.push_back(script_.words, word);
  }

  void add_plain_word(Span span) {
    Word word{span};
    add_text(word, span, false);
    add_word(word);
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
    if (falls_through) note_extension(ExtensionKind::kFallThrough, next_, next_ + 2);
    if (stands("|&")) note_extension(ExtensionKind::kBothStreams, next_, next_ + 2);
    const std::string_view op = token.in(text_);
    next_ = token.end + (falls_through || stands("|&") ? 1 : 0);
    if (op == ")") return close(token);
    if (op == ";;" || falls_through) {
      if (continues(token, ";;")) read_patterns();
      return;
    }
    if (state_ == State::kStart && !follows_stand_in_) {
      // A semicolon too many leaves the rest as it was meant.
      const bool is_garbled = script_.is_garbled || op != ";";
      unexpected(token);
      script_.is_garbled = is_garbled;
    }
    joint_ = op == "&&"   ? Joint::kAnd
             : op == "||" ? Joint::kOr
             : op == "|"  ? Joint::kPipe
                          : Joint::kNone;
    joint_offset_ = token.begin;
    state_ = State::kStart;
    follows_stand_in_ = false;
  }

  void open_parenthesis() {
    const std::size_t begin = next_;
    const std::size_t inside = skip(text_, begin + 1, is_blank);
    const bool simple = state_ == State::kSimple;
    const std::size_t words = simple ? command_->words.size() : 0;
    const Span last = words == 0 ? Span{begin, begin} : Span(command_->words.back());
    constexpr std::size_t kLongestLine = 300;
    const std::string_view line =
        text_.substr(begin, line_end(text_.substr(begin, kLongestLine), 0));
    const bool arithmetic = stands("((") && contains(line, "))") &&
                            (simple ? last.in(text_) == "for" : line.find(')') == line.find("))"));
    if (state_ == State::kStart && !arithmetic) return open({begin, ++next_}, ")");
    if (words == 1 && command_->kind == Form::kSimple && at(text_, inside) == ')' &&
        !last.in(text_).ends_with('=')) {
      next_ = inside + 1;
      return begin_function();
    }
    read_parentheses();
    if (arithmetic) {
      note_extension(ExtensionKind::kArithmeticCommand, begin, next_);
      begin_command(Form::kExtension, State::kAfterBlock);
    } else if (simple && last.end == begin &&
               assignment_prefix(last.in(text_)) == begin - last.begin) {
      note_extension(ExtensionKind::kArray, last.begin, next_);
      command_->kind = Form::kExtension;
    } else {
      unexpected({begin, begin + 1});
    }
  }

  // The command that is being read turns out to be the head of a function.
  void begin_function() {
    script_.function_names.push_back(command_->words[0].in(text_));
    command_->kind = Form::kFunction;
    command_->clauses.push_back(script_.nodes, {.span = {next_, next_}});
    function_ = command_;
    state_ = State::kStart;
  }

  void open(Span token, std::string_view wants) {
    Command* const function = function_;
    begin_command(form_of(token.in(text_)), State::kStart);
    command_->clauses.push_back(script_.nodes, {.span = {next_, text_.size()}});
    blocks_.push_back({.opener = token.in(text_),
                       .wants = wants,
                       .offset = token.begin,
                       .command = command_,
                       .function = function,
                       .is_in_condition = command_->has_condition()});
    script_.depth = std::max(script_.depth, blocks_.size());
    open_functions_ += function != nullptr ? 1 : 0;
  }

  bool starts_line(std::size_t offset) const {
    const std::size_t indent = skip_back(text_, offset, is_blank);
    return indent == 0 || text_[indent - 1] == '\n';
  }

  // Remembers a closer that is indented unlike its opener, as the culprit for a later error.
  void note_alignment(const Block& block, Span closer) {
    if (!starts_line(block.offset)) return;
    const int shift = indent_at(text_, closer.begin) - indent_at(text_, block.offset);
    if (shift < 0 && misaligned_.opener.empty() && blocks_.size() > 1) misaligned_ = block;
    if (shift > 0) early_end_ = closer;
  }

  // Whether `keyword` goes on with an open block. Any blocks inside that one are ended, as errors.
  bool continues(Span token, std::string_view keyword) {
    if (std::exchange(joint_, {}) != Joint::kNone) unexpected(token);
    state_ = State::kStart;
    function_ = nullptr;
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
    if (block.is_empty && block.opener != "case") {
      fail(token.begin, "no command comes before '" + std::string(keyword) + "'", true);
    }
    if (starts_line(token.begin) && is_among(keyword, "fi done esac else }"))
      note_alignment(block, token);
    block.is_empty = true;
    return true;
  }

  void close(Span token) {
    if (!continues(token, token.in(text_))) return;
    if (blocks_.back().function != nullptr && open_functions_ == 1)
      script_.functions.push_back({blocks_.back().offset, token.end});
    pop_block();
    if (blocks_.empty()) misaligned_ = {};
    state_ = State::kAfterBlock;
  }

  void end_clause() {
    Span& span = blocks_.back().command->clauses.back().span;
    span.end = std::clamp(token_, span.begin, std::max(span.begin, span.end));
  }

  void begin_clause() {
    end_clause();
    blocks_.back().command->clauses.push_back(script_.nodes, {.span = {next_, text_.size()}});
  }

  void pop_block() {
    end_clause();
    const Block& block = blocks_.back();
    command_ = block.command;
    command_->span.end = next_;
    if (block.function != nullptr) {
      block.function->span.end = block.function->clauses[0].span.end = next_;
      --open_functions_;
    }
    blocks_.pop_back();
  }

  // Takes `then`, `elif`, `else` or `do`.
  void continue_block(std::string_view word) {
    Block& block = blocks_.back();
    block.wants = word == "then"   ? "fi elif else"
                  : word == "elif" ? "then"
                  : word == "else" ? "fi"
                                   : "done";
    if (word == "elif" || word == "else") begin_clause();
    block.command->clauses.back().span.begin = next_;
    block.is_in_condition = word == "elif";
  }

  void take_word(Word word) {
    // A stand-in at the start of a command may be a command of its own, or nothing.
    const std::string_view whole = word.in(text_);
    const std::size_t marks = skip(whole, 0, [](char c) { return c == kAnyCommands; });
    if (state_ != State::kSimple && marks > 0 &&
        (marks == whole.size() ||
         is_among(whole.substr(marks), "if case for while fi else esac done"))) {
      begin_command(Form::kSimple, State::kStart);
      add_plain_word({word.begin, word.begin + marks});
      follows_stand_in_ = true;
      token_ = word.begin += marks;
      if (marks == whole.size()) return;
    }
    const bool short_for = state_ == State::kSimple && whole == "do" &&
                           command_->kind == Form::kFor && command_->words.size() == 2;
    follows_stand_in_ = false;
    if ((state_ != State::kSimple || short_for) && take_keyword(word)) return;
    if (state_ == State::kAfterBlock && whole[0] != kAnyWord) unexpected(word);
    if (state_ != State::kSimple) begin_command(Form::kSimple, State::kSimple);
    if (command_->assignments == command_->words.size()) take_assignment(word);
    add_word(word);
  }

  // If the word assigns a variable, this moves the name out of its parts.
  void take_assignment(Word& word) {
    const std::size_t prefix = assignment_prefix(word.in(text_));
    if (prefix == 0) return;
    ++command_->assignments;
    word.name = trim_end(word.in(text_).substr(0, prefix), "+=");
    word.appends = word.name.size() + 1 < prefix;
    Part& first = word.parts[0];
    first.span.begin += prefix;
    first.text.remove_prefix(prefix);
    if (first.text.empty()) word.parts.pop_front();
  }

  bool take_keyword(const Word& token) {
    constexpr std::size_t kLongestKeyword = std::string_view("function").size();
    const std::string_view word = token.in(text_);
    if (word.size() > kLongestKeyword) return false;
    if (word == "fi" || word == "done" || word == "esac" || word == "}") {
      close(token);
    } else if (word == "then" || word == "elif" || word == "else" || word == "do") {
      if (continues(token, word)) continue_block(word);
    } else {
      return state_ == State::kStart && take_opener(token);
    }
    return true;
  }

  bool take_opener(const Word& token) {
    const std::string_view word = token.in(text_);
    if (word == "if" || word == "while" || word == "until" || word == "{") {
      open(token, word == "if" ? "then" : word == "{" ? "}" : "do");
    } else if (word == "for" || word == "select") {
      open(token, "do");
      add_word(token);
      blocks_.back().is_empty = false;
      state_ = State::kSimple;  // The rest of its line reads as a command.
    } else if (word == "case") {
      read_case(token);
    } else if (word == "[[" && text_.substr(next_, 1000).find("]]") != kNowhere) {
      next_ = text_.find("]]", next_) + 2;
      note_extension(ExtensionKind::kDoubleBracket, token.begin, next_);
      begin_command(Form::kExtension, State::kAfterBlock);
    } else if (word == "!") {
      is_negated_ = !is_negated_;
    } else {
      return word == "function" && read_function(token);
    }
    return true;
  }

  bool read_function(Span token) {
    const std::size_t name = skip(text_, token.end, is_blank);
    const std::size_t end =
        skip(text_, name, [](char c) { return continues_name(c) || c == kAnyWord; });
    const std::size_t parenthesis = skip(text_, end, is_blank);
    const bool parentheses = text_.substr(parenthesis).starts_with("()");
    if (end == name ||
        at(text_, skip(text_, parenthesis + (parentheses ? 2 : 0), is_space)) != '{') {
      return false;
    }
    next_ = parentheses ? parenthesis + 2 : end;
    note_extension(ExtensionKind::kFunctionKeyword, token.begin, next_);
    begin_command(Form::kFunction, State::kStart);
    add_plain_word({name, end});
    begin_function();
    return true;
  }

  void read_case(const Word& token) {
    open(token, "esac ;;");
    add_word(token);
    skip_blanks();
    if (const Word subject = read_word(); subject.end > subject.begin) add_word(subject);
    skip_lines();
    if (read_word().in(text_) != "in") fail(token.begin, "this 'case' has no 'in'");
    read_patterns();
  }

  // Reads up to the commands of the next arm, or past `esac`.
  void read_patterns() {
    ArenaList<Word> patterns;
    for (bool first = true;; first = false) {
      first ? skip_lines() : skip_blanks();
      const bool opened = first && peek() == '(';
      next_ += opened ? 1 : 0;
      skip_blanks();
      Word pattern = read_word();
      // A stand-in that is no pattern may be whole arms.
      while (pattern.end == pattern.begin + 1 &&
             (text_[pattern.begin] == kAnyWord || text_[pattern.begin] == kAnyCommands) &&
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
      patterns.push_back(script_.words, pattern);
      if (text_[next_++] == ')') break;
    }
    Block& block = blocks_.back();
    if (!std::exchange(block.is_in_condition, false)) begin_clause();
    block.command->clauses.back().span.begin = next_;
    block.command->clauses.back().patterns = patterns;
  }

  List& root_;
  std::vector<Block> blocks_;
  State state_ = State::kStart;
  std::size_t token_ = 0;        // Where the token begins that is being read.
  Command* command_ = nullptr;   // The one that is being read, or the block that has just ended.
  Command* function_ = nullptr;  // One that waits for its body.
  int open_functions_ = 0;
  // These wait for their command.
  Joint joint_ = Joint::kNone;
  std::size_t joint_offset_ = 0;
  bool is_negated_ = false;

  bool follows_stand_in_ = false;
  Block misaligned_;  // The first inner block whose closer stood to the left of its opener.
  Span early_end_;    // The last closer that stood to the right of its opener.
};

}  // namespace

std::size_t parse_commands(Script& script, Span span, List& list, int depth, bool nested) {
  constexpr int kDeepest = 100;
  return depth > kDeepest ? span.begin : Grammar(script, span, list, depth).run(nested);
}

Script::Script(std::string_view source, bool keeps)
    : zones(source.size()), text(source), keeps_tree(keeps) {
  parse_commands(*this, {0, text.size()}, root, 0, false);
  for (const Command* command : all_commands) {
    if (!command->words.empty() && command->kind != Form::kFunction &&
        zones[command->words[0].begin] != Zone::kHereDocument)
      commands.push_back(command);
  }
  std::ranges::stable_sort(commands, {}, [](const Command* one) { return one->span.begin; });
  std::ranges::sort(patterns, {}, &Span::begin);
  std::ranges::sort(functions, {}, &Span::begin);
}

}  // namespace acm4::shell
