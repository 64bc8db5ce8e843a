#include "m4/core/pool.hpp"

#include <boost/test/unit_test.hpp>
#include <cstring>
#include <random>
#include <string>
#include <vector>

namespace acm4::test {
namespace {

BOOST_AUTO_TEST_SUITE(pool)

BOOST_AUTO_TEST_CASE(blocks_keep_their_bytes_and_are_paid_back) {
  constexpr std::size_t kLimit = 8 << 20;
  TextBudget budget(kLimit);
  Pool pool(budget);
  std::seed_seq seed{1};
  std::mt19937 random(seed);
  std::vector<std::pair<void*, std::string>> blocks(500);
  const auto release = [&pool](const auto& block) {
    if (block.first == nullptr) return;
    BOOST_REQUIRE(std::memcmp(block.first, block.second.data(), block.second.size()) == 0);
    pool.release(block.first, block.second.size());
  };
  for (int round = 0; round < 20'000; ++round) {
    auto& block = blocks[random() % blocks.size()];
    release(block);
    block.second.assign(1 + random() % 1500, static_cast<char>(round));
    block.first = pool.allocate(block.second.size());
    std::memcpy(block.first, block.second.data(), block.second.size());
  }
  BOOST_CHECK_THROW(budget.check(kLimit), LimitReached);
  for (const auto& block : blocks) release(block);
  BOOST_CHECK_NO_THROW(budget.check(kLimit));
}

BOOST_AUTO_TEST_CASE(small_and_large_blocks_meet_the_limit) {
  for (const std::size_t size : {std::size_t{100}, std::size_t{100'000}}) {
    TextBudget budget(1 << 20);
    Pool pool(budget);
    const auto fill = [&] {
      for (std::size_t total = 0; total <= 1 << 20; total += size) pool.allocate(size);
    };
    BOOST_CHECK_THROW(fill(), LimitReached);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
