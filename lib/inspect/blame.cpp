#include "inspect/blame.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::inspect {
namespace {

constexpr std::size_t kQuotedBytes = 60;

bool is_blank(std::string_view text) { return trim_start(text).empty(); }

Origin innermost(const BlamedLine::Stretch& part) {
  return part.chain.empty() ? kNoOrigin : part.chain.back().origin;
}

std::string place(std::string_view file, int line) {
  return printable(file) + ":" + std::to_string(line);
}

std::string describe(const ChainLink& frame) {
  std::string text = "    " + printable(frame.name) + ": ";
  if (!frame.required_by.empty()) text += "required by " + printable(frame.required_by) + ", ";
  text += "called at " + place(frame.call.file, frame.call.line);
  if (frame.defined_line != 0)
    text += ", defined at " + place(frame.defined_file, frame.defined_line);
  return text + "\n";
}

std::string in_quotes(std::string_view text) {
  text = trim_start(trim_end(text));
  return "'" + printable(text.substr(0, kQuotedBytes)) +
         (text.size() > kQuotedBytes ? "...'" : "'");
}

std::string heading(const BlamedLine& line) {
  return "line " + std::to_string(line.number) + ": " + printable(line.text) + "\n";
}

bool is_users_own(const ChainLink& frame) { return !is_library_file(frame.call.file); }

// The call in the user's input that is nearest to the text, and after it the calls that it led to.
std::span<const ChainLink> from_own_call(const BlamedLine::Stretch& part) {
  const auto own = std::ranges::find_if(part.chain.rbegin(), part.chain.rend(), [](auto& frame) {
    return frame.is_in_input && is_users_own(frame);
  });
  if (own == part.chain.rend()) return part.chain;
  return {own->name.ends_with("include") ? own.base() : std::prev(own.base()), part.chain.end()};
}

// One line for the user's own call, and one more if the text comes from a macro of theirs.
// `written` is null unless the stretch is from the same call as the first text of the user's own.
std::string summary(const BlamedLine::Stretch& part, const Location* written) {
  const bool is_users_text = written != nullptr && written->line != 0;
  const std::span<const ChainLink> calls = from_own_call(part);
  if (calls.empty()) {
    return "  " +
           (is_users_text ? place(written->file, written->line) : place(part.file, part.line)) +
           "\n";
  }
  const ChainLink& own = calls.front();
  std::string text = "  " + place(own.call.file, own.call.line) + ", " + printable(own.name);
  const ChainLink* required = nullptr;
  const ChainLink* inner = nullptr;
  for (const ChainLink& frame : calls.subspan(1)) {
    if (!frame.required_by.empty() && !frame.name.starts_with('_')) required = &frame;
    if (is_users_own(frame)) inner = &frame;
  }
  if (required != nullptr) text += ", which needs " + printable(required->name);
  text += "\n";
  if (is_users_text) {
    const bool is_shown = written->file == own.call.file && written->line == own.call.line;
    return is_shown ? text : text + "    written at " + place(written->file, written->line) + "\n";
  }
  if (inner == nullptr) return text;
  return text + "    through " + printable(inner->name) + " at " +
         place(inner->call.file, inner->call.line) + "\n";
}

}  // namespace

BlamedLine blame_line(int number, std::string text, const std::vector<Provenance::Part>& parts,
                      Chains& chains) {
  BlamedLine line{number, std::move(text), {}};
  for (const Provenance::Part& written : parts) {
    const bool was_found = line.written.line != 0;
    for (std::size_t at = 0; line.written.line == 0 && at < written.text.size(); ++at) {
      if (is_space(written.text[at])) continue;
      Location source = chains.line_of(written.spots().at(at));
      if (!is_library_file(source.file)) line.written = std::move(source);
    }
    BlamedLine::Stretch part{written.text, std::string(written.from.file), written.from.line,
                             chains.leading_to(written.from.origin)};
    const auto own =
        std::ranges::find(part.chain.rbegin(), part.chain.rend(), true, &ChainLink::is_in_input);
    if (own != part.chain.rend() && !own->name.ends_with("include")) {
      part.file = own->call.file;
      part.line = own->call.line;
    }
    BlamedLine::Stretch* const last = line.parts.empty() ? nullptr : &line.parts.back();
    if (last != nullptr && is_blank(last->text) && !is_blank(part.text)) {
      part.text.insert(0, last->text);
      *last = std::move(part);
    } else if (last != nullptr && (is_blank(part.text) || innermost(*last) == innermost(part))) {
      last->text += part.text;
    } else {
      line.parts.push_back(std::move(part));
    }
    if (!was_found) line.written_part = line.parts.size() - 1;
  }
  for (BlamedLine::Stretch& part : line.parts) {
    if (part.text.ends_with('\n')) part.text.pop_back();
    replace_quadrigraphs(part.text);
  }
  return line;
}

std::string blame_text(const BlamedLine& line) {
  std::string text = heading(line);
  std::set<Origin> shown;
  for (const BlamedLine::Stretch& part : line.parts) {
    text += "  " + (line.parts.size() > 1 ? in_quotes(part.text) + " comes " : "comes ") + "from " +
            place(part.file, part.line) + (part.chain.empty() ? "\n" : ", through\n");
    for (auto frame = part.chain.rbegin(); frame != part.chain.rend(); ++frame) {
      if (!shown.insert(frame->origin).second) {
        text += "    " + printable(frame->name) + ": as above\n";
        break;
      }
      text += describe(*frame);
    }
  }
  return text;
}

std::string short_blame_text(const BlamedLine& line) {
  std::string text = heading(line);
  std::set<Origin> shown;
  for (const BlamedLine::Stretch& part : line.parts) {
    const std::span<const ChainLink> calls = from_own_call(part);
    const bool is_first = shown.empty();
    if (calls.empty() && !is_first) continue;
    if (shown.insert(calls.empty() ? kNoOrigin : calls.front().origin).second) {
      const std::span<const ChainLink> writing = from_own_call(line.parts[line.written_part]);
      const bool is_writer = calls.empty() || writing.empty()
                                 ? is_first
                                 : calls.front().origin == writing.front().origin;
      text += summary(part, is_writer ? &line.written : nullptr);
    }
  }
  return text;
}

}  // namespace acm4::inspect
