// Lints the open files on a thread of its own, whenever they or the files on the disk change.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "base/log.hpp"
#include "base/thread.hpp"
#include "lint/scripts.hpp"
#include "lsp/call_expansion.hpp"
#include "lsp/findings.hpp"
#include "lsp/project_view.hpp"

namespace acm4::lsp {

// An open file's text. `serial` is new for each text, whatever the editor's `version` is.
struct Buffer {
  std::string text;
  std::int64_t version = 0;
  std::uint64_t serial = 0;
};

// What is known of one text of a file.
struct Analysis {
  std::uint64_t serial = 0;
  std::vector<Diagnostic> findings{};
  std::optional<CallExpansions> expansions{};  // They are worked out once there is nothing to lint.
};

class Analyzer {
 public:
  // Both are called on the analyzer's thread. The version is that of a file that is open.
  struct Listener {
    std::function<void(const std::string& path, std::optional<std::int64_t> version,
                       const std::vector<Finding>& findings)>
        publish;
    std::function<void(const std::string& message)> complain;
  };

  Analyzer(std::optional<autotools::Library> autoconf, Units units, Listener listener, Log log);
  ~Analyzer();
  Analyzer(const Analyzer&) = delete;
  Analyzer& operator=(const Analyzer&) = delete;

  // Takes a file's new text, or nothing when it is closed. It cancels the work that is under way.
  void update(const std::string& path, std::optional<Buffer> buffer);
  // Looks at the disk now, which otherwise happens twice a second.
  void wake();
  // Null unless the text with this serial number has been linted.
  std::shared_ptr<const Analysis> analysis_of(const std::string& path, std::uint64_t serial) const;

 private:
  struct OpenFile {
    std::int64_t version = 0;
    std::uint64_t serial = 0;
    bool is_news = true;  // The editor has had no findings for this text yet.
    std::vector<Finding> findings{};
  };

  void run();
  bool take_updates();
  void lint_again(const std::string& first);
  void lint(const std::string& path);
  void expand_calls(const std::string& path);
  void publish(const std::string& path, bool always);

  Units units_;
  Listener listener_;
  Log log_;

  // These belong to the thread.
  ProjectView view_;
  std::map<std::string, OpenFile> open_;
  std::deque<std::string> to_lint_;
  std::deque<std::string> to_expand_;
  std::map<std::string, std::vector<Finding>> published_;
  std::string last_complaint_;
  lint::Scripts scripts_;

  mutable std::mutex mutex_;  // It guards the next four.
  std::vector<std::pair<std::string, std::optional<Buffer>>> updates_;
  std::map<std::string, std::shared_ptr<const Analysis>> analyses_;
  bool is_woken_ = false;
  bool is_ending_ = false;
  std::condition_variable news_;
  std::atomic<bool> is_cancelled_ = false;
  std::optional<Thread> thread_;
};

}  // namespace acm4::lsp
