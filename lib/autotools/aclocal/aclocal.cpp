#include "autotools/aclocal/aclocal.hpp"

#include <algorithm>
#include <cstring>

#include "autotools/aclocal/explain.hpp"
#include "autotools/aclocal/installer.hpp"
#include "autotools/aclocal/selection.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/environment.hpp"
#include "base/log.hpp"
#include "base/outputs.hpp"

namespace acm4::autotools {
namespace {

constexpr unsigned kOutputMode = 0666;

void print(const Workplace& here, std::string_view text) {
  here.console().write(StandardStream::kOutput, text);
}

// Whether aclocal.m4 only names the file. It has a copy of each of the others.
bool is_included(const CatalogFile& file) {
  return file.owner == MacroOwner::kProject && !file.path.starts_with('/');
}

class AclocalJob {
 public:
  AclocalJob(const AclocalSettings& settings, const Automake& automake, Reporter& reporter,
             AclocalCaches caches);

  int run();

  AclocalResult result;  // Its status is not set.

 private:
  const AccessPolicy* policy() const { return policy_ ? &*policy_ : nullptr; }
  void add_project_folders(const std::vector<std::string>& folders);
  void add_folders_of_makefile();
  int survey();
  void scan_folders();
  int explain(const std::string& macro) const;
  std::string text_with(const FileList& files) const;
  void write_output(const FileList& files);
  bool is_outdated(const FileList& files) const;

  const AclocalSettings& settings_;
  const Automake& automake_;
  Reporter& reporter_;
  AclocalCaches caches_;
  AclocalWarnings warnings_;
  Log log_;
  JobSettings job_;
  std::optional<AccessPolicy> policy_;
  std::vector<std::string> project_folders_;
  std::vector<MacroFolder> installed_folders_;
  std::string input_;

  // These are the results of the last survey.
  std::optional<WorkplaceFiles> files_;
  std::optional<MacroCatalog> catalog_;
  std::optional<Selection> selection_;
  const MacroTrace* trace_ = nullptr;
};

AclocalJob::AclocalJob(const AclocalSettings& settings, const Automake& automake,
                       Reporter& reporter, AclocalCaches caches)
    : settings_(settings),
      automake_(automake),
      reporter_(reporter),
      caches_(caches),
      warnings_(settings.job.here, settings.warnings, reporter),
      job_(settings.job) {
  if (job_.verbose) log_.start(reporter.program(), job_.here.console());
  log_.info("Automake " + automake.version() + " of " + automake.aclocal());
  const std::string named = environment("ACLOCAL_AUTOMAKE_DIR");
  installed_folders_ = installed_macro_folders(
      job_.here,
      settings.automake_folder.value_or(named.empty() ? automake.own_macro_folder() : named),
      settings.aclocal_path.value_or(environment("ACLOCAL_PATH")),
      settings.system_folder.value_or(automake.system_macro_folder()));
  add_project_folders(settings.folders);
  if (!job_.safety.safe) return;

  // The project chooses the folders of AC_CONFIG_MACRO_DIRS, so those are not admitted.
  policy_.emplace(job_.safety.roots, job_.here);
  job_.admitted_folders = settings.folders;
  for (const MacroFolder& folder : installed_folders_) job_.admitted_folders.push_back(folder.path);
  for (const std::string& folder : job_.admitted_folders) policy_->admit_folder(folder);
}

void AclocalJob::add_project_folders(const std::vector<std::string>& folders) {
  for (const std::string& folder : folders) {
    if (std::ranges::count(project_folders_, folder) == 0) project_folders_.push_back(folder);
  }
}

// An explanation has to be about the files that autoreconf and Make would take.
void AclocalJob::add_folders_of_makefile() {
  if (!job_.here.is_regular_file("Makefile.am")) return;
  if (policy_) policy_->check_read("Makefile.am");
  const std::string makefile = read_lines(job_.here, "Makefile.am");
  const std::vector<std::string_view> folders = folders_in_aclocal_flags(makefile);
  add_project_folders({folders.begin(), folders.end()});
}

int AclocalJob::run() {
  input_ =
      find_configure_input(job_.here, [this](std::string_view category, const std::string& text) {
        warnings_.warn(category, text);
      });
  if (settings_.explained_macro && settings_.folders.empty()) add_folders_of_makefile();
  // Only an expansion tells which folders configure.ac names, so the first survey is without them.
  if (const int status = survey(); status != 0) return status;
  const std::size_t folders_before = project_folders_.size();
  add_project_folders(trace_->macro_folders);
  if (project_folders_.size() != folders_before) {
    if (const int status = survey(); status != 0) return status;
  }
  if (settings_.explained_macro) return explain(*settings_.explained_macro);

  if (settings_.install) {
    if (project_folders_.empty()) {
      throw Failure(
          "installation of third-party macros impossible without -I options nor "
          "AC_CONFIG_MACRO_DIR{,S} m4 macro(s)");
    }
    // The copies change what the search finds, which in turn may call for other files.
    constexpr int kMostRounds = 10;
    for (int round = 0;
         install_macro_files(selection_->files_to_keep(*trace_), project_folders_.front(),
                             settings_, policy(), reporter_, log_);
         ++round) {
      if (round == kMostRounds) throw Failure("too many loops");
      result.has_changed_files = true;
      caches_.tracer.note_change();
      if (const int status = survey(); status != 0) return status;
    }
  }
  for (const std::string_view macro : selection_->used_macros(*trace_)) {
    log_.info("found macro " + std::string(macro) + " in " + catalog_->file_of(macro)->path);
  }
  write_output(selection_->files_to_keep(*trace_));
  return 0;
}

// Scans all the files, and traces configure.ac with those that it may need. Gives the exit status.
int AclocalJob::survey() {
  {
    const TimedStep step(log_, "scanning the macro files");
    selection_.reset();
    catalog_.emplace(files_.emplace(job_.here, caches_.files, policy()), &warnings_,
                     settings_.install);
    const CatalogFile& configure = catalog_->add_file(input_, MacroOwner::kProject);
    const CatalogFile* const acinclude =
        job_.here.is_regular_file("acinclude.m4")
            ? &catalog_->add_file("acinclude.m4", MacroOwner::kProject)
            : nullptr;
    scan_folders();
    selection_.emplace(*catalog_, configure, acinclude, &warnings_);
  }
  if (warnings_.have_failed()) return 1;
  job_.files = {installed_folders_.front().path + "/internal/ac-config-macro-dirs.m4"};
  for (const CatalogFile* const file : selection_->files_to_trace())
    job_.files.push_back(file->path);
  job_.files.push_back(input_);
  trace_ =
      &caches_.tracer.trace(job_, selection_->named_macros(), reporter_, settings_.explain_failure);
  return trace_->status;
}

void AclocalJob::scan_folders() {
  std::vector<MacroFolder> folders;
  folders.reserve(project_folders_.size() + installed_folders_.size());
  for (const std::string& path : project_folders_) folders.push_back({path, MacroOwner::kProject});
  folders.insert(folders.end(), installed_folders_.begin(), installed_folders_.end());
  for (const MacroFolder& folder : folders) {
    log_.info("searching " + folder.path);
    const int error = catalog_->add_folder(folder);
    if (error == 0) continue;
    const std::string text =
        "couldn't open directory '" + folder.path + "': " + std::strerror(error);
    // A checkout often lacks the project's first folder, which --install or libtoolize creates.
    if (&folder != &folders.front() || folder.owner != MacroOwner::kProject) throw Failure(text);
    if (!settings_.install) warnings_.warn("unsupported", text);
  }
}

int AclocalJob::explain(const std::string& macro) const {
  if (!macro.empty() && catalog_->file_of(macro) == nullptr) {
    throw Failure("no file on the search path defines '" + macro +
                  "'; it is misspelt, or its package is missing, or it is one of Autoconf's own");
  }
  const std::vector<std::string_view> used = selection_->used_macros(*trace_);
  const std::vector<std::string_view> macros =
      macro.empty() ? used : std::vector<std::string_view>{macro};
  std::string text =
      explain_macros(*catalog_, macros, used, defined_by_autoconf(macros, job_, reporter_));
  // What has been said so far is of the files on the search path, but Autoconf reads this one.
  const std::string& path = settings_.output;
  if (job_.here.is_regular_file(path)) {
    if (policy_) policy_->check_read(path);
    text += differences_from(read_lines(job_.here, path),
                             text_with(selection_->files_to_keep(*trace_)), path);
  }
  print(job_.here, text);
  return 0;
}

// It is empty if the project needs no file.
std::string AclocalJob::text_with(const FileList& files) const {
  std::string macros;
  for (const CatalogFile* const file : files) {
    macros += is_included(*file) ? "m4_include([" + file->path + "])" : file->scan->text_to_copy();
    macros += '\n';
  }
  return macros.empty() ? "" : automake_.aclocal_m4(macros, trace_->autoconf_version);
}

void AclocalJob::write_output(const FileList& files) {
  for (const CatalogFile* const file : files) {
    log_.info((is_included(*file) ? "including " : "copying ") + file->path);
    if (!is_included(*file)) result.copied_files.push_back(file->path);
  }
  const std::string text = text_with(files);
  if (text.empty() || settings_.dry_run) return;
  const std::string& path = settings_.output;
  if (path == "-") return print(job_.here, text);

  if (policy_) policy_->check_output(path);
  Outputs outputs(job_.here);
  // The input may include the old output, which is still aclocal's to replace.
  constexpr std::size_t kFirstLineBytes = 256;
  if (path != "aclocal.m4" && !is_written_by_aclocal(job_.here.read_start(path, kFirstLineBytes))) {
    for (const std::string& source : trace_->files_read) outputs.protect(source);
  }
  outputs.protect(input_);
  const bool differs = !job_.here.file_holds(path, text);
  if (!differs && !settings_.force && !is_outdated(files))
    return log_.info(path + " is up to date");
  outputs.add(path, text, kOutputMode);
  outputs.commit();
  result.has_changed_files |= differs;
  log_.info("wrote " + path);
}

bool AclocalJob::is_outdated(const FileList& files) const {
  if (!job_.is_part_of_autoreconf && is_run_by_make()) return true;
  FileList sources = files;
  sources.push_back(&catalog_->files().front());
  return std::ranges::any_of(sources, [this](const CatalogFile* source) {
    return std::ranges::any_of(with_includes(*source), [this](const CatalogFile* file) {
      return job_.here.is_outdated_by(settings_.output, file->path);
    });
  });
}

}  // namespace

AclocalResult run_aclocal(const AclocalSettings& settings, const Automake& automake,
                          Reporter& reporter, AclocalCaches caches) {
  AclocalResult result;
  const int status = reporting_errors(reporter, [&] {
    if (settings.aclocal_path && !automake.takes_aclocal_path_option()) {
      throw Failure("--aclocal-path needs Automake 1.17; set ACLOCAL_PATH instead");
    }
    const std::string& diff = settings.diff_command;
    if (settings.job.safety.safe && !diff.empty() && diff != kDefaultDiff) {
      throw Failure("--safe refuses to run '" + diff + "'; give --diff without a command");
    }
    if (settings.prints_system_folder) {
      print(settings.job.here,
            settings.system_folder.value_or(automake.system_macro_folder()) + "\n");
      return 0;
    }
    AclocalJob job(settings, automake, reporter, caches);
    const int own_status = job.run();
    result = std::move(job.result);
    return own_status;
  });
  result.status = status;
  return result;
}

}  // namespace acm4::autotools
