// The first step of aclocal: which file on the search path defines each macro.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "autotools/aclocal/aclocal_warnings.hpp"
#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "m4/host/access_policy.hpp"

namespace acm4::autotools {

struct CatalogFile {
  std::string path;
  MacroOwner owner;
  std::size_t rank;  // Its place in the order of the search.
  std::shared_ptr<const ScannedFile> scan;
  std::vector<const CatalogFile*> includes{};
};

class MacroCatalog {
 public:
  // With `heeds_serials`, only the latest of several files with one base name counts, as under
  // --install. With a `policy`, no file is read that it refuses. All four must outlive it.
  MacroCatalog(const Workplace& here, ScanCache& cache, AclocalWarnings& warnings,
               const AccessPolicy* policy, bool heeds_serials)
      : here_(here),
        cache_(cache),
        warnings_(warnings),
        policy_(policy),
        heeds_serials_(heeds_serials) {}

  // Adds a file and those that it includes, after all that have been added so far. One that is
  // missing is a Failure, which gives `named_at` as its cause.
  const CatalogFile& add_file(const std::string& path, MacroOwner owner,
                              const Location& named_at = {});
  // Adds the macro files of a folder. Gives 0, or an errno value if it cannot be listed.
  int add_folder(const MacroFolder& folder);

  // They are in the order of the search.
  const std::deque<CatalogFile>& files() const { return files_; }
  // The file that gives `macro`, or null.
  const CatalogFile* file_of(std::string_view macro) const;
  // The macros that `code`, a line without its comment, names.
  std::vector<std::string_view> macros_in(std::string_view code) const;

 private:
  bool take_signs(const CatalogFile& file);
  bool is_latest_serial(const CatalogFile& file, std::string_view serial);

  const Workplace& here_;
  ScanCache& cache_;
  AclocalWarnings& warnings_;
  const AccessPolicy* policy_;
  bool heeds_serials_;

  std::deque<CatalogFile> files_;
  std::unordered_map<std::string_view, const CatalogFile*> by_path_;
  std::unordered_map<std::string_view, const CatalogFile*> by_macro_;
  // For each base name, the greatest serial number so far, and the files that count.
  struct Namesakes {
    std::string_view serial;
    std::vector<const CatalogFile*> files;
  };
  std::unordered_map<std::string_view, Namesakes> by_base_name_;
};

}  // namespace acm4::autotools
