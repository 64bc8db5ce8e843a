// Any first line as the format of --trace, and the other lines as the arguments of a call.
#include "autotools/autom4te/trace_format.hpp"

#include "base/text.hpp"
#include "diagnostics/reporter.hpp"
#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) {
  try {
    const autotools::TraceFormat format(take_line(input));
    std::vector<CallEvent::Value> arguments;
    while (!input.empty()) arguments.push_back({take_line(input)});
    CallEvent call;
    call.name = "MACRO";
    call.arguments = arguments;
    call.position = {"configure.ac", 7};
    format.apply(call);
  } catch (const Failure&) {
    return;  // The one right way to refuse.
  }
}
