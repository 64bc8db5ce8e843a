// The few macros for which the library's own text would be poor to read.
#include <algorithm>

#include "base/text.hpp"
#include "upgrade/finders.hpp"

namespace acm4::upgrade {
namespace {

// Only the brackets and the names change, so the program and the actions keep their layout. The old
// macros took their code with one level of quotes, and the new ones take it with two.
std::vector<Way> ways_for_try(const CallText& call, std::string_view outer,
                              std::size_t pieces_of_code) {
  if (call.call.children.empty()) return {};
  const std::string_view inner = pieces_of_code == 2 ? "AC_LANG_PROGRAM" : "AC_LANG_SOURCE";
  std::vector<Edit> edits = {call.renaming(std::string(outer) + "([" + std::string(inner))};
  const std::size_t count = std::min(pieces_of_code, call.call.children.size());
  for (std::size_t i = 0; i < count; ++i) {
    const Span span = call.span_of(i);
    const bool is_empty = call.content(i).empty();
    const std::size_t levels = is_empty ? (call.is_quoted(i) ? 0 : 1) : call.is_plain(i) ? 2 : 1;
    // A comment reaches to the end of its line, so the program has to end after that.
    const bool ends_in_comment =
        !call.is_quoted(i) && contains(line_before(call.document.text, span.end), "#");
    const std::size_t end =
        ends_in_comment ? std::min(span.end + 1, call.call.children[i].end) : span.end;
    edits.push_back({span.begin, span.begin, std::string(levels, '[')});
    edits.push_back({end, end, std::string(levels, ']') + (i + 1 == count ? ")]" : "")});
  }
  return {way_to(std::move(edits), call.name(), outer)};
}

// The ways keep more and more of what AC_HEADER_STDC stands for, so the least that will do is
// taken.
std::vector<Way> ways_for_standard_headers(const CallText& call) {
  std::vector<Way> ways = {way_to({call.removing()}, call.name(), "")};
  for (const std::string text :
       {"AC_PROG_EGREP", "AC_CHECK_INCLUDES_DEFAULT", "AC_CHECK_INCLUDES_DEFAULT\nAC_PROG_EGREP"})
    ways.push_back(
        way_to({call.replacing(text)}, call.name(),
               contains(text, "\n") ? "AC_CHECK_INCLUDES_DEFAULT and AC_PROG_EGREP" : text));
  for (Way& way : ways) {
    way.allowance = allowance_for_standard_headers();
    way.kept_define = "STDC_HEADERS";
  }
  return ways;
}

std::vector<Way> ways_for_time_header(const CallText& call, const LibraryForm& form) {
  std::vector<Way> ways = {way_to({call.removing()}, call.name(), ""),
                           way_to({call.replacing("AC_CHECK_HEADERS_ONCE([sys/time.h])")},
                                  call.name(), "AC_CHECK_HEADERS_ONCE")};
  for (Way& way : ways) way.allowance = allowance_for_time_header();
  std::string text = filled_in(form.text, call);
  replace_all(text, "  This macro is obsolete.", "");
  ways.push_back(way_to({call.replacing(text)}, call.name(), kWrittenOut));
  ways.back().kept_define = "TIME_WITH_SYS_TIME";
  return ways;
}

std::vector<Way> ways_for_signal_type(const CallText& call) {
  Way dropping = way_to({call.removing()}, call.name(), "");
  dropping.allowance = {.replaced = "AC_TYPE_SIGNAL", .unused_names = "RETSIGTYPE"};
  Way keeping = way_to(
      {call.replacing(
          "AC_DEFINE([RETSIGTYPE], [void], [Define as the return type of signal handlers.])")},
      call.name(), "a plain definition of RETSIGTYPE");
  keeping.allowance = {.replaced = "AC_TYPE_SIGNAL", .changed_names = "RETSIGTYPE"};
  keeping.consequence = "RETSIGTYPE is void with no test, as it is in every standard C";
  keeping.kept_define = "RETSIGTYPE";
  return {dropping, keeping};
}

// Libtool's old macros for options become words in the call of LT_INIT.
std::vector<Way> ways_for_libtool_option(const CallText& call, std::string_view option) {
  const std::vector<CallText> starts =
      calls_of(call.document, "LT_INIT AC_PROG_LIBTOOL AM_PROG_LIBTOOL");
  // Only the first call does anything.
  if (starts.empty() || starts.front().arguments() > 1 || starts.front().call.spaced) return {};
  const CallText& start = starts.front();
  const std::string others = start.arguments() == 0 ? "" : std::string(start.content(0)) + " ";
  Way way =
      way_to({call.removing(), start.replacing("LT_INIT([" + others + std::string(option) + "])")},
             call.name(), "an option of LT_INIT");
  if (start.name() != "LT_INIT") way.title.append(", which replaces ").append(start.name());
  way.allowance.reorders = true;
  // The old macro gave these their defaults before LT_INIT had looked for them.
  if (option == "win32-dll") {
    way.allowance.replaced = "AC_OUTPUT";
    way.allowance.changed_names = "DLLTOOL OBJDUMP ac_ct_DLLTOOL ac_ct_OBJDUMP";
    way.consequence = "DLLTOOL and OBJDUMP are what LT_INIT finds, or 'false' if it finds none";
  }
  return {way};
}

// The language that a call such as AC_LANG_CPLUSPLUS or AC_LANG([C]) chooses, or "".
std::string language_of(const CallText& call) {
  constexpr std::pair<std::string_view, const char*> kOldNames[] = {
      {"AC_LANG_C", "C"},
      {"AC_LANG_CPLUSPLUS", "C++"},
      {"AC_LANG_FORTRAN77", "Fortran 77"},
      {"AC_LANG_OBJC", "Objective C"}};
  for (const auto& [name, language] : kOldNames) {
    if (call.name() == name) return language;
  }
  return call.name() == "AC_LANG" ? std::string(call.content(0)) : "";
}

// AC_LANG_SAVE, the choice of a language after it, and its AC_LANG_RESTORE change together.
std::vector<Way> ways_for_saved_language(const CallText& save) {
  const std::vector<CallText> calls =
      calls_of(save.document,
               "AC_LANG AC_LANG_C AC_LANG_CPLUSPLUS AC_LANG_FORTRAN77 AC_LANG_OBJC AC_LANG_RESTORE "
               "AC_LANG_SAVE");
  auto choice = std::ranges::find_if(
      calls, [&save](const CallText& one) { return one.call.begin > save.call.begin; });
  const std::string language = choice != calls.end() ? language_of(*choice) : "";
  if (language.empty()) return {};
  const std::vector<Edit> start = {save.removing(),
                                   choice->replacing("AC_LANG_PUSH([" + language + "])")};
  std::vector<Way> ways;
  if (const auto restore = choice + 1;
      restore != calls.end() && restore->name() == "AC_LANG_RESTORE") {
    ways.push_back(
        way_to({start[0], start[1], restore->replacing("AC_LANG_POP([" + language + "])")},
               save.name(), "AC_LANG_PUSH, with AC_LANG_POP"));
  }
  ways.push_back(way_to(start, save.name(), "AC_LANG_PUSH"));
  return ways;
}

std::vector<Way> ways_for_library(const CallText& call) {
  std::string_view library = call.content(0);
  if (library.starts_with("-l")) library.remove_prefix(2);
  if (library.starts_with("lib") && library.ends_with(".a"))
    library = library.substr(3, library.size() - 5);
  Way way = way_to(
      {call.renaming("AC_CHECK_LIB"),
       {call.span_of(0).begin, call.span_of(0).end, "[" + std::string(library) + "], [main]"}},
      call.name(), "AC_CHECK_LIB");
  way.allowance.own_commands_of = "AC_HAVE_LIBRARY";
  return call.arguments() > 0 ? std::vector{way} : std::vector<Way>();
}

struct TextRow {
  std::string_view name;
  std::string_view text;
  std::string_view replaced{};
  std::string_view own_commands_of{};
  std::string_view unused_names{};
};

// The rows of one name are tried in turn.
constexpr TextRow kTexts[] = {
    {"AC_CHECKING", "AC_MSG_NOTICE([checking $1...])"},
    {"AC_COMPILE_CHECK", "AC_LINK_IFELSE([AC_LANG_PROGRAM([[$2]], [[$3]])], [$4], [$5])"},
    {"AC_COMPILE_CHECK",
     "AC_MSG_CHECKING([for $1])\nAC_LINK_IFELSE([AC_LANG_PROGRAM([[$2]], [[$3]])], [$4], [$5])"},
    {"AC_C_LONG_DOUBLE", "AC_TYPE_LONG_DOUBLE_WIDER", {}, "AC_C_LONG_DOUBLE", "HAVE_LONG_DOUBLE"},
    {"AC_FUNC_SETVBUF_REVERSED", "", {}, "AC_FUNC_SETVBUF_REVERSED"},
    {"AC_LANG_RESTORE", "AC_LANG_POP"},
    {"AC_OUTPUT_COMMANDS", "AC_CONFIG_COMMANDS([default-1], [[$1]], [[$2]])"},
    {"AC_OUTPUT_COMMANDS", "AC_CONFIG_COMMANDS([default-2], [[$1]], [[$2]])"},
    {"AC_STRUCT_ST_BLKSIZE",
     "AC_CHECK_MEMBERS([struct stat.st_blksize])",
     {},
     {},
     "HAVE_ST_BLKSIZE"},
    {"AM_PROG_CC_STDC", "", {}, "AM_PROG_CC_STDC"},
    {"AM_PROG_CC_STDC", "AC_PROG_CC", {}, "AM_PROG_CC_STDC"},
    {"AM_PROG_MKDIR_P", "AC_PROG_MKDIR_P", "AM_PROG_MKDIR_P AC_PROG_MKDIR_P", {}, "mkdir_p"},
};

}  // namespace

std::vector<Way> own_ways(const CallText& call, const LibraryForm& form) {
  const std::string_view name = call.name();
  if (name == "AC_TRY_COMPILE") return ways_for_try(call, "AC_COMPILE_IFELSE", 2);
  if (name == "AC_TRY_LINK") return ways_for_try(call, "AC_LINK_IFELSE", 2);
  if (name == "AC_TRY_RUN") return ways_for_try(call, "AC_RUN_IFELSE", 1);
  if (name == "AC_TRY_CPP") return ways_for_try(call, "AC_PREPROC_IFELSE", 1);
  if (name == "AC_HEADER_STDC") return ways_for_standard_headers(call);
  if (name == "AC_HEADER_TIME") return ways_for_time_header(call, form);
  if (name == "AC_TYPE_SIGNAL") return ways_for_signal_type(call);
  if (name == "AC_LANG_SAVE") return ways_for_saved_language(call);
  if (name == "AC_HAVE_LIBRARY") return ways_for_library(call);
  constexpr std::string_view kOption = "_LT_SET_OPTION([LT_INIT], [";
  if (const std::size_t found = form.text.find(kOption); found != kNowhere) {
    const std::string_view rest = std::string_view(form.text).substr(found + kOption.size());
    return ways_for_libtool_option(call, rest.substr(0, rest.find(']')));
  }
  std::vector<Way> ways;
  for (const TextRow& row : kTexts) {
    if (row.name != name) continue;
    const Edit edit =
        row.text.empty() ? call.removing() : call.replacing(filled_in(row.text, call));
    ways.push_back(way_to({edit}, name, name_at(row.text, row.text.rfind('\n') + 1)));
    ways.back().allowance = {row.replaced, row.own_commands_of, row.unused_names};
  }
  return ways;
}

}  // namespace acm4::upgrade
