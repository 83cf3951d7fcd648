#include "staff/authoring/verify_cases.hpp"

#include <fmt/format.h>
#include <mutex>

#include "evaluate/own_tests.hpp"
#include "staff/authoring/solutions.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

class CaseProof {
 public:
  CaseProof(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t seed)
      : evaluator_(evaluator), exercise_(exercise), seed_(seed), source_(own_tests_of(exercise)) {}

  void add_examples() {
    const fs::path file = folder_.path() / "examples";
    if (exercise_.has_checks)
      evaluator_.evaluate(exercise_, {exercise_.reference()},
                          {.seed = seed_, .asks_reference = false, .examples_file = file});
    if (fs::exists(file)) source_ += read_file(file);
  }

  /// Adds the mistake's case as it is printed, and as it is saved. Returns the saved test's name,
  /// if there is one. Safe for many threads.
  std::optional<std::string> add_case_of(const Mistake& mistake, std::size_t number) {
    const fs::path file = folder_.path() / std::to_string(number);
    const ExerciseResult result = evaluator_.evaluate(
        exercise_, {mistake.files},
        {.seed = seed_, .only = {mistake.caught_by}, .asks_reference = false, .replay_file = file});
    auto test = saved_test_from(file, exercise_, evaluator_, "");
    const std::lock_guard lock(adding_);
    // A suite prints what RapidCheck wrote, which need not be C++.
    for (const auto& check : exercise_.suite ? std::vector<CheckResult>() : result.checks) {
      source_ += fmt::format("\nvoid printed_for_mistake_{}() {{\n{}\n}}\n", ++printed_,
                             indented(joined(check.printed_case(), "\n"), 2));
    }
    if (!test) return std::nullopt;
    test->name = fmt::format("Mistake{}", number);
    source_ += test->text();
    return test->name;
  }

  /// Throws BuildFailure.
  Ending run_with(const Files& solution, const std::string& filter) const {
    const fs::path program = build_own_tests(evaluator_, exercise_, {solution}, source_);
    return run({{program, "--gtest_brief=1", "--gtest_filter=" + filter}, folder_.path()},
               saved_test_limits);
  }

  /// Puts the tests where an author can read the lines that a message names.
  std::string where_to_read() const {
    const fs::path file = evaluator_.cache().secret_folder() / exercise_.name / Exercise::own_tests;
    write_file(file, source_);
    return "\n        The tests are in " + file.string();
  }

 private:
  const Evaluator& evaluator_;
  const Exercise& exercise_;
  std::uint64_t seed_;
  std::string source_;
  int printed_ = 0;
  std::mutex adding_;
  TemporaryFolder folder_;
};

/// The cases of this many mistakes go into the one compile, in case the first has no assertion that
/// fails.
constexpr std::size_t mistakes_to_try = 2;

std::vector<Mistake> mistakes_for(const Evaluator& evaluator, const Exercise& exercise,
                                  const std::optional<std::string>& part) {
  std::vector<std::string> checks;
  for (const auto& check : evaluator.recordings().rules(exercise)) checks.push_back(check.name);
  auto mistakes = known_mistakes(exercise, checks);
  std::erase_if(mistakes,
                [&](auto& mistake) { return !contains(mistake.name, part.value_or("")); });
  return mistakes;
}

}  // namespace

Findings verify_cases(const Evaluator& evaluator, const Exercise& exercise,
                      const std::optional<std::string>& part, std::uint64_t seed, unsigned jobs) {
  const auto mistakes = mistakes_for(evaluator, exercise, part);
  CaseProof proof(evaluator, exercise, seed);
  proof.add_examples();
  std::vector<std::optional<std::string>> tests(mistakes.size());
  const auto add_case = [&](std::size_t index) {
    tests[index] = proof.add_case_of(mistakes[index], index);
  };
  if (part) in_parallel(tests.size(), jobs, add_case);
  for (std::size_t index = 0, found = 0; !part && index < tests.size() && found < mistakes_to_try;
       ++index) {
    add_case(index);
    found += tests[index] ? 1 : 0;
  }

  Findings findings;
  try {
    const Ending ending = proof.run_with(exercise.reference(), "*");
    findings.add(ending.succeeded(),
                 ending.succeeded()
                     ? "my_tests.cpp and a case of each trial compile, and pass with the reference"
                     : "with the reference, a saved case fails:\n" +
                           indented(printable(shortened(ending.output, 3000)), 10) +
                           proof.where_to_read());
    std::size_t repeated = 0;
    for (std::size_t index = 0; index < tests.size() && (part || repeated == 0); ++index) {
      const bool fails =
          tests[index] &&
          !proof.run_with(mistakes[index].files, "Saved." + *tests[index]).succeeded();
      repeated += fails ? 1 : 0;
      if (fails || part) {
        findings.lines.push_back("        " + mistakes[index].name + ": " +
                                 (fails          ? "its saved case fails"
                                  : tests[index] ? "its saved case has no assertion that fails"
                                                 : "no short case to save"));
      }
    }
    if (!part && !mistakes.empty() && repeated == 0)
      findings.add(false, "no saved case of a known mistake fails");
  } catch (const BuildFailure& failure) {
    findings.add(false, "a case does not compile:\n" + indented(failure.message, 10) +
                            proof.where_to_read());
  }
  return findings;
}

}  // namespace assay
