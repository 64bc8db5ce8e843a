#include "autotools/automake/messages.hpp"

#include <utility>

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {

Place Place::leading_to(std::string other, const std::string& reason) const {
  return {std::move(other), context + spot + ":   " + reason + "\n"};
}

std::string Messages::lines_of(const Place& place, std::string_view label,
                               std::string_view text) const {
  std::string lines;
  while (!text.empty()) {
    lines.append(place.spot.empty() ? program_ : place.spot).append(": ");
    lines.append(std::exchange(label, {})).append(take_line(text)).append("\n");
  }
  return lines + place.context;
}

void Messages::add(const std::string& lines) {
  if (given_.insert(lines).second) text_ += lines;
}

void Messages::note(const Place& place, std::string_view text) { add(lines_of(place, "", text)); }

void Messages::warn(std::string_view category, const Place& place, std::string_view text,
                    const Place& second_place, std::string_view second) {
  std::string lines = lines_of(place, "warning: ", text);
  if (!second.empty()) lines += lines_of(second_place, "", second);
  give({std::string(category), std::move(lines), std::string(take_line(text))});
}

void Messages::warn_in_other_words(std::string_view category, const std::string& subject) {
  give({std::string(category), "", subject});
}

void Messages::give(Warning warning) {
  if (is_holding_) return waiting_.push_back(std::move(warning));
  if (!choice.shows(warning.category)) return;
  if (warning.lines.empty()) throw Unsupported(warning.subject);
  if (choice.are_errors()) throw Unsupported("a warning counts as an error: " + warning.subject);
  add(warning.lines);
}

void Messages::start_makefile(const autotools::WarningChoice& first_choice) {
  choice = first_choice;
  given_.clear();
  is_holding_ = true;
}

void Messages::release() {
  is_holding_ = false;
  for (Warning& warning : std::exchange(waiting_, {})) give(std::move(warning));
}

}  // namespace acm4::automake
