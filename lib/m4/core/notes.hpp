// Room in which an accelerator keeps data of its own about a symbol, a definition or a call.
#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>

namespace acm4 {

// The engine fills the room with zeros when it makes it, and never looks inside.
template <std::size_t kSize>
class Notes {
 public:
  template <typename Data>
  Data& as() {
    static_assert(sizeof(Data) <= kSize && alignof(Data) <= alignof(Notes));
    static_assert(std::is_trivially_copyable_v<Data>);
    return *reinterpret_cast<Data*>(bytes_);
  }

 private:
  alignas(std::min(kSize, alignof(void*))) std::byte bytes_[kSize] = {};
};

}  // namespace acm4
