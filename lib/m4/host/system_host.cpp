#include "m4/host/system_host.hpp"

#include <system_error>

#include "base/text.hpp"
#include "diagnostics/gnu_form.hpp"

namespace acm4 {

std::unique_ptr<Reader> SystemHost::open(const std::string& path, Use /*use*/, int& error) {
  std::unique_ptr<Reader> reader = here_.open(path, error);
  if (reader) log_.info("reading " + path);
  return reader;
}

int SystemHost::run(const std::string& command, Sink* captured, int& error) {
  log_.info("running " + shell_quoted(command));
  const TimedStep step(log_, "the command");
  return here_.run(command, environment_, captured != nullptr ? captured : command_output_, error);
}

void SystemHost::make_temporary(std::string& name, int& error) {
  std::string path = here_.resolve(name);
  here_.files().make_temporary(path, error);
  name = path.substr(path.size() - name.size());
}

std::unique_ptr<Sink> SystemHost::append_to(const std::string& path, int& error) {
  return here_.files().append_to(here_.resolve(path), error);
}

void SystemHost::write_error(std::string_view text) {
  try {
    here_.console().write(StandardStream::kErrors, text);
  } catch (const std::system_error&) {
    lost_errors_ = true;
  }
}

void SystemHost::report(const Diagnostic& message) { write_error(gnu_form(program_, message)); }

}  // namespace acm4
