#include "autotools/autoreconf/scheduler.hpp"

#include <algorithm>
#include <atomic>
#include <deque>
#include <exception>
#include <future>
#include <span>
#include <system_error>

#include "autotools/autoreconf/held_console.hpp"
#include "autotools/autoreconf/package.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/interrupts.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/thread.hpp"

namespace acm4::autotools {
namespace {

// Whether the text has `..` as a part of a path, and not as a part of an ellipsis.
bool names_parent_folder(std::string_view text) {
  return std::ranges::any_of(split(text, "\n"), [](std::string_view line) {
    return std::ranges::count(split(without_comment(line), " \t/[]()\"'=,"), "..") != 0;
  });
}

// Whether the tools keep to this package's own folder, as far as its files let one tell. If they do
// not, as with a shared m4/ or build-aux/, the result may depend on which package comes first.
bool keeps_to_itself(const Workplace& here, const std::string& folder) {
  const auto text_of = [&](std::string_view name) {
    return read_lines_if_any(here, join_path(folder, name));
  };
  const std::string configure = text_of("configure.ac") + text_of("configure.in");
  if (names_parent_folder(configure) || names_parent_folder(text_of("acinclude.m4"))) return false;
  const std::string makefile = text_of("Makefile.am");
  for (const std::string_view line : split(makefile, "\n")) {
    if (line.starts_with("ACLOCAL_") && names_parent_folder(line)) return false;
  }
  int ignored = 0;
  for (const std::string& name : here.list_folder(folder, ignored)) {
    const std::string path = join_path(folder, name);
    if (here.is_symbolic_link(path) && here.is_folder(path)) return false;
  }
  return mentions(configure, "AC_CONFIG_AUX_DIR") ||
         !nearest_install_script(here, folder).starts_with("..");
}

// How many of `folders`, from the first on, can be remade side by side.
std::size_t count_independent(const Workplace& here, std::span<const std::string> folders) {
  std::vector<std::string> taken;
  for (const std::string& folder : folders) {
    const std::string path = here.normal_path(folder) + "/";
    const auto overlaps = [&path](const std::string& other) {
      return path.starts_with(other) || other.starts_with(path);
    };
    if (!keeps_to_itself(here, folder) || std::ranges::any_of(taken, overlaps)) break;
    taken.push_back(path);
  }
  return taken.size();
}

void remake_in(const std::string& folder, RunContext run) {
  run.here.enter(folder);
  run.folder = tidy_path(join_path(run.folder, folder));
  remake_package(std::move(run));
}

// Threads take the packages in order. The calling thread lets one after another of them speak.
class SideBySide {
 public:
  SideBySide(std::span<const std::string> folders, const RunContext& run)
      : folders_(folders), run_(run), width_(std::min<std::size_t>(run.jobs, folders.size())) {
    while (turns_.size() < folders.size()) turns_.emplace_back(run.here.console());
  }

  void remake_all() {
    std::deque<Thread> threads;
    try {
      while (threads.size() < width_) threads.emplace_back([this] { work(); });
    } catch (const std::system_error&) {
      if (threads.empty()) throw;
    }
    std::exception_ptr failure;
    for (Turn& turn : turns_) {
      // One after another, the packages that follow a failure would not have been heard from.
      const bool is_silenced = failure != nullptr && pending_interrupt() == 0;
      is_silenced ? turn.console.discard() : turn.console.release();
      if (!failure) failure = turn.outcome.get();
    }
    threads.clear();
    check_for_interrupt();
    if (failure) std::rethrow_exception(failure);
  }

 private:
  struct Turn {
    explicit Turn(Console& below) : console(below) {}

    HeldConsole console;
    std::promise<std::exception_ptr> ended;
    std::future<std::exception_ptr> outcome = ended.get_future();
  };

  void work() {
    for (std::size_t index = 0; !has_failed_ && (index = next_++) < turns_.size();) {
      try {
        RunContext run = run_;
        run.jobs = std::max(1U, run.jobs / static_cast<unsigned>(width_));
        run.speak_through(turns_[index].console);
        remake_in(folders_[index], std::move(run));
        turns_[index].ended.set_value(nullptr);
      } catch (...) {
        has_failed_ = true;
        turns_[index].ended.set_value(std::current_exception());
      }
    }
  }

  std::span<const std::string> folders_;
  const RunContext& run_;
  std::size_t width_;
  std::deque<Turn> turns_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> has_failed_ = false;
};

}  // namespace

void remake_packages(const std::vector<std::string>& folders, const RunContext& run) {
  // The build of one package may rely on that of another.
  const bool is_serial = run.jobs < 2 || run.settings.make;
  for (std::span<const std::string> left = folders; !left.empty();) {
    const std::size_t count = is_serial || left.size() == 1
                                  ? 1
                                  : std::max<std::size_t>(count_independent(run.here, left), 1);
    count == 1 ? remake_in(left.front(), run) : SideBySide(left.first(count), run).remake_all();
    left = left.subspan(count);
  }
}

}  // namespace acm4::autotools
