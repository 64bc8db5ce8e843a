// A record is a row of fields, each of which ends in a NUL; no text of m4's can hold one. The first
// is the list of macros. Then each call has its name, file, line, depth and number of arguments,
// and those arguments, each with a letter before it that tells text from a builtin.
#include "autotools/autoreconf/recorded_calls.hpp"

#include <algorithm>
#include <charconv>

#include "autotools/autom4te/trace_format.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr char kText = 't';
constexpr char kBuiltin = 'b';

std::string_view take_field(std::string_view& bytes) {
  const std::string_view field = bytes.substr(0, bytes.find('\0'));
  bytes.remove_prefix(std::min(field.size() + 1, bytes.size()));
  return field;
}

template <typename Number>
Number take_number(std::string_view& bytes) {
  const std::string_view field = take_field(bytes);
  Number number = 0;
  std::from_chars(field.data(), field.data() + field.size(), number);
  return number;
}

}  // namespace

void RecordedCalls::record(Session& session, std::string_view macros) {
  const auto add = [this](std::string_view field) { bytes_.append(field).push_back('\0'); };
  const auto add_call = [this, add](const CallEvent& call) {
    add(call.name);
    add(call.position.file);
    add(std::to_string(call.position.line));
    add(std::to_string(call.depth));
    add(std::to_string(call.arguments.size()));
    for (const CallEvent::Value& argument : call.arguments) {
      bytes_ += argument.is_builtin ? kBuiltin : kText;
      add(argument.text);
    }
  };
  const std::vector<std::string_view> given = split(macros);
  std::string names;
  for (const auto& [name, format] : trace_formats({given.begin(), given.end()})) {
    session.watch(name, add_call);
    names.append(name).append(" ");
  }
  add(names);
}

std::optional<std::string> recorded_traces(std::string_view bytes,
                                           const std::vector<std::string>& requests) {
  const std::map<std::string, TraceFormat> formats = trace_formats(requests);
  const std::string_view recorded = take_field(bytes);
  for (const auto& [name, format] : formats) {
    if (!is_among(name, recorded)) return std::nullopt;
  }
  std::string traces;
  std::vector<CallEvent::Value> arguments;
  while (!bytes.empty()) {
    CallEvent call{};
    call.name = take_field(bytes);
    call.position.file = take_field(bytes);
    call.position.line = take_number<int>(bytes);
    call.depth = take_number<std::size_t>(bytes);
    arguments.clear();
    for (auto left = take_number<std::size_t>(bytes); left > 0 && !bytes.empty(); --left) {
      const std::string_view field = take_field(bytes);
      arguments.push_back({field.substr(field.empty() ? 0 : 1), field.starts_with(kBuiltin)});
    }
    call.arguments = arguments;
    const auto found = formats.find(std::string(call.name));
    if (found != formats.end()) traces += found->second.apply(call);
  }
  return traces;
}

}  // namespace acm4::autotools
