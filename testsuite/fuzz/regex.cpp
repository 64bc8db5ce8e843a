// The first line as a regular expression, and the rest as the text. Every match has to lie within
// the text, and be found again by a pattern that has been used, or stopped, before.
#include "regex/regex.hpp"

#include <string>

#include "base/text.hpp"
#include "target.hpp"

namespace {

struct Stopped {};

class StepLimit final : public acm4::regex::Meter {
 public:
  void check_time() override {
    if (++checks_ > 50) throw Stopped{};
  }
  void check_memory(std::size_t bytes) override {
    if (bytes > 1 << 22) throw Stopped{};
  }

 private:
  int checks_ = 0;
};

std::string all_matches(acm4::regex::Regex& regex, std::string_view text) {
  StepLimit limit;
  std::string found;
  for (std::size_t at = 0; at <= text.size() && regex.search(text, at, limit);) {
    const bool is_within =
        at <= regex.start() && regex.start() <= regex.end() && regex.end() <= text.size();
    acm4::fuzz::expect_equal("a match", "within the text", is_within ? "within the text" : "not");
    found += std::to_string(regex.start());
    for (std::size_t group = 0; group <= regex.groups(); ++group) {
      found.append("/").append(regex.group(text, group));
    }
    at = regex.next_start();
  }
  return found;
}

}  // namespace

void acm4::fuzz::try_input(std::string_view input) {
  const std::string_view pattern = take_line(input);
  try {
    StepLimit limit;
    regex::Regex regex(pattern, limit);
    if (regex.error() != nullptr) return;
    const std::string first = all_matches(regex, input);
    try {
      all_matches(regex, pattern);
    } catch (const Stopped&) {
      // This leaves a search half done.
    }
    expect_equal("the matches", first, all_matches(regex, input));
  } catch (const Stopped&) {
    return;
  }
}
