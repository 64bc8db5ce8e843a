// Reads GNU m4's dialect, which is that of Emacs without intervals and classes. Instructions are
// written as the pattern is read. Their distances are relative, so an operator can put a fork in
// front of what it applies to, or copy that. Nothing recurses, however deep the groups nest.
#include <algorithm>
#include <optional>
#include <utility>

#include "base/characters.hpp"
#include "regex/oddities.hpp"
#include "regex/program.hpp"

namespace acm4::regex {
namespace {

ByteSet bytes_where(bool (*test)(char)) {
  ByteSet bytes;
  for (std::size_t code = 0; code < bytes.size(); ++code)
    bytes[code] = test(static_cast<char>(code));
  return bytes;
}

class Compiler {
 public:
  Compiler(std::string_view pattern, Meter& meter) : rest_(pattern), meter_(meter) {}

  Program compile() {
    open_group();
    while (!rest_.empty()) read_token();
    if (open_.size() > 1) throw BadPattern{"Unmatched ( or \\("};
    end_branch();
    add({.kind = Instruction::kClose});
    add({.kind = Instruction::kMatch});
    return std::move(program_);
  }

 private:
  using GroupSet = std::bitset<10>;

  struct OpenGroup {
    std::uint32_t number;
    std::size_t start;   // Its kOpen.
    std::size_t branch;  // The start of the present alternative.
    // A back-reference may name a group that has ended, but not in another alternative.
    GroupSet ended_before;
    GroupSet ended_in_branches{};
    bool has_empty_branch = false;
    bool may_branch_be_empty = true;  // This leaves out the last atom, which may yet be repeated.
  };
  // What a repetition would apply to. It reaches to the end of the code.
  struct Atom {
    std::size_t start;
    bool may_be_empty;
  };

  std::vector<Instruction>& code() { return program_.code; }
  std::ptrdiff_t distance_from(std::size_t start) {
    return static_cast<std::ptrdiff_t>(code().size() - start);
  }

  bool take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }
  char take_byte() { return std::exchange(rest_, rest_.substr(1)).front(); }

  void make_room(std::size_t count) {
    if (code().size() + count <= code().capacity()) return;
    const std::size_t capacity = 2 * (code().size() + count);
    meter_.check_memory(capacity * sizeof(Instruction));
    code().reserve(capacity);
  }
  void add(const Instruction& instruction) { insert(code().size(), instruction); }
  void insert(std::size_t place, const Instruction& instruction) {
    make_room(1);
    if (code().size() - place > Meter::kStepsBetweenChecks) meter_.check_time();
    code().insert(code().begin() + static_cast<std::ptrdiff_t>(place), instruction);
  }

  void read_token() {
    const bool starts_branch = code().size() == open_.back().branch;
    const char byte = take_byte();
    if (byte == '\\') return read_escape();
    if (byte == '[') return add_bytes(take_bracket_list(rest_));
    if (byte == '.') return add_bytes(~ByteSet().set('\n'));
    // Where these have no use as operators, they are ordinary bytes.
    if (is_one_of(byte, "*+?") && atom_) return repeat(byte);
    if (byte == '^' && starts_branch) return add_anchor(Anchor::kLineStart);
    if (byte == '$' && (rest_.empty() || rest_.starts_with("\\)") || rest_.starts_with("\\|"))) {
      return add_anchor(Anchor::kLineEnd);
    }
    add_bytes(ByteSet().set(code_of(byte)));
  }

  void read_escape() {
    if (rest_.empty()) throw BadPattern{"Trailing backslash"};
    const char byte = take_byte();
    switch (byte) {
      case '(':
        return open_group();
      case ')':
        return close_group();
      case '|':
        return start_alternative();
      case '`':
        return add_anchor(Anchor::kTextStart);
      case '\'':
        return add_anchor(Anchor::kTextEnd);
      case '<':
        return add_anchor(Anchor::kWordStart);
      case '>':
        return add_anchor(Anchor::kWordEnd);
      case 'b':
        return add_either(Anchor::kWordStart, Anchor::kWordEnd);
      case 'B':
        return add_either(Anchor::kInsideWord, Anchor::kOutsideWord);
      case 'w':
        return add_bytes(bytes_where(continues_name));
      case 'W':
        return add_bytes(~bytes_where(continues_name));
      case 's':
        return add_bytes(bytes_where(is_space));
      case 'S':
        return add_bytes(~bytes_where(is_space));
      default:
        break;
    }
    if (byte >= '1' && byte <= '9')
      return add_back_reference(static_cast<std::uint32_t>(byte - '0'));
    add_bytes(ByteSet().set(code_of(byte)));
  }

  void end_atom() {
    if (atom_ && !atom_->may_be_empty) open_.back().may_branch_be_empty = false;
    atom_.reset();
  }
  void add_atom(const Instruction& instruction, bool may_be_empty) {
    end_atom();
    atom_ = {code().size(), may_be_empty};
    add(instruction);
  }
  void add_bytes(const ByteSet& bytes) {
    add_atom({.kind = Instruction::kByte, .bytes = bytes}, false);
  }

  void add_back_reference(std::uint32_t group) {
    if (!ended_[group]) throw BadPattern{"Invalid back reference"};
    std::vector<std::uint32_t>& referenced = program_.referenced_groups;
    if (std::ranges::count(referenced, group) == 0) referenced.push_back(group);
    add_atom({.kind = Instruction::kBackReference, .group = group}, true);
  }

  void add_anchor(Anchor anchor) {
    end_atom();
    add({.kind = Instruction::kAnchor, .anchor = anchor});
  }
  void add_either(Anchor first, Anchor second) {
    add({.kind = Instruction::kFork, .distance = 3});
    add_anchor(first);
    add({.kind = Instruction::kJump, .distance = 2});
    add_anchor(second);
  }

  void repeat(char operation) {
    const std::size_t start = operation == '+' ? copy_atom() : atom_->start;
    program_.has_empty_loop |= operation != '?' && atom_->may_be_empty;
    if (code()[start].kind == Instruction::kOpen && code().back().kind == Instruction::kClose) {
      code().back().is_optional = true;
      program_.has_optional_empty_group |= atom_->may_be_empty;
    }
    atom_->may_be_empty |= operation != '+';
    if (operation != '?' && distance_from(start) == 1 && code()[start].kind == Instruction::kByte) {
      code()[start].kind = Instruction::kRun;
      code()[start].is_copy = false;
      return;
    }
    if (operation != '?') add({.kind = Instruction::kJump, .distance = -distance_from(start) - 1});
    insert(start, {.kind = Instruction::kFork, .distance = distance_from(start) + 1});
  }

  // `x+` is `xx*`. This adds the second `x`, and gives its start.
  std::size_t copy_atom() {
    const std::size_t end = code().size();
    make_room(end - atom_->start);
    for (std::size_t original = atom_->start; original < end; ++original) {
      Instruction& copy = code().emplace_back(code()[original]);
      copy.is_copy = true;
      copy.is_optional = false;
    }
    return end;
  }

  void open_group() {
    if (!open_.empty()) end_atom();
    const auto number = static_cast<std::uint32_t>(open_.empty() ? 0 : ++program_.groups);
    open_.push_back({number, code().size(), code().size() + 1, ended_});
    add({.kind = Instruction::kOpen, .group = number});
  }

  void close_group() {
    if (open_.size() == 1) throw BadPattern{"Unmatched ) or \\)"};
    end_branch();
    const OpenGroup group = open_.back();
    open_.pop_back();
    add({.kind = Instruction::kClose, .group = group.number});
    ended_ = group.ended_in_branches;
    if (group.number < ended_.size()) ended_.set(group.number);
    atom_ = {group.start, group.has_empty_branch};
  }

  // The earlier alternatives are preferred. They end in a jump, whose distance end_branch() sets.
  void start_alternative() {
    end_branch();
    OpenGroup& group = open_.back();
    add({.kind = Instruction::kJump});
    const std::size_t start = group.start + 1;
    insert(start, {.kind = Instruction::kFork, .distance = distance_from(start) + 1});
    group.branch = code().size();
    ended_ = group.ended_before;
  }

  void end_branch() {
    end_atom();
    OpenGroup& group = open_.back();
    group.has_empty_branch |= std::exchange(group.may_branch_be_empty, true);
    group.ended_in_branches |= ended_;
    const std::size_t fork = group.start + 1;
    if (group.branch == fork) return;
    const std::size_t jump = group.branch - 1;
    code()[jump].distance = distance_from(jump);
    // A first alternative with nothing in it comes after the second: `\|a` is the same as `a?`.
    if (jump == fork + 1) {
      code().erase(code().begin() + static_cast<std::ptrdiff_t>(jump));
      code()[fork].distance = distance_from(fork);
    }
  }

  std::string_view rest_;
  Meter& meter_;
  Program program_;
  std::vector<OpenGroup> open_;  // The first is group 0, which is the whole pattern.
  GroupSet ended_;
  std::optional<Atom> atom_;
};

// Adds to what can come next from `instruction`, and gives whether there is anything new.
bool look_ahead(Instruction& instruction) {
  ByteSet bytes = instruction.bytes;
  bool may_end = instruction.kind == Instruction::kMatch;
  if (instruction.kind == Instruction::kBackReference) bytes.set();
  for (const Instruction* const next : successors(instruction)) {
    if (next == nullptr) continue;
    bytes |= next->first_bytes;
    may_end |= next->may_end;
  }
  const bool has_changed = bytes != instruction.first_bytes || may_end != instruction.may_end;
  instruction.first_bytes = bytes;
  instruction.may_end = may_end;
  return has_changed;
}

}  // namespace

Program compile(std::string_view pattern, Meter& meter) {
  Program program = Compiler(pattern, meter).compile();
  std::vector<Instruction>& code = program.code;
  // A jump backward sees what the pass before has found, so the passes repeat until none adds more.
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    if (code.size() > Meter::kStepsBetweenChecks) meter.check_time();
    for (std::size_t place = code.size(); place-- > 0;) has_changed |= look_ahead(code[place]);
  }
  for (std::size_t place = 0; place < code.size(); ++place) {
    Instruction& instruction = code[place];
    if (instruction.kind != Instruction::kFork && instruction.kind != Instruction::kRun) continue;
    instruction.number = static_cast<std::uint32_t>(program.choices++);
    instruction.overlaps_next = (instruction.bytes & code[place + 1].first_bytes).any();
  }
  rank_anchors(code);
  return program;
}

std::array<const Instruction*, 2> successors(const Instruction& instruction) {
  if (instruction.kind == Instruction::kByte || instruction.kind == Instruction::kMatch) return {};
  return {instruction.kind != Instruction::kJump ? &instruction + 1 : nullptr,
          instruction.distance != 0 ? &instruction + instruction.distance : nullptr};
}

}  // namespace acm4::regex
