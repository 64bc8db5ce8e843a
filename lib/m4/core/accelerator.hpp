// The hooks through which m4/fast speeds the engine up. You can skip this file when you read how m4
// works: as written here each hook does nothing, and that is how --plain runs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "m4/core/arguments.hpp"

namespace acm4 {

class Definition;
class Symbol;

enum class SymbolChange { kDefined, kUndefined, kTracing };

// A placeholder is a few bytes, of which the first is a NUL, that an accelerator has put into the
// input in place of some text of an expansion.
struct Placeholder {
  std::size_t size;
  std::string_view text;
};

class Accelerator {
 public:
  virtual ~Accelerator() = default;

  // Shortcuts. Each gives true if it has done the work, and false if the engine must.

  // The name of a macro has been read: start the call, or do all of it.
  virtual bool start_call(Symbol& /*macro*/) { return false; }
  // The innermost call has all its arguments: run it.
  virtual bool run_call(Arguments /*arguments*/) { return false; }
  // The same for a text macro while spots are followed. A call that has spots is watched.
  virtual bool run_call_with_spots(Arguments /*arguments*/) { return false; }
  // The running builtin expands to a number, to a quoted text, or to a quoted definition.
  virtual bool expand_number(std::int64_t /*number*/) { return false; }
  virtual bool expand_quoted(std::string_view /*text*/) { return false; }
  virtual bool expand_definition(Definition& /*definition*/) { return false; }

  // Placeholders. An accelerator that makes none need not know of these.

  // The scanner has come to a NUL between two tokens. If it starts a placeholder, deal with that.
  virtual bool resume() { return false; }
  // A name has come to a NUL. Is that a placeholder whose text surely does not continue the name?
  virtual bool ends_name(const char* /*nul*/) const { return false; }
  // The first byte of the text of the placeholder at the input's cursor, or 0 if it is not known.
  virtual char first_byte() const { return '\0'; }
  // Replaces the placeholder at the input's cursor by its text.
  virtual void open_placeholder() {}
  // The same inside a quoted string, unless it can move it to the scanned text as it is.
  virtual void copy_placeholder() {}
  // Describes a placeholder that lies ahead. Or it gives nothing, and has replaced that one, and
  // perhaps others, by their text.
  virtual std::optional<Placeholder> look_through(const char* /*nul*/) { return std::nullopt; }
  // The input is about to start a new block, so the current one will have to wait.
  virtual void before_new_block() {}

  // News.

  virtual void call_opened() {}
  virtual void call_closed() {}
  // The scanner has copied text whose quotes need not match, such as a comment.
  virtual void copied_loose_quotes() {}
  virtual void delimiters_changed() {}
  // Changes of definition are told only for a symbol that is watched.
  virtual void symbol_changed(Symbol& /*symbol*/, SymbolChange /*change*/) {}
};

// The expander is compiled for each final class, so its hooks cost nothing when they are empty.
class NoAccelerator final : public Accelerator {};

// Lets the parts of a run reach an accelerator that is made after them.
class AcceleratorSlot {
 public:
  AcceleratorSlot() = default;
  AcceleratorSlot(const AcceleratorSlot&) = delete;
  AcceleratorSlot& operator=(const AcceleratorSlot&) = delete;

  void set(Accelerator& accelerator) { current_ = &accelerator; }
  Accelerator* operator->() const { return current_; }

 private:
  NoAccelerator none_;
  Accelerator* current_ = &none_;
};

}  // namespace acm4
