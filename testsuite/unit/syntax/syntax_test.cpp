#include <boost/test/unit_test.hpp>
#include <random>

#include "random_text.hpp"
#include "shell/tree.hpp"
#include "syntax/balance.hpp"

using namespace acm4::syntax;
using acm4::shell::Span;

namespace {

// Puts the text together again from the leaves and the delimiters.
std::string spell(std::string_view text, const Node& node) {
  if (node.children.empty()) return std::string(Span{node.begin, node.end}.in(text));
  std::string out(Span{node.begin, node.inner_begin}.in(text));
  for (const Node& child : node.children) {
    if (node.is(Node::Kind::kCall) && &child != node.children.data()) out += ',';
    out += spell(text, child);
  }
  return out.append(Span{node.inner_end, node.end}.in(text));
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_tree_loses_nothing_and_the_search_ends) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::string text = random_text(
        random,
        "[ ] [ ] ( ) , # dnl AS_IF( AC_DEFUN([A], $1 x changequote(<,>) < > changecom(x) ` '");
    const Tree tree = parse(text, {}, Vocabulary());
    BOOST_REQUIRE_EQUAL(spell(text, tree.root), text);
    for (const Imbalance& one : find_imbalances(text, tree, {}, Vocabulary())) {
      BOOST_REQUIRE_LE(one.offset, text.size());
    }
  }
}

BOOST_AUTO_TEST_CASE(each_place_knows_its_role_and_its_passes) {
  const Tree tree = parse("AS_IF([a], [AC_LANG_PROGRAM([[b]], c)])", {}, Vocabulary());
  const Node& action = tree.root.children[0].children[1];
  BOOST_TEST((action.role == Role::kAction));
  const Node& program = action.children[1].children[0];
  BOOST_TEST((program.children[0].role == Role::kCode));
  BOOST_TEST(program.children[0].children[0].children[0].scans == 0);
  BOOST_TEST(program.children[1].scans == 2);
}

BOOST_AUTO_TEST_CASE(the_parser_follows_changequote_and_changecom) {
  for (const char* text : {"changequote(<, >)[ <)> changequote([, ])", "changecom(%)% [\n"}) {
    BOOST_TEST(parse(text, {}, Vocabulary()).errors.empty());
  }
  BOOST_TEST(!parse("changecom(%)# [\n", {}, Vocabulary()).errors.empty());
}

BOOST_AUTO_TEST_CASE(quotes_are_recognised) {
  for (const char* text :
       {"define(`a', b)", "define(a, `b')", "changequote([, ])define([a], [b])"}) {
    BOOST_TEST((detect_quotes(text) == Quotes::traditional()));
  }
  for (const char* text : {"", "define([a], [`b`])", "AC_SUBST(`a`)AC_DEFUN([A])"}) {
    BOOST_TEST((detect_quotes(text) == Quotes{}));
  }
}

BOOST_AUTO_TEST_CASE(the_likely_culprit_is_named) {
  const std::string_view text = "AC_DEFUN([A], [\n  AC_MSG_WARN([a)\n  AC_MSG_WARN([b])\n])\n";
  const auto found = likely_imbalance(text, {});
  BOOST_REQUIRE(found);
  BOOST_TEST(found->offset == text.find("a)") + 1);
  BOOST_TEST(describe(*found, {}) == "a ']' is missing here");
  BOOST_TEST(!likely_imbalance(RepairedSource(text, {*found}, {}).text(), {}));
}
