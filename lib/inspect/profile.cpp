#include "inspect/profile.hpp"

#include <algorithm>
#include <cstdio>
#include <map>

#include "diagnostics/terminal_form.hpp"

namespace acm4::inspect {

void Profile::stop() {
  const Clock::time_point now = Clock::now();
  costs_[last()].time += now - since_;
  since_ = now;
}

Origin Profile::called(const CallEvent& call) {
  stop();
  const Origin known = size();
  const Origin origin = CallTree::called(call);
  if (size() != known) {
    costs_.resize(size());
    since_ = Clock::now();  // Making a node is our cost, and not the macro's.
  }
  ++costs_[last()].calls;
  return origin;
}

std::string Profile::table() const {
  struct Row {
    std::string_view name;
    Cost own;
    Clock::duration total{};
    Origin counted_for = kNoOrigin;  // A macro that stands twice in a chain counts once.
  };
  std::map<std::string_view, Row> by_name;
  std::vector<Row*> row_of(size());
  for (Origin node = 1; node < size(); ++node) {
    Row& own = *(row_of[node] = &by_name[(*this)[node].name]);
    own.name = (*this)[node].name;
    own.own.calls += costs_[node].calls;
    own.own.time += costs_[node].time;
    for (Origin at = node; at != kNoOrigin; at = (*this)[at].parent) {
      Row& row = *row_of[at];
      if (row.counted_for != node) row.total += costs_[node].time;
      row.counted_for = node;
    }
  }
  std::vector<Row> rows;
  rows.reserve(by_name.size());
  for (const auto& entry : by_name) rows.push_back(entry.second);
  std::ranges::stable_sort(rows, std::greater(), &Row::total);

  std::string text = "     calls     own ms   total ms  macro\n";
  for (const Row& row : rows) {
    using Milliseconds = std::chrono::duration<double, std::milli>;
    char numbers[96];
    std::snprintf(numbers, sizeof numbers, "%10llu %10.3f %10.3f  ",
                  static_cast<unsigned long long>(row.own.calls),
                  Milliseconds(row.own.time).count(), Milliseconds(row.total).count());
    text.append(numbers).append(printable(row.name)) += '\n';
  }
  return text;
}

std::string Profile::folded_stacks() const {
  std::string text;
  for (Origin node = 1; node < size(); ++node) {
    std::string stack;
    for (Origin at = node; at != kNoOrigin; at = (*this)[at].parent) {
      std::string name = printable((*this)[at].name);
      std::ranges::replace_if(
          name, [](char byte) { return byte == ';' || byte == ' '; }, '_');
      stack.insert(0, at == node ? name : name + ';');
    }
    const auto time = std::chrono::ceil<std::chrono::microseconds>(costs_[node].time);
    text.append(stack).append(" ").append(std::to_string(time.count())) += '\n';
  }
  return text;
}

}  // namespace acm4::inspect
