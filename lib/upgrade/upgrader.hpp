// Brings one project up to date in a Draft.
//
// It works in rounds. Each finds what is out of date, and keeps those changes after which the
// script does the same. A change that overlaps another, or that another makes possible, comes in a
// later round. The last round changes nothing, so what it finds is what is left.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "upgrade/account.hpp"
#include "upgrade/draft.hpp"

namespace acm4::upgrade {

struct Task {
  const FileSystem& files;  // Those below the draft.
  std::string configure;
  lint::LintSettings settings;
  std::string only_file{};  // Unless it is empty, no other file gets more than a new AC_PREREQ.
};

// It adds to `account`. A project that cannot be expanded is a Failure.
void upgrade_project(const Task& task, Draft& draft, Account& account);

struct SingleUpgrade {
  std::string title;
  Edits edits;
};
// Each upgrade that starts in this stretch of the task's one file, checked by itself. `document` is
// that file as the task's files have it.
std::vector<SingleUpgrade> upgrades_in(const Task& task, const lint::Document& document,
                                       lint::Span span, const std::vector<Diagnostic>& findings);

}  // namespace acm4::upgrade
