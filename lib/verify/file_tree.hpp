// The files under one folder, which may be a stranger's. No link leads a read out of it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

namespace acm4::verify {

inline constexpr std::uint64_t kLargestFile = 64 << 20;

// Each path is relative to the folder.
class FileTree {
 public:
  // It is a Failure if `folder` is none.
  explicit FileTree(const std::string& folder);

  const std::string& root() const { return root_; }  // It is a real path.
  // All that is no folder, hidden files too, but not what is in .git or in Autoconf's cache.
  const std::set<std::string>& paths() const { return paths_; }
  bool has(const std::string& path) const { return paths_.contains(path); }
  // The links that lead out, the folders that cannot be listed and their like, with the reasons.
  const std::map<std::string, std::string>& obstacles() const { return obstacles_; }
  const std::set<std::string>& caches() const { return caches_; }

  // The name in this tree of the file to which an absolute path leads, if that lies in it.
  std::optional<std::string> name_of(const std::string& path) const;
  // It is nothing unless the file is a regular one, can be read, and is not too large.
  std::optional<std::string> read(const std::string& path) const;
  // The first few lines of a file. It is empty if read() would give nothing.
  std::string start_of(const std::string& path) const;
  // Whether both trees have this file, with the same bytes. It may be of any size.
  bool agrees_with(const FileTree& other, const std::string& path) const;

 private:
  void walk(const std::string& folder);
  std::optional<std::string> regular_file(const std::string& path) const;

  std::string root_;
  std::set<std::string> paths_;
  std::map<std::string, std::string> obstacles_;
  std::set<std::string> caches_;
};

// The reason to give for a file for which read() has given nothing.
inline constexpr const char* kUnreadable =
    "it is no regular file that can be read, or is too large";

}  // namespace acm4::verify
