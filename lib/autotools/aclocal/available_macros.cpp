#include "autotools/aclocal/available_macros.hpp"

#include <system_error>
#include <vector>

#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

void add_files_of(const Workplace& here, const std::string& folder,
                  std::vector<std::string>& files) {
  int ignored = 0;
  for (const std::string& name : macro_files_among(here.list_folder(folder, ignored))) {
    files.push_back(join_path(folder, name));
  }
}

std::vector<std::string> project_files(const Workplace& here, std::string_view text) {
  std::vector<std::string> files = {"acinclude.m4"};
  add_files_of(here, "m4", files);
  for (std::size_t at = 0; (at = text.find("AC_CONFIG_MACRO_DIR", at)) != kNowhere; ++at) {
    const std::string_view rest = text.substr(at + name_at(text, at).size());
    for (const std::string_view folder : split(rest.substr(0, rest.find(')')), "([] \t\n")) {
      add_files_of(here, tidy_path(folder), files);
    }
  }
  const std::string project = here.real_path(".").value_or("");
  std::erase_if(files, [&](const std::string& file) {
    return file.starts_with('/') || here.real_path(file) != join_path(project, file);
  });
  return files;
}

}  // namespace

std::set<std::string, std::less<>> available_macros(const Workplace& here,
                                                    std::string_view configure_text) {
  std::vector<std::string> files = project_files(here, configure_text);
  for (const std::string& folder : default_macro_folders(std::nullopt))
    add_files_of(here, folder, files);
  std::set<std::string, std::less<>> macros;
  for (const std::string& path : files) {
    try {
      const std::shared_ptr<const ScannedFile> file = ScanCache().scan(here, path);
      if (!file) continue;
      for (const ScannedFile::Sign& sign : file->signs()) {
        if (sign.is_definition()) macros.emplace(sign.text);
      }
    } catch (const std::system_error&) {
      continue;
    }
  }
  return macros;
}

}  // namespace acm4::autotools
