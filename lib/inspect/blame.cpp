#include "inspect/blame.hpp"

#include <algorithm>
#include <set>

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

std::string quoted(std::string_view text) {
  text = trim_start(trim_end(text));
  return "'" + printable(text.substr(0, kQuotedBytes)) +
         (text.size() > kQuotedBytes ? "...'" : "'");
}

}  // namespace

BlamedLine blame_line(int number, std::string text, const std::vector<Provenance::Part>& parts,
                      Chains& chains) {
  BlamedLine line{number, std::move(text), {}};
  for (const Provenance::Part& written : parts) {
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
  }
  for (BlamedLine::Stretch& part : line.parts) {
    if (part.text.ends_with('\n')) part.text.pop_back();
    replace_quadrigraphs(part.text);
  }
  return line;
}

std::string blame_text(const BlamedLine& line) {
  std::string text = "line " + std::to_string(line.number) + ": " + printable(line.text) + "\n";
  std::set<Origin> shown;
  for (const BlamedLine::Stretch& part : line.parts) {
    text += "  " + (line.parts.size() > 1 ? quoted(part.text) + " comes " : "comes ") + "from " +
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

}  // namespace acm4::inspect
