// The tools work on the current folder, so each package that runs beside others has a forked
// process.
#include "autotools/autoreconf/scheduler.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <span>
#include <system_error>

#include "autotools/autoreconf/package.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// The status by which a forked process says that it has set RunContext::has_errors.
constexpr int kHasErrors = 254;

void enter(const std::string& folder) {
  if (::chdir(folder.c_str()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot enter " + folder);
  }
}

// Whether the text has `..` as a part of a path, and not as a part of an ellipsis.
bool names_parent_folder(std::string_view text) {
  return std::ranges::any_of(split(text, "\n"), [](std::string_view line) {
    return std::ranges::count(split(without_comment(line), " \t/[]()\"'=,"), "..") != 0;
  });
}

// Whether the tools keep to this package's own folder, as far as its files let one tell. If they do
// not, as with a shared m4/ or build-aux/, the result may depend on which package comes first.
bool keeps_to_itself(const std::string& folder) {
  const auto text_of = [&folder](std::string_view name) {
    const std::string path = join_path(folder, name);
    return is_regular_file(path) ? read_lines(path) : "";
  };
  const std::string configure = text_of("configure.ac") + text_of("configure.in");
  if (names_parent_folder(configure) || names_parent_folder(text_of("acinclude.m4"))) return false;
  const std::string makefile = text_of("Makefile.am");
  for (const std::string_view line : split(makefile, "\n")) {
    if (line.starts_with("ACLOCAL_") && names_parent_folder(line)) return false;
  }
  int ignored = 0;
  for (const std::string& name : list_folder(folder, ignored)) {
    const std::string path = join_path(folder, name);
    if (is_symbolic_link(path) && is_folder(path)) return false;
  }
  const auto has_scripts = [&folder](std::string_view way) {
    const std::string place = join_path(folder, way);
    return exists(place + "/install-sh") || exists(place + "/install.sh");
  };
  return mentions(configure, "AC_CONFIG_AUX_DIR") || has_scripts(".") ||
         !(has_scripts("..") || has_scripts("../.."));
}

// How many of `folders`, from the first on, can be remade side by side.
std::size_t count_independent(std::span<const std::string> folders) {
  std::vector<std::string> taken;
  for (const std::string& folder : folders) {
    const std::string path = normal_path(folder) + "/";
    const auto overlaps = [&path](const std::string& other) {
      return path.starts_with(other) || other.starts_with(path);
    };
    if (!keeps_to_itself(folder) || std::ranges::any_of(taken, overlaps)) break;
    taken.push_back(path);
  }
  return taken.size();
}

void remake_here(const std::string& folder, const std::string& current, RunContext& run) {
  const Descriptor back(::open(".", O_PATH | O_CLOEXEC));
  enter(folder);
  remake_package(tidy_path(join_path(current, folder)), run);
  if (::fchdir(back.get()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot return to " + current);
  }
}

class SideBySide {
 public:
  SideBySide(std::span<const std::string> folders, const std::string& current, RunContext& run)
      : waiting_(folders),
        current_(current),
        run_(run),
        width_(std::min<std::size_t>(run.jobs, folders.size())) {}

  void remake_all() {
    run_.status_line.set_step("");
    while (!workers_.empty() || may_start()) {
      // Each worker that waits for its turn to speak holds descriptors, of which there are few.
      constexpr std::size_t kMostUnheard = 200;
      while (may_start() && running_ < width_ && workers_.size() < kMostUnheard) start_next();
      const bool has_ended = collect();
      const bool is_printing = pass_on_output();
      if (!has_ended && !workers_.empty()) forward(waiter_.next(is_printing));
    }
    forward(waiter_.pending());
    if (interrupt_ != 0) throw Interrupted{interrupt_};
    if (status_ != 0) throw StepFailed{status_};
  }

 private:
  struct Worker {
    HeldOutput output;
    pid_t process = 0;
    std::optional<Ending> ending;
  };

  bool may_start() const { return !waiting_.empty() && !has_failed_ && interrupt_ == 0; }

  void start_next() {
    Worker& worker = workers_.emplace_back();
    worker.process = ::fork();
    if (worker.process < 0) throw std::system_error(errno, std::generic_category(), "cannot fork");
    if (worker.process == 0) ::_exit(work(waiting_.front(), worker.output));
    worker.output.close_write_ends();
    waiting_ = waiting_.subspan(1);
    ++running_;
  }

  // This is all that the forked process does.
  int work(const std::string& folder, HeldOutput& output) noexcept {
    output.take_over_own_streams();
    run_.status_line.become_child();
    set_idle_child(0);
    waiter_.release();
    run_.jobs = std::max(1U, run_.jobs / static_cast<unsigned>(width_));
    int status = 0;
    try {
      status = reporting_errors(run_.reporter, [&] {
        remake_here(folder, current_, run_);
        return run_.has_errors ? kHasErrors : 0;
      });
    } catch (const StepFailed& failure) {
      status = failure.status == kHasErrors ? 1 : failure.status;
    } catch (const Interrupted& interruption) {
      end_by_signal(interruption.signal);
    }
    run_.status_line.set_step("");
    return status;
  }

  // Gives whether any worker has ended.
  bool collect() {
    const std::size_t running_before = running_;
    for (Worker& worker : workers_) {
      if (worker.ending) continue;
      worker.ending = poll_process(worker.process);
      if (!worker.ending) continue;
      --running_;
      has_failed_ |= worker.ending->status != 0 && worker.ending->status != kHasErrors;
    }
    return running_ != running_before;
  }

  // Passes on the output that is next in order, and gives whether there was any.
  bool pass_on_output() {
    bool is_printing = false;
    for (; !workers_.empty(); workers_.pop_front()) {
      Worker& first = workers_.front();
      // One after another, the packages that follow a failure would not have been heard from.
      is_printing = status_ == 0 || interrupt_ != 0 ? first.output.pass_on(run_.status_line)
                                                    : first.output.discard();
      if (!first.ending) break;
      if (first.ending->status == kHasErrors) {
        run_.has_errors = true;
      } else if (status_ == 0) {
        status_ = first.ending->status;
      }
    }
    return is_printing;
  }

  void forward(int signal) {
    if (signal == 0) return;
    interrupt_ = signal;
    for (const Worker& worker : workers_) {
      if (!worker.ending) ::kill(worker.process, signal);
    }
  }

  std::span<const std::string> waiting_;
  const std::string& current_;
  RunContext& run_;
  std::size_t width_;
  SignalWaiter waiter_;
  std::deque<Worker> workers_;  // Those whose output is still to be passed on, in order.
  std::size_t running_ = 0;
  bool has_failed_ = false;
  int status_ = 0;  // That of the first package in the order that has failed.
  int interrupt_ = 0;
};

}  // namespace

bool has_configure_input(const std::string& folder) {
  return exists(join_path(folder, "configure.ac")) || exists(join_path(folder, "configure.in"));
}

void remake_packages(const std::vector<std::string>& folders, const std::string& current,
                     RunContext& run) {
  // The build of one package may rely on that of another.
  const bool is_serial = run.jobs < 2 || run.settings.make;
  for (std::span<const std::string> left = folders; !left.empty();) {
    const std::size_t count =
        is_serial || left.size() == 1 ? 1 : std::max<std::size_t>(count_independent(left), 1);
    count == 1 ? remake_here(left.front(), current, run)
               : SideBySide(left.first(count), current, run).remake_all();
    left = left.subspan(count);
  }
}

}  // namespace acm4::autotools
