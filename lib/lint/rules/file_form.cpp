// byte-order-mark and carriage-return, for a file and for those that it includes.
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

std::vector<const MacroFile*> files_of(const Document& document) {
  std::vector<const MacroFile*> files{&document.file};
  if (document.is_configure) {
    files.insert(files.end(), document.macros.included().begin(), document.macros.included().end());
  }
  return files;
}

// In a text that mixes LF and CRLF, this finds the first line end of the rarer kind.
std::size_t odd_line_end(std::string_view text) {
  std::size_t first[2] = {kNowhere, kNowhere};
  std::size_t count[2] = {0, 0};
  for (auto i = text.find('\n'); i != kNowhere; i = text.find('\n', i + 1)) {
    const std::size_t crlf = at(text, i - 1) == '\r' ? 1 : 0;
    if (count[crlf]++ == 0) first[crlf] = i - crlf;
  }
  return first[count[1] <= count[0] + 1 ? 1 : 0];
}

void check_byte_order_mark(Check& check) {
  for (const MacroFile* file : files_of(check.document)) {
    if (file->form.encoding != TextForm::Encoding::kBytes) {
      check.report_in(*file, Severity::kWarning, {},
                      "the file is saved as UTF-16, in which GNU m4 recognises no macro",
                      "save it as UTF-8, without a byte-order mark");
    } else if (file->form.byte_order_mark) {
      check.report_in(*file, Severity::kWarning, {},
                      "the file starts with a byte-order mark, which GNU m4 copies into the output",
                      "save it as UTF-8 without one");
    }
  }
}

void check_carriage_return(Check& check) {
  const char* help = "save it with LF line ends, as dos2unix does";
  for (const MacroFile* file : files_of(check.document)) {
    if (file->form.line_ends == TextForm::LineEnds::kCrlf) {
      const std::size_t end = line_end(file->text, 0);
      check.report_in(*file, Severity::kWarning, {end, end},
                      "the file has CRLF line ends; GNU m4 keeps each carriage return, which "
                      "breaks lists that span several lines",
                      help);
    } else if (file->form.line_ends == TextForm::LineEnds::kMixed) {
      const std::size_t end = odd_line_end(file->text);
      Finding& finding =
          check.report_in(*file, Severity::kWarning, {end, end},
                          "the file mixes CRLF and LF line ends; m4 keeps each "
                          "carriage return, which breaks lists that span several lines",
                          help);
      finding.kind = kBreaksExpansion;
    } else if (const bool is_decoded = file->form.line_ends == TextForm::LineEnds::kCr;
               is_decoded || (contains(file->text, "\r") && !contains(trim(file->text), "\n"))) {
      const std::size_t end = file->text.find_first_of("\r\n");
      Finding& finding = check.report_in(
          *file, Severity::kWarning, {end, end},
          "the file ends its lines with CR alone, so m4 and the shell see only one line", help);
      if (!is_decoded) finding.kind = kBreaksExpansion;
    }
  }
}

}  // namespace

const Rule rules::byte_order_mark{
    .name = "byte-order-mark", .group = "portability", .check = check_byte_order_mark};
const Rule rules::carriage_return{
    .name = "carriage-return", .group = "portability", .check = check_carriage_return};

}  // namespace acm4::lint
