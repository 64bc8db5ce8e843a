#include "autotools/autoheader/autoheader.hpp"

#include <cerrno>
#include <cstring>

#include "autotools/autoheader/header_template.hpp"
#include "autotools/autom4te/package_facts.hpp"
#include "autotools/autom4te/session.hpp"
#include "autotools/autom4te/trace_format.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

constexpr unsigned kTemplateMode = 0666;

// The warnings that are autoheader's own. They never change its status.
class Warner {
 public:
  Warner(WarningChoice choice, Reporter& reporter) : reporter_(reporter), choice_(choice) {}

  void operator()(std::string_view category, const std::string& text) const {
    if (choice_.shows(category)) reporter_.warn(text);
  }

 private:
  Reporter& reporter_;
  WarningChoice choice_;
};

void warn_of_old_name(const Plan& plan, const Warner& warn) {
  const Workplace& here = plan.settings.here;
  if (!here.exists("configure.in")) return;
  find_configure_input(here, [&](std::string_view category, const std::string& text) {
    if (category != "obsolete" || plan.traits().autoheader_warns_of_configure_in)
      warn(category, text);
  });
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
void cross_off_others(const Workplace& here, const std::vector<std::string>& names,
                      HeaderTemplate& header, Session& session, const Warner& warn) {
  for (std::size_t i = 1; i < names.size(); ++i) {
    int error = 0;
    if (const auto id = here.id_of(names[i]); id && id == here.id_of(names.front())) {
      header.cross_off(here.read_file(names[i]));  // It is the old output, and so not a source.
    } else if (const auto text = session.read(names[i], error)) {
      header.cross_off(*text);
    } else {
      warn("syntax", "cannot read " + names[i] + ": " + std::strerror(error));
    }
  }
}

}  // namespace

HeaderJob::HeaderJob(Session& session) : session_(session) {
  session.watch("AC_CONFIG_HEADERS", [this](const CallEvent& call) {
    if (!names_.empty()) return;
    names_ = template_names(traced_argument(call, 1));
    named_at_ = call.position.location();
  });
  session.watch("AH_OUTPUT", [this](const CallEvent& call) {
    header_.add_block(traced_argument(call, 1), traced_argument(call, 2));
  });
  session.watch("AC_DEFINE_TRACE_LITERAL",
                [this](const CallEvent& call) { header_.add_symbol(traced_argument(call, 1)); });
}

int HeaderJob::finish(const Plan& plan, Reporter& reporter, const WarningChoice& own_warnings) {
  const Workplace& here = plan.settings.here;
  const Warner warn(own_warnings, reporter);
  const std::string& input = plan.settings.files.back();
  if (names_.empty()) throw Failure("AC_CONFIG_HEADERS not found in " + input);
  const std::string& path = names_.front();
  const std::string text = header_.text(path, input, read_extras(session_, warn));
  header_.cross_off(text);
  bool is_handwritten = false;
  try {
    if (plan.policy) plan.policy->check_project_output(path);
    session_.outputs().check(path);
    is_handwritten = here.is_regular_file(path) && is_handwritten_template(here.read_file(path));
    if (is_handwritten && plan.traits().autoheader_keeps_handwritten &&
        !plan.settings.replace_handwritten) {
      session_.outputs().add_unchanged(path);
      session_.commit(path);
      session_.log().info(path + " was written by hand, and stays; see --replace-handwritten");
      return 0;
    }
    if (plan.traits().autoheader_reads_other_templates)
      cross_off_others(here, names_, header_, session_, warn);
  } catch (const std::runtime_error& error) {
    throw Failure(error.what(), named_at_);
  }
  for (const std::string& symbol : header_.symbols()) {
    warn("syntax", "missing template: " + symbol);
    if (symbol != *header_.symbols().begin()) continue;
    warn("syntax", "Use AC_DEFINE([" + symbol + "], [], [Description])");
  }
  if (!header_.symbols().empty()) return 1;

  const bool replace = plan.settings.force || !here.file_holds(path, text);
  if (!replace) {
    session_.outputs().add_unchanged(path);
  } else {
    session_.outputs().add(path, text, kTemplateMode, is_handwritten ? path + "~" : "");
  }
  session_.commit(path);
  session_.log().info(replace ? "wrote " + path : path + " is unchanged");
  return 0;
}

int run_autoheader(JobSettings settings, Reporter& reporter, const Hooks& hooks) {
  return reporting_errors(reporter, [&] {
    const Workplace& here = settings.here;
    const WarningChoice own_warnings =
        chosen_warnings(here, default_traits(), std::exchange(settings.warnings, {}), reporter);
    const bool is_default = settings.files.empty();
    if (is_default) {
      settings.files = {here.exists("configure.ac") ? "configure.ac" : "configure.in"};
      if (!here.exists(settings.files.front())) throw Failure("'configure.ac' is required");
    }
    settings.languages = {"Autoconf"};
    settings.driver = Driver::kAutoheader;
    Plan plan = make_plan(settings, reporter);
    if (settings.replace_handwritten && !plan.traits().autoheader_keeps_handwritten) {
      throw Failure(
          "--replace-handwritten needs Autoconf 2.73; earlier versions replace any template");
    }
    if (is_default) warn_of_old_name(plan, Warner(own_warnings, reporter));
    if (!plan.traits().autoheader_shows_input_warnings) plan.warnings.apply("none");
    DiscardingSink nowhere;
    Session session(plan, reporter, hooks, nowhere);
    HeaderJob job(session);
    if (const int status = session.expand(); status != 0) return status;
    return session.report_warnings() ? job.finish(plan, reporter, own_warnings) : 1;
  });
}

}  // namespace acm4::autotools
