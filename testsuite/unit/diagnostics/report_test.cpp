// Encodings, lines and the forms of a diagnostic.
#include <boost/test/unit_test.hpp>
#include <random>

#include "base/encoding.hpp"
#include "base/line_index.hpp"
#include "diagnostics/nearest.hpp"
#include "diagnostics/terminal_form.hpp"

using namespace acm4;
using namespace std::string_literals;

namespace {

std::string decoded(std::string bytes) {
  decode(bytes);
  return bytes;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_saved_form_decodes_to_the_clean_text) {
  const std::string clean = "a\xC3\xA9 b\xF0\x9F\x98\x80\nsecond\n";
  using enum TextForm::Encoding;
  using enum TextForm::LineEnds;
  for (const auto encoding : {kBytes, kUtf16Le, kUtf16Be}) {
    for (const auto ends : {kLf, kCrlf, kCr}) {
      for (const bool mark : {false, true}) {
        const TextForm form{encoding, mark, ends};
        std::string bytes = encode(clean, form);
        BOOST_TEST((decode(bytes) == form));
        BOOST_TEST(bytes == clean);
      }
    }
  }
  BOOST_TEST(decoded("\xFF\xFEx\0\r\0\n\0"s) == "x\n");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_undone_keeps_its_bytes) {
  for (const std::string& bytes :
       {"a\r\nb\n"s, "a\rb\n"s, "caf\xE9\n"s, "\xFF\xFE\x00\xD8"s, "a\0\0\0b\0\0\0"s}) {
    BOOST_TEST(decoded(bytes) == bytes);
  }
}

BOOST_AUTO_TEST_CASE(encoding_undoes_decoding_for_any_bytes) {
  const std::string alphabet = "a\0\r\n\xFF\xFE\xEF\xBB\xBF\xD8\xDC"s;
  std::mt19937 random(1);
  for (int trial = 0; trial < 50'000; ++trial) {
    std::string bytes;
    for (auto size = random() % 10; size > 0; --size) bytes += alphabet[random() % alphabet.size()];
    std::string text = bytes;
    const TextForm form = decode(text);
    BOOST_REQUIRE(encode(text, form) == bytes);
  }
}

BOOST_AUTO_TEST_CASE(lines_and_columns_count_from_one) {
  const LineIndex lines("one\n\xC3\xA9\xFFx\n");
  BOOST_TEST(lines.line_count() == 2);
  BOOST_TEST(lines.line_of(3) == 1);
  BOOST_TEST(lines.line_of(4) == 2);
  BOOST_TEST(lines.column_of(7) == 3);
  BOOST_TEST(lines.column_of(99) == 4);
  BOOST_TEST(lines.text_of(1) == "one");
  BOOST_TEST(LineIndex("").text_of(5).empty());
}

BOOST_AUTO_TEST_CASE(the_caret_stands_under_its_text) {
  BOOST_TEST(excerpt(locate("f", LineIndex("\tab cd"), 4, 6), false) ==
             "    1 |         ab cd\n      |            ^~\n");
  const std::string line = std::string(1000, 'x') + "!";
  const std::string shown = excerpt(locate("f", LineIndex(line), 1000, 1001), false);
  BOOST_TEST(shown.size() < 200);
  BOOST_TEST(shown.find('!') == shown.find('^') - shown.find('\n') - 1);
}

BOOST_AUTO_TEST_CASE(the_nearest_name_is_near) {
  const std::vector<std::string> names{"AC_MSG_ERROR", "AC_MSG_WARN", "AC_INIT"};
  BOOST_TEST(nearest_name("AC_MSG_EROR", names) == "AC_MSG_ERROR");
  BOOST_TEST(nearest_name("ac_inti", names) == "AC_INIT");
  BOOST_TEST(nearest_name("AC_OUTPUT", names).empty());
  BOOST_TEST(nearest_name("AC_INIT", names).empty());
}
