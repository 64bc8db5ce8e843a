// Any text as m4 input. The first byte picks options. The fast paths must agree with the plain one,
// whether or not an observer follows them.
#include <algorithm>

#include "target.hpp"

namespace acm4::fuzz {
namespace {

// Text that arrives a few bytes at a time, so that tokens span the ends of reads.
class Trickle final : public Reader {
 public:
  explicit Trickle(std::string_view text) : text_(std::string(text)) {}
  std::size_t read(char* buffer, std::size_t size) override {
    return text_.read(buffer, std::min<std::size_t>(size, 37));
  }

 private:
  StringReader text_;
};

// Has the engine follow where text is written, and looks up each spot that it gives.
class SpotReader final : public Observer {
 public:
  // Only the text of one file has spots, and the calls that have none may take the fast paths.
  explicit SpotReader(std::string_view chosen) {
    table_.choose_files([chosen](std::string_view file) { return file == chosen; });
  }
  bool watches_everything() const override { return true; }
  bool wants_call(std::string_view name, const Definition& /*definition*/,
                  Spot spot) const override {
    return spot != kNoSpot || name.size() % 2 == 0;
  }
  SpotTable* spot_table() override { return &table_; }
  Origin called(const CallEvent& call) override {
    table_.find(call.spot);
    return ++calls_;
  }
  void wrote(int /*diversion*/, std::string_view text, const Position& /*from*/,
             Spots spots) override {
    spots.for_each_run([&](const SpotRun& run) {
      expect_equal("the end of a run of spots", std::to_string(std::min(run.end(), text.size())),
                   std::to_string(run.end()));
      table_.find(run.first);
    });
  }

 private:
  SpotTable table_;
  Origin calls_ = kNoOrigin;
};

// Gives the status.
int expand(Run& run, std::string_view text, bool trace, bool trickle) {
  run.host.files["part"] = "define(`part', `$1')`open";
  run.engine.install_builtins();
  if (trace) run.engine.set_debug_flags("V");
  if (trickle) {
    run.engine.expand("input", std::make_unique<Trickle>(text));
  } else {
    run.engine.expand_text("input", std::string(text));
  }
  return run.engine.finish();
}

}  // namespace

void try_input(std::string_view input) {
  if (input.empty()) return;
  const auto chosen = [bits = static_cast<unsigned char>(input[0])](unsigned bit) {
    return (bits & bit) != 0;
  };
  input.remove_prefix(1);
  EngineOptions options = bounded_options();
  options.sync_lines = chosen(1);
  options.gnu = !chosen(2);
  SpotReader fast_spots(chosen(64) ? "part" : "input");
  Run fast(options);
  if (chosen(32)) fast.engine.set_observer(&fast_spots);
  options.fast_paths = false;
  SpotReader spots("input");
  Run plain(options);
  if (chosen(16)) plain.engine.set_observer(&spots);
  const int fast_status = expand(fast, input, chosen(4), chosen(8));
  const int plain_status = expand(plain, input, chosen(4), false);
  if (fast.reached_limit() || plain.reached_limit()) return;  // The two count work differently.
  expect_equal("output", plain.output.text, fast.output.text);
  expect_equal("messages", plain.host.errors, fast.host.errors);
  expect_equal("status", std::to_string(plain_status), std::to_string(fast_status));
}

}  // namespace acm4::fuzz
