#include "autotools/autom4te/expansion_inputs.hpp"

#include <algorithm>

namespace acm4::autotools {

ExpansionInputs::ExpansionInputs(const Plan& plan, const Session& session)
    : inputs_(plan.inputs), ran_commands_(session.ran_commands()) {
  for (const std::string& path : session.files_missed())
    files_[path] = {plan.settings.here.state(path)};
  for (const std::string& path : session.files_read()) {
    KnownFile& file = files_[path] = {plan.settings.here.state(path)};
    if (file.state && file.state->is_regular && !path.starts_with('/')) {
      file.bytes = plan.settings.here.read_file(path);
    }
  }
}

bool ExpansionInputs::still_hold(const Plan& plan, bool project_has_changed) const {
  if (plan.inputs != inputs_ || (ran_commands_ && project_has_changed)) return false;
  return std::ranges::all_of(files_, [&plan](const auto& entry) {
    const auto& [path, known] = entry;
    return known.bytes ? plan.settings.here.file_holds(path, *known.bytes)
                       : plan.settings.here.state(path) == known.state;
  });
}

}  // namespace acm4::autotools
