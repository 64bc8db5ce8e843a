#include "m4/setup_step.hpp"

#include "base/text.hpp"
#include "m4/engine.hpp"

namespace acm4 {

int take_step(Engine& engine, const SetupStep& step) {
  const std::string_view value = step.value ? std::string_view(*step.value) : "";
  switch (step.kind) {
    case SetupStep::Kind::kDefine: {
      const std::size_t equals = value.find('=');
      engine.define(value.substr(0, equals), equals == kNowhere ? "" : value.substr(equals + 1));
      break;
    }
    case SetupStep::Kind::kUndefine:
      engine.undefine(value);
      break;
    case SetupStep::Kind::kTrace:
      engine.trace(value);
      break;
    case SetupStep::Kind::kDebugFlags:
      engine.set_debug_flags(value);
      break;
    case SetupStep::Kind::kDebugFile:
      return engine.set_debug_file(step.value);
    case SetupStep::Kind::kSyncLines:
      engine.set_sync_lines(true);
      break;
  }
  return 0;
}

}  // namespace acm4
