#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "autotools/autom4te/memory_budget.hpp"
#include "base/stream.hpp"

namespace acm4::autotools {

// Gives the clean form of a file (see base/encoding.hpp). One whose first line shows that it is
// already clean is passed on as it comes. Any other is read whole, up to `memory_limit` bytes.
class DecodingReader final : public Reader {
 public:
  DecodingReader(std::unique_ptr<Reader> source, std::uint64_t memory_limit)
      : source_(std::move(source)), budget_("the lines of an input file", memory_limit) {}

  std::size_t read(char* buffer, std::size_t size) override;

 private:
  bool read_ahead();
  void look();

  std::unique_ptr<Reader> source_;
  MemoryBudget budget_;
  bool looked_ = false;
  bool ended_ = false;
  std::string ahead_;
  std::size_t next_ = 0;
};

}  // namespace acm4::autotools
