#include "m4/core/input.hpp"

#include <algorithm>
#include <cstring>

namespace acm4 {
namespace {

constexpr std::size_t kReadSize = std::size_t{1} << 15;
constexpr std::size_t kFirstTextSize = std::size_t{1} << 16;
constexpr std::size_t kChargeStep = 512;

std::size_t distance(const char* from, const char* to) {
  return static_cast<std::size_t>(to - from);
}

}  // namespace

struct Input::File {
  std::unique_ptr<Reader> reader;
  Buffer buffer{kReadSize};
  const char* counted = nullptr;  // The block's line is that of this byte.
  char* text_start = nullptr;     // Of the expansions below the file.
  bool ended = false;
};

Input::Input(Listener& listener, TextBudget& budget, Lists& lists, Interpreter& interpreter,
             const Limits& limits)
    : text_(kFirstTextSize),
      file_limit_(or_unlimited(limits.nested_includes)),
      listener_(listener),
      budget_(budget),
      lists_(lists),
      interpreter_(interpreter) {
  cursor = end_ = floor_ = text_.end();
  *cursor = '\0';
  blocks_.push_back({Place(), nullptr, cursor, end_});
}

Input::~Input() = default;

void Input::save_top() {
  blocks_.back().cursor = cursor;
  blocks_.back().place = place_;
}

void Input::load_top() {
  const Block& top = blocks_.back();
  cursor = top.cursor;
  end_ = top.end;
  place_ = top.place;
  file_ = top.file.get();
}

void Input::drop_spent_text() {
  while (file_ == nullptr && cursor == end_ && blocks_.size() > 1) {
    blocks_.pop_back();
    load_top();
  }
}

char* Input::text_start() { return file_ != nullptr ? file_->text_start : cursor; }

void Input::push_block(const Place& place) {
  if (interpreter_.is_active()) interpreter_.open_all();
  drop_spent_text();
  save_top();
  char* const start = text_start();
  blocks_.push_back({place, nullptr, start, start});
  load_top();
  reserve(1);
  *--cursor = '\0';
  blocks_.back().end = end_ = cursor;
}

void Input::push_file(std::unique_ptr<Reader> reader, const Place& start) {
  if (open_files_ > file_limit_) throw LimitReached{LimitReached::kIncludes};
  interpreter_.open_all();
  drop_spent_text();
  place();
  save_top();
  auto file = std::make_unique<File>();
  file->reader = std::move(reader);
  file->text_start = text_start();
  char* const window = file->buffer.begin();
  *window = '\0';
  file->counted = window;
  blocks_.push_back({start, std::move(file), window, window});
  ++open_files_;
  load_top();
}

void Input::prepend_exactly(std::string_view text) {
  reserve(text.size());
  cursor -= text.size();
  text.copy(cursor, text.size());
}

void Input::grow(std::size_t size) {
  const std::size_t extra = size - distance(floor_, cursor) + kChargeStep;
  budget_.charge(extra);
  if (extra > distance(text_.begin(), floor_)) {
    Buffer larger(budget_.capacity_for(distance(floor_, text_.end()) + extra));
    const auto move = [&](char*& pointer) { pointer = larger.end() - (text_.end() - pointer); };
    const std::size_t used = distance(cursor, text_.end());
    std::memcpy(larger.end() - used, cursor, used + 1);
    save_top();
    for (Block& block : blocks_) {
      if (block.file) {
        move(block.file->text_start);
      } else {
        move(block.cursor);
        move(block.end);
      }
    }
    move(floor_);
    text_ = std::move(larger);
    load_top();
  }
  floor_ -= extra;
}

void Input::count_lines(const char* to) {
  if (to <= file_->counted) return;
  place_.line += static_cast<int>(count_newlines(file_->counted, to));
  file_->counted = to;
}

// Reads more of a file, after what is still unread. The last byte that was read stays too, since
// its line is the current one. The block must have been saved.
bool Input::refill(Block& block) {
  File& file = *block.file;
  if (file.ended) return false;
  const char* const keep = std::max<const char*>(file.counted, block.cursor - 1);
  block.place.line += static_cast<int>(count_newlines(file.counted, keep));
  const std::size_t behind = distance(keep, block.cursor);
  const std::size_t kept = distance(keep, block.end);
  std::memmove(file.buffer.begin(), keep, kept);
  if (kept > file.buffer.capacity() / 2) file.buffer.resize(2 * kept);
  file.counted = file.buffer.begin();
  block.cursor = file.buffer.begin() + behind;
  block.end = file.buffer.begin() + kept;
  *block.end = '\0';
  load_top();

  listener_.before_read();
  const std::size_t count = file.reader->read(block.end, file.buffer.capacity() - kept);
  block.end += count;
  *block.end = '\0';
  load_top();
  file.ended = count == 0;
  return count != 0;
}

bool Input::next_window() {
  while (cursor == end_) {
    if (blocks_.size() == 1) return false;
    if (file_ == nullptr) {
      ++blocks_ended_;
      blocks_.pop_back();
      load_top();
      continue;
    }
    save_top();
    if (refill(blocks_.back())) break;
    const Place end = place_of(end_);
    blocks_.pop_back();
    --open_files_;
    ++blocks_ended_;
    load_top();
    listener_.file_ended(end, blocks_.size() > 1 ? &place_ : nullptr);
  }
  if (file_ != nullptr) listener_.file_resumed();
  return true;
}

void Input::open_reference() {
  if (interpreter_.is_next(cursor)) return interpreter_.open_next();
  const std::string_view text = lists_.read_reference(cursor).text();
  cursor += kReferenceSize;
  prepend(text);
}

// Looking ahead ends no file and no block, so that the current place stays as it is. False if it
// came to a marker, and has opened them all, so that the caller must look again.
bool Input::look_ahead(const std::function<bool(char)>& wants_more) {
  save_top();
  for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
    for (std::size_t at = 0; block->cursor + at < block->end || (block->file && refill(*block));) {
      const char* const next = block->cursor + at;
      if (interpreter_.is_next(next)) {
        interpreter_.open_all();
        return false;
      }
      const bool is_reference = *next == '\0' && !block->file;
      for (const char c :
           is_reference ? lists_.read_reference(next).text() : std::string_view(next, 1)) {
        if (!wants_more(c)) return true;
      }
      at += is_reference ? kReferenceSize : 1;
    }
  }
  return true;
}

int Input::peek() {
  while (interpreter_.is_next(cursor)) {
    if (interpreter_.first_byte() != '\0')
      return static_cast<unsigned char>(interpreter_.first_byte());
    interpreter_.open_next();
  }
  if (*cursor != '\0') return static_cast<unsigned char>(*cursor);
  if (cursor == end_ && file_ == nullptr && blocks_.size() > 1) {
    const char below = *blocks_[blocks_.size() - 2].cursor;
    if (below != '\0') return static_cast<unsigned char>(below);
  }
  int next = kEnd;
  look_ahead([&next](char c) {
    next = static_cast<unsigned char>(c);
    return false;
  });
  return next;
}

bool Input::starts_with(std::string_view text) {
  std::size_t matched = 0;
  while (matched < text.size() && cursor[matched] == text[matched]) ++matched;
  if (matched == text.size()) return !text.empty();
  if (cursor[matched] != '\0') return false;
  std::string_view rest;
  const auto wants_more = [&rest](char c) {
    if (c != rest.front()) return false;
    rest.remove_prefix(1);
    return !rest.empty();
  };
  if (interpreter_.is_next(cursor + matched) && matched == 0 &&
      peek() != static_cast<unsigned char>(text[0])) {
    return false;
  }
  do {
    rest = text;
  } while (!look_ahead(wants_more));
  return rest.empty();
}

int Input::get() {
  while (*cursor == '\0' && (cursor == end_ || file_ == nullptr)) {
    if (cursor != end_) {
      open_reference();
    } else if (!next_window()) {
      return kEnd;
    }
  }
  return static_cast<unsigned char>(*cursor++);
}

void Input::give_back() {
  save_top();
  for (Block& block : blocks_) {
    if (block.file && block.file->reader->give_back(distance(block.cursor, block.end))) {
      block.end = block.cursor;
      *block.end = '\0';
    }
  }
  load_top();
}

void Input::clear() {
  blocks_.resize(1);
  blocks_[0].cursor = blocks_[0].end;
  open_files_ = 0;
  load_top();
  budget_.release(distance(floor_, text_.end()));
  floor_ = text_.end();
}

std::size_t Input::mark_lists() {
  save_top();
  for (const Block& block : blocks_) {
    if (!block.file) lists_.mark({block.cursor, distance(block.cursor, block.end)});
  }
  return distance(text_start(), text_.end()) + blocks_.size();
}

}  // namespace acm4
