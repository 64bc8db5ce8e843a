// `regexp` and `patsubst`.
#include <utility>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/gnu_regex.hpp"

namespace acm4::builtins {
namespace {

// GNU m4 warns of `\0` only once in a run.
struct GroupZeroWarning {
  bool was_given = false;
};

// Appends the replacement, the third argument, for the last match.
void append_replacement(Call& call, const Regex& regex, std::string& to) {
  const auto append = [&](std::string_view text) {
    call.reserve(text.size());
    to += text;
  };
  std::string_view rest = call[3];
  for (std::size_t at = 0; (at = rest.find('\\')) != std::string_view::npos;) {
    append(rest.substr(0, at));
    if (at + 1 == rest.size()) {
      call.warn("Warning: trailing \\ ignored in replacement");
      return;
    }
    const char escaped = rest[at + 1];
    rest.remove_prefix(at + 2);
    if (escaped == '0' && !std::exchange(call.kept<GroupZeroWarning>().was_given, true)) {
      call.warn("Warning: \\0 will disappear, use \\& instead in replacements");
    }
    const std::size_t group = is_digit(escaped) ? static_cast<std::size_t>(escaped - '0') : 0;
    if (escaped != '&' && !is_digit(escaped)) {
      to += escaped;
    } else if (group > regex.groups()) {
      call.warn("Warning: sub-expression " + std::to_string(group) + " not present");
    } else {
      append(regex.group(call[1], group));
    }
  }
  append(rest);
}

// A search is much slower than a rescan of the same text, so it counts as a longer one.
bool search(Call& call, Regex& regex, std::size_t from) {
  constexpr std::size_t kCostOfSearch = 512;
  constexpr std::size_t kCostOfByte = 8;
  const bool found = regex.search(call[1], from);
  call.count_work(kCostOfSearch + kCostOfByte * ((found ? regex.end() : call[1].size()) - from));
  return found;
}

Regex* compile(Call& call, const char* complaint) {
  Regex& regex = call.kept<RegexCache>().get(call[2]);
  if (regex.error() == nullptr) return &regex;
  call.warn(complaint + cited(call[2]) + ": " + regex.error());
  return nullptr;
}

}  // namespace

void regexp(Call& call) {
  if (!call.expects(2, 3)) {
    if (call.size() == 1) call.expand(0);
    return;
  }
  Regex* const regex = compile(call, "bad regular expression: ");
  if (regex == nullptr) return;
  const bool found = search(call, *regex, 0);
  if (call.size() == 2) {
    call.expand(found ? static_cast<std::int64_t>(regex->start()) : -1);
  } else if (found) {
    std::string& result = call.scratch();
    append_replacement(call, *regex, result);
    call.expand(result);
  }
}

void patsubst(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3)) {
    call.expand_argument(text);
    return;
  }
  Regex* const regex = compile(call, "bad regular expression ");
  if (regex == nullptr) return;
  std::string& result = call.scratch();
  std::size_t copied = 0;
  for (std::size_t at = 0; at <= text.size() && search(call, *regex, at);) {
    result += text.substr(copied, regex->start() - copied);
    append_replacement(call, *regex, result);
    copied = regex->end();
    // After an empty match, the search goes on one byte later.
    at = std::max(copied, regex->start() + 1);
  }
  call.expand_before_nul(result += text.substr(copied));
}

}  // namespace acm4::builtins
