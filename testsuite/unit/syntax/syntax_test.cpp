#include <boost/test/unit_test.hpp>
#include <random>

#include "base/text.hpp"
#include "syntax/balance.hpp"
#include "syntax/shell_parser.hpp"

using namespace acm4::syntax;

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

std::string random_text(std::mt19937& random, std::string_view words) {
  const auto pieces = acm4::split(words);
  std::string text;
  for (auto size = random() % 30; size > 0; --size) {
    text += pieces[random() % pieces.size()];
    text += std::string_view("  \n").substr(random() % 6 % 4, 1);
  }
  return text;
}

std::string error_in(std::string_view script) {
  const auto error = parse_shell(script).error;
  return error ? std::to_string(error->offset) + ": " + error->message : "";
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

BOOST_AUTO_TEST_CASE(valid_shell_has_no_error) {
  for (const char* script :
       {"if a; then b; elif c; then d; else e; fi >f", "for a do b; done", "f () { a; } 2>&1",
        "case $a in (b | c) ;; *) d\nesac", "a=\"$(case b in b) echo \")\";; esac)\" `c \\`d\\``",
        "cat <<-\\E <<F &&\n\t'\n\tE\nfi\nF\n! a | b &", "((a; b) | c)", "{ (a) }",
        "echo if ${a-'}'} $((1 << 2))"}) {
    BOOST_TEST(error_in(script) == "", script);
  }
}

BOOST_AUTO_TEST_CASE(a_shell_error_names_its_culprit) {
  BOOST_TEST(error_in("if a; then\nfi") == "11: no command comes before 'fi'");
  BOOST_TEST(error_in("if a; then\n  if b; then\n    c\nfi") == "13: this 'if' has no 'fi'");
  BOOST_TEST(error_in("while a\n  b\ndone") == "0: this 'while' has no 'do'");
  BOOST_TEST(error_in("a=\"b\nc=\"d\"\n") == "2: this string is never closed");
  BOOST_TEST(error_in("a\n; b") == "2: unexpected ';'");
  BOOST_TEST(error_in("{ a; } b") == "7: unexpected 'b'");
  BOOST_TEST(error_in("cat <<E\n") == "4: no line 'E' ends this here-document");
}

BOOST_AUTO_TEST_CASE(the_shell_parser_keeps_within_any_text) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 5000; ++trial) {
    const std::string text = random_text(random,
                                         "if then fi case in esac ;; ; ( ) $( ${ } { ` \" ' \\ <<E "
                                         "E | && for do a= \x01 function [[ ]]");
    for (const auto& command : parse_shell(text).commands) {
      BOOST_REQUIRE(!command.words.empty() && command.words.back().end <= text.size());
    }
  }
}
