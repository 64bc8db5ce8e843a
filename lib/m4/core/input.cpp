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

struct Input::OpenFile {
  std::unique_ptr<Reader> reader;
  Buffer buffer{kReadSize};
  const char* counted = nullptr;  // The block's line is that of this byte.
  char* text_start = nullptr;     // Where the unread expansions below the file start.
  std::size_t taken = 0;          // How many bytes have come from the reader.
  bool ended = false;
};

Input::Input(TextBudget& budget, const AcceleratorSlot& accelerator, std::uint64_t file_limit)
    : text_(kFirstTextSize),
      file_limit_(or_unlimited(file_limit)),
      budget_(budget),
      accelerator_(accelerator) {
  text_end_ = cursor_ = end_ = floor_ = text_.end();
  *cursor_ = '\0';
  blocks_.push_back({Place(), nullptr, cursor_, end_});
}

Input::~Input() = default;

void Input::add_block(InputBlock block) {
  // The vector doubles, and never shrinks.
  if (blocks_.size() == blocks_.capacity()) budget_.charge(blocks_.size() * sizeof(InputBlock));
  blocks_.push_back(std::move(block));
}

void Input::save_top() {
  blocks_.back().cursor = cursor_;
  blocks_.back().place = place_;
}

void Input::load_top() {
  const InputBlock& top = blocks_.back();
  cursor_ = top.cursor;
  end_ = top.end;
  place_ = top.place;
  file_ = top.file.get();
  text_end_ = text_.end() - (blocks_.size() - 1 - open_files_);
  if (file_ != nullptr) text_below_file_ = distance(file_->text_start, text_end_);
}

void Input::drop_spent_text() {
  while (file_ == nullptr && cursor_ == end_ && blocks_.size() > 1) {
    blocks_.pop_back();
    load_top();
  }
}

char* Input::text_start() { return file_ != nullptr ? file_->text_start : cursor_; }

void Input::push_block(const Place& place) {
  accelerator_->before_new_block();
  drop_spent_text();
  save_top();
  char* const start = text_start();
  add_block({place, nullptr, start, start});
  load_top();
  reserve(1);
  *--cursor_ = '\0';
  blocks_.back().end = end_ = cursor_;
}

void Input::push_file(std::unique_ptr<Reader> reader, const Place& start) {
  if (open_files_ > file_limit_) throw LimitReached{LimitReached::kIncludes};
  budget_.check(open_files_ * kReadSize);
  accelerator_->before_new_block();
  drop_spent_text();
  place();
  save_top();
  auto file = std::make_unique<OpenFile>();
  file->reader = std::move(reader);
  file->text_start = text_start();
  char* const window = file->buffer.begin();
  *window = '\0';
  file->counted = window;
  add_block({start, std::move(file), window, window});
  ++open_files_;
  load_top();
}

void Input::grow(std::size_t size) {
  const std::size_t extra = size - distance(floor_, cursor_) + kChargeStep;
  budget_.charge(extra);
  if (extra > distance(text_.begin(), floor_)) {
    Buffer larger(budget_.capacity_for(distance(floor_, text_.end()) + extra));
    const auto move = [&](char*& pointer) { pointer = larger.end() - (text_.end() - pointer); };
    const std::size_t used = distance(cursor_, text_.end());
    std::memcpy(larger.end() - used, cursor_, used + 1);
    save_top();
    for (InputBlock& block : blocks_) {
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

std::size_t Input::offset_in_file() const { return file_->taken - window_size(); }

void Input::count_lines(const char* to) {
  if (to <= file_->counted) return;
  place_.line += static_cast<int>(count_newlines(file_->counted, to));
  file_->counted = to;
}

// Reads more of a file, after what is still unread. The last byte that was read stays too, since
// its line is the current one. The block must have been saved.
bool Input::refill(InputBlock& block) {
  OpenFile& file = *block.file;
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

  listener_->before_read();
  const std::size_t count = file.reader->read(block.end, file.buffer.capacity() - kept);
  file.taken += count;
  block.end += count;
  *block.end = '\0';
  load_top();
  file.ended = count == 0;
  return count != 0;
}

bool Input::next_window() {
  while (cursor_ == end_) {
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
    listener_->file_ended(end, blocks_.size() > 1 ? &place_ : nullptr);
  }
  if (file_ != nullptr) listener_->file_resumed();
  return true;
}

// Gives each byte that lies ahead to `wants_more`, until that gives false. It ends no file and no
// block, so the current place stays as it is. The result is false if the input has been rewritten
// on the way, and the caller must start again.
bool Input::look_ahead(const std::function<bool(char)>& wants_more) {
  save_top();
  for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
    for (std::size_t at = 0; block->cursor + at < block->end || (block->file && refill(*block));) {
      const char* const next = block->cursor + at;
      const std::optional<Placeholder> ahead = *next == '\0' && !block->file
                                                   ? accelerator_->look_through(next)
                                                   : Placeholder{1, {next, 1}};
      if (!ahead) return false;
      if (!std::ranges::all_of(ahead->text, std::cref(wants_more))) return true;
      at += ahead->size;
    }
  }
  return true;
}

int Input::peek() {
  while (at_placeholder()) {
    const char first = accelerator_->first_byte();
    if (first != '\0') return static_cast<unsigned char>(first);
    accelerator_->open_placeholder();
  }
  if (*cursor_ != '\0') return static_cast<unsigned char>(*cursor_);
  if (cursor_ == end_ && file_ == nullptr && blocks_.size() > 1) {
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
  while (matched < text.size() && cursor_[matched] == text[matched]) ++matched;
  if (matched == text.size()) return !text.empty();
  if (cursor_[matched] != '\0') return false;
  std::string_view rest;
  const auto wants_more = [&rest](char c) {
    if (c != rest.front()) return false;
    rest.remove_prefix(1);
    return !rest.empty();
  };
  if (at_placeholder() && peek() != static_cast<unsigned char>(text[0])) return false;
  do {
    rest = text;
  } while (!look_ahead(wants_more));
  return rest.empty();
}

int Input::get() {
  while (*cursor_ == '\0' && (cursor_ == end_ || file_ == nullptr)) {
    if (cursor_ != end_) {
      accelerator_->open_placeholder();
    } else if (!next_window()) {
      return kEnd;
    }
  }
  return static_cast<unsigned char>(*cursor_++);
}

bool Input::skip_line() {
  for (;;) {
    cursor_ += length_before(cursor_, '\n');
    const int next = get();
    if (next == '\n' || next == kEnd) return next == '\n';
  }
}

void Input::give_back() {
  save_top();
  for (InputBlock& block : blocks_) {
    if (block.file && block.file->reader->give_back(distance(block.cursor, block.end))) {
      block.file->taken -= distance(block.cursor, block.end);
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

void Input::for_each_expansion(const std::function<void(std::string_view)>& visit) {
  save_top();
  for (const InputBlock& block : blocks_) {
    if (!block.file) visit({block.cursor, block.end});
  }
}

}  // namespace acm4
