#include "autotools/autom4te/trace_format.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "diagnostics/reporter.hpp"
#include "m4/builtins/standard.hpp"

namespace acm4::autotools {
namespace {

bool is_list_escape(std::string_view text, std::size_t at) {
  return at < text.size() && (text[at] == '@' || text[at] == '*' || text[at] == '%');
}

// Drops each backslash with its newline, and makes one space of each run of blanks.
void append_flat(std::string_view text, std::string& out) {
  bool after_blank = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char byte = text[i];
    if (byte == '\\' && i + 1 < text.size() && text[i + 1] == '\n') {
      ++i;
      continue;
    }
    const bool blank = byte == ' ' || byte == '\t' || byte == '\n';
    if (!blank || !after_blank) out += blank ? ' ' : byte;
    after_blank = blank;
  }
}

void append_argument(const CallEvent& call, std::size_t number, bool flat, std::string& out) {
  if (number > call.arguments.size()) return;
  std::string text(call.arguments[number - 1].text);
  replace_all(text, "\r\n", "\n");
  if (call.arguments[number - 1].is_builtin) {
    out.append("<").append(text).append(">");
  } else if (flat) {
    append_flat(text, out);
  } else {
    out += text;
  }
}

// A call without arguments is listed as if it had an empty one.
void append_list(const CallEvent& call, char escape, std::string_view separator, std::string& out) {
  for (std::size_t number = 1; number == 1 || number <= call.arguments.size(); ++number) {
    if (number > 1) out += separator;
    if (escape == '@') out += '[';
    append_argument(call, number, escape == '%', out);
    if (escape == '@') out += ']';
  }
}

// GNU drops a carriage return before a newline twice: in each argument, and in the whole trace.
void finish(std::string& trace) {
  replace_all(trace, "\r\n", "\n");
  replace_quadrigraphs(trace);
}

}  // namespace

std::string traced_argument(const CallEvent& call, std::size_t number) {
  std::string text;
  append_argument(call, number, false, text);
  finish(text);
  return text;
}

std::string other_name(std::string_view macro) {
  static constexpr std::pair<std::string_view, std::string_view> kIrregular[] = {
      {"ifelse", "m4_if"}, {"m4exit", "m4_exit"}, {"m4wrap", "m4_wrap"}};
  for (const auto& [own, renamed] : kIrregular) {
    if (macro == own || macro == renamed) return std::string(macro == own ? renamed : own);
  }
  const std::string_view own = macro.substr(macro.starts_with("m4_") ? 3 : 0);
  if (own == "dnl" || own.starts_with("__") ||
      std::ranges::count(kIrregular, own, [](const auto& names) { return names.first; }) != 0 ||
      std::ranges::count(standard_builtins(), own, &Builtin::name) == 0) {
    return "";
  }
  return own == macro ? "m4_" + std::string(own) : std::string(own);
}

TraceFormat::TraceFormat(std::string_view format) {
  while (!format.empty()) {
    if (format.front() == '$') {
      pieces_.push_back(take_escape(format));
    } else {
      pieces_.push_back({.text = std::string(format.substr(0, format.find('$')))});
      format.remove_prefix(pieces_.back().text.size());
    }
  }
}

TraceFormat::FormatPiece TraceFormat::take_escape(std::string_view& format) {
  const char first = format.size() > 1 ? format[1] : '\0';
  const std::size_t brace = first == '{' ? format.find('}') : std::string_view::npos;
  FormatPiece piece;
  std::size_t size = 2;
  if (first == '$') {
    piece.text = "$";
  } else if (is_digit(first)) {
    piece.number = SIZE_MAX;  // It stays if the digits overflow.
    const char* const end =
        std::from_chars(&format[1], format.data() + format.size(), piece.number).ptr;
    size = static_cast<std::size_t>(end - format.data());
    piece.escape = piece.number == 0 ? 'n' : '1';
  } else if (first == 'f' || first == 'l' || first == 'd' || first == 'n' ||
             (is_list_escape(format, 1) && !is_list_escape(format, 2))) {
    piece.escape = first;
  } else if (brace != std::string_view::npos && is_list_escape(format, brace + 1)) {
    piece = {format[brace + 1], std::string(format.substr(2, brace - 2))};
    size = brace + 2;
  } else if (is_list_escape(format, 2)) {
    piece = {format[2], std::string(1, first)};
    size = 3;
  } else {
    throw Failure("invalid escape: " + std::string(format.substr(0, 2)));
  }
  if (piece.text.empty()) piece.text = piece.escape == '%' ? ":" : ",";
  format.remove_prefix(size);
  return piece;
}

std::string TraceFormat::apply(const CallEvent& call) const {
  std::string out;
  for (const FormatPiece& piece : pieces_) {
    switch (piece.escape) {
      case 0:
        out += piece.text;
        break;
      case 'f':
        out += call.position.file;
        break;
      case 'l':
        out += std::to_string(call.position.line);
        break;
      case 'd':
        out += std::to_string(call.depth);
        break;
      case 'n':
        out += call.name;
        break;
      case '1':
        append_argument(call, piece.number, false, out);
        break;
      default:
        append_list(call, piece.escape, piece.text, out);
    }
  }
  finish(out += '\n');
  return out;
}

std::map<std::string, TraceFormat> trace_formats(const std::vector<std::string>& requests) {
  std::map<std::string, TraceFormat> formats;
  for (const std::string_view request : requests) {
    const std::size_t colon = request.find(':');
    const bool has_format = colon != std::string_view::npos;
    const std::string macro(request.substr(0, colon));
    const TraceFormat format(has_format ? request.substr(colon + 1) : TraceFormat::kDefault);
    for (const std::string& name : {macro, other_name(macro)}) {
      if (!name.empty()) formats.insert_or_assign(name, format);
    }
  }
  return formats;
}

}  // namespace acm4::autotools
