#include "m4/core/debug.hpp"

#include <utility>

#include "m4/core/machine.hpp"

namespace acm4 {

std::optional<unsigned> Debug::parse(std::string_view letters) {
  constexpr std::string_view kLetters = "aeqtlfpcix";
  if (letters.empty()) return kArguments | kExpansion | kQuotes;
  unsigned parsed = 0;
  for (const char letter : letters) {
    const std::size_t bit = kLetters.find(letter);
    if (letter != 'V' && bit == std::string_view::npos) return std::nullopt;
    parsed |= letter == 'V' ? (1U << kLetters.size()) - 1 : 1U << bit;
  }
  return parsed;
}

int Debug::set_file(const std::optional<std::string>& path) {
  flush();
  std::unique_ptr<Sink> file;
  if (path && !path->empty()) {
    int error = 0;
    file = machine_.host.append_to(*path, error);
    if (!file) return error;
  }
  file_ = std::move(file);
  shares_output_ = file_ && machine_.host.is_output(*path);
  discards_ = path && path->empty();
  return 0;
}

void Debug::write(std::string_view text) {
  constexpr std::size_t kBufferSize = std::size_t{1} << 16;
  if (file_) {
    buffer_ += text;
    if (buffer_.size() >= kBufferSize || shares_output_) machine_.flush();
  } else if (!discards_) {
    machine_.write_error(text);
  }
}

void Debug::flush() {
  if (!buffer_.empty()) file_->write(std::exchange(buffer_, {}));
}

void Debug::append_place(std::string& line, const Place& place) const {
  if (place.line == 0) return;
  if (has(kFile)) line.append(*place.file) += ':';
  if (has(kLine)) line.append(std::to_string(place.line)) += ':';
}

void Debug::note(const Place& place, std::string_view text) {
  std::string line = "m4debug:";
  append_place(line, place);
  write(line.append(" ").append(text) += '\n');
}

void Debug::append_text(std::string& line, std::string_view text) const {
  const auto most = static_cast<std::size_t>(std::max(machine_.options.trace_argument_length, 0));
  if (has(kQuotes)) line += machine_.syntax.quotes().open;
  if (most != 0 && text.size() >= most) {
    line.append(text.substr(0, most)) += "...";
  } else {
    line += text;
  }
  if (has(kQuotes)) line += machine_.syntax.quotes().close;
}

std::string Debug::trace_header(const CallFrame& frame, const Place& place) const {
  std::string line = "m4trace:";
  append_place(line, place);
  line.append(" -").append(std::to_string(machine_.calls.depth())) += "- ";
  if (has(kCallId)) line.append("id ").append(std::to_string(frame.id)) += ": ";
  line += frame.symbol->name;
  return line;
}

void Debug::trace_name(const CallFrame& frame) {
  if (has(kCall)) write(trace_header(frame, frame.place) + " ...\n");
}

void Debug::trace_arguments(const CallFrame& frame, const Arguments& arguments) {
  std::string& line = trace_ = trace_header(frame, frame.place);
  has_expansion_ = false;
  if (arguments.count > 1 && has(kArguments)) {
    for (std::size_t i = 1; i < arguments.count; ++i) {
      line += i == 1 ? "(" : ", ";
      if (const Builtin* const builtin = arguments.items[i].builtin) {
        line.append("<").append(builtin->name) += '>';
      } else {
        append_text(line, arguments[i]);
      }
    }
    line += ')';
  }
  if (has(kCall)) write(std::exchange(line, {}) + " -> ???\n");
}

void Debug::trace_result(const CallFrame& frame, const Place& place, bool has_arguments,
                         std::string_view expansion) {
  std::string& line = trace_;
  if (has(kCall)) line.append(trace_header(frame, place)).append(has_arguments ? "(...)" : "");
  if (has(kExpansion) && (has_expansion_ || !expansion.empty()))
    append_text(line += " -> ", expansion);
  write(line += '\n');
}

}  // namespace acm4
