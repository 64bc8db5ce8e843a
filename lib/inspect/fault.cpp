#include "inspect/fault.hpp"

#include <algorithm>
#include <charconv>

#include "autoconf/text.hpp"
#include "report/nearest.hpp"

namespace acm4::inspect {
namespace {

using autoconf::Notice;

constexpr std::size_t kNone = std::string_view::npos;

std::string_view leading_word(std::string_view text) {
  const auto end = std::ranges::find_if_not(text, autoconf::is_word);
  return text.substr(0, static_cast<std::size_t>(end - text.begin()));
}

// The name in the messages of m4 and m4sugar that speak of a macro which is missing.
std::string undefined_name_in(std::string_view text) {
  if (text.ends_with(" is m4_require'd but not m4_defun'd")) return std::string(leading_word(text));
  constexpr std::string_view kPhrase = "undefined macro";
  const std::size_t at = text.find(kPhrase);
  if (at == kNone) return {};
  return std::string(leading_word(autoconf::trim_start(text.substr(at + kPhrase.size()), ": `")));
}

}  // namespace

bool Fault::is_same_as(const Fault& other) const {
  // A repeated run has lower limits, and so other numbers in the text.
  return kind == other.kind && place.line == other.place.line && place.file == other.place.file &&
         (kind == Message::Kind::kLimit || text == other.text);
}

Fault fault_of(const Message& message) {
  std::string_view text = message.text;
  for (const std::string_view label : {"Warning: ", "ERROR: "}) {
    if (text.starts_with(label)) text.remove_prefix(label.size());
  }
  const bool is_warning = message.severity == Message::Severity::kWarning;
  return {.severity = is_warning ? Severity::kWarning : Severity::kError,
          .kind = message.kind,
          .place = {std::string(message.position.file), message.position.line},
          .text = std::string(text),
          .subject = message.macros.empty() ? "" : message.macros.back(),
          .undefined = undefined_name_in(text),
          .open_calls = message.macros};
}

Fault fault_of(const Notice& notice) {
  const bool is_forbidden = notice.kind == Notice::Kind::kForbidden;
  return {.severity = notice.severity == Notice::Severity::kError     ? Severity::kError
                      : notice.severity == Notice::Severity::kWarning ? Severity::kWarning
                                                                      : Severity::kNote,
          .place = notice.place,
          .text = notice.text,
          .subject = is_forbidden ? notice.subject : "",
          .undefined = is_forbidden ? notice.subject : undefined_name_in(notice.text),
          .output_line = notice.output_line,
          .stack = notice.stack};
}

// The text is "FILE:LINE: error: MESSAGE", the frames, and "FILE:LINE: the top level".
std::optional<Fault> fault_of_fatal(std::string_view text) {
  constexpr std::string_view kLabel = ": error: ";
  const std::size_t label = text.find(kLabel);
  if (label == kNone || !text.ends_with(": the top level\n")) return std::nullopt;
  const std::size_t colon = text.substr(0, label).rfind(':');
  Fault fault;
  if (colon == kNone ||
      std::from_chars(&text[colon + 1], &text[label], fault.place.line).ptr != &text[label]) {
    return std::nullopt;
  }
  fault.place.file = text.substr(0, colon);
  text = autoconf::trim_end(text.substr(label + kLabel.size()), "\n");
  for (std::size_t newline = 0; (newline = text.rfind('\n')) != kNone;) {
    const std::string_view frame = text.substr(newline + 1);
    if (!fault.stack.empty() && !frame.ends_with(" is expanded from...")) break;
    fault.stack.emplace(fault.stack.begin(), frame);
    text = text.substr(0, newline);
  }
  fault.text = text;
  autoconf::replace_quadrigraphs(fault.text);
  fault.undefined = undefined_name_in(text);
  return fault;
}

void suggest(Fault& fault, std::span<const std::string> macros) {
  if (fault.undefined.empty() || std::ranges::count(macros, fault.undefined) != 0) return;
  const std::string nearest = nearest_name(fault.undefined, macros);
  if (!nearest.empty()) fault.hint = "did you mean '" + nearest + "'?";
}

Origin origin_of(const Message& message, const CallTree& tree) {
  const CallTree::Node& last = tree[tree.last()];
  const Message::Kind kind = message.kind;
  const bool is_from_builtin = kind == Message::Kind::kOther || kind == Message::Kind::kRefusal ||
                               kind == Message::Kind::kMissingFile;
  return is_from_builtin && last.is_builtin && last.line == message.position.line
             ? tree.last()
             : message.position.origin;
}

}  // namespace acm4::inspect
