#include "options/option.hpp"

#include <boost/test/unit_test.hpp>

#include "options/engine_rows.hpp"

namespace acm4 {
namespace {

const OptionTable kTable = {
    heading("Options:"),
    {"define", 'D', "NAME", "define it"},
    {"debug", 'd', "FLAGS", "debug it", {}, Option::kOptionalValue},
    {"debugfile", 0, "FILE", "", {}, Option::kOptionalValue},
    {"include", 'I', "DIR", ""},
    {"quiet", 'Q', "", "say less", {}, 0, "silent"},
    {"buffer", 'B', "N", "", {}, Option::kLetterOnly},
};

// The items as one line, or the complaint.
std::string read(const std::vector<std::string>& words,
                 OperandPlace place = OperandPlace::kAnywhere) {
  std::string text;
  EngineOptions options;
  try {
    for (const GivenOption& item : parse(join({kTable, limit_rows(options)}), words, place)) {
      text.append(item.name).append(item.has_value ? "<" + item.value + ">" : "").append(";");
    }
  } catch (const UsageError& error) {
    return error.what();
  }
  return text;
}

BOOST_AUTO_TEST_CASE(keeps_the_order) {
  BOOST_TEST(read({"a", "-Dx", "-", "", "--def", "y", "--", "-Q"}) ==
             "<a>;define<x>;<->;<>;define<y>;<-Q>;");
  BOOST_TEST(read({"-Q", "make", "-Q", "--", "x"}, OperandPlace::kLast) ==
             "quiet;<make>;<-Q>;<-->;<x>;");
}

BOOST_AUTO_TEST_CASE(finds_values_as_getopt_does) {
  BOOST_TEST(read({"-d", "x", "--debugfile", "y"}) == "debug;<x>;debugfile;<y>;");
  BOOST_TEST(read({"--debugfile=", "-D", "-Q", "-D", "--"}) ==
             "debugfile<>;define<-Q>;define<-->;");
  BOOST_TEST(read({"-QQdaq", "-QD", "", "-D=x"}) ==
             "quiet;quiet;debug<aq>;quiet;define<>;define<=x>;");
}

BOOST_AUTO_TEST_CASE(knows_the_words_of_each_option) {
  std::string places;
  for (const GivenOption& item : parse(kTable, {"-QD", "x", "--inc=a", "--def", "y", "--", "-Q"})) {
    places.append(std::to_string(item.first_word)).append(std::to_string(item.last_word)) += ' ';
  }
  BOOST_TEST(places == "00 01 22 34 66 ");
}

BOOST_AUTO_TEST_CASE(extensions_give_way) {
  BOOST_TEST(read({"--inc=a", "--include-=1", "--sil"}) == "include<a>;include-limit<1>;quiet;");
}

BOOST_AUTO_TEST_CASE(complains_as_getopt_does) {
  BOOST_TEST(read({"--deb"}) ==
             "option '--deb' is ambiguous; possibilities: '--debug' '--debugfile'");
  BOOST_TEST(read({"--=x"}).starts_with("option '--=x' is ambiguous; possibilities: '--define'"));
  BOOST_TEST(read({"--buffer=1"}) == "unrecognized option '--buffer=1'");
  BOOST_TEST(read({"--sil=1"}) == "option '--silent' doesn't allow an argument");
  BOOST_TEST(read({"--def"}) == "option '--define' requires an argument");
  BOOST_TEST(read({"-QD"}) == "option requires an argument -- 'D'");
  BOOST_TEST(read({"--quiet="}) == "option '--quiet' doesn't allow an argument");
  BOOST_TEST(read({"--odd="}) == "unrecognized option '--odd='");
  BOOST_TEST(read({"---B"}) == "unrecognized option '---B'");
  BOOST_TEST(read({"-Q-"}) == "invalid option -- '-'");
  BOOST_TEST(read({"-Qz"}) == "invalid option -- 'z'");
}

BOOST_AUTO_TEST_CASE(describes_the_table) {
  BOOST_TEST(describe(kTable) ==
             "\nOptions:\n"
             "  -D, --define=NAME           define it\n"
             "  -d, --debug[=FLAGS]         debug it\n"
             "  -Q, --quiet, --silent       say less\n");
}

BOOST_AUTO_TEST_CASE(reads_limits) {
  EngineOptions options;
  const OptionTable table = limit_rows(options);
  handle(table, {"memory-limit", "3G", true});
  BOOST_TEST(options.limits.text_bytes == 3ULL << 30);
  for (const char* bad : {"", "K", "-1", "1x", "99999999999999999999", "99999999999G"}) {
    BOOST_CHECK_THROW(handle(table, {"eval-limit", bad, true}), UsageError);
  }
}

}  // namespace
}  // namespace acm4
