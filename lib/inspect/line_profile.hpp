// Where the time of a run goes, by the line of the user's input that started the work.
//
// As in profile.hpp, a call's time runs until the next call. It counts for the line where the call
// is written, if that is in the user's input and in no definition, and otherwise for its caller's
// line.
#pragma once

#include <chrono>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "inspect/profile.hpp"
#include "inspect/sources.hpp"

namespace acm4::inspect {

class LineProfile final : public Observer {
 public:
  // `by_macro` gets each call too, unless it is null. Both must outlive this.
  LineProfile(Sources& sources, Profile* by_macro) : sources_(sources), by_macro_(by_macro) {}

  bool watches_everything() const override { return true; }
  SpotTable* spot_table() override { return &spots_; }
  Origin called(const CallEvent& call) override;
  // Ends the time of the last call.
  void stop();

  // The ten slowest lines.
  std::string table() const;

 private:
  using Clock = std::chrono::steady_clock;
  struct Line {
    std::string macro;  // The first that was called on it.
    Clock::duration time{};
  };
  using Lines = std::map<std::pair<std::string, int>, Line>;
  // What an Origin stands for: the line that pays, or null, and the origin that `by_macro_` gave.
  using Account = std::pair<Line*, Origin>;

  Line* own_line(const CallEvent& call);

  Sources& sources_;
  Profile* by_macro_;
  SpotTable spots_;
  Lines lines_;
  std::vector<Account> accounts_{Account()};
  std::map<Account, Origin> origins_{{Account(), kNoOrigin}};
  Line* paying_ = nullptr;
  Clock::time_point since_ = Clock::now();
};

}  // namespace acm4::inspect
