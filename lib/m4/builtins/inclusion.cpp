// Including files, and diversions.
#include <cstdlib>
#include <cstring>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"

namespace acm4::builtins {
namespace {

void include_file(Call& call, bool must_exist) {
  if (!call.expects(1, 1)) return;
  FoundFile found = call.files().search(call[1], Host::Use::kInput, call.place());
  if (found.reader) {
    call.files().push(std::move(found), call.place());
  } else if (must_exist) {
    call.error("cannot open " + cited(call[1]) + ": " + std::strerror(found.error),
               Diagnostic::Kind::kMissingFile);
  }
}

void undivert_file(Call& call, std::string_view name) {
  const FoundFile found = call.files().search(name, Host::Use::kVerbatim, call.place());
  if (!found.reader) {
    call.warn("cannot undivert " + cited(name) + ": " + std::strerror(found.error));
    return;
  }
  if (call.output().diversion() < 0) return;
  constexpr std::size_t kReadSize = std::size_t{1} << 16;
  const Buffer buffer(kReadSize);
  while (const std::size_t size = found.reader->read(buffer.begin(), buffer.capacity())) {
    call.output().write_verbatim({buffer.begin(), size}, call.place());
  }
}

}  // namespace

void include(Call& call) { include_file(call, true); }
void sinclude(Call& call) { include_file(call, false); }

void divert(Call& call) {
  call.expects(0, 1);
  const std::optional<std::int32_t> number = call.size() == 0 ? 0 : call.number(1);
  if (number) call.output().divert(*number);
}

void divnum(Call& call) {
  call.expects(0, 0);
  call.expand(call.output().diversion());
}

void undivert(Call& call) {
  if (call.size() == 0) call.output().undivert_all();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    const std::string text(call[i]);
    char* end = nullptr;
    const long long number = std::strtoll(text.c_str(), &end, 10);
    if (*end == '\0' && !is_space(text[0])) {
      call.output().undivert(static_cast<std::int32_t>(number));
    } else if (call.options().gnu) {
      undivert_file(call, text);
    } else {
      call.warn("non-numeric argument to builtin " + cited(call.name()));
    }
  }
}

}  // namespace acm4::builtins
