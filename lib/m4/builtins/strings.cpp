// Length, search, substrings and translation, all on bytes.
#include <cstring>

#include "base/system/system.hpp"
#include "m4/builtins/families.hpp"
#include "m4/builtins/translations.hpp"

namespace acm4::builtins {

void len(Call& call) {
  if (call.expects(1, 1)) call.expand(std::ssize(call[1]));
}

void index(Call& call) {
  if (!call.expects(2, 2) && call.size() == 0) return;
  const std::size_t found = os::find_bytes(call[1], call[2]);
  call.expand(found != std::string_view::npos ? static_cast<std::int64_t>(found) : -1);
}

void substr(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3)) {
    call.expand_argument(text);
    return;
  }
  const std::optional<std::int32_t> start = call.number(2);
  if (!start) return;
  const std::optional<std::int32_t> size = call.size() > 2 ? call.number(3) : INT32_MAX;
  if (!size || *start < 0 || *size <= 0 || *start >= std::ssize(text)) return;
  call.expand_argument(
      text.substr(static_cast<std::size_t>(*start), static_cast<std::size_t>(*size)));
}

void translit(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3) || text.empty() || call[2].empty()) {
    call.expand_argument(text);
    return;
  }
  const Translation& table = call.kept<Translations>().get(call[2], call[3]);
  std::string& result = call.scratch();
  call.reserve(text.size());
  result.resize(text.size());
  char* to = result.data();
  for (const char c : text) {
    const char translated = table[static_cast<unsigned char>(c)];
    *to = translated;
    to += translated != '\0' ? 1 : 0;
  }
  call.expand({result.data(), to});
}

}  // namespace acm4::builtins
