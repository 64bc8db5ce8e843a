// A script that works under the Autoconf in use, and not under another that its AC_PREREQ admits.
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

struct NewMacros {
  std::string_view since;
  std::string_view names;
};

constexpr NewMacros kNewMacros[] = {
    {"2.70", "AC_CHECK_INCLUDES_DEFAULT AC_C__GENERIC"},
    {"2.72", "AC_SYS_YEAR2038 AC_SYS_YEAR2038_RECOMMENDED"},
};

// Whether a newline stands between two words of a list, with no backslash before it.
bool has_bare_newline(std::string_view list) {
  list = trim(list);
  for (auto i = list.find('\n'); i != kNowhere; i = list.find('\n', i + 1)) {
    const std::string_view line = line_before(list, i);
    if (!trim_end(line).ends_with('\\') && find_name(line, "dnl") == kNowhere) return true;
  }
  return false;
}

void report(Inquiry& inquiry, const Inquiry::Where& where, std::string_view version,
            const std::string& outcome, const std::string& cure) {
  const bool is_older = is_earlier(version, inquiry.macros.workspace().version());
  inquiry.warn(where,
               "under Autoconf " + std::string(version) + ", which AC_PREREQ admits, " + outcome,
               cure + (is_older ? ", or ask for a later Autoconf with AC_PREREQ" : ""));
}

// Reports the breaks that are known without another Autoconf, and gives whether there was one.
bool report_usual_breaks(Inquiry& inquiry, std::string_view oldest) {
  bool has_any = false;
  if (is_earlier(oldest, "2.70")) {
    inquiry.for_each_call(
        "AC_CHECK_FUNCS AC_CHECK_HEADERS", [&](Origin origin, const Expansion::Call& call) {
          if (!has_bare_newline(call.argument(0)) || !inquiry.model.is_as_written(call.argument(0)))
            return;
          report(inquiry, inquiry.expansion.source_of_name(origin), "2.69",
                 "a newline in this list makes configure invalid shell",
                 "end each line of the list with a backslash");
          has_any = true;
        });
  }
  for (const NewMacros& row : kNewMacros) {
    if (!is_earlier(oldest, row.since)) continue;
    inquiry.for_each_call(row.names, [&](Origin origin, const Expansion::Call& call) {
      if (call.spot == kNoSpot || inquiry.macros.definition(call.name) != nullptr ||
          inquiry.expansion.enclosing(origin, "m4_ifdef m4_ifndef m4_version_prereq m4_if") !=
              kNoOrigin)
        return;
      report(inquiry, inquiry.expansion.source_of_name(origin), oldest,
             std::string(call.name) + " does not exist", "test for it with m4_ifdef");
      has_any = true;
    });
  }
  return has_any;
}

void report_break(Inquiry& inquiry, const VersionBreak& found) {
  Expansion::Setup setup = inquiry.expansion.setup();
  setup.library = found.library;
  const Expansion expansion(inquiry.macros, setup);
  if (const auto& stop = expansion.stop()) {
    const MacroFile& file = inquiry.macros.file();
    // The project may refuse that version on purpose.
    if (stop->location.file != file.path || contains(stop->message, "version")) return;
    const std::size_t begin = LineIndex(file.text).start_of(stop->location.line);
    report(inquiry, FileSpan{&file, {begin, line_end(file.text, begin)}}, found.version,
           "the expansion stops: " + stop->message, "mend the call");
  } else if (const auto& error = expansion.script()->error) {
    report(inquiry, expansion.nearest_source({error->offset, error->offset + 1}), found.version,
           "configure is not valid shell: " + error->message,
           "quote each argument, and check it with --macro-dir");
  }
}

void ask_other_autoconf(Inquiry& inquiry) {
  if (!inquiry.model.is_whole() || inquiry.expansion.script()->error) return;
  std::string_view oldest;
  inquiry.for_each_call("AC_PREREQ", [&](Origin /*origin*/, const Expansion::Call& call) {
    const bool counts = !oldest.empty() || call.spot != kNoSpot;
    if (counts && is_earlier(oldest, trim(call.argument(0)))) oldest = trim(call.argument(0));
  });
  if (!oldest.empty() && is_earlier(oldest, "2.69")) oldest = "2.69";
  const bool has_usual_break = !oldest.empty() && report_usual_breaks(inquiry, oldest);
  if (inquiry.is_explained() || !inquiry.other_versions) return;
  for (const VersionBreak& found : inquiry.other_versions->take()) {
    const bool is_older = is_earlier(found.version, inquiry.macros.workspace().version());
    if (!is_older || (!has_usual_break && !is_earlier(found.version, oldest)))
      return report_break(inquiry, found);
  }
}

}  // namespace

const Rule rules::other_autoconf{.name = "other-autoconf",
                                 .group = "portability",
                                 .stage = Rule::Stage::kSymptom,
                                 .ask = ask_other_autoconf};

}  // namespace acm4::lint
