#include "m4/core/debug.hpp"

#include <algorithm>
#include <utility>

namespace acm4 {

Debug::Debug(Host& host, Output& output, const Syntax& syntax, const CallStack& calls,
             int longest_text)
    : host_(host),
      output_(output),
      syntax_(syntax),
      calls_(calls),
      longest_text_(static_cast<std::size_t>(std::max(longest_text, 0))) {}

[[gnu::noinline]] bool Debug::is_observed(const Symbol& macro) const {
  const Definition& definition = *macro.definition();
  const Builtin* const builtin = definition.builtin();
  return (builtin != nullptr ? (builtin->flags & Builtin::kExpandsDefinitions) != 0
                             : definition.has_spots()) ||
         observer_->wants_call(macro.name(), definition, kNoSpot);
}

int Debug::set_file(const std::optional<std::string>& path) {
  flush();
  std::unique_ptr<Sink> file;
  if (path && !path->empty()) {
    int error = 0;
    file = host_.append_to(*path, error);
    if (!file) return error;
  }
  file_ = std::move(file);
  shares_output_ = file_ && host_.is_output(*path);
  discards_ = path && path->empty();
  return 0;
}

void Debug::write(std::string_view text) {
  constexpr std::size_t kBufferSize = std::size_t{1} << 16;
  if (file_) {
    buffer_ += text;
    if (buffer_.size() < kBufferSize && !shares_output_) return;
    output_.flush();
    flush();
  } else if (!discards_) {
    output_.flush();
    host_.write_error(text);
  }
}

void Debug::flush() {
  if (!buffer_.empty()) file_->write(std::exchange(buffer_, {}));
}

void Debug::append_place(std::string& line, const Place& place) const {
  if (place.line == 0) return;
  if (has(kDebugFile)) line.append(*place.file) += ':';
  if (has(kDebugLine)) line.append(std::to_string(place.line)) += ':';
}

void Debug::note(const Place& place, std::string_view text) {
  std::string line = "m4debug:";
  append_place(line, place);
  write(line.append(" ").append(text) += '\n');
}

void Debug::append_text(std::string& line, std::string_view text) const {
  if (has(kDebugQuotes)) line += syntax_.quotes().open;
  if (longest_text_ != 0 && text.size() >= longest_text_) {
    line.append(text.substr(0, longest_text_)) += "...";
  } else {
    line += text;
  }
  if (has(kDebugQuotes)) line += syntax_.quotes().close;
}

std::string Debug::trace_header(const Place& place) const {
  std::string line = "m4trace:";
  append_place(line, place);
  line.append(" -").append(std::to_string(calls_.depth())) += "- ";
  if (has(kDebugCallId)) line.append("id ").append(std::to_string(calls_.top().trace_id)) += ": ";
  line += calls_.top().symbol->name();
  return line;
}

void Debug::trace_name() {
  if (has(kDebugCall)) write(trace_header(calls_.top().place) + " ...\n");
}

void Debug::trace_arguments(Arguments arguments) {
  std::string& line = trace_ = trace_header(calls_.top().place);
  has_expansion_ = false;
  if (arguments.count() > 1 && has(kDebugArguments)) {
    for (std::size_t i = 1; i < arguments.count(); ++i) {
      line += i == 1 ? "(" : ", ";
      if (const Builtin* const builtin = arguments.builtin_at(i)) {
        line.append("<").append(builtin->name) += '>';
      } else {
        append_text(line, arguments[i]);
      }
    }
    line += ')';
  }
  if (has(kDebugCall)) write(std::exchange(line, {}) + " -> ???\n");
}

void Debug::trace_result(const Place& place, bool has_arguments, std::string_view expansion) {
  std::string& line = trace_;
  if (has(kDebugCall)) line.append(trace_header(place)).append(has_arguments ? "(...)" : "");
  if (has(kDebugExpansion) && (has_expansion_ || !expansion.empty()))
    append_text(line += " -> ", expansion);
  write(line += '\n');
}

}  // namespace acm4
