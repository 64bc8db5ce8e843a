#include "upgrade/account.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::upgrade {

std::string renamed_input(const std::string& path) {
  return path.substr(0, path.size() - 2) + "ac";
}

std::string Account::text() const {
  const auto name_of = [this](const std::string& path) {
    return renamed.contains(path) ? renamed_input(path) : path;
  };
  std::string out;
  const auto add = [&out](const std::string& line, const char* indent = "  ") {
    out.append(indent).append(printable(line)) += '\n';
  };
  out += changes.empty() ? "Nothing is changed.\n" : "Changed:\n";
  for (const auto& [title, files] : changes) {
    std::string places;
    for (const auto& [path, count] : files)
      places.append(places.empty() ? "" : ", ")
          .append(count > 1 ? std::to_string(count) + " in " : "")
          .append(name_of(path));
    add((title + " (").append(places).append(")"));
  }
  if (!changes.empty()) {
    const bool is_the_same = lost.empty() && changed.empty() && differences.empty();
    out += is_the_same ? "configure does the same as before.\n"
                       : "configure does the same as before, except:\n";
  }
  if (!lost.empty())
    add("these are gone, since nothing in the project uses them: " + joined(lost, ", "));
  if (!changed.empty()) add("these have a new value: " + joined(changed, ", "));
  for (const std::string& difference : differences) add(difference);

  std::vector<Left> in_order = left;
  std::ranges::stable_sort(
      in_order, {}, [](const Left& one) { return std::pair(one.place.file, one.place.line); });
  if (!left.empty()) out += "Left, to do by hand:\n";
  std::set<std::string> said;
  for (Left& one : in_order) {
    one.place.file = name_of(one.place.file);
    const std::string heading = place_of(one.place) + ": " + one.problem;
    if (!said.insert(heading).second) continue;
    add(heading);
    add("why: " + one.reason, "    ");
    add("fix: " + one.by_hand, "    ");
  }
  return out;
}

}  // namespace acm4::upgrade
