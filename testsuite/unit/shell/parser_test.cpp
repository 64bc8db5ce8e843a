#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "random_text.hpp"
#include "shell/tree.hpp"

using namespace acm4::shell;

namespace {

std::string error_in(std::string_view text) {
  const auto error = Script(text).error;
  return error ? std::to_string(error->offset) + ": " + error->message : "";
}

// The lists of the tree do not check their indexes.
template <typename Items>
const auto& item(const Items& items, std::size_t index) {
  BOOST_REQUIRE_LT(index, items.size());
  return items[index];
}

const Command& first_substituted(const Part& part) {
  BOOST_REQUIRE(part.commands != nullptr);
  return *item(*part.commands, 0);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_word_is_read_down_to_its_parts) {
  const Script script("a=x\"${b:-c}\"`d \\`e\\``");
  const Word& word = item(item(script.root, 0)->words, 0);
  BOOST_TEST(word.name == "a");
  const auto parameter = std::ranges::find(word.parts, Part::Kind::kParameter, &Part::kind);
  BOOST_REQUIRE(parameter != word.parts.end());
  BOOST_TEST((parameter->text == "b" && parameter->is_quoted && parameter->has_colon));
  BOOST_TEST(parameter->operand->literal().value() == "c");
  const Command& outer = first_substituted(item(word.parts, word.parts.size() - 1));
  const Command& inner = first_substituted(item(item(outer.words, 1).parts, 0));
  BOOST_TEST(item(inner.words, 0).literal().value() == "e");
}

BOOST_AUTO_TEST_CASE(a_here_document_has_parts_unless_its_end_is_quoted) {
  const Script script("cat <<E <<'F'\n$a\nE\n$b\nF\n");
  const auto& documents = item(script.root, 0)->redirections;
  BOOST_TEST(item(item(documents, 0).word->parts, 0).text == "a");
  BOOST_TEST(item(documents, 1).word->literal().value() == "$b\n");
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
    const Script script(text);
    BOOST_REQUIRE(Script::is_valid(text) == !script.error);
    for (const Command* command : script.commands) {
      BOOST_REQUIRE(!command->words.empty() && command->words.back().end <= text.size());
    }
  }
}
