#include <nlohmann/json.hpp>

#include "inspect/blame.hpp"

namespace acm4::inspect {
namespace {

using Json = nlohmann::ordered_json;

Json place(const std::string& file, int line) {
  return line == 0 ? Json() : Json{{"file", file}, {"line", line}};
}

}  // namespace

std::string blame_json(const BlamedLine& line) {
  Json parts = Json::array();
  for (const BlamedLine::Stretch& part : line.parts) {
    Json chain = Json::array();
    for (auto frame = part.chain.rbegin(); frame != part.chain.rend(); ++frame) {
      chain.push_back(
          {{"macro", frame->name},
           {"call", place(frame->call.file, frame->call.line)},
           {"definition", place(frame->defined_file, frame->defined_line)},
           {"required_by", frame->required_by.empty() ? Json() : Json(frame->required_by)}});
    }
    parts.push_back(
        {{"text", part.text}, {"source", place(part.file, part.line)}, {"chain", chain}});
  }
  return Json{{"line", line.number}, {"text", line.text}, {"parts", parts}}.dump(
      -1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace acm4::inspect
