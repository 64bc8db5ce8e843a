// The files of a package and of the installed Automake, as a run sees them. The run changes none:
// it only lists those that it would install, and from then on takes them to be there.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/messages.hpp"
#include "autotools/automake/settings.hpp"
#include "m4/host/access_policy.hpp"

namespace acm4::automake {

// A standard file, such as `depcomp`, that is to be put into the package.
struct Installation {
  std::string source;
  std::string destination;
};

// What all Makefiles share. Several threads may use it, but not during add().
class Disk {
 public:
  // The settings and the policy, which may be null, must outlive it.
  Disk(const Settings& chosen, std::string library_folder, const AccessPolicy* policy)
      : settings(chosen), library(std::move(library_folder)), policy_(policy) {}

  // The one name for a file that may have many.
  std::string key_of(const std::string& folder, const std::string& name) const;
  std::string key_of(std::string_view path) const;
  // Whether there is a file of this name, with the same capitals.
  bool has_file(const std::string& folder, const std::string& name) const;
  // It throws std::system_error.
  std::string read(const std::string& path) const;
  const std::string& fragment(const std::string& name) const;

  // Puts the file on the list, unless it is there already.
  void add(const Installation& file);
  const std::vector<Installation>& installations() const { return installations_; }
  bool is_installed(const std::string& key) const { return installed_.contains(key); }

  const Settings& settings;
  const std::string library;  // Automake's folder.

 private:
  struct Folder {
    std::string real_name;
    Names files;
  };
  const Folder& folder_named(const std::string& name) const;

  const AccessPolicy* policy_;
  std::vector<Installation> installations_;
  Names installed_;
  mutable std::mutex mutex_;  // It guards the rest.
  mutable std::map<std::string, Folder> folders_;
  mutable std::map<std::string, std::string> fragments_;
};

// The files as one Makefile sees them: with what it has installed itself.
class Tree {
 public:
  // Both must outlive it.
  Tree(const Disk& disk, Messages& messages) : disk_(disk), messages_(messages) {}

  bool has_file(const std::string& folder, const std::string& name);
  bool is_folder(const std::string& path) const { return disk_.settings.job.here.is_folder(path); }
  // A source, as clean text. One that cannot be read stops the run.
  std::string read(const std::string& path) const;
  const std::string& fragment(const std::string& name) const;

  // Installs a file that is missing, or else reports it.
  // If it is missing and Automake has no such file, that is a `fault`.
  void require(const Place& place, const std::string& folder, const std::string& name,
               autotools::AutomakeFault fault = autotools::AutomakeFault::kLacksOtherFile);
  const std::vector<Installation>& installations() const { return installations_; }
  // Whether the disk has since got a file that was looked for in vain.
  bool is_outdated() const;

 private:
  const Disk& disk_;
  Messages& messages_;
  std::vector<Installation> installations_;
  Names installed_;
  Names missed_;
};

}  // namespace acm4::automake
