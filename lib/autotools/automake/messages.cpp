#include "autotools/automake/messages.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "diagnostics/nearest.hpp"

namespace acm4::automake {
namespace {

std::string lines_of(const Place& place, std::string_view program, std::string_view label,
                     std::string_view text) {
  std::string lines;
  while (!text.empty()) {
    lines.append(place.spot.empty() ? program : place.spot).append(": ");
    lines.append(std::exchange(label, {})).append(take_line(text)).append("\n");
  }
  return lines + place.context;
}

}  // namespace

Place Place::leading_to(std::string other, const std::string& reason) const {
  return {std::move(other), context + spot + ":   " + reason + "\n"};
}

Message& Message::also(Place other, std::string remark) {
  remarks.emplace_back(std::move(other), std::move(remark));
  return *this;
}

Message& Message::suggest(std::string_view word, const Words& names) {
  if (const std::string meant = nearest_name(word, names); !meant.empty())
    help = "did you mean " + quote(meant) + "?";
  return *this;
}

std::string Message::gnu_form(std::string_view program) const {
  const std::string_view label = is_error(severity)               ? "error: "
                                 : severity == Severity::kWarning ? "warning: "
                                                                  : "";
  std::string lines = lines_of(place, program, label, text);
  for (const auto& [other, remark] : remarks) lines += lines_of(other, program, "", remark);
  return lines;
}

Message& Messages::note(Place place, std::string text) {
  return given_.emplace_back(Message{Severity::kNote, std::move(place), std::move(text)});
}

Message& Messages::error(Place place, std::string text) {
  Message& message = note(std::move(place), std::move(text));
  message.severity = Severity::kError;
  message.status = 1;
  return message;
}

void Messages::stop(Place place, std::string text) {
  release();
  error(std::move(place), std::move(text));
  throw Stopped{};
}

Message& Messages::warn(std::string_view category, Place place, std::string text) {
  Message warning{.severity = Severity::kWarning,
                  .place = std::move(place),
                  .text = std::move(text),
                  .category = std::string(category)};
  return is_holding_ ? waiting_.emplace_back(std::move(warning)) : give(std::move(warning));
}

Message& Messages::give(Message warning) {
  if (!choice.shows(warning.category)) return dropped_ = {};
  warning.status = choice.are_errors() ? 1 : 0;
  if (choice.are_errors()) note({}, "warnings are treated as errors").once();
  return given_.emplace_back(std::move(warning));
}

void Messages::release() {
  is_holding_ = false;
  for (Message& warning : std::exchange(waiting_, {})) give(std::move(warning));
}

void Transcript::add(const Messages& messages) {
  Names said_here;
  for (const Message& message : messages.all()) {
    status_ = std::max(status_, message.status);
    if (!message.once_key.empty() ? said_once_.insert(message.once_key).second
                                  : said_here.insert(message.gnu_form("")).second)
      all_.push_back(message);
  }
}

}  // namespace acm4::automake
