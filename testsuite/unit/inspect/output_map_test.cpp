// The calls that have no spots take the fast paths. That must change nothing in the map.
#include "provenance/output_map.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "../m4/rig.hpp"
#include "base/text.hpp"
#include "m4/fast/counts.hpp"

namespace acm4::test {
namespace {

constexpr int kMacros = 8;

// The map is told of the calls of a library only if their names are not m4sugar's.
std::string name_of(int macro) {
  return (macro % 3 == 0 ? "AC_M" : "m4_m") + std::to_string(macro);
}

// A text that calls only the macros below `level`, so that its expansion ends.
std::string random_body(std::mt19937& random, int level, int depth = 0) {
  static const std::vector<std::string_view> leaves = split(
      "word|$1|[$1]|[<$2>]|$@|eval(1+2)|dnl x\n|\n|# c\n|defn([OWN])|OWN([$1])|indir([OWN],$2)|"
      "shift($@)|(x,$1)|m4_one|pushdef([m4_v],[$1])m4_v popdef([m4_v])",
      "|");
  std::string text;
  for (auto count = random() % 4; count-- > 0; text += ' ') {
    const auto inner = [&] {
      const std::string part = random_body(random, level, depth + 1);
      return random() % 3 == 0 ? part : "[" + part + "]";
    };
    const auto choice = depth > 1 || level == 0 ? 0 : random() % 5;
    if (choice < 2) {
      text += leaves[random() % leaves.size()];
      continue;
    }
    text += choice == 2 ? "ifelse([$1],[],"
                        : name_of(static_cast<int>(random() % static_cast<unsigned>(level))) + "(";
    text += inner() + ",";
    text += inner() + ")";
  }
  return text;
}

struct Mapped {
  Mapped(const std::string& library, const std::string& own, bool takes_fast_paths) {
    EngineOptions options;
    options.fast_paths = takes_fast_paths;
    Rig rig(options);
    OutputMap map([](std::string_view file) { return file == "in"; }, "");
    rig.engine.set_observer(&map);
    rig.engine.expand_text("library", library);
    rig.engine.expand_text("in", own);
    rig.engine.finish();
    map.apply({});
    text = rig.output.text;
    compiled_calls = rig.engine.fast_path_counts().compiled_calls;
    for (std::size_t i = 0; i < text.size(); ++i) {
      const Spot spot = map.spot_at(i);
      sources += spot == kNoSpot ? text[i] : own[map.find(spot).offset];
      places.push_back(spot == kNoSpot ? kNowhere : map.find(spot).offset);
      origins.push_back(map.piece_at(i).origin);
    }
    for (const OutputMap::Call& call : map.calls())
      calls.push_back(std::string(call.name) + " in " + std::to_string(call.parent));
  }

  std::string text;
  std::string sources;  // The text again, with each byte that has a spot taken from there.
  std::vector<std::size_t> places;
  std::vector<Origin> origins;
  std::vector<std::string> calls;
  std::uint64_t compiled_calls = 0;
};

BOOST_AUTO_TEST_CASE(the_fast_paths_give_the_map_of_the_plain_one) {
  std::mt19937 random(1);
  std::uint64_t compiled_calls = 0;
  for (int round = 0; round < 200; ++round) {
    std::string library = "define([m4_one],1)";
    for (int macro = 0; macro < kMacros; ++macro)
      library += "define([" + name_of(macro) + "],[" + random_body(random, macro) + "])";
    std::string own = "define([OWN],[own $1;])";
    for (int line = 0; line < 30; ++line) {
      own += "divert(" + std::to_string(random() % 3) + ")";
      own += name_of(static_cast<int>(random() % kMacros));
      own += random() % 2 == 0 ? "\n" : "([first one],second)\n";
    }
    const Mapped plain(library, own, false);
    const Mapped fast(library, own, true);
    BOOST_TEST_CONTEXT(library << "\n" << own) {
      BOOST_REQUIRE(fast.text == plain.text);
      BOOST_REQUIRE(fast.sources == fast.text);
      BOOST_REQUIRE(fast.calls == plain.calls);
      BOOST_REQUIRE(fast.places == plain.places);
      BOOST_REQUIRE(fast.origins == plain.origins);
    }
    compiled_calls += fast.compiled_calls;
  }
  BOOST_TEST(compiled_calls > 1000);
}

}  // namespace
}  // namespace acm4::test
