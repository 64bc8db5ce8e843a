// `format`: printf's conversions, with arguments that are text.
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"

namespace acm4::builtins {
namespace {

struct Conversion {
  std::string flags;
  int width = 0;
  int precision = -1;
  bool has_precision = false;
  std::string_view length;  // "l", "h" or "hh"
  char letter = 0;

  // GNU m4 refuses what C leaves undefined.
  bool is_valid() const {
    const auto is_one_of = [this](std::string_view letters) {
      return letter != 0 && letters.find(letter) != std::string_view::npos;
    };
    const auto has = [this](const char* any) { return flags.find_first_of(any) != flags.npos; };
    return is_one_of("aAcdeEfFgGiosuxX") && !(has("'") && is_one_of("aAceEosxX")) &&
           !(has("+ ") && is_one_of("cosuxX")) && !(has("0") && is_one_of("cs")) &&
           !(has("#") && is_one_of("cdisu")) && !(has_precision && letter == 'c') &&
           !(length == "l" && is_one_of("cs")) &&
           !(length.starts_with('h') && !is_one_of("diouxX"));
  }
};

class Formatter {
 public:
  explicit Formatter(Call& call) : call_(call), rest_(call[1]), result_(call.scratch()) {}

  void run() {
    for (std::size_t at = 0; (at = rest_.find('%')) != std::string_view::npos;) {
      result_ += rest_.substr(0, at);
      rest_.remove_prefix(at + 1);
      if (take('%')) {
        result_ += '%';
      } else {
        convert(read_conversion());
      }
    }
    call_.expand(result_ += rest_);
  }

 private:
  bool take(char c) {
    const bool found = rest_.starts_with(c);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  int read_size() {
    if (take('*')) return next_int();
    unsigned size = 0;
    for (; !rest_.empty() && is_digit(rest_[0]); rest_.remove_prefix(1)) {
      size = size * 10 + static_cast<unsigned>(rest_[0] - '0');
    }
    return static_cast<int>(size);
  }

  Conversion read_conversion() {
    Conversion conversion;
    for (; !rest_.empty() && std::string_view("'+ 0#-").find(rest_[0]) != std::string_view::npos;
         rest_.remove_prefix(1)) {
      if (conversion.flags.find(rest_[0]) == std::string::npos) conversion.flags += rest_[0];
    }
    conversion.width = read_size();
    conversion.has_precision = take('.');
    if (conversion.has_precision) conversion.precision = read_size();
    if (take('l')) {
      conversion.length = "l";
    } else if (take('h')) {
      conversion.length = take('h') ? "hh" : "h";
    }
    if (!rest_.empty()) take(conversion.letter = rest_[0]);
    return conversion;
  }

  // A missing argument is 0, with no warning.
  template <typename Number, typename Parse>
  Number next_number(Parse parse, bool must_fit_int) {
    if (next_ > call_.size()) return 0;
    const std::string text(call_[next_++]);
    char* end = nullptr;
    errno = 0;
    const Number value = parse(text.c_str(), &end);
    const bool overflowed =
        errno == ERANGE || (must_fit_int && (value > INT_MAX || value < INT_MIN));
    if (text.empty()) {
      call_.warn("empty string treated as 0");
    } else if (*end != '\0') {
      call_.warn("non-numeric argument " + text);
    } else if (is_space(text[0])) {
      call_.warn("leading whitespace ignored");
    } else if (overflowed) {
      call_.warn("numeric overflow detected");
    }
    return value;
  }

  static long parse_long(const char* text, char** end) { return std::strtol(text, end, 10); }
  int next_int() { return static_cast<int>(next_number<long>(parse_long, true)); }

  void convert(const Conversion& conversion) {
    if (!conversion.is_valid()) {
      call_.warn("Warning: unrecognized specifier in " + cited(call_[1]));
    } else if (conversion.letter == 's') {
      const std::string_view text = call_[next_++];
      pad(conversion, conversion.precision < 0
                          ? text
                          : text.substr(0, static_cast<std::size_t>(conversion.precision)));
    } else if (conversion.letter == 'c') {
      const auto c = static_cast<char>(next_int());
      pad(conversion, {&c, 1});
    } else if (std::string_view("diouxX").find(conversion.letter) == std::string_view::npos) {
      print(conversion, next_number<double>(std::strtod, false));
    } else if (conversion.length == "l") {
      print(conversion, next_number<long>(parse_long, false));
    } else {
      print(conversion, next_int());
    }
  }

  static std::size_t magnitude(int value) {
    return static_cast<std::size_t>(std::abs(std::int64_t{value}));
  }

  // A NUL from `%c` ends its field.
  void pad(const Conversion& conversion, std::string_view text) {
    const std::size_t size = std::max(magnitude(conversion.width), text.size());
    const bool left = conversion.width < 0 || conversion.flags.find('-') != std::string::npos;
    call_.reserve(size);
    if (!left) result_.append(size - text.size(), ' ');
    if (before_nul(text).size() != text.size()) return;
    result_ += text;
    if (left) result_.append(size - text.size(), ' ');
  }

  template <typename Value>
  void print(const Conversion& conversion, Value value) {
    constexpr std::size_t kLongestDouble = 400;
    const std::size_t precision = magnitude(std::max(conversion.precision, 0));
    // The C library works on a wide number in a buffer several times its size.
    constexpr std::size_t kBufferFactor = 5;
    call_.reserve(std::max(magnitude(conversion.width), kBufferFactor * precision) +
                  kLongestDouble);
    const std::size_t room = std::max(magnitude(conversion.width), precision) + kLongestDouble;
    const std::string pattern =
        ('%' + conversion.flags + "*.*").append(conversion.length) + conversion.letter;
    const std::size_t start = result_.size();
    result_.resize(start + room);
    const int size = std::snprintf(&result_[start], room, pattern.c_str(), conversion.width,
                                   conversion.precision, value);
    result_.resize(start + static_cast<std::size_t>(std::max(size, 0)));
  }

  Call& call_;
  std::string_view rest_;
  std::string& result_;
  std::size_t next_ = 2;
};

}  // namespace

void format(Call& call) {
  if (call.expects(1, Call::kAny)) Formatter(call).run();
}

}  // namespace acm4::builtins
