// What the rules about the meaning of a script share: its flows, joined to what its expansion has
// shown. Each part is worked out when it is first asked for.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lint/expansion.hpp"
#include "lint/model/c_probe.hpp"
#include "lint/model/flow.hpp"
#include "lint/model/guards.hpp"

namespace acm4::lint {

class Model {
 public:
  // The document must outlive the model.
  explicit Model(const Document& document) : document_(document) {}

  // Works out all that needs no expansion.
  void prepare();
  // `expansion` may be null. It must outlive the model.
  void set_expansion(const Expansion* expansion) { expansion_ = expansion; }

  // The commands of the file, in no order and each of them once.
  const std::vector<CommandWords>& commands();
  const std::vector<Probe>& probes();
  const std::deque<Flow>& flows();
  // The flow of the text outside all definitions.
  const Flow& main_flow() { return flows().front(); }
  const Guards& guards(const Flow& flow);

  // The step that stands on the line of a traced call, and that calls this macro. It may be null.
  const Step* call_on(int line, std::string_view macro);
  // The outermost call on the line of a traced call. It may be null.
  const Step* call_on(int line);
  // All the steps for that line.
  std::span<const Step> steps_on(int line);

  // The traced calls of a configure.ac that has been expanded to its end. Otherwise there are none.
  std::span<const Expansion::Event> events() const;
  // How many places of the expanded script, or else of the file, assign a variable.
  std::size_t assignments_in_script(std::string_view variable);
  std::size_t assignments_in_file(std::string_view variable);
  // How often a name stands in the file, outside comments.
  std::size_t mentions_in_file(std::string_view name);

  // The text of a macro, wherever it is defined. It is empty for an unknown one.
  const std::string& body_of(std::string_view macro);
  // Whether a macro's text leads to a call of `target`, which must be a constant.
  bool leads_to(std::string_view macro, std::string_view target);
  // Whether it is a macro of a project or of another package, and not one of Autoconf's.
  bool is_foreign(std::string_view macro) const;

 private:
  using Counts = std::unordered_map<std::string_view, std::size_t>;

  const Document& document_;
  const Expansion* expansion_ = nullptr;
  std::optional<std::vector<CommandWords>> commands_;
  std::optional<std::vector<Probe>> probes_;
  std::deque<Flow> flows_;
  std::map<const Flow*, Guards> guards_;
  std::optional<Counts> script_assignments_;
  std::optional<Counts> file_assignments_;
  std::optional<Counts> file_mentions_;
  std::map<std::string, std::string, std::less<>> bodies_;
  std::map<std::pair<std::string, std::string_view>, bool> leads_;
};

}  // namespace acm4::lint
