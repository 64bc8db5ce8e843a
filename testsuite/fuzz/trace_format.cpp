// Any first line as the format of --trace, and the other lines as the arguments of a call.
#include "autoconf/trace_format.hpp"

#include "autoconf/notice.hpp"
#include "autoconf/text.hpp"
#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) {
  try {
    const autoconf::TraceFormat format(autoconf::take_line(input));
    std::vector<CallEvent::Argument> arguments;
    while (!input.empty()) arguments.push_back({autoconf::take_line(input)});
    CallEvent call;
    call.name = "MACRO";
    call.arguments = arguments;
    call.position = {"configure.ac", 7};
    format.apply(call);
  } catch (const autoconf::Failure&) {
    return;  // The one right way to refuse.
  }
}
