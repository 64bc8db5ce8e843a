// The observer of a run: it hands calls of a few macros to the driver, and all events to a guest.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "m4/core/observer.hpp"

namespace acm4::autotools {

class Watcher final : public Observer {
 public:
  using TraceHandler = std::function<void(const CallEvent&)>;

  // `guest` may be null.
  explicit Watcher(Observer* guest) : guest_(guest != nullptr ? *guest : nobody_) {}

  void add(const std::string& macro, TraceHandler handler) {
    handlers_[macro].push_back(std::move(handler));
  }

  bool traced(const CallEvent& call) override {
    const bool taken = guest_.traced(call);
    const auto found = handlers_.find(call.name);
    if (found == handlers_.end()) return taken;
    for (const TraceHandler& handler : found->second) handler(call);
    return true;
  }

  void opened(std::string_view path) override { guest_.opened(path); }
  bool watches_everything() const override { return guest_.watches_everything(); }
  SpotTable* spot_table() override { return guest_.spot_table(); }
  Origin called(const CallEvent& call) override { return guest_.called(call); }
  void wrote(int diversion, std::string_view text, const Position& from, Spots spots) override {
    guest_.wrote(diversion, text, from, spots);
  }
  void undiverted(int from, int to) override { guest_.undiverted(from, to); }

 private:
  Observer nobody_;
  Observer& guest_;
  std::map<std::string, std::vector<TraceHandler>, std::less<>> handlers_;
};

}  // namespace acm4::autotools
