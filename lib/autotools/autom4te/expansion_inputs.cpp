#include "autotools/autom4te/expansion_inputs.hpp"

#include <algorithm>

#include "base/files.hpp"

namespace acm4::autotools {

ExpansionInputs::ExpansionInputs(const Plan& plan, const Session& session)
    : inputs_(plan.inputs), ran_commands_(session.ran_commands()) {
  for (const std::string& path : session.files_missed()) files_[path] = {file_state(path)};
  for (const std::string& path : session.files_read()) {
    KnownFile& file = files_[path] = {file_state(path)};
    if (file.state && file.state->is_regular && !path.starts_with('/')) {
      file.bytes = read_file(path);
    }
  }
}

bool ExpansionInputs::still_hold(const Plan& plan, bool project_has_changed) const {
  if (plan.inputs != inputs_ || (ran_commands_ && project_has_changed)) return false;
  return std::ranges::all_of(files_, [](const auto& entry) {
    const auto& [path, known] = entry;
    return known.bytes ? file_holds(path, *known.bytes) : file_state(path) == known.state;
  });
}

}  // namespace acm4::autotools
