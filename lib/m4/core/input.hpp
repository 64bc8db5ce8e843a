// The input stack: open files, and expansions that wait to be rescanned.
//
// The scanner reads one window at a time, from `cursor` to a NUL. A file's window is its last read.
// Expansions lie in one buffer that grows downward: a new one is written in front of the cursor, so
// it joins the text after it without a seam. Only when its place differs from that text's does it
// start a block, and so a window, of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "base/stream.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/core/place.hpp"
#include "m4/core/vector_scan.hpp"
#include "m4/fast/interpreter.hpp"
#include "m4/fast/lists.hpp"

namespace acm4 {

class Input {
 public:
  static constexpr int kEnd = -1;

  class Listener {
   public:
    virtual void before_read() = 0;
    // `next` is where the input goes on, or null.
    virtual void file_ended(const Place& end, const Place* next) = 0;
    virtual void file_resumed() = 0;

   protected:
    ~Listener() = default;
  };

  Input(Listener& listener, TextBudget& budget, Lists& lists, Interpreter& interpreter,
        const Limits& limits);
  ~Input();

  char* cursor;

  std::size_t window_size() const { return static_cast<std::size_t>(end_ - cursor); }
  // What a NUL at the cursor is, if it is not one of a file.
  bool at_window_end() const { return cursor == end_; }
  bool at_reference() const { return file_ == nullptr && cursor != end_ && *cursor == '\0'; }

  // At the end of a window, moves on to the next that is not empty. False at the end of all input.
  bool next_window();
  // Replaces the reference at the cursor, to a list or to the rest of a compiled macro, by its
  // text.
  void open_reference();

  // The place of the byte at `at`, in this window and not before a byte that was asked for earlier.
  const Place& place_of(const char* at) {
    if (file_ != nullptr) count_lines(at);
    return place_;
  }
  // The place of the last byte that was read.
  const Place& place() { return place_of(cursor - 1); }

  // How many files and expansions have been read to their end.
  std::uint64_t blocks_ended() const { return blocks_ended_; }

  // The place of the last byte, when the window is known to be no file's.
  const Place& text_place() const { return place_; }

  // These three see through the ends of windows and through references.
  int peek();
  bool starts_with(std::string_view text);
  int get();

  void push_file(std::unique_ptr<Reader> reader, const Place& start);

  // Makes `place` the place of what `prepend` writes. Pieces of text go in from last to first.
  void start_text(const Place& place) {
    if (file_ != nullptr || !(place == place_)) push_block(place);
  }
  // The same, in a window whose end counts as a NUL inside a quoted string.
  void start_cutting_text(const Place& place) {
    push_block(place);
    blocks_.back().cuts_strings = true;
  }
  bool cuts_strings() const { return blocks_.back().cuts_strings; }
  // `text` has kSlack bytes before it.
  void prepend(std::string_view text) {
    reserve(text.size());
    cursor = copy_before(cursor, text);
  }
  void prepend_exactly(std::string_view text);
  // Makes room for `size` bytes in front of the cursor.
  void reserve(std::size_t size) {
    if (size > static_cast<std::size_t>(cursor - floor_)) grow(size);
  }

  // Lets a child process, or the next program, read on where we are in standard input.
  void give_back();
  void clear();
  // Marks the lists that pending text refers to, and gives the size of that text.
  std::size_t mark_lists();

 private:
  struct File;
  struct Block {
    Place place;
    std::unique_ptr<File> file;  // Null for expansions.
    char* cursor = nullptr;
    char* end = nullptr;
    bool cuts_strings = false;
  };

  void push_block(const Place& place);
  void save_top();
  void load_top();
  void drop_spent_text();
  char* text_start();
  void grow(std::size_t size);
  void count_lines(const char* to);
  bool refill(Block& block);
  bool look_ahead(const std::function<bool(char)>& wants_more);

  // The top block, unpacked.
  char* end_;
  File* file_ = nullptr;
  Place place_;

  char* floor_;                // The lowest byte of `text_` that the budget has been charged for.
  std::vector<Block> blocks_;  // The first is empty, and stays.
  Buffer text_;
  std::size_t open_files_ = 0;
  std::uint64_t blocks_ended_ = 0;
  std::uint64_t file_limit_;
  Listener& listener_;
  TextBudget& budget_;
  Lists& lists_;
  Interpreter& interpreter_;
};

}  // namespace acm4
