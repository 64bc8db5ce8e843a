// Numbers the bytes that a run reads from its files, so that a spot fits in 32 bits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "m4/core/spots.hpp"

namespace acm4 {

struct FileOffset {
  std::string_view file;  // It is empty for kNoSpot, and lives as long as the table.
  std::size_t offset = 0;

  bool operator==(const FileOffset&) const = default;
};

class SpotTable {
 public:
  // Only the files that pass this test get spots. Text that has none is far cheaper to follow.
  void choose_files(std::function<bool(std::string_view file)> test) { test_ = std::move(test); }

  // Gives the spot of the first of `size` bytes, and the others follow it. Once the numbers have
  // run out, it gives kNoSpot.
  Spot add(const FileOffset& start, std::size_t size);
  FileOffset find(Spot spot) const;

 private:
  // Bytes that were read in a row.
  struct Range {
    Spot first;
    FileOffset start;
  };

  std::function<bool(std::string_view file)> test_;
  std::string left_out_;  // The latest file that has failed the test.
  std::vector<Range> ranges_;
  std::set<std::string, std::less<>> files_;
  Spot end_ = kNoSpot + 1;
};

}  // namespace acm4
