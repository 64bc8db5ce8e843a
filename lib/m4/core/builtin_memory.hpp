// What builtins keep from one call to the next: one object of each type that they ask for.
#pragma once

#include <memory>
#include <vector>

namespace acm4 {

class BuiltinMemory {
 public:
  // The object is made on first use, and lasts as long as the run.
  template <typename Kept>
  Kept& get() {
    for (const Slot& slot : slots_) {
      if (slot.key == &key_of_type<Kept>) return *static_cast<Kept*>(slot.object.get());
    }
    slots_.push_back({&key_of_type<Kept>, std::make_shared<Kept>()});
    return *static_cast<Kept*>(slots_.back().object.get());
  }

 private:
  // Each type has its own such variable, whose address tells it from the others.
  template <typename Kept>
  static inline char key_of_type = 0;

  struct Slot {
    const char* key;
    std::shared_ptr<void> object;
  };
  std::vector<Slot> slots_;
};

}  // namespace acm4
