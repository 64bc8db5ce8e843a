#include "m4/host/system_host.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "base/files.hpp"
#include "base/text.hpp"
#include "diagnostics/gnu_form.hpp"

namespace acm4 {

std::unique_ptr<Reader> SystemHost::open(const std::string& path, Use /*use*/, int& error) {
  std::unique_ptr<Reader> reader = open_reader(path, error);
  if (reader) log_.info("reading " + path);
  return reader;
}

int SystemHost::run(const std::string& command, Sink* captured, int& error) {
  log_.info("running " + shell_quoted(command));
  const TimedStep step(log_, "the command");
  return run_shell(command, environment_, captured != nullptr ? captured : command_output_, error);
}

void SystemHost::make_temporary(std::string& name, int& error) {
  const Descriptor file(::mkostemp(name.data(), O_CLOEXEC));
  if (!file) error = errno;
}

std::unique_ptr<Sink> SystemHost::append_to(const std::string& path, int& error) {
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (file) return std::make_unique<FdSink>(std::move(file), path);
  error = errno;
  return nullptr;
}

void SystemHost::write_error(std::string_view text) {
  try {
    FdSink(STDERR_FILENO, "standard error").write(text);
  } catch (const std::system_error&) {
    lost_errors_ = true;
  }
}

void SystemHost::report(const Diagnostic& message) { write_error(gnu_form(program_, message)); }

}  // namespace acm4
