// autoreconf's --safe. Each step reaches files and programs only through its Workplace, so one
// guard in front of that holds for them all.
#pragma once

#include <memory>

#include "base/workplace.hpp"
#include "m4/host/safe_host.hpp"

namespace acm4::autotools {

// Files may be written only under the folder of `outside`, and never through a link. They may be
// read there and under the roots. No program runs but the allowed commands. All else is a Refusal.
class Sandbox final : WritableFileSystem, ProcessRunner {
 public:
  // `safety` must outlive it.
  Sandbox(Workplace outside, const Safety& safety)
      : outside_(std::move(outside)), safety_(safety), policy_(safety.roots, outside_) {}

  // Adds a folder of the toolchain to the roots, with the files that its links lead to. No other
  // thread may be using the sandbox.
  void admit(const std::string& folder);
  Workplace inside() { return {*this, ".", *this, outside_.console()}; }

 private:
  class Batch;
  // Each gives the name by which the file system outside knows a file that may be so used.
  std::string readable(const std::string& path) const;
  std::string writable(const std::string& path) const;

  std::optional<FileState> state(const std::string& path) const override {
    return outside_.state(path);
  }
  std::optional<std::string> link_target(const std::string& path) const override {
    return outside_.files().link_target(outside_.resolve(path));
  }
  std::optional<std::string> real_path(const std::string& path) const override {
    return outside_.real_path(path);
  }
  std::string normal_path(const std::string& path) const override {
    return outside_.normal_path(path);
  }
  std::vector<std::string> list_folder(const std::string& folder, int& error) const override {
    return outside_.list_folder(folder, error);
  }
  std::unique_ptr<Reader> open(const std::string& path, int& error) const override {
    return outside_.files().open(readable(path), error);
  }
  std::unique_ptr<FileBatch> start_batch() override;
  void replace_with_link(const std::string& path, const std::string& destination) override {
    outside_.files().replace_with_link(writable(path), destination);
  }
  void touch(const std::string& path, std::optional<FileTime> time) override {
    outside_.files().touch(writable(path), time);
  }
  bool remove(const std::string& path) override {
    return outside_.exists(path) && outside_.files().remove(writable(path));
  }
  int make_folder(const std::string& path, unsigned mode) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override {
    return outside_.files().append_to(writable(path), error);
  }
  void make_temporary(std::string& name, int& error) override;
  std::unique_ptr<Process> start(const Command& command, const std::string& folder,
                                 Console& console) override;

  Workplace outside_;
  const Safety& safety_;
  AccessPolicy policy_;
};

}  // namespace acm4::autotools
