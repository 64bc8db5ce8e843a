// The settings of one engine. The defaults are GNU m4's, but for the limits.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace acm4 {

// Bounds on runaway input; 0 lifts one. Each message names the flag in the comment.
struct Limits {
  std::uint64_t nested_calls = 1'000'000;      // --nesting-limit
  std::uint64_t nested_includes = 500;         // --include-limit
  std::uint64_t eval_depth = 10'000;           // --eval-limit
  std::uint64_t text_bytes = 1U << 30;         // --memory-limit
  std::uint64_t expansions = 50'000'000;       // --expansion-limit, since a file was last read
  std::uint64_t rescanned_bytes = 4ULL << 30;  // --rescan-limit, likewise
  std::uint64_t reread_bytes = 2ULL << 30;     // --reread-limit, by one loop that opens files
  std::uint64_t regex_seconds = 5;             // --regex-limit, of processor time for one call
  bool explain_nesting = true;                 // False keeps GNU's bare message for `nested_calls`.
};

struct EngineOptions {
  std::string program = "m4";            // For `__program__`.
  std::vector<std::string> search_path;  // Tried in order, after the name as it is.
  bool gnu = true;                       // False is -G.
  bool prefix_builtins = false;          // -P
  bool sync_lines = false;               // -s
  bool quiet = false;                    // -Q
  bool interactive = false;              // -i: a person is typing the input.
  bool at_terminal = false;         // As with -i, the output is flushed before each wait for input.
  int fatal_warnings = 0;           // How many times -E was given.
  int trace_argument_length = 0;    // -l
  std::string warn_macro_sequence;  // The regex of --warn-macro-sequence, or empty for none.
  bool fast_paths = true;           // False takes only the plain path.
  Limits limits;
};

}  // namespace acm4
