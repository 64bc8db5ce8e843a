// The compiled macros that are under way, and the markers that stand for them in the input.
//
// Each activation has a marker, and the top one has the marker that comes first. A marker is a
// placeholder for exactly the text that is left of the macro's expansion, and opening it replaces
// it by that text. Markers are only ever in the input's top block, so their place is the input's.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/core/input.hpp"
#include "m4/fast/program.hpp"

namespace acm4 {

// One call of a compiled macro.
struct Activation {
  Program* program = nullptr;
  const Instruction* instruction = nullptr;  // The next one to run.
  const Argument* arguments = nullptr;
  std::size_t count = 0;   // Of the arguments, with the name.
  std::size_t widest = 0;  // No parameter stands for more bytes than this.
  // The stores of arguments and of their text are in use up to here.
  Argument* arguments_end = nullptr;
  char* text_end = nullptr;

  // The program puts out no more than this between two calls.
  std::size_t room() const { return program->source.size() + program->parameters * widest; }

  std::string_view operator[](std::size_t index) const {
    return index < count ? arguments[index].text : no_text();
  }
  // Writes what a parameter stands for, and gives its end. There must be room for `widest` bytes.
  char* put(char* out, ParameterId parameter) const {
    return is_numbered(parameter) ? copy_to(out, (*this)[parameter]) : put_special(out, parameter);
  }
  char* put_special(char* out, ParameterId parameter) const;
};

class Activations {
 public:
  Activations(Input& input, bool gnu) : input_(input), gnu_(gnu) {}

  bool empty() const { return top_ == bottom_; }
  bool is_marker(const char* text) const {
    return text[0] == '\0' && !empty() && text[1] == kMarker;
  }
  // With no activation, this holds only the starts of the stores.
  Activation& top() const { return *top_; }

  // The stack and its stores have a fixed size, and a call that does not fit takes the plain path.
  // They are made when the first macro is compiled.
  void allocate();
  bool is_full() const { return top_ == last_; }
  std::size_t free_text() const { return static_cast<std::size_t>(texts_.end() - top_->text_end); }
  std::size_t free_arguments() const {
    return static_cast<std::size_t>(&arguments_.back() - top_->arguments_end);
  }

  void push(const Activation& activation) {
    char* const marker = input_.prepend_room(kMarkerSize);
    marker[0] = '\0';
    marker[1] = kMarker;
    *++top_ = activation;
  }
  // The top marker must be next. The activation stays readable until the next push.
  void pop() {
    input_.advance(kMarkerSize);
    --top_;
  }
  // Says that `instruction` is done. Call it before anything else may look at the input.
  void leave(const Instruction& instruction) {
    top_->instruction = &instruction + 1;
    if (instruction.is_last) pop();
  }
  void clear() { top_ = bottom_; }

  // Opens the top marker, which must be next, and takes its text from `start` in the source on.
  void open_from(const char* start);
  void open_all();
  // Prepends some of a program's source, with the arguments of `from` in place of the parameters.
  void prepend_filled(std::string_view source, const Activation& from);

 private:
  static constexpr char kMarker = 1;  // A marker is a NUL and this byte.
  static constexpr std::size_t kMarkerSize = 2;

  Activation* top_ = nullptr;
  Activation* bottom_ = nullptr;
  Activation* last_ = nullptr;
  Input& input_;
  bool gnu_;
  std::vector<Activation> stack_;
  std::vector<Argument> arguments_;
  Buffer texts_;
  std::string spare_;
};

}  // namespace acm4
