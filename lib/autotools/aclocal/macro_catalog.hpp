// The first step of aclocal: which file on the search path defines each macro.
#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <limits>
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

// Where a catalog gets its files.
class MacroFiles {
 public:
  virtual ~MacroFiles() = default;
  // It is never null. A file that cannot be had may be a Failure, with `named_at` as its cause.
  virtual std::shared_ptr<const ScannedFile> scan(const std::string& path,
                                                  const Location& named_at) = 0;
  // The sorted names in a folder. On failure, `error` is an errno value.
  virtual std::vector<std::string> list(const std::string& folder, int& error) = 0;
  // The path of the file that an include names. It is empty if it is optional, and is not there.
  virtual std::string included(const std::string& name, bool is_optional) = 0;
};

// The files of a Workplace. With a `policy`, none is read that it refuses.
class WorkplaceFiles final : public MacroFiles {
 public:
  // All three must outlive it.
  WorkplaceFiles(const Workplace& here, ScanCache& cache, const AccessPolicy* policy)
      : here_(here), cache_(cache), policy_(policy) {}

  std::shared_ptr<const ScannedFile> scan(const std::string& path,
                                          const Location& named_at) override;
  std::vector<std::string> list(const std::string& folder, int& error) override {
    return here_.list_folder(folder, error);
  }
  std::string included(const std::string& name, bool is_optional) override {
    return is_optional && !here_.is_regular_file(name) ? "" : name;
  }

 private:
  const Workplace& here_;
  ScanCache& cache_;
  const AccessPolicy* policy_;
};

class MacroCatalog {
 public:
  // With `heeds_serials`, only the latest of several files with one base name counts, as under
  // --install. `source` must outlive it, and so must `warnings` unless that is null.
  MacroCatalog(MacroFiles& source, AclocalWarnings* warnings, bool heeds_serials)
      : source_(source), warnings_(warnings), heeds_serials_(heeds_serials) {}

  // Adds a file and those that it includes, after all that have been added so far.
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

  MacroFiles& source_;
  AclocalWarnings* warnings_;
  bool heeds_serials_;

  std::deque<CatalogFile> files_;
  std::unordered_map<std::string_view, const CatalogFile*> by_path_;
  std::unordered_map<std::string_view, const CatalogFile*> by_macro_;
  // A word is looked up only if some macro has the same outline.
  std::bitset<std::numeric_limits<std::uint16_t>::max() + 1> outlines_;
  // For each base name, the greatest serial number so far, and the files that count.
  struct Namesakes {
    std::string_view serial;
    std::vector<const CatalogFile*> files;
  };
  std::unordered_map<std::string_view, Namesakes> by_base_name_;
};

}  // namespace acm4::autotools
