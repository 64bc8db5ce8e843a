// The change of name from configure.in to configure.ac.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lint/document.hpp"
#include "upgrade/account.hpp"

namespace acm4::upgrade {

struct Renaming {
  std::vector<Edit> edits{};  // What has to change in the file together with its name.
  std::optional<Account::Left> objection{};  // Why it cannot be renamed.
};

// It is nothing unless the file has the old name.
std::optional<Renaming> renaming_of(const lint::Document& configure);

}  // namespace acm4::upgrade
