#include "student/tiny_exercise.hpp"

#include "evaluate/evaluator.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr char right_twice[] = "int twice(int number) { return 2 * number; }\n";

/// Its answer is right, so only a sanitizer can fail it.
constexpr char corrupting_twice[] = R"(int twice(int number) {
  int* cells = new int[2];
  cells[number] = 0;
  delete[] cells;
  return 2 * number;
}
)";

Files tiny_course() {
  return {{"exercises/assay_doctor/exercise.toml",
           "format = 1\ntitle = \"Twice\"\norder = 1\npoints = 1\n"},
          {"exercises/assay_doctor/README.md", "Double a number.\n"},
          {"exercises/assay_doctor/assay_doctor.cpp", right_twice},
          {"reference/assay_doctor/assay_doctor.cpp", right_twice},
          {"exercises/assay_doctor/checks/trials.hpp",
           R"cpp(#include "assay/trial.hpp"
                 inline constexpr assay::Trial<int(int)> twice_trial{"twice({})"};
           )cpp"},
          {"exercises/assay_doctor/checks/trials.cpp", R"cpp(#include "trials.hpp"
#include "assay/driver.hpp"
                                                             int twice(int number);
                                                             void assay::define_trials() { implement(twice_trial, twice); }
           )cpp"},
          {"exercises/assay_doctor/checks/checks.cpp", R"cpp(#include "assay/check.hpp"
#include "trials.hpp"
                                                             ASSAY_EXAMPLE("doubles") {
                                                               assay::expect_equal(twice_trial(2), 4);
                                                             }
           )cpp"}};
}

TinyCheck cannot_check(const std::string& cause, const std::string& remedy) {
  return {{Finding::bad, "checking", shortened(trimmed(cause), 600), remedy}};
}

/// A cache that has this exercise from an earlier run would not be written to by checking it.
std::string cache_trouble(const Installation& installation) {
  try {
    const TemporaryFolder in_cache(Cache(installation.cache).secret_folder());
    write_file(in_cache.path() / "file", "text");
    return "";
  } catch (const std::exception& fault) {
    return fault.what();
  }
}

TinyCheck check_both_solutions(const Installation& installation, const std::string& remedy) {
  const TemporaryFolder course;
  write_files(course.path(), tiny_course());
  const Exercise exercise = load_exercise(course.path(), "assay_doctor");
  const Evaluator evaluator(installation);
  const auto verdict_on = [&](const std::string& source) {
    // With a confinement, the solution is compiled anew and not taken from the cache.
    const Solution solution{{{"assay_doctor.cpp", source}}};
    return evaluator.evaluate(exercise, solution, {.asks_reference = false, .confine = unconfined})
        .checks.at(0);
  };
  if (const CheckResult right = verdict_on(right_twice); right.status != Status::passed)
    return cannot_check("a right solution does not pass: " + right.message, remedy);
  const CheckResult wrong = verdict_on(corrupting_twice);
  if (wrong.status != Status::crashed)
    return cannot_check("a write past the end of an array is not caught. " + wrong.message, remedy);
  return {{Finding::good, "checking", "a right solution passes, and a memory error is caught"},
          wrong.line > 0};
}

}  // namespace

TinyCheck check_tiny_exercise(const Installation& installation) {
  const std::string rebuild = how_to_rebuild(installation);
  if (!find_program(installation.judge()))
    return cannot_check(installation.judge().string() + " is gone", "To restore it, " + rebuild);
  for (const auto* part : {"api", "instruments", "runner", "suite_runner", "compile/prelude.hpp"}) {
    if (const fs::path path = installation.home / "harness" / part; !fs::exists(path)) {
      return cannot_check(path.string() + " is gone",
                          installation.installed ? "To restore it, " + rebuild
                                                 : "Restore it from your copy of the course.");
    }
  }
  if (const std::string trouble = cache_trouble(installation); !trouble.empty())
    return cannot_check(trouble, "Set ASSAY_CACHE to a folder that you can write to.");
  const std::string remedy =
      "See that harness/ is complete and the disk has room.\n"
      "Otherwise mend CXX, CXXFLAGS or LDFLAGS. Then " +
      rebuild;
  try {
    return check_both_solutions(installation, remedy);
  } catch (const std::exception& fault) {
    return cannot_check(fault.what(), remedy);
  }
}

std::string how_to_rebuild(const Installation& installation) {
  if (installation.installed) return "install Assay again.";
  return "delete " + installation.program.parent_path().parent_path().string() + " and try again.";
}

}  // namespace assay
