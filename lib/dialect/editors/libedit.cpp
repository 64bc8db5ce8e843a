// The line editor with editing, history and completion.
#include <histedit.h>
#include <langinfo.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <new>
#include <utility>

#include "base/environment.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "dialect/line_editor.hpp"

namespace acm4::dialect {
namespace {

constexpr int kHistoryLines = 1000;
constexpr std::size_t kMostListed = 60;

// libedit drops what is no character of the locale, so UTF-8 stands in for plain ASCII.
locale_t locale_of_terminal() {
  const locale_t own = ::newlocale(LC_CTYPE_MASK, "", nullptr);
  if (own != nullptr && !contains(::nl_langinfo_l(CODESET, own), "ANSI")) return own;
  const locale_t unicode = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", own);
  return unicode != nullptr ? unicode : own;
}

// The locale holds only while libedit runs, since m4 works on bytes.
class InLocale {
 public:
  explicit InLocale(locale_t locale) : before_(::uselocale(locale)) {}
  ~InLocale() { ::uselocale(before_); }
  InLocale(const InLocale&) = delete;
  InLocale& operator=(const InLocale&) = delete;

 private:
  locale_t before_;
};

// Asks the terminal to put marks around pasted text, or to stop that.
void mark_pastes(bool on) {
  const std::string terminal = environment("TERM");
  if (!terminal.empty() && terminal != "dumb")
    std::fputs(on ? "\x1b[?2004h" : "\x1b[?2004l", stderr);
}

class Libedit final : public LineEditor {
 public:
  explicit Libedit(Vocabulary vocabulary);
  ~Libedit() override;
  Libedit(const Libedit&) = delete;
  Libedit& operator=(const Libedit&) = delete;

  bool completes_names() const override { return true; }
  std::optional<std::string> read_line(std::string prompt) override;

 private:
  static Libedit& owner_of(editline* editor);
  static char* give_prompt(editline* editor);
  static unsigned char on_tab(editline* editor, int key);
  template <bool kStarts>
  static unsigned char on_paste(editline* editor, int key);

  unsigned char complete();
  static void list(const std::vector<std::string>& words);

  Vocabulary vocabulary_;
  locale_t locale_;
  editline* editor_ = nullptr;
  struct history* history_ = nullptr;
  std::string prompt_;
  bool is_in_paste_ = false;
};

template <bool kStarts>
unsigned char Libedit::on_paste(editline* editor, int /*key*/) {
  owner_of(editor).is_in_paste_ = kStarts;
  return CC_NORM;
}

Libedit::Libedit(Vocabulary vocabulary)
    : vocabulary_(std::move(vocabulary)), locale_(locale_of_terminal()) {
  const InLocale scope(locale_);
  history_ = ::history_init();
  editor_ = ::el_init("acm4", stdin, stderr, stderr);
  if (history_ == nullptr || editor_ == nullptr) throw std::bad_alloc();
  HistEvent event;
  ::history(history_, &event, H_SETSIZE, kHistoryLines);
  ::history(history_, &event, H_SETUNIQUE, 1);
  ::el_set(editor_, EL_CLIENTDATA, this);
  ::el_set(editor_, EL_EDITOR, "emacs");
  ::el_set(editor_, EL_SIGNAL, 1);
  ::el_set(editor_, EL_HIST, ::history, history_);
  ::el_set(editor_, EL_PROMPT, give_prompt);
  ::el_set(editor_, EL_ADDFN, "complete-macro", "Complete the name of a macro", on_tab);
  ::el_set(editor_, EL_ADDFN, "start-paste", "Take the keys that follow as text", on_paste<true>);
  ::el_set(editor_, EL_ADDFN, "end-paste", "End the pasted text", on_paste<false>);
  // These keys are missing from libedit's defaults, or do something else there than in a shell.
  for (const auto& [key, action] : {std::pair{"^I", "complete-macro"},
                                    {"\\e[200~", "start-paste"},
                                    {"\\e[201~", "end-paste"},
                                    {"^R", "em-inc-search-prev"},
                                    {"^W", "ed-delete-prev-word"},
                                    {"\\e[3~", "ed-delete-next-char"},
                                    {"\\e[1~", "ed-move-to-beg"},
                                    {"\\e[4~", "ed-move-to-end"},
                                    {"\\e[1;5C", "em-next-word"},
                                    {"\\e[1;5D", "ed-prev-word"}}) {
    ::el_set(editor_, EL_BIND, key, action, nullptr);
  }
  ::el_source(editor_, nullptr);
}

Libedit::~Libedit() {
  ::el_end(editor_);
  ::history_end(history_);
  if (locale_ != nullptr) ::freelocale(locale_);
}

std::optional<std::string> Libedit::read_line(std::string prompt) {
  const InLocale scope(locale_);
  prompt_ = std::move(prompt);
  int size = 0;
  mark_pastes(true);
  const char* const typed = ::el_gets(editor_, &size);
  mark_pastes(false);
  if (typed == nullptr) {
    is_in_paste_ = false;
    return std::nullopt;
  }
  std::string line = typed;
  if (!trim_start(line).empty()) {
    HistEvent event;
    ::history(history_, &event, H_ENTER, std::string(trim_end(line, "\n")).c_str());
  }
  return line;
}

Libedit& Libedit::owner_of(editline* editor) {
  void* owner = nullptr;
  ::el_get(editor, EL_CLIENTDATA, &owner);
  return *static_cast<Libedit*>(owner);
}

char* Libedit::give_prompt(editline* editor) { return owner_of(editor).prompt_.data(); }

unsigned char Libedit::on_tab(editline* editor, int /*key*/) { return owner_of(editor).complete(); }

// In pasted text, and where there is nothing to complete, a tab is text.
unsigned char Libedit::complete() {
  const LineInfo* const line = ::el_line(editor_);
  const std::string_view before(line->buffer, line->cursor);
  const std::string start(name_before(before, before.size()));
  std::vector<std::string> words =
      start.empty() || is_in_paste_ ? std::vector<std::string>() : vocabulary_();
  std::erase_if(words, [&start](const std::string& word) {
    return !word.starts_with(start) || name_at(word, 0) != word;
  });
  if (words.empty()) return ::el_insertstr(editor_, "\t") == 0 ? CC_REFRESH : CC_ERROR;

  std::ranges::sort(words);
  const std::string common(words.front().begin(),
                           std::ranges::mismatch(words.front(), words.back()).in1);
  if (common != start) {
    return ::el_insertstr(editor_, common.c_str() + start.size()) == 0 ? CC_REFRESH : CC_ERROR;
  }
  if (words.size() == 1) return CC_NORM;
  list(words);
  return CC_REDISPLAY;
}

void Libedit::list(const std::vector<std::string>& words) {
  const std::size_t shown = std::min(words.size(), kMostListed);
  std::size_t column = 0;
  for (std::size_t i = 0; i < shown; ++i) column = std::max(column, words[i].size() + 2);
  const std::size_t in_row = std::max<std::size_t>(os::terminal_columns(STDERR_FILENO) / column, 1);
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    text += i % in_row == 0 ? "\n" : std::string(column - words[i - 1].size(), ' ');
    text += words[i];
  }
  if (shown < words.size()) text += "\n(and " + std::to_string(words.size() - shown) + " more)";
  std::fputs((text + "\n").c_str(), stderr);
}

}  // namespace

std::unique_ptr<LineEditor> make_line_editor(LineEditor::Vocabulary vocabulary) {
  return std::make_unique<Libedit>(std::move(vocabulary));
}

}  // namespace acm4::dialect
