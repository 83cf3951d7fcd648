#include "compile/programs.hpp"

#include <algorithm>

#include "compile/layout.hpp"
#include "compile/portable_source.hpp"
#include "compile/symbols.hpp"
#include "course/test_libraries.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Runtime = Builder::Runtime;

bool has(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// A student's templates can only be compiled together with the trials that use them.
std::vector<Unit> trials_unit(SolutionBuild& build) {
  const Exercise& exercise = build.exercise();
  if (!exercise.has_checks || exercise.is_class || !exercise.has_student_header()) return {};
  return {build.course_unit(trials_source(exercise), trial_sources(exercise),
                            build.builder().toolchain().for_solution())};
}

/// Other trials are compiled once. They are linked first, so that the optimized copy of each
/// inline function is the one that is kept.
std::vector<Object> shared_trials(const SolutionBuild& build) {
  const Exercise& exercise = build.exercise();
  if (!exercise.has_checks || exercise.is_class || exercise.has_student_header()) return {};
  return {{build.builder().trials(exercise)}};
}

/// A suite's sources. The visible half is compiled with nothing of the hidden one.
class SuiteUnits {
 public:
  explicit SuiteUnits(SolutionBuild& build)
      : build_(build),
        exercise_(build.exercise()),
        visible_(with(exercise_.given_files(), exercise_.visible_tests())),
        all_(with(visible_, exercise_.hidden_tests())) {}

  /// The given code, or the files in tests/. One that another of them includes is left out, and so
  /// is given code with a `main`.
  std::vector<Unit> units(bool of_tests) const {
    std::vector<std::string> sources;
    for (const auto& [path, text] : all_) {
      if (is_translation_unit(path) && is_in_suite(exercise_, path) == of_tests &&
          (of_tests || !defines_main(text)))
        sources.push_back(path);
    }
    std::vector<Unit> units(sources.size());
    in_parallel(units.size(), build_.jobs(),
                [&](std::size_t index) { units[index] = unit_of(sources[index]); });
    std::set<std::string> included;
    for (const Unit& unit : units) included.insert(unit.includes.begin(), unit.includes.end());
    std::erase_if(units, [&](const Unit& unit) { return included.contains(unit.source); });
    return units;
  }

  /// The files beside the tests, and given ones, that are no C++.
  Files data_for(const std::string& source) const {
    const Files& half = half_with(source);
    const bool asks_for_its_path = std::any_of(half.begin(), half.end(), [](const auto& file) {
      return is_cpp(file.first) && contains_any(file.second, {"__FILE__", "source_location"});
    });
    Files data;
    // In the order of their paths, so a hidden file replaces a visible one of its name.
    for (const auto& [path, content] : half) {
      // A source only holds its folder open, for a path such as "tests/../data".
      if (asks_for_its_path) data[path] = is_cpp(path) ? "" : content;
      if (is_cpp(path)) continue;
      const auto names = split(path, '/');
      const int skipped = is_in_suite(exercise_, path) ? 3 : 2;
      data[joined({names.begin() + skipped, names.end()}, "/")] = content;
    }
    return data;
  }

  bool has_main(const std::string& source) const { return defines_main(all_.at(source)); }

 private:
  const Files& half_with(const std::string& source) const {
    return source.starts_with("reference/") ? all_ : visible_;
  }

  bool uses(const Files& half, std::string_view header) const {
    return std::any_of(half.begin(), half.end(), [&](const auto& file) {
      return is_cpp(file.first) && includes_any(file.second, {header});
    });
  }

  /// Having GoogleTest first saves seconds, and changes nothing unless a macro is in the way.
  bool may_start_with_googletest(const Unit& unit) const {
    const auto is_in_the_way = [](auto& file) {
      return shares_a_name_with_googletest(file.second);
    };
    return !defines_macro_before_googletest(all_.at(unit.source)) &&
           std::none_of(unit.own.begin(), unit.own.end(), is_in_the_way);
  }

  /// The includes to precompile: the test libraries that its half uses, unless it is given code.
  std::string first_lines_for(const Unit& unit) const {
    const Files& half = half_with(unit.source);
    std::string text = "#include \"assay/checked_index.hpp\"\n#include \"runner/not_built.hpp\"\n";
    if (!is_in_suite(exercise_, unit.source)) return text;
    if (may_start_with_googletest(unit))
      text += uses(half, "gmock/") ? "#include <gmock/gmock.h>\n" : "#include <gtest/gtest.h>\n";
    if (uses(half, "rapidcheck")) text += "#include \"suite_runner/properties.hpp\"\n";
    if (uses(half, "rapidcheck/state")) text += "#include <rapidcheck/state.h>\n";
    return text;
  }

  Unit unit_of(const std::string& source) const {
    const Builder& builder = build_.builder();
    if (const std::string other = other_framework_in(all_.at(source)); !other.empty())
      throw InputError(refusal_of(source, other));
    Unit unit = build_.course_unit(source, half_with(source), builder.toolchain().for_tests());
    Arguments more = builder.standard_for_googletest(exercise_);
    // What is compiled once for everyone is worth optimizing.
    if (unit.own.empty()) more.insert(more.end(), {"-Og", "-fno-sanitize-coverage=trace-pc"});
    unit.call = unit.call + more;
    unit.first = builder.precompiled(builder.toolchain().for_tests() + language_flags(exercise_) +
                                         include_flags(builder.headers()) + more,
                                     first_lines_for(unit));
    unit.is_test = true;
    return unit;
  }

  SolutionBuild& build_;
  const Exercise& exercise_;
  const Files visible_;
  const Files all_;
};

/// Found by a symbol in their objects, since a suite may wrap TEST in macros of its own.
std::vector<std::string> sources_with_tests(const std::vector<Object>& tests) {
  std::vector<std::string> sources;
  for (const Object& object : tests) {
    if (object.failure) throw *object.failure;
    if (Symbols(object.file).mentions_part("MakeAndRegisterTestInfo"))
      sources.push_back(object.source);
  }
  return sources;
}

/// The program's own object, then those of the helper files that it may use. A helper's `main`
/// serves the programs that have none.
std::vector<Object> objects_for(const std::string& program, const std::vector<Object>& tests,
                                const std::vector<std::string>& programs, const SuiteUnits& suite) {
  const auto own = std::find_if(tests.begin(), tests.end(),
                                [&](const Object& object) { return object.source == program; });
  if (own == tests.end())
    throw InputError(program + ": this file of tests is missing. Get it from the handout.");
  std::vector<Object> objects{*own};
  bool has_main = suite.has_main(program);
  // Backwards, so that a hidden `main` comes before a visible one.
  for (auto helper = tests.rbegin(); helper != tests.rend(); ++helper) {
    const bool is_secret = helper->source.starts_with("reference/");
    if (has(programs, helper->source) || (is_secret && !program.starts_with("reference/")) ||
        (has_main && suite.has_main(helper->source)))
      continue;
    has_main = has_main || suite.has_main(helper->source);
    objects.push_back(*helper);
  }
  return objects;
}

/// A suite's assertions share their process with the student's code.
void doubt_meddling(SolutionBuild& build, const std::vector<Unit>& units) {
  Files in_tests;
  for (const Unit& unit : units) in_tests.merge(build.as_sent(unit.own));
  for (const auto& [file, text] : build.used()) {
    const std::string how = meddling_with_tests(text, in_tests.contains(file));
    if (!how.empty()) build.add_doubt(file + " " + how + ".");
  }
}

/// It keeps its `main`, and may use the helpers in checks/.
Unit start_unit(SolutionBuild& build, const Solution& solution, const std::string& start) {
  const Exercise& exercise = build.exercise();
  const Builder& builder = build.builder();
  const std::string source = folder_of(exercise) + "/" + start;
  const Arguments compiler = builder.toolchain().for_tests();
  if (!solution.files.contains(start) && !solution.spare.contains(start))
    return build.course_unit(source, exercise.given_files(), compiler);

  Unit unit = build.own_unit(start);
  unit.own.at(source) = replaced(unit.own.at(source), renamed_main, "main");
  unit.course = with(with(unit.course, exercise.visible_checks()), exercise.visible_tests());
  if (start != Exercise::own_tests) return unit;
  const Arguments flags = compiler + language_flags(exercise) + include_flags(builder.headers());
  unit.call = flags + builder.standard_for_googletest(exercise) +
              search_flags(exercise, unit.course, /*has_added_files=*/true);
  if (unit.first.empty()) return unit;
  unit.first = builder.precompiled(flags, read_file(unit.first / "first.hpp") + R"(
#include <gtest/gtest.h>
#include "assay/driver.hpp"
#include "assay/show.hpp"
)");
  return unit;
}

Executable class_runner_of(SolutionBuild& build, const std::string& trials) {
  const Exercise& exercise = build.exercise();
  const Builder& builder = build.builder();
  const Arguments compiler = builder.toolchain().for_cutting();
  const std::string source = trials_source(exercise);
  std::vector<Unit> units = SuiteUnits(build).units(/*of_tests=*/false);
  Unit& unit = *units.insert(
      units.begin(),
      build.course_unit(source, with(exercise.given_files(), {{source, trials}}), compiler));
  const std::string prelude = unit.first.empty() ? "" : read_file(unit.first / "first.hpp");
  unit.first = builder.precompiled(
      compiler + language_flags(exercise) + include_flags(builder.headers()),
      prelude + "#include \"class_runner/class_call.hpp\"\n#include \"runner/not_built.hpp\"\n");
  unit.is_test = true;
  return build.link({}, build.compile(units, Runtime::class_trials), Runtime::class_trials);
}

}  // namespace

Executable runner_of(SolutionBuild& build, const std::string& trials) {
  if (build.exercise().is_class) return class_runner_of(build, trials);
  const auto own = build.compile(trials_unit(build), Runtime::trials);
  return build.link(own.empty() ? shared_trials(build) : own, {}, Runtime::trials);
}

std::vector<SuiteProgram> suite_programs_of(SolutionBuild& build,
                                            std::vector<std::string> sources) {
  const SuiteUnits suite(build);
  std::vector<Unit> units = suite.units(/*of_tests=*/false);
  const auto given_units = std::ssize(units);
  for (auto& unit : suite.units(/*of_tests=*/true)) units.push_back(std::move(unit));
  const std::vector<Object> objects = build.compile(units, Runtime::suite);
  const std::vector<Object> tests(objects.begin() + given_units, objects.end());
  const bool is_first_build = sources.empty();
  if (is_first_build) sources = sources_with_tests(tests);

  std::vector<SuiteProgram> programs(sources.size());
  std::vector<std::vector<Object>> parts;
  std::set<std::string> linked;
  for (const auto& source : sources) {
    auto& after = parts.emplace_back(objects.begin(), objects.begin() + given_units);
    for (const Object& object : objects_for(source, tests, sources, suite))
      linked.insert(after.emplace_back(object).source);
  }
  for (const Object& object : tests) {
    if (is_first_build && !linked.contains(object.source))
      throw InputError(object.source + ": this file has no TEST, and no file with tests needs it");
  }
  // The solution comes first, since only it is compiled with all of UBSan's checks.
  in_parallel(sources.size(), build.jobs(), [&](std::size_t index) {
    programs[index] = {sources[index], build.link({}, parts[index], Runtime::suite),
                       suite.data_for(sources[index])};
  });
  doubt_meddling(build, units);
  return programs;
}

fs::path experiment_of(const Builder& builder, const Exercise& exercise, const Solution& solution,
                       const std::string& start) {
  SolutionBuild build(builder, exercise, solution);
  // An interface may declare functions that the trials define for the solution.
  std::vector<Unit> units = trials_unit(build);
  for (auto& unit : exercise.is_free_form() ? SuiteUnits(build).units(false) : std::vector<Unit>())
    units.push_back(std::move(unit));
  units.push_back(start_unit(build, solution, start));
  const Runtime runtime = start == Exercise::own_tests ? Runtime::own_tests : Runtime::own_main;
  std::vector<Object> after = build.compile(units, runtime);
  for (const Object& object : shared_trials(build)) after.push_back(object);
  const Executable program = build.link({}, after, runtime);
  if (program.failure) throw *program.failure;
  return program.file;
}

}  // namespace assay
