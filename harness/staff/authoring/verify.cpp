#include "staff/authoring/verify.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>

#include "course/stub.hpp"
#include "evaluate/own_tests.hpp"
#include "results/figures.hpp"
#include "staff/authoring/reuse.hpp"
#include "staff/authoring/solution_markers.hpp"
#include "staff/authoring/solutions.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

bool is_among(const TestList& tests, const std::string& name) {
  return std::any_of(tests.begin(), tests.end(), [&](auto& test) { return test.name == name; });
}

/// "A.B, A.C and 7 more"
std::string first_of(const std::vector<std::string>& names) {
  return replaced(joined(first_few(names, 40), ", "), ", and ", " and ");
}

/// Those that the preprocessor leaves out, or that are never instantiated.
std::vector<std::string> tests_only_in_source(const Exercise& exercise, const TestList& tests) {
  std::vector<std::string> names;
  for (const auto& half : {exercise.visible_tests(), exercise.hidden_tests()}) {
    for (const auto& [path, text] : half) {
      for (const auto& written : is_cpp(path) ? tests_in(text) : std::vector<OwnTest>()) {
        const auto patterns = split(written.filter, ':');
        const auto is_it = [&](const ListedTest& test) {
          return std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
            return fnmatch(pattern.c_str(), test.full_name.c_str(), 0) == 0;
          });
        };
        if (std::none_of(tests.begin(), tests.end(), is_it)) names.push_back(written.name);
      }
    }
  }
  return names;
}

void report_special_tests(Findings& findings, const Evaluator& evaluator, const Exercise& exercise,
                          const TestList& tests) {
  if (const auto absent = tests_only_in_source(exercise, tests); !absent.empty()) {
    findings.note("in the source, but not in the program: " + first_of(absent) +
                  ". Does [suite] lack a `define`?");
  }
  for (const auto& flag : evaluator.builder().standard_for_googletest(exercise))
    findings.note("this GoogleTest needs " + flag + ", so the tests and their headers get that");
  std::map<std::string, std::vector<std::string>> remarks;
  for (const auto& test : tests) {
    if (!test.excluded.empty()) remarks["does not count, as " + test.excluded].push_back(test.name);
    if (test.leaks) remarks["leaks even with the reference, so costs no leak"].push_back(test.name);
    if (test.ends_badly)
      remarks["run alone, its program ends badly even with the reference, so only the test counts"]
          .push_back(test.name);
  }
  for (const auto& [remark, names] : remarks)
    findings.lines.push_back("        " + remark + ": " + first_of(names));
}

ExerciseResult result_of_stub(const Evaluator& evaluator, const Exercise& exercise) {
  return evaluate_or_reuse(evaluator, exercise, exercise.working_copy(), {.explain = false});
}

void report_stub(Findings& findings, const Evaluator& evaluator, const Exercise& exercise) {
  // Other exercises were released before markers had a meaning.
  if (const std::string drift = stub_drift(exercise); !drift.empty())
    exercise.is_class ? findings.add(false, drift) : findings.note(drift);
  const ExerciseResult result = result_of_stub(evaluator, exercise);
  if (result.all_passed() && !exercise.has_checks)
    return findings.note("the stub passes every test, so `handout` will refuse it");
  if (const std::string trouble = stub_trouble(evaluator, exercise); !trouble.empty())
    return findings.add(false, "the stub is not blank: " + trouble);
  std::vector<std::string> passed;
  for (const auto& check : result.checks) {
    if (check.status == Status::passed) passed.push_back(check.name);
  }
  findings.add(true, "the stub earns 0");
  if (passed.empty()) return;
  findings.note(fmt::format("with one changed comment it would earn {} of {}, as it passes {}",
                            points(result.score()), points(result.max_score()), first_of(passed)));
}

/// A check that fails right code on a quarter of all seeds escapes these with a chance of 0.3%.
constexpr std::uint64_t further_seeds = 20;

/// Statistical checks are left out: they are the slow ones, and have a budget of their own.
void report_further_seeds(Findings& findings, const Evaluator& evaluator, const Exercise& exercise,
                          std::uint64_t seed, unsigned jobs) {
  Arguments chosen;
  for (const auto& rule : evaluator.recordings().rules(exercise)) {
    if (rule.kind != CheckKind::statistic && !rule.is_on_leaks()) chosen.push_back(rule.name);
  }
  if (chosen.empty()) return;
  chosen = checks_with_chance(
      evaluator.evaluate(exercise, {exercise.reference()}, {.seed = seed, .only = chosen}));
  std::vector<ExerciseResult> results(chosen.empty() ? 0 : further_seeds);
  in_parallel(results.size(), jobs, [&](std::size_t index) {
    results[index] = evaluate_or_reuse(evaluator, exercise, exercise.reference(),
                                       {.seed = seed + 1 + index, .only = chosen});
  });
  for (std::size_t index = 0; index < results.size(); ++index) {
    if (const auto* lost = first_not_passed(results[index])) {
      return findings.add(false, fmt::format("with --seed {}, the reference loses points at {}",
                                             seed + 1 + index, quoted(*lost)));
    }
  }
  findings.add(true, fmt::format("the reference passes on {} further seeds", further_seeds));
}

/// "slip, 7/10"
std::string mark_of(const Mistake& mistake, const ExerciseResult& result) {
  const std::string& kind = mistake_kind_names()[static_cast<std::size_t>(mistake.kind)];
  return fmt::format("{}{}{}/{}{}", kind.empty() ? "" : kind + ", ",
                     mistake.breaks_most_calls ? "breaks most calls, " : "", points(result.score()),
                     points(result.max_score()), result.cap_notice().empty() ? "" : ", capped");
}

/// The allowance for chance comes on top of a row's margin, and an author should see how wide the
/// range has become.
void report_ranges(Findings& findings, const ExerciseResult& reference) {
  for (const auto& check : reference.checks) {
    if (check.kind != CheckKind::statistic || check.measurements.empty()) continue;
    findings.lines.push_back("        '" + check.name + "' allows:");
    for (const auto& row : check.measurements)
      findings.lines.push_back(fmt::format("          {}: {}", row.label, allowance_of(row)));
  }
}

void report_typical_slip(Findings& findings, std::vector<double> shares) {
  if (shares.empty()) return;
  std::sort(shares.begin(), shares.end());
  findings.lines.push_back(
      fmt::format("        slips keep {:.0f}% to {:.0f}%, the median one {:.0f}%",
                  100 * shares.front(), 100 * shares.back(), 100 * shares[shares.size() / 2]));
}

void report_mistake(Findings& findings, const Mistake& mistake, const ExerciseResult& result) {
  if (const auto* fault = first_fault(result))
    return findings.add(false, mistake.name + ": " + quoted(*fault));
  std::vector<std::string> others;
  std::string how;
  for (const auto& check : result.checks) {
    if (check.name == mistake.caught_by) {
      how = check.leaks ? "leaks" : name_of(check.status);
    } else if (check.found_fault()) {
      others.push_back(check.name);
    }
  }
  if (catches(result, mistake.caught_by)) {
    const std::string also = others.empty() ? "" : fmt::format(" and {} more", others.size());
    const std::string unfair =
        unfairness_of(result, mistake.kind, mistake.caught_by, mistake.breaks_most_calls);
    return findings.add(
        unfair.empty(),
        fmt::format("{}  ->  {} ({}){}; {}{}", mistake.name, mistake.caught_by, how, also,
                    mark_of(mistake, result), unfair.empty() ? "" : ", but " + unfair));
  }
  findings.add(
      false, fmt::format("{} is not caught by '{}' ({}), {}", mistake.name, mistake.caught_by, how,
                         others.empty() ? "nor by any other check"
                                        : "but by '" + joined(others, "', '") + "'"));
}

}  // namespace

std::string stub_drift(const Exercise& exercise) {
  const Files stub = exercise.working_copy();
  for (const auto& [file, text] : exercise.reference()) {
    if (!has_solution_markers(text)) continue;
    std::string drift = drift_between(source_text(text), source_text(stub.at(file)),
                                      "reference/" + exercise.name + "/" + file);
    if (!drift.empty()) return printable(drift);
  }
  return "";
}

std::string stub_trouble(const Evaluator& evaluator, const Exercise& exercise) {
  if (exercise.stubs > 0 && !is_untouched(exercise)) {
    return fmt::format("it calls not_implemented {} times, but exercise.toml says stubs = {}",
                       unwritten_calls(exercise.working_copy()), exercise.stubs);
  }
  const ExerciseResult result = result_of_stub(evaluator, exercise);
  if (result.all_passed() && exercise.is_free_form()) return "it passes every test";
  // A starter in free form need not compile, and may well pass a test of an empty structure.
  const TestList tests = evaluator.recordings().tests(exercise);
  for (const auto& check : result.checks) {
    if (check.status != Status::grader_error && (exercise.is_class || is_among(tests, check.name)))
      continue;
    if (check.status != Status::not_implemented && check.status != Status::skipped)
      return "it gets as far as " + quoted(check);
  }
  return "";
}

std::string reference_trouble(const Evaluator& evaluator, const Exercise& exercise) {
  const ExerciseResult result = evaluate_or_reuse(evaluator, exercise, exercise.reference(), {});
  const auto* lost = first_not_passed(result);
  return lost != nullptr ? quoted(*lost) : "";
}

Findings verify(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t seed,
                unsigned jobs) {
  const auto checks = check_names(evaluator, exercise);
  const auto designs = correct_designs(exercise);
  const auto mistakes = known_mistakes(exercise, checks);
  std::vector<ExerciseResult> results(designs.size() + mistakes.size());
  in_parallel(results.size(), jobs, [&](std::size_t index) {
    const bool correct = index < designs.size();
    const Files& files = correct ? designs[index].files : mistakes[index - designs.size()].files;
    results[index] =
        evaluate_or_reuse(evaluator, exercise, files, {.seed = seed, .explain = correct});
  });

  Findings findings;
  if (exercise.is_class) {
    findings.add(true, "the reference agrees with itself");
    for (const auto& note :
         lines_of(read_file(notes_beside(evaluator.recordings().cases(exercise)))))
      findings.note(note);
  }
  report_stub(findings, evaluator, exercise);
  for (std::size_t index = 0; index < designs.size(); ++index) {
    const auto* lost = first_not_passed(results[index]);
    findings.add(lost == nullptr, designs[index].name + (lost ? " loses points at " + quoted(*lost)
                                                              : " earns full marks"));
  }
  if (results[0].all_passed()) report_further_seeds(findings, evaluator, exercise, seed, jobs);
  report_ranges(findings, results[0]);
  const TestList tests = evaluator.recordings().tests(exercise);
  report_special_tests(findings, evaluator, exercise, tests);
  std::vector<double> slips;
  for (std::size_t index = 0; index < mistakes.size(); ++index) {
    const ExerciseResult& result = results[designs.size() + index];
    report_mistake(findings, mistakes[index], result);
    if (mistakes[index].kind == MistakeKind::slip)
      slips.push_back(result.score() / result.max_score());
  }
  report_typical_slip(findings, slips);
  if (exercise.is_class && mistakes.empty()) {
    const Findings mutants = verify_mutants(evaluator, exercise, {}, seed, jobs);
    return {findings.lines + mutants.lines, findings.sound && mutants.sound};
  }
  const auto wrong = results.begin() + static_cast<std::ptrdiff_t>(designs.size());
  std::vector<std::string> unproven;
  for (const auto& check : checks) {
    if (std::any_of(wrong, results.end(), [&](auto& result) { return catches(result, check); }))
      continue;
    if (exercise.is_class || is_among(tests, check)) {
      unproven.push_back(check);
    } else {
      findings.add(false, "'" + check + "' catches no known mistake");
    }
  }
  if (!unproven.empty() && !mistakes.empty())
    findings.lines.push_back("        catches no known mistake: " + first_of(unproven));
  return findings;
}

Findings verify_mistakes(const Evaluator& evaluator, const Exercise& exercise,
                         const std::string& part, std::uint64_t seed, unsigned jobs) {
  auto mistakes = known_mistakes(exercise, check_names(evaluator, exercise));
  std::erase_if(mistakes, [&](const Mistake& mistake) { return !contains(mistake.name, part); });
  if (mistakes.empty()) throw InputError("no known mistake has '" + part + "' in its name");
  std::vector<ExerciseResult> results(mistakes.size());
  in_parallel(mistakes.size(), jobs, [&](std::size_t index) {
    results[index] = evaluate_or_reuse(evaluator, exercise, mistakes[index].files,
                                       {.seed = seed, .explain = false});
  });

  Findings findings;
  for (std::size_t index = 0; index < mistakes.size(); ++index) {
    report_mistake(findings, mistakes[index], results[index]);
    for (const auto& check : results[index].checks) {
      if (check.status == Status::passed) continue;
      findings.lines.push_back(fmt::format("          loses {} at '{}' ({})",
                                           points(check.max_score), check.name,
                                           name_of(check.status)));
    }
  }
  return findings;
}

Findings table_of_verdicts(const Evaluator& evaluator, const Exercise& exercise, std::uint64_t seed,
                           unsigned jobs) {
  constexpr std::string_view letters = ".FCTLUBMsE";  // in the order of Status
  const auto checks = check_names(evaluator, exercise);
  const auto mistakes = known_mistakes(exercise, checks);
  Findings findings;
  for (const auto& check : checks)
    findings.lines.push_back("  " + std::string(findings.lines.size(), '|') + check);
  findings.lines.resize(checks.size() + mistakes.size());
  in_parallel(mistakes.size(), jobs, [&](std::size_t index) {
    const ExerciseResult result = evaluate_or_reuse(evaluator, exercise, mistakes[index].files,
                                                    {.seed = seed, .explain = false});
    std::string row;
    for (const auto& check : result.checks) row += letters[static_cast<int>(check.status)];
    findings.lines[checks.size() + index] =
        fmt::format("  {} {:>6} {:6} {}", row, points(result.score()),
                    result.cap_notice().empty() ? "" : "capped", mistakes[index].name);
  });
  return findings;
}

}  // namespace assay
