// The input stack: open files, and expansions that wait to be rescanned.
//
// The scanner reads one window at a time, from the cursor to a NUL. A file's window is what was
// last read of it. Expansions lie in one buffer that grows downward: a new one is written in front
// of the cursor, so it joins the text after it without a seam. An expansion starts a block, and so
// a window, of its own only when its place differs from the place of that text.
//
// GNU m4 holds text as C strings, so no expansion contains a NUL. A NUL is therefore one of three
// things: the end of the window, a byte of a file, or a placeholder (see accelerator.hpp).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "base/stream.hpp"
#include "m4/core/accelerator.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"
#include "m4/core/place.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

class Input {
 public:
  static constexpr int kEnd = -1;

  class Listener {
   public:
    virtual void before_read() = 0;
    // `next` is where the input goes on, or null.
    virtual void file_ended(const Place& end, const Place* next) = 0;
    // The new window is a file's.
    virtual void file_resumed() = 0;

   protected:
    ~Listener() = default;
  };

  Input(TextBudget& budget, const AcceleratorSlot& accelerator, std::uint64_t file_limit);
  ~Input();
  // There must be a listener before the first file is pushed.
  void set_listener(Listener& listener) { listener_ = &listener; }

  // Reading within the window.

  const char* cursor() const { return cursor_; }
  // Moves forward, at most to the end of the window.
  void advance(std::size_t count) { cursor_ += count; }
  void advance_to(const char* position) { cursor_ += position - cursor_; }
  std::size_t window_size() const { return static_cast<std::size_t>(end_ - cursor_); }
  bool at_window_end() const { return cursor_ == end_; }
  bool at_placeholder() const { return *cursor_ == '\0' && file_ == nullptr && cursor_ != end_; }
  // At the end of a window, moves on to the next that is not empty. False at the end of all input.
  bool next_window();

  // Reading across the ends of windows, and through placeholders. Two of these may give kEnd.

  int peek();
  bool starts_with(std::string_view text);
  int get();
  // Skips the rest of the line. False if the input ends first.
  bool skip_line();

  // Places.

  // The place of the byte at `at`. It must be in this window, and not before a byte whose place was
  // asked for earlier, since lines are only counted forward.
  const Place& place_of(const char* at) {
    if (file_ != nullptr) count_lines(at);
    return place_;
  }
  // The place of the last byte that was read.
  const Place& place() { return place_of(cursor_ - 1); }
  // The same, for a caller who knows that the window is an expansion.
  const Place& text_place() const { return place_; }
  // How many bytes of the file are before the cursor, for a caller who knows that it is in one.
  std::size_t offset_in_file() const;
  // How many files and expansions have been read to their end.
  std::uint64_t blocks_ended() const { return blocks_ended_; }

  // Putting more in front.

  void push_file(std::unique_ptr<Reader> reader, const Place& start);
  // Call this before prepending text that is to have `place`.
  void start_text(const Place& place) {
    if (file_ != nullptr || !(place == place_)) push_block(place);
  }
  // The same, in a window of its own, whose end counts as a NUL inside a quoted string.
  void start_cutting_text(const Place& place) {
    push_block(place);
    blocks_.back().cuts_strings = true;
  }
  bool cuts_strings() const { return blocks_.back().cuts_strings; }
  // The pieces of a text go in from last to first. For speed, `text` must have kSlack bytes before
  // it.
  void prepend(std::string_view text) {
    reserve(text.size());
    cursor_ = copy_before(cursor_, text);
  }
  void prepend_unpadded(std::string_view text) {
    text.copy(prepend_room(text.size()), text.size());
  }
  // Prepends `size` bytes for the caller to fill in. There are kSlack spare bytes before them.
  char* prepend_room(std::size_t size) {
    reserve(size);
    return cursor_ -= size;
  }

  // The whole stack.

  bool is_in_file() const { return file_ != nullptr; }
  std::size_t open_files() const { return open_files_; }
  // The size of all the expansions that wait to be read.
  std::size_t unread_expansions() { return static_cast<std::size_t>(text_.end() - text_start()); }
  // The same without the NULs that end their blocks, so it falls by one for each byte that is read.
  std::size_t unread_text() const {
    return file_ != nullptr ? text_below_file_ : static_cast<std::size_t>(text_end_ - cursor_);
  }
  // Lets a child process, or the next program, read on from where we are in standard input.
  void give_back();
  void clear();
  // Calls `visit` with the unread text of each block of expansions.
  void for_each_expansion(const std::function<void(std::string_view)>& visit);

 private:
  struct OpenFile;
  struct InputBlock {
    Place place;
    std::unique_ptr<OpenFile> file;  // This is null for a block of expansions.
    char* cursor = nullptr;
    char* end = nullptr;
    bool cuts_strings = false;
  };

  void reserve(std::size_t size) {
    if (size > static_cast<std::size_t>(cursor_ - floor_)) grow(size);
  }
  void push_block(const Place& place);
  void add_block(InputBlock block);
  void save_top();
  void load_top();
  void drop_spent_text();
  char* text_start();
  void grow(std::size_t size);
  void count_lines(const char* to);
  bool refill(InputBlock& block);
  bool look_ahead(const std::function<bool(char)>& wants_more);

  // These four are the top block's, which holds them only after save_top().
  char* cursor_;
  char* end_;
  OpenFile* file_ = nullptr;
  Place place_;

  // These two serve unread_text(). The first lies before the end of `text_` by one for each NUL.
  const char* text_end_;
  std::size_t text_below_file_ = 0;

  char* floor_;  // The lowest byte of `text_` that the budget has been charged for.
  std::vector<InputBlock> blocks_;  // The first one is empty, and is never popped.
  Buffer text_;
  std::size_t open_files_ = 0;
  std::uint64_t blocks_ended_ = 0;
  std::uint64_t file_limit_;
  Listener* listener_ = nullptr;
  TextBudget& budget_;
  const AcceleratorSlot& accelerator_;
};

}  // namespace acm4
