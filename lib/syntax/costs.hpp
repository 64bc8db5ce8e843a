// The table of costs for the search for a lost delimiter. This is private to the library.
//
// A hypothesis pays a cost for each thing that people seldom write, and a price for each repair
// that it assumes. Both are on one scale, and only their sums matter. The values are judgements of
// how unusual each thing is: after a change, see how the tests that damage real files fare.
#pragma once

namespace acm4::syntax::cost {

// Text that cannot be right.

// m4 or the shell would not accept the text, so this is dearer than any repair.
inline constexpr int kBroken = 70;
// A quote or a call is open at the end of the file, where m4 would stop.
inline constexpr int kOpenAtEnd = 1000;
// A plain `(` is never closed, which m4 allows outside the arguments of a call.
inline constexpr int kUnclosedParenthesis = 6;
// An argument or a quote ends inside an `if`, `case` or loop that it began.
inline constexpr int kCutShellBlock = 12;
// An argument ends an `if`, `case` or loop that it did not begin.
inline constexpr int kUnopenedShellBlock = 10;

// Opening quotes.

// A second string follows a quoted argument, with no comma between them.
inline constexpr int kSecondStringInArgument = 8;
// A string starts in the middle of an unquoted argument.
inline constexpr int kStringAfterText = 3;
// A line of shell starts with a quote that opens no argument.
inline constexpr int kStringStartsCommand = 3;

// Closing quotes.

// The quote that opened an argument closes, but the argument does not end.
inline constexpr int kArgumentGoesOnAfterQuote = 8;
// C code opens with `[[`, but closes with a single `]`.
inline constexpr int kHalfOfDoubleQuoteInCode = 3;
// Other text does the same, as a list whose first item is quoted does.
inline constexpr int kHalfOfDoubleQuote = 1;
// A string ends with a comma, which probably belongs after it.
inline constexpr int kQuoteEndsWithComma = 4;
// A repair has opened a string within one line, which explains little.
inline constexpr int kAssumedShortString = 6;
// A string that is no whole argument runs over several lines.
inline constexpr int kLongInnerString = 8;
// A `]` starts a line, but lines up with neither its opener nor its call.
inline constexpr int kMisalignedCloseQuote = 2;
// Only one of the two quotes of a long string stands at the edge of a line.
inline constexpr int kUnevenQuoteLayout = 2;
// A long string of shell ends inside a comment.
inline constexpr int kCloseQuoteInComment = 12;

// Calls and parentheses.

// A macro is called inside a quoted message.
inline constexpr int kCallInMessage = 4;
// A call inside another starts at the left margin.
inline constexpr int kUnindentedInnerCall = 1;
// What looks like the pattern of a `case` ends a call.
inline constexpr int kPatternEndsCall = 2;
// A call ends in `,)` where a word was due.
inline constexpr int kEmptyLastWord = 2;
// A call ends in `,)` where something longer was due.
inline constexpr int kEmptyLastArgument = 6;
// The `)` of a call stands to the left of its name.
inline constexpr int kOutdentedCloseParenthesis = 3;
// A comma follows a call that is no argument of another.
inline constexpr int kCommaAfterCall = 2;
// Inside quotes, a string follows a call at once.
inline constexpr int kStringAfterCall = 3;
// A `])`, which usually ends a call, closes a plain `(` of an earlier line.
inline constexpr int kCallEndClosesParenthesis = 3;
// What looks like a pattern stands outside any `case`.
inline constexpr int kPatternOutsideCase = 6;
// A `)` closes nothing, but stands in a string of the shell.
inline constexpr int kLoneParenthesisInShellString = 1;
// A `)` closes nothing, but has quotes of its own.
inline constexpr int kLoneParenthesisInQuotes = 6;
// A `)` closes nothing in shell code or after a quote, which is nearly always wrong.
inline constexpr int kLoneParenthesisInShell = 60;
// A `)` closes nothing in other text, as after the number of a list item.
inline constexpr int kLoneParenthesisInText = 14;

// Commas.

// A comma ends an argument in the middle of a string of the shell.
inline constexpr int kCommaSplitsShellString = 5;
// A macro gets more arguments than it takes.
inline constexpr int kExcessArgument = 10;
// A number is due, and what comes is not quoted, so it may be the rest of a message.
inline constexpr int kUnquotedNumber = 3;
// A comma is idle if it separates no arguments. This one stands beside a quote.
inline constexpr int kIdleCommaBesideQuote = 6;
// Two idle commas stand together, as around an empty argument.
inline constexpr int kIdleCommaPair = 4;
// An idle comma stands in shell code, a name or a pattern.
inline constexpr int kIdleCommaInShell = 4;
// An idle comma stands in a word.
inline constexpr int kIdleCommaInWord = 1;
// An idle comma ends a line that is not C.
inline constexpr int kIdleCommaEndsLine = 3;

// Starts of lines. A line is outdented if it starts no further right than its call does.

// A macro such as AC_DEFUN stands at the margin, but inside something.
inline constexpr int kNestedOutermostMacro = 12;
// An unquoted argument starts on an outdented line.
inline constexpr int kOutdentedArgument = 2;
// An argument goes on in a new line after its closing quote.
inline constexpr int kLineAfterQuotedArgument = 8;
// An unquoted argument goes on in a new line.
inline constexpr int kLineInUnquotedArgument = 1;
// Either of those lines is outdented.
inline constexpr int kOutdentedRestOfArgument = 3;
// Either of those lines follows a backslash.
inline constexpr int kContinuedUnquotedArgument = 2;
// A line starts with a macro, inside what should be a few words.
inline constexpr int kMacroLineInShortText = 6;
// A line starts with a macro, inside plain parentheses.
inline constexpr int kMacroLineInParentheses = 4;
// A line inside plain parentheses is not indented.
inline constexpr int kUnindentedInParentheses = 1;
// A macro stands at the margin, inside quoted text that is not shell.
inline constexpr int kMacroAtMarginOfText = 3;
// A quoted command is outdented. It counts twice if it is even to the left of its call.
inline constexpr int kOutdentedCommand = 1;

// Other text.

// Text follows a quoted argument, with no comma between them.
inline constexpr int kTextAfterQuotedArgument = 4;
// An argument starts with an unquoted macro, which is usual only for a help text.
inline constexpr int kUnquotedMacroArgument = 2;
// The body of a definition is not quoted.
inline constexpr int kUnquotedBody = 6;
// A macro that takes arguments has text after it, but no `(`.
inline constexpr int kMacroWithoutArguments = 6;

}  // namespace acm4::syntax::cost

namespace acm4::syntax::price {

// Any repair costs this, and one of the surcharges below. A negative one marks a likely slip.
inline constexpr int kRepair = 40;

// Passing over a delimiter as one too many.

// It is a `]` after another, where it is easy to lose count.
inline constexpr int kStrayCloseQuoteInRun = 4;
// It is any other closing quote.
inline constexpr int kStrayCloseQuote = 8;
// It is a `'` inside a word, which was never meant as a quote.
inline constexpr int kApostrophe = -35;
// It is a `[` after another.
inline constexpr int kStrayOpenQuoteInRun = 6;
// It is any other opening quote.
inline constexpr int kStrayOpenQuote = 10;
// It is a `)`.
inline constexpr int kStrayCloseParenthesis = 8;
// It is a `(` in an argument.
inline constexpr int kStrayOpenParenthesis = 4;
// It is a `#` or `dnl` that hides the start of a call.
inline constexpr int kHalfCommentedCall = -8;
// It is a `#` in the middle of a line, which hides a delimiter.
inline constexpr int kHashIsNoComment = -10;

// Putting in a closing quote.

// A `,` or `)` starts a line, as it seldom does without a `]` before it.
inline constexpr int kQuoteBeforeLeadingCloser = -4;
// It goes before another, though the string did not open with two.
inline constexpr int kQuoteBeforeCloseQuote = 3;
// It goes at the end of a line, and closes an argument or an earlier line's string.
inline constexpr int kQuoteAtLineEnd = 3;

// Putting in an opening quote. All but the last two go at the start of an argument.

// A comma ends the line, which is usual without a quote too.
inline constexpr int kQuoteAfterFinalComma = 2;
// White space ends the line, as a lost quote would leave it.
inline constexpr int kQuoteAfterTrailingSpace = -3;
// In either case, the next line opens a quote of its own.
inline constexpr int kQuoteBeforeQuotedLine = 8;
// It doubles the quote of an argument that is not C.
inline constexpr int kSecondOpenQuote = 5;
// The argument starts with a comment, which needs the quote.
inline constexpr int kQuoteBeforeComment = -2;
// The argument starts a line that is in line with the next.
inline constexpr int kQuoteBeforeAlignedLine = 2;
// It starts a line that is out of line, as if a byte had been lost.
inline constexpr int kQuoteBeforeShiftedLine = -1;
// The argument is empty.
inline constexpr int kQuoteInEmptyArgument = 4;
// The argument starts in any other way.
inline constexpr int kQuoteAtArgumentStart = 1;
// It goes at the start of a line.
inline constexpr int kQuoteAtLineStart = 4;
// It goes before another quote.
inline constexpr int kQuoteBeforeInnerQuote = 6;

// Putting in a parenthesis.

// A `(` goes after a macro that ends its line and needs no arguments.
inline constexpr int kNeedlessOpenParenthesis = 12;
// A `)` goes on an empty line.
inline constexpr int kParenthesisOnEmptyLine = 2;
// A `)` goes on a line that holds only indentation, as a lost one would leave it.
inline constexpr int kParenthesisOnBlankLine = -2;
// A `)` goes before a `]` or another `)`.
inline constexpr int kParenthesisBeforeCloser = 1;
// A `)` goes before a `dnl` that touches the text, as in `)dnl`.
inline constexpr int kParenthesisBeforeTouchingComment = -1;
// A `)` goes anywhere else within a line.
inline constexpr int kParenthesisInLine = 2;

}  // namespace acm4::syntax::price
