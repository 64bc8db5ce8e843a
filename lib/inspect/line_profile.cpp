#include "inspect/line_profile.hpp"

#include <algorithm>
#include <cstdio>

#include "diagnostics/terminal_form.hpp"
#include "inspect/shown_paths.hpp"

namespace acm4::inspect {

void LineProfile::stop() {
  const Clock::time_point now = Clock::now();
  if (paying_ != nullptr) paying_->time += now - since_;
  since_ = now;
}

// The engine's position is the start of the statement that it is reading. So a call that is written
// in that file, and not above that line, is a part of the statement.
LineProfile::Line* LineProfile::own_line(const CallEvent& call) {
  const FileOffset written = spots_.find(call.spot);
  if (written.file != call.position.file || is_library_file(written.file)) return nullptr;
  const int line = sources_.line_of(written);
  if (line == 0 || line < call.position.line) return nullptr;
  return &lines_.try_emplace({std::string(written.file), line}, Line{std::string(call.name)})
              .first->second;
}

Origin LineProfile::called(const CallEvent& call) {
  stop();
  Account account = accounts_[call.position.origin];
  if (Line* const line = own_line(call)) account.first = line;
  if (by_macro_ != nullptr) {
    CallEvent same = call;
    same.position.origin = account.second;
    account.second = by_macro_->called(same);
  }
  paying_ = account.first;
  const auto [known, is_new] = origins_.try_emplace(account, static_cast<Origin>(accounts_.size()));
  if (is_new) accounts_.push_back(account);
  return known->second;
}

std::string LineProfile::table() const {
  constexpr std::size_t kShown = 10;
  using Milliseconds = std::chrono::duration<double, std::milli>;
  std::vector<const Lines::value_type*> rows;
  Milliseconds all{};
  for (const Lines::value_type& entry : lines_) {
    rows.push_back(&entry);
    all += entry.second.time;
  }
  std::ranges::stable_sort(rows, std::greater(), [](const auto* row) { return row->second.time; });
  rows.resize(std::min(rows.size(), kShown));

  std::string text = " share        ms  line\n";
  for (const auto* row : rows) {
    const auto& [file, number] = row->first;
    const Milliseconds time = row->second.time;
    char numbers[64];
    std::snprintf(numbers, sizeof numbers, "%5.1f%% %9.1f  ",
                  all.count() > 0 ? 100 * (time / all) : 0, time.count());
    text += numbers + printable(file) + ":" + std::to_string(number) + ", " +
            printable(row->second.macro) + "\n";
  }
  return text;
}

}  // namespace acm4::inspect
