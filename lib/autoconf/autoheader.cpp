#include <cerrno>
#include <cstring>

#include "autoconf/header_template.hpp"
#include "autoconf/paths.hpp"
#include "autoconf/run.hpp"
#include "autoconf/session.hpp"
#include "autoconf/text.hpp"
#include "autoconf/trace_format.hpp"
#include "source/files.hpp"

namespace acm4::autoconf {
namespace {

// The warnings that are autoheader's own. They never change its status.
class Warner {
 public:
  Warner(const std::vector<std::string>& lists, Reporter& reporter) : reporter_(reporter) {
    choice_.apply(environment("WARNINGS"));
    for (const std::string& list : lists) {
      for (const std::string& word : choice_.apply(list)) {
        reporter.warn("unknown warning category '" + word + "'");
      }
    }
  }

  void operator()(std::string_view category, const std::string& text) const {
    if (choice_.shows(category)) reporter_.warn(text);
  }

 private:
  Reporter& reporter_;
  WarningChoice choice_;
};

void warn_of_old_name(const Plan& plan, const Warner& warn) {
  if (!exists("configure.in")) return;
  if (plan.is_recent()) {
    warn("obsolete", "autoconf input should be named 'configure.ac', not 'configure.in'");
  }
  if (exists("configure.ac")) {
    warn("unsupported",
         "'configure.ac' and 'configure.in' both present.\nproceeding with 'configure.ac'");
  }
}

HeaderExtras read_extras(Session& session, const Warner& warn) {
  const auto read = [&](const std::string& name) {
    int error = 0;
    const std::optional<std::string> text = session.read(name, error);
    if (!text && error != ENOENT)
      throw Failure("cannot read " + name + ": " + std::strerror(error));
    if (text) {
      warn("obsolete", "'" + name + "' is deprecated; describe each symbol in the third " +
                           "argument of AC_DEFINE, and add other text with AH_TOP or AH_BOTTOM");
    }
    return text.value_or("");
  };
  return {read("config.h.top"), read("acconfig.h"), read("config.h.bot")};
}

// A symbol may also have its template in one of the files that the user keeps by hand.
void cross_off_others(const std::vector<std::string>& names, HeaderTemplate& header,
                      Session& session, const Warner& warn) {
  for (std::size_t i = 1; i < names.size(); ++i) {
    int error = 0;
    if (const auto text = session.read(names[i], error)) {
      header.cross_off(*text);
    } else {
      warn("syntax", "cannot read " + names[i] + ": " + std::strerror(error));
    }
  }
}

int write_header(const Plan& plan, Reporter& reporter, const Hooks& hooks, const Warner& warn) {
  HeaderTemplate header;
  std::vector<std::string> names;
  Place named_at;
  DiscardingSink nowhere;
  Session session(plan, reporter, hooks, nowhere);
  session.watch("AC_CONFIG_HEADERS", [&](const CallEvent& call) {
    if (!names.empty()) return;
    names = template_names(traced_argument(call, 1));
    named_at = place_of(call.position);
  });
  session.watch("AH_OUTPUT", [&header](const CallEvent& call) {
    header.add_block(traced_argument(call, 1), traced_argument(call, 2));
  });
  session.watch("AC_DEFINE_TRACE_LITERAL",
                [&header](const CallEvent& call) { header.add_symbol(traced_argument(call, 1)); });
  if (const int status = session.expand(); status != 0) return status;
  if (!session.report_warnings()) return 1;

  const std::string& input = plan.settings.files.back();
  if (names.empty()) throw Failure("AC_CONFIG_HEADERS not found in " + input);
  const std::string& path = names.front();
  const std::string text = header.text(path, input, read_extras(session, warn));
  header.cross_off(text);
  try {
    if (plan.sandbox) plan.sandbox->check_project_output(path);
    if (plan.is_recent()) cross_off_others(names, header, session, warn);
  } catch (const Refusal& refusal) {
    throw Failure(refusal.what(), named_at);
  }
  for (const std::string& symbol : header.symbols()) {
    warn("syntax", "missing template: " + symbol);
    if (symbol != *header.symbols().begin()) continue;
    warn("syntax", "Use AC_DEFINE([" + symbol + "], [], [Description])");
  }
  if (!header.symbols().empty()) return 1;

  session.write_depfile(path);
  const bool replace = plan.settings.force || !file_holds(path, text);
  if (replace) replace_file(path, text, 0666);
  session.log().info(replace ? "wrote " + path : path + " is unchanged");
  return 0;
}

}  // namespace

int run_autoheader(Settings settings, Reporter& reporter, const Hooks& hooks) {
  return reporting_errors(reporter, [&] {
    const Warner warn(std::exchange(settings.warnings, {}), reporter);
    const bool is_default = settings.files.empty();
    if (is_default) {
      settings.files = {exists("configure.ac") ? "configure.ac" : "configure.in"};
      if (!exists(settings.files.front())) throw Failure("'configure.ac' is required");
    }
    settings.languages = {"Autoconf"};
    Plan plan = make_plan(settings, reporter);
    if (is_default) warn_of_old_name(plan, warn);
    // Since 2.70, the warnings about configure.ac are left for autoconf to give.
    if (plan.is_recent()) plan.warnings.apply("none");
    return write_header(plan, reporter, hooks, warn);
  });
}

}  // namespace acm4::autoconf
