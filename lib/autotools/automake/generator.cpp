#include "autotools/automake/generator.hpp"

#include <algorithm>
#include <exception>
#include <memory>

#include "autotools/automake/advice.hpp"
#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "autotools/installation/automake.hpp"
#include "base/interrupts.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/thread.hpp"

namespace acm4::automake {
namespace {

using autotools::WarningChoice;

// A part of a run, with what it says and installs.
struct Part {
  Part(const Disk& disk, const WarningChoice& choice) : messages(choice), tree(disk, messages) {}

  template <typename Work>
  void attempt(const Work& work) {
    try {
      work();
    } catch (const Stopped&) {
      has_stopped = true;
    } catch (...) {
      failure = std::current_exception();
    }
  }
  // Gives whether the run goes on.
  bool conclude(Disk& disk, Transcript& transcript) const {
    if (failure) std::rethrow_exception(failure);
    transcript.add(messages);
    for (const Installation& file : tree.installations()) disk.add(file);
    return !has_stopped;
  }

  Messages messages;
  Tree tree;
  Product product;
  bool has_required_files = false;  // See Run::has_given_required_files.
  bool has_stopped = false;
  std::exception_ptr failure;
};

WarningChoice first_choice() {
  WarningChoice choice;
  choice.apply("none");
  for (const char* const category : {"gnu", "obsolete", "portability", "syntax", "unsupported"})
    choice.set(category, true);
  return choice;
}

void apply_command_line(Package& package, const Settings& settings, const Installed& installed,
                        Messages& messages) {
  messages.choice.apply(settings.job.here.variable("WARNINGS"));
  std::vector<Options::Given> options;
  if (!settings.strictness.empty()) options.push_back({settings.strictness, {}});
  if (settings.ignores_dependencies) options.push_back({"no-dependencies", {}});
  package.options.apply(options, installed, messages);
  options.clear();
  for (const std::string& list : settings.job.warnings) options.push_back({"-W" + list, {}});
  package.options.apply(options, installed, messages);
}

std::string aux_folder_of(const Package& package, Tree& tree, Messages& messages) {
  if (!package.aux_folder.empty()) {
    const Place& place = package.first_calls.at("AC_CONFIG_AUX_DIR");
    check_folder(".", package.aux_folder, place, tree, messages);
    if (!tree.is_folder(package.aux_folder))
      throw Unsupported(place, "there is no folder " + package.aux_folder);
    return package.aux_folder;
  }
  for (const char* const folder : {".", "..", "../.."}) {
    if (tree.has_file(folder, "install-sh")) return folder;
  }
  return ".";
}

// The file that configure makes from each Makefile.am, by the name of that without its `.am`.
using Stems = std::vector<std::pair<std::string, const ConfiguredFile*>>;

Stems find_makefiles(Run& run, Tree& tree) {
  std::map<std::string, const ConfiguredFile*> stems;
  for (const ConfiguredFile& file : run.package.files) {
    if (base_name(file.output) == "Makefile.in")
      run.makefile_folders.insert(folder_part(file.output));
    for (const std::string& input : file.inputs) {
      const std::string stem = input.substr(0, input.size() - std::string_view(".in").size());
      if (!input.ends_with(".in") || !tree.has_file(".", stem + ".am")) continue;
      stems[stem] = &file;
      run.makefiles.insert(file.output);
      run.makefile_folders.insert(folder_part(file.output));
      break;
    }
  }
  return {stems.begin(), stems.end()};
}

// The Makefiles that the command line names, in its order.
Stems chosen_among(const Stems& all, const Words& operands) {
  Stems chosen;
  for (const std::string& operand : operands) {
    const auto found = std::ranges::find_if(all, [&operand](const auto& one) {
      const ConfiguredFile& file = *one.second;
      return operand == file.output + ":" + joined(file.inputs, ":") ||
             (operand == file.output && file.inputs == Words{operand + ".in"});
    });
    if (found == all.end())
      throw Unsupported("configure.ac does not name " + quote(operand) + " in that way");
    chosen.push_back(*found);
  }
  return chosen;
}

Stems read_package(Run& run, Package& package, const std::vector<autotools::MacroCall>& calls,
                   Part& part) {
  const Settings& settings = run.disk.settings;
  Messages& messages = part.messages;
  apply_command_line(package, settings, run.installed, messages);
  warn_of_input_name(package.input, part.tree, messages, false);
  for (const autotools::MacroCall& call : calls) package.take(call, run.installed, messages);
  if (!package.nesting.empty()) throw Unsupported("a call of AM_COND_IF does not end");
  if (!package.calls("AM_INIT_AUTOMAKE")) {
    messages.error({package.input},
                   "no proper invocation of AM_INIT_AUTOMAKE was found.\nYou should verify that " +
                       package.input +
                       " invokes AM_INIT_AUTOMAKE,\nthat aclocal.m4 is present in the top-level "
                       "directory,\nand that aclocal.m4 was recently regenerated (using aclocal)");
  } else if (!package.calls("AM_AUTOMAKE_VERSION")) {
    throw Unsupported("AM_INIT_AUTOMAKE does not give the version of Automake");
  }
  run.aux_folder = aux_folder_of(package, part.tree, messages);
  if (part.tree.has_file(run.aux_folder, "install.sh"))
    throw Unsupported("there is a file install.sh");
  if (!package.libobj_folder.empty())
    check_folder(".", package.libobj_folder, package.first_calls.at("AC_CONFIG_LIBOBJ_DIR"),
                 part.tree, messages);
  constexpr std::size_t kFirstLineBytes = 4096;
  run.has_generated_aclocal =
      part.tree.has_file(".", "aclocal.m4") &&
      autotools::is_written_by_aclocal(settings.job.here.read_start("aclocal.m4", kFirstLineBytes));
  Stems stems = find_makefiles(run, part.tree);
  for (const auto& [name, place] : package.aux_files)
    part.tree.require(place, run.aux_folder, name);
  if (!settings.makefiles.empty()) return chosen_among(stems, settings.makefiles);
  if (stems.empty()) {
    messages.stop(
        {}, "no 'Makefile.am' found for any configure output" +
                (part.tree.has_file(".", "Makefile.am")
                     ? "\nDid you forget AC_CONFIG_FILES([Makefile]) in " + package.input + "?"
                     : ""));
  }
  return stems;
}

}  // namespace

std::vector<Product> generate(const std::string& input,
                              const std::vector<autotools::MacroCall>& calls,
                              const Installed& installed, Disk& disk, Transcript& transcript) {
  Package package{input};
  Run run{package, installed, disk};
  Part start(disk, first_choice());
  Stems stems;
  start.attempt([&] { stems = read_package(run, package, calls, start); });
  if (!start.conclude(disk, transcript)) return {};

  std::vector<std::unique_ptr<Part>> parts(stems.size());
  const auto make = [&](std::size_t index, bool /*is_helper*/) {
    Part& part = *(parts[index] = std::make_unique<Part>(disk, start.messages.choice));
    part.attempt([&] {
      check_for_interrupt();
      const auto& [stem, file] = stems[index];
      Makefile makefile(run, part.tree, part.messages, *file, stem);
      part.product = {stem + ".in", text_of(makefile), std::move(makefile.files_read)};
      part.has_required_files = makefile.has_required_files;
    });
  };
  // GNU's automake takes the Makefiles one after another, and each sees what those before it have
  // installed or distributed. So one for which that matters is made again in its turn.
  if (const std::size_t threads = std::min<std::size_t>(disk.settings.jobs, stems.size());
      threads > 1)
    share_with_threads(stems.size(), threads - 1, make);
  std::vector<Product> products;
  for (std::size_t i = 0; i < stems.size(); ++i) {
    if (parts[i] == nullptr || parts[i]->tree.is_outdated() ||
        (parts[i]->has_required_files && run.has_given_required_files))
      make(i, false);
    if (!parts[i]->conclude(disk, transcript)) break;
    if (transcript.status() == 0) products.push_back(std::move(parts[i]->product));
    run.has_given_required_files |= parts[i]->has_required_files;
  }
  return products;
}

}  // namespace acm4::automake
