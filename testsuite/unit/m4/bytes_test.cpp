#include "m4/core/vector_scan.hpp"

#include <boost/test/unit_test.hpp>
#include <random>
#include <string>

namespace acm4 {
namespace {

BOOST_AUTO_TEST_SUITE(bytes)

// The loops are shared, so this is all that a build without SSE2 does differently.
BOOST_AUTO_TEST_CASE(the_portable_chunk_and_the_vector_one_see_each_byte_in_each_place) {
  for (int value = 0; value < 256; ++value) {
    for (std::size_t at = 0; at < kChunk; ++at) {
      std::string text(kChunk, value == '.' ? ';' : '.');
      const char c = text[at] = static_cast<char>(value);
      const unsigned continues_name = std::isalnum(value) != 0 || c == '_' ? 1U << at : 0;
      BOOST_REQUIRE_EQUAL(PortableChunk(text.data()).equal(c), 1U << at);
      BOOST_REQUIRE_EQUAL(Chunk(text.data()).equal(c), 1U << at);
      BOOST_REQUIRE_EQUAL(PortableChunk(text.data()).in_name(), continues_name);
      BOOST_REQUIRE_EQUAL(Chunk(text.data()).in_name(), continues_name);
      std::string copy(kChunk, ' ');
      PortableChunk(text.data()).store(copy.data());
      BOOST_REQUIRE_EQUAL(copy, text);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_quoted_string_ends_where_a_count_of_its_quotes_says) {
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string text(random() % 150, 'x');
    for (char& c : text) c = "[]xxxxxx"[random() % 8];
    const std::size_t size = text.size();
    std::size_t end = 0;
    std::size_t expected_depth = 1;
    for (; end < size; ++end) {
      if (text[end] == '[') ++expected_depth;
      if (text[end] == ']' && --expected_depth == 0) break;
    }
    text += '\0' + std::string(64, ']');
    std::string copy(text.size(), ' ');
    std::size_t depth = 1;
    BOOST_REQUIRE_EQUAL(copy_quoted(text.data(), copy.data(), '[', ']', depth), end);
    BOOST_REQUIRE_EQUAL(depth, expected_depth);
    BOOST_REQUIRE_EQUAL(copy.substr(0, end), text.substr(0, end));
    BOOST_REQUIRE_EQUAL(is_balanced({text.data(), size}, '[', ']'), expected_depth == 1);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4
