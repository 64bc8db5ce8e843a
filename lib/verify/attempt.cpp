#include "verify/attempt.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::verify {
namespace {

std::vector<std::string> folders_of_toolchain(const Package& package) {
  std::vector<std::string> folders;
  std::ranges::transform(package.setting.toolchains.autoconfs, std::back_inserter(folders),
                         &InstalledAutoconf::folder);
  if (package.automake != nullptr) {
    folders.push_back(package.automake->data.library());
    std::ranges::copy(package.automake->macro_folders, std::back_inserter(folders));
  }
  return folders;
}

}  // namespace

Attempt::Attempt(Package& package, Commands answers)
    : files(package.setting.release, folders_of_toolchain(package)),
      commands(std::move(answers)),
      reporter("acm4", *this),
      package_(package) {
  job.here = {files, tidy_path(join_path(package.setting.release.root(), package.folder)), commands,
              *this};
  job.macro_dir = package.autoconf->folder;
  job.force = job.replace_handwritten = true;
  job.keep_bytes = package.keeps_returns;
  job.engine = package.setting.limits;
  job.here.set_variable("WARNINGS", "none");
  // These settings could name an output, or have the run wait for input.
  job.here.remove(".autom4te.cfg");
}

Attempt::~Attempt() {
  package_.report.sources.insert(files.files_read().begin(), files.files_read().end());
}

void Attempt::write(StandardStream stream, std::string_view text) {
  constexpr std::size_t kMostErrorBytes = 1 << 20;
  if (stream == StandardStream::kOutput) {
    output += text;
  } else if (errors_.size() < kMostErrorBytes) {
    errors_ += text;
  }
}

std::string Attempt::failure_of(const std::string& tool) const {
  constexpr std::size_t kLongest = 300;
  const std::vector<std::string_view> lines = split(errors_, "\n");
  auto line = std::ranges::find_if(lines, [](std::string_view one) {
    return contains(one, "error") && !contains(one, "m4 failed with exit status");
  });
  if (line == lines.end()) line = lines.begin();
  return tool + " fails on the sources" +
         (lines.empty() ? "" : ": " + std::string(line->substr(0, kLongest)));
}

}  // namespace acm4::verify
