// The observer of a run, which may be set or changed between inputs.
#pragma once

#include "m4/core/observer.hpp"

namespace acm4 {

class ObserverSlot {
 public:
  void set(Observer* observer) {
    observer_ = observer;
    watches_everything_ = observer != nullptr && observer->watches_everything();
  }

  bool is_set() const { return observer_ != nullptr; }
  bool watches_everything() const { return watches_everything_; }
  Observer* operator->() const { return observer_; }

 private:
  Observer* observer_ = nullptr;
  bool watches_everything_ = false;
};

}  // namespace acm4
