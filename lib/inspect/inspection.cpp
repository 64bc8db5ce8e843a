#include "inspect/inspection.hpp"

#include <charconv>

namespace acm4::inspect {
namespace {

using cli::Option;

constexpr Option kOptions[] = {
    cli::heading("Seeing inside:"),
    {"error-format", 0, "FORM",
     "give errors the form 'rich' (source lines and chains of calls) or 'gnu'", Option::kExtension},
    {"blame", 0, "LINE[-LINE]", "say which macros wrote these lines, and write no output",
     Option::kExtension},
    {"blame-format", 0, "FORM", "answer --blame as 'text' or 'json'", Option::kExtension},
    {"profile", 0, "", "list each macro's calls and time on standard error", Option::kExtension},
    {"profile-stacks", 0, "FILE", "write folded stacks to FILE, for a flame graph",
     Option::kExtension},
};

LineRange parse_range(const std::string& text) {
  LineRange range;
  const char* const end = text.data() + text.size();
  std::from_chars_result result = std::from_chars(text.data(), end, range.first);
  range.last = range.first;
  if (result.ec == std::errc() && result.ptr != end && *result.ptr == '-') {
    result = std::from_chars(result.ptr + 1, end, range.last);
  }
  if (result.ec != std::errc() || result.ptr != end || range.first < 1 ||
      range.last < range.first) {
    throw cli::UsageError("invalid lines '" + text + "' for --blame: give LINE or FIRST-LAST");
  }
  return range;
}

bool is_first_of(const cli::Item& item, const std::string& first, const std::string& second) {
  if (item.value == first || item.value == second) return item.value == first;
  throw cli::UsageError("invalid form '" + item.value + "' for --" + std::string(item.name) +
                        ": give '" + first + "' or '" + second + "'");
}

}  // namespace

std::span<const Option> error_options() { return all_options().first(2); }
std::span<const Option> all_options() { return kOptions; }

bool apply_option(const cli::Item& item, Inspection& request) {
  if (item.name == "error-format") {
    request.rich_errors = is_first_of(item, "rich", "gnu");
  } else if (item.name == "blame") {
    request.blame = parse_range(item.value);
  } else if (item.name == "blame-format") {
    request.blame_as_json = is_first_of(item, "json", "text");
  } else if (item.name == "profile") {
    request.profile = true;
  } else if (item.name == "profile-stacks") {
    if (item.value.empty()) throw cli::UsageError("--profile-stacks needs the name of a file");
    request.stacks_file = item.value;
  } else {
    return false;
  }
  return true;
}

}  // namespace acm4::inspect
