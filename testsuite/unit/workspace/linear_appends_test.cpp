#include "workspace/linear_appends.hpp"

#include <boost/test/unit_test.hpp>
#include <random>
#include <string>

#include "workspace/dry_run.hpp"

namespace acm4::test {
namespace {

// The two macros as the manual describes them.
constexpr std::string_view kDefinitions = R"(changequote([,])dnl
define([m4_append], [define([$1], ifdef([$1], [defn([$1])[$3]])[$2])])dnl
define([_m4_append_uniq], [ifelse(
  ifdef([$1], [index([$3]defn([$1])[$3], [$3$2$3])], [-1]), [-1], [m4_append($@)$4], [$5])])dnl
)";

// Most steps append to one of two lists. A few hide, restore or show one.
std::string random_step(std::mt19937& random) {
  const std::string list = random() % 2 == 0 ? "[one]" : "[two]";
  const std::string item = "[item-" + std::to_string(random() % 900) + "]";
  const std::string separator = random() % 50 == 0 ? "[]" : random() % 50 == 0 ? "[::]" : "[:]";
  const std::string arguments = "(" + list + ", " + item + ", " + separator;
  const auto kind = random() % 200;
  if (kind == 0) return "pushdef(" + list + ", defn(" + list + "))";
  if (kind == 1) return "pushdef(" + list + ", [x])m4_append" + arguments + ")popdef(" + list + ")";
  if (kind < 5) return "defn(" + list + ")";
  return kind < 90 ? "m4_append" + arguments + ")"
                   : "_m4_append_uniq" + arguments + ", [new], [there])";
}

std::string random_program(unsigned seed) {
  constexpr int kSteps = 3000;
  std::mt19937 random(seed);
  std::string program;
  for (int step = 0; step < kSteps; ++step) program.append(random_step(random)).append("\n");
  return program + "defn([one])defn([two])popdef([one])defn([one])";
}

std::string output_of(const std::string& program, bool is_linear) {
  const OverlayFileSystem files(nullptr);
  Workspace workspace(files, std::nullopt);
  DryRun run(workspace, nullptr, {});
  run.expand("definitions", kDefinitions);
  if (is_linear) use_linear_appends(run.engine());
  run.expand("program", program);
  run.finish();
  BOOST_TEST(!run.stop().has_value());
  return run.output();
}

BOOST_AUTO_TEST_CASE(the_builtins_append_as_the_macros_do) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const std::string program = random_program(seed);
    BOOST_TEST((output_of(program, true) == output_of(program, false)), "seed " << seed);
  }
}

}  // namespace
}  // namespace acm4::test
