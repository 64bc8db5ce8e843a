#include "autotools/autom4te/macro_calls.hpp"

#include <algorithm>

#include "autotools/autom4te/trace_format.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

std::string take_traced_field(std::string_view& line) {
  constexpr std::string_view kSeparator = "::";
  const std::string_view field = line.substr(0, line.find(kSeparator));
  line.remove_prefix(std::min(field.size() + kSeparator.size(), line.size()));
  return std::string(field);
}

std::vector<std::string> call_requests(std::string_view macros) {
  std::vector<std::string> requests;
  for (const std::string_view macro : split(macros))
    requests.push_back(std::string(macro) + ":$f:$l::$d::$n::${::}%");
  return requests;
}

}  // namespace

std::vector<std::string> trace_options(std::string_view macros) {
  std::vector<std::string> options = call_requests(macros);
  for (std::string& option : options) option.insert(0, "--trace=");
  return options;
}

void record_calls(Session& session, std::string_view macros, std::string& traces) {
  const MemoryBudget budget("the traces", session.limits().text_bytes);
  for (const auto& request : trace_formats(call_requests(macros))) {
    session.watch(request.first, [&traces, budget, format = request.second](const CallEvent& call) {
      traces += format.apply(call);
      budget.check(traces.size());
    });
  }
}

std::vector<MacroCall> read_calls(std::string_view traces) {
  std::vector<MacroCall> calls;
  for (std::string_view line : split(traces, "\n")) {
    MacroCall& call = calls.emplace_back();
    call.spot = take_traced_field(line);
    call.is_nested = take_traced_field(line) != "1";
    call.name = take_traced_field(line);
    while (!line.empty()) call.arguments.push_back(take_traced_field(line));
    while (!call.arguments.empty() && call.arguments.back().empty()) call.arguments.pop_back();
  }
  return calls;
}

}  // namespace acm4::autotools
