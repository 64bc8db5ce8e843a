// The slow side of runner.hpp: deciding what to compile, checking that a program still applies, and
// turning activations back into text.
#include "m4/fast/activations.hpp"

#include <algorithm>
#include <cstring>

namespace acm4 {
namespace {

constexpr std::size_t kMostActivations = 256;
constexpr std::size_t kArgumentStoreSize = 2048;
constexpr std::size_t kTextStoreSize = std::size_t{1} << 19;
constexpr std::size_t kMostCompiledSize = std::size_t{24} << 20;
constexpr std::size_t kLongestSource = std::size_t{1} << 16;
constexpr std::uint32_t kRunsOfBranchAsText = 2;

}  // namespace

Interpreter::Interpreter(Machine& machine) : machine_(machine), bottom_(nullptr), top_(nullptr) {}

CompiledMacro* Interpreter::compile_macro(Definition& definition, Symbol& symbol) {
  const std::string_view text = definition.text();
  if (compiled_size_ > kMostCompiledSize || text.size() > kLongestSource ||
      symbol.name.size() > kSlack * 4) {
    return nullptr;
  }
  if (bottom_ == nullptr) {
    activations_.resize(kMostActivations);
    argument_store_.resize(kArgumentStoreSize);
    text_store_.resize(kTextStoreSize);
    top_ = bottom_ = activations_.data();
    last_ = &activations_.back();
    bottom_->arguments_end = argument_store_.data();
    bottom_->text_end = text_store_.begin();
  }

  // A name starts with a letter, so it cannot become part of a parameter before it.
  std::string named;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string_view::npos;) {
    const std::size_t dollar = at++;
    if (read_parameter(text, at, machine_.options.gnu) != 0) continue;
    named.append(text.substr(copied, dollar - copied)).append(symbol.name);
    copied = at;
  }
  named += text.substr(copied);

  CompiledMacro& macro = *macros_.emplace_back(std::make_unique<CompiledMacro>());
  symbol.pinned = true;
  macro.symbol = &symbol;
  macro.native = machine_.natives.find(symbol.name);
  macro.syntax = machine_.syntax.key();
  macro.text.resize(named.size());
  macro.source = {{macro.text.begin(), named.copy(macro.text.begin(), named.size())},
                  nullptr,
                  kRunsOfBranchAsText};
  compiled_size_ += sizeof(CompiledMacro) + 2 * kSlack + named.size();
  return &macro;
}

bool Interpreter::applies(Program& program) {
  if (program.syntax() != machine_.syntax.key() ||
      std::any_of(program.plain_words.begin(), program.plain_words.end(),
                  [](const Symbol* word) { return word->was_defined; })) {
    return false;
  }
  program.stamp = stamp();
  return true;
}

Program* Interpreter::program_for(Snippet& source) {
  if (source.program != nullptr && applies(*source.program)) return source.program;
  source.program = nullptr;
  if (compiled_size_ > kMostCompiledSize || source.runs++ < kRunsOfBranchAsText) return nullptr;
  programs_.push_back(
      compile(source.text, machine_.syntax, machine_.symbols, machine_.options.gnu));
  source.program = programs_.back().get();
  source.program->stamp = stamp();
  compiled_size_ += source.program->size_in_memory();
  return source.program;
}

// `$@` takes the quotes of the time of the call.
void Interpreter::prepend_filled(std::string_view source, const Activation& from) {
  Input& input = machine_.input;
  std::size_t end = source.size();
  for (std::size_t searched = end; searched != 0;) {
    const auto* const dollar = static_cast<const char*>(::memrchr(source.data(), '$', searched));
    if (dollar == nullptr) break;
    searched = static_cast<std::size_t>(dollar - source.data());
    std::size_t after = searched + 1;
    const std::uint32_t parameter = read_parameter(source, after, machine_.options.gnu);
    if (parameter == BodyPiece::kNone) continue;
    input.prepend(source.substr(after, end - after));
    end = searched;
    if (parameter < BodyPiece::kAll) {
      input.prepend(from[parameter]);
    } else {
      std::string& text = machine_.spare_text;
      text.resize(std::max(text.size(), from.widest + kSlack));
      input.prepend_exactly({text.data(), put_parameter(text.data(), parameter, from)});
    }
  }
  input.prepend(source.substr(0, end));
}

void Interpreter::open_from(const char* start) {
  const Activation& activation = *top_--;
  machine_.input.cursor += kMarkerSize;
  prepend_filled({start, activation.program->source.end()}, activation);
}

void Interpreter::open_next() { open_from(top_->instruction->start); }

// Lifts off the text in front of the deepest marker, and puts it all back from that end.
void Interpreter::open_all() {
  Input& input = machine_.input;
  std::vector<std::string> lifted;
  for (const Activation* activation = top_; activation != bottom_; --activation) {
    char* marker = input.cursor;
    while ((marker += std::strlen(marker))[1] != kMarker) marker += kReferenceSize;
    lifted.emplace_back(input.cursor, marker);
    input.cursor = marker + kMarkerSize;
  }
  for (const Activation* activation = bottom_; !lifted.empty(); lifted.pop_back()) {
    ++activation;
    prepend_filled({activation->instruction->start, activation->program->source.end()},
                   *activation);
    input.prepend_exactly(lifted.back());
  }
  top_ = bottom_;
}

}  // namespace acm4
