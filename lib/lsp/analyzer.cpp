#include "lsp/analyzer.hpp"

#include <algorithm>
#include <chrono>
#include <set>
#include <utility>

#include "lint/linter.hpp"

namespace acm4::lsp {
namespace {

constexpr std::chrono::milliseconds kDiskInterval{500};
// The calls are expanded only after this, since the next edit would make that work useless.
constexpr std::chrono::milliseconds kPauseInTyping{20};

// It is no std::exception, so that nothing on its way takes it for a failure.
struct Cancelled {};

}  // namespace

Analyzer::Analyzer(std::optional<autotools::Library> autoconf, Units units, Listener listener,
                   Log log)
    : units_(units),
      listener_(std::move(listener)),
      log_(std::move(log)),
      view_(std::move(autoconf)) {
  view_.workspace().set_check_in([this] {
    if (is_cancelled_) throw Cancelled();
  });
  thread_.emplace([this] { run(); });
}

Analyzer::~Analyzer() {
  {
    const std::lock_guard lock(mutex_);
    is_ending_ = true;
    is_cancelled_ = true;
  }
  news_.notify_one();
  thread_.reset();
}

void Analyzer::update(const std::string& path, std::optional<Buffer> buffer) {
  const std::lock_guard lock(mutex_);
  std::erase_if(updates_, [&path](const auto& update) { return update.first == path; });
  updates_.emplace_back(path, std::move(buffer));
  analyses_.erase(path);
  is_cancelled_ = true;
  news_.notify_one();
}

void Analyzer::wake() {
  const std::lock_guard lock(mutex_);
  is_woken_ = true;
  news_.notify_one();
}

std::shared_ptr<const Analysis> Analyzer::analysis_of(const std::string& path,
                                                      std::uint64_t serial) const {
  const std::lock_guard lock(mutex_);
  const auto found = analyses_.find(path);
  return found != analyses_.end() && found->second->serial == serial ? found->second : nullptr;
}

void Analyzer::run() {
  while (take_updates()) {
    if (view_.catch_up_with_disk(to_lint_.empty() && to_expand_.empty(), [] {})) lint_again("");
    std::deque<std::string>& queue = to_lint_.empty() ? to_expand_ : to_lint_;
    if (queue.empty()) continue;
    const std::string path = queue.front();
    try {
      if (&queue == &to_lint_) {
        lint(path);
      } else {
        expand_calls(path);
      }
    } catch (const Cancelled&) {
      log_.info("cancelled the work on " + path);
      continue;
    } catch (const std::exception& error) {
      listener_.complain(path + ": " + error.what());
    }
    queue.pop_front();
  }
}

// Waits if there is nothing to do. False when the thread is to end.
bool Analyzer::take_updates() {
  std::unique_lock lock(mutex_);
  if (to_lint_.empty())
    news_.wait_for(lock, to_expand_.empty() ? kDiskInterval : kPauseInTyping,
                   [this] { return is_ending_ || is_woken_ || !updates_.empty(); });
  if (is_ending_) return false;
  const auto updates = std::exchange(updates_, {});
  is_woken_ = false;
  is_cancelled_ = false;
  lock.unlock();

  for (const auto& [path, buffer] : updates) {
    view_.set_text(path, buffer ? std::optional(buffer->text) : std::nullopt);
    if (buffer) {
      OpenFile& file = open_[path];
      file = {buffer->version, buffer->serial, true, std::move(file.findings)};
    } else if (auto closed = open_.extract(path)) {
      publish(path, true);
      for (const Finding& finding : closed.mapped().findings) publish(finding.path, false);
    }
    lint_again(path);
  }
  return true;
}

// Any file may define a macro for any other, so a change has them all linted.
void Analyzer::lint_again(const std::string& first) {
  scripts_.forget_findings();
  to_expand_.clear();
  to_lint_.clear();
  for (const auto& [path, file] : open_) {
    to_lint_.insert(file.is_news ? to_lint_.begin() : to_lint_.end(), path);
  }
  std::ranges::stable_partition(to_lint_,
                                [&first](const std::string& path) { return path == first; });
  const std::lock_guard lock(mutex_);
  analyses_.clear();
}

void Analyzer::lint(const std::string& path) {
  const TimedStep step(log_, "linting " + path);
  std::string complaint;
  lint::LintSettings settings = view_.settings_for(path, complaint);
  if (!complaint.empty() && complaint != std::exchange(last_complaint_, complaint))
    listener_.complain(complaint);
  settings.makes_unsafe_fixes = true;  // The user sees each fix before it is made.
  Workspace& workspace = view_.workspace();
  const lint::Document document(workspace, *workspace.file(path), settings);
  OpenFile& file = open_.at(path);
  const auto analysis = std::make_shared<const Analysis>(
      Analysis{file.serial, lint::lint_document(document, settings, scripts_)});
  workspace.check_in();
  {
    const std::lock_guard lock(mutex_);
    analyses_[path] = analysis;
  }

  // A finding may lie in a file that this one includes.
  std::set<std::string> others;
  for (const Finding& finding : file.findings) others.insert(finding.path);
  file.findings = placed(view_, analysis->findings, units_);
  for (const Finding& finding : file.findings) others.insert(finding.path);
  others.erase(path);
  publish(path, std::exchange(file.is_news, false));
  for (const std::string& other : others) publish(other, false);
  if (document.is_configure) to_expand_.push_back(path);
}

void Analyzer::expand_calls(const std::string& path) {
  const TimedStep step(log_, "expanding the calls of " + path);
  const std::shared_ptr<const Analysis> linted = analysis_of(path, open_.at(path).serial);
  if (linted == nullptr) return;
  std::string ignored;
  Workspace& workspace = view_.workspace();
  const lint::Document document(workspace, *workspace.file(path),
                                view_.settings_for(path, ignored));
  auto analysis = std::make_shared<const Analysis>(
      Analysis{linted->serial, linted->findings, expand_commands(document)});
  const std::lock_guard lock(mutex_);
  if (!is_cancelled_) analyses_[path] = std::move(analysis);
}

void Analyzer::publish(const std::string& path, bool always) {
  const auto own = open_.find(path);
  // An open file gets its findings when its present text has been linted.
  if (own != open_.end() && own->second.is_news) return;
  std::vector<Finding> all;
  const auto is_here = [&path](const Finding& finding) { return finding.path == path; };
  if (own != open_.end())
    std::ranges::copy_if(own->second.findings, std::back_inserter(all), is_here);
  for (const auto& [source, file] : open_) {
    for (const Finding& finding : file.findings) {
      if (source != path && is_here(finding) && std::ranges::count(all, finding) == 0)
        all.push_back(finding);
    }
  }
  if (all == published_[path] && !always) return;
  listener_.publish(path, own != open_.end() ? std::optional(own->second.version) : std::nullopt,
                    all);
  published_[path] = std::move(all);
}

}  // namespace acm4::lsp
