#include "autotools/automake/presentation.hpp"

#include <unistd.h>

#include <charconv>
#include <system_error>

#include "base/encoding.hpp"
#include "base/line_index.hpp"
#include "base/text.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::automake {
namespace {

// The stretch of `line` that `text` is about: the first thing that it quotes or starts with, or
// else the line's first word.
std::string_view subject_in(std::string_view line, std::string_view text) {
  const std::vector<std::string_view> parts = split(text, "'");
  const std::string_view quoted = text.starts_with('\'') ? parts[0]
                                  : parts.size() > 1     ? parts[1]
                                                         : "";
  for (const std::string_view word : {quoted, text.substr(0, text.find_first_of(": "))}) {
    if (const std::size_t begin = line.find(word); begin != kNowhere && !word.empty())
      return line.substr(begin, word.size());
  }
  line = trim_start(line);
  return line.substr(0, line.find_first_of(" \t"));
}

class Locator {
 public:
  Locator(const Disk& disk, std::string program) : disk_(disk), program_(std::move(program)) {}

  Location operator()(const Place& place, std::string_view text) {
    const std::string& spot = place.spot;
    const std::size_t colon = spot.rfind(':');
    int number = 0;
    if (colon != kNowhere) std::from_chars(&spot[colon + 1], spot.data() + spot.size(), number);
    if (number == 0) return {spot.empty() ? program_ : spot};
    const std::string file = spot.substr(0, colon);
    const Source& source = source_of(file);
    if (number > source.lines.line_count()) return {file, number};
    const std::string_view subject = subject_in(source.lines.text_of(number), text);
    const auto begin = static_cast<std::size_t>(subject.data() - source.text.data());
    return locate(file, source.lines, begin, begin + subject.size());
  }

 private:
  struct Source {
    explicit Source(std::string clean) : text(std::move(clean)), lines(text) {}

    std::string text;
    LineIndex lines;
  };

  const Source& source_of(const std::string& file) {
    if (const auto found = sources_.find(file); found != sources_.end()) return found->second;
    std::string text;
    try {
      text = disk_.read(file);
      decode(text);
    } catch (const std::runtime_error&) {
      text.clear();  // The message then has no excerpt.
    }
    return sources_.try_emplace(file, std::move(text)).first->second;
  }

  const Disk& disk_;
  std::string program_;
  std::map<std::string, Source> sources_;
};

std::string on_one_line(std::string_view text) { return joined(split(text)); }

}  // namespace

void show(const Transcript& transcript, const Disk& disk, Reporter& reporter) {
  const bool is_rich = disk.settings.has_rich_errors;
  Locator locator(disk, reporter.program());
  std::string text;
  for (const Message& message : transcript.all()) {
    if (!is_rich || (message.severity == Severity::kNote && !message.is_ours)) {
      if (!message.is_ours) text += message.gnu_form(reporter.program());
      continue;
    }
    Diagnostic diagnostic{.severity = message.severity,
                          .location = locator(message.place, message.text),
                          .message = on_one_line(message.text),
                          .help = message.help};
    for (const auto& [place, remark] : message.remarks)
      diagnostic.notes.push_back({locator(place, remark), on_one_line(remark)});
    for (const std::string_view line : split(message.place.context, "\n")) {
      const std::size_t end = line.find(":   ");
      const std::string_view reason = trim(line.substr(end + 1));
      diagnostic.notes.push_back(
          {locator({std::string(line.substr(0, end))}, reason), std::string(reason)});
    }
    text += terminal_form(diagnostic, wants_colour(STDERR_FILENO));
  }
  reporter.print(text);
}

}  // namespace acm4::automake
