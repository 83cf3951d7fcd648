#include "compile/suite_builder.hpp"

#include <algorithm>

#include "assay/detail/codec.hpp"
#include "compile/compiler_call.hpp"
#include "compile/forbidden_names.hpp"
#include "compile/gaps.hpp"
#include "compile/suite_sources.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// The compiler names a template's error once, so each round may find one more test that needs it.
constexpr int most_rounds = 40;

using Recipe = std::function<std::optional<BuildFailure>(const fs::path& folder)>;

bool has(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

class SuiteBuilder::Build {
 public:
  Build(const SuiteBuilder& owner, const Exercise& exercise, const Files& solution,
        const std::optional<Confinement>& confine)
      : owner_(owner),
        builder_(owner.builder_),
        exercise_(exercise),
        solution_(solution),
        confine_(confine),
        visible_(exercise, solution, false),
        hidden_(exercise, solution, true) {}

  BuiltSuite run(std::vector<std::string> programs) {
    // When grading, the other submissions keep all cores busy.
    const unsigned jobs = confine_ ? 1 : available_cores();
    std::vector<std::string> units = visible_.code_units();
    for (const auto& unit : hidden_.test_units()) units.push_back(unit);
    for (const auto& unit : units) objects_[unit];
    in_parallel(units.size() + 1, jobs, [&](std::size_t index) {
      if (index == units.size()) {
        runtime_ = owner_.runtime();
      } else {
        objects_.at(units[index]) = object_of(units[index]);
      }
    });
    if (programs.empty()) programs = files_with_tests();
    for (const auto& [unit, object] : objects_) {
      if (&half_with(unit) == &visible_)
        built_.warnings += kept_warnings(object.file.parent_path());
    }

    built_.programs.resize(programs.size());
    in_parallel(programs.size(), jobs, [&](std::size_t index) {
      const Product runner = program_from(programs[index], programs);
      built_.programs[index] = {programs[index], runner.failure, runner.file,
                                half_with(programs[index]).data()};
    });
    return std::move(built_);
  }

 private:
  /// An object or a runner in its folder, or why there is none.
  struct Product {
    fs::path file;
    std::optional<BuildFailure> failure;
  };

  const SuiteSources& half_with(const std::string& unit) const {
    return unit.starts_with("reference/") ? hidden_ : visible_;
  }

  /// From the cache. An untrusted solution is built in a new scratch folder instead.
  Product make(const std::string& name, const Digest& inputs, const Recipe& recipe) {
    if (confine_) {
      const fs::path& folder = built_.scratch.emplace_back().path();
      return {folder / name, recipe(folder)};
    }
    // Products with one label are made one at a time, so the label has a part of the key in it.
    const std::string label = exercise_.name + "/suite-" + inputs.text().substr(0, 2);
    const fs::path folder = builder_.cache().get_secret(label, inputs, [&](const fs::path& into) {
      const auto failure = recipe(into);
      if (failure && failure->status == Status::limit) throw *failure;
      write_file(into / "failure", detail::encoded(failure));
    });
    return {folder / name,
            detail::decoded<std::optional<BuildFailure>>(read_file(folder / "failure"))};
  }

  Arguments confined(const fs::path& folder, std::vector<fs::path> readable) const {
    if (!confine_) return {};
    for (const auto& more : {Toolchain::own_folders(), Toolchain::test_library_folders()})
      readable.insert(readable.end(), more.begin(), more.end());
    readable.push_back(builder_.headers());
    return (*confine_)({.readable = readable, .scratch = folder, .may_start_processes = true});
  }

  BuildFailure explained(const Ending& ending, const Limits& limits, const fs::path& folder) const {
    require_working_compiler(confined(folder, {}) + builder_.toolchain().for_solution(), folder);
    return explain_build(ending, limits, exercise_, solution_);
  }

  Product object_of(const std::string& unit) {
    if (!visible_.solution().contains(unit)) return course_object(unit);
    const Arguments call = builder_.toolchain().for_solution() + visible_.language_flags() +
                           Arguments{"-I", builder_.headers() / "instruments"} +
                           visible_.search_flags() + Arguments{"-c", unit, "-o", "unit.o"};
    const Files files = with(exercise_.given_files(), visible_.solution());
    Product object = make("unit.o", owner_.digest().add(call).add(files), [&](auto& folder) {
      write_files(folder, files);
      return compile_solution(call, folder);
    });
    if (object.failure) throw *object.failure;
    return object;
  }

  bool uses_prelude() const { return exercise_.suite.value().is_plain_cpp20(); }

  std::optional<BuildFailure> compile_solution(const Arguments& call,
                                               const fs::path& folder) const {
    const auto attempt = [&](const Arguments& words) {
      return compile_keeping_warnings(words, folder, compiler_limits);
    };
    if (uses_prelude()) {
      const fs::path prelude = builder_.prelude();
      const Ending ending = attempt(confined(folder, {prelude}) + call +
                                    Arguments{"-include", prelude / "prelude.hpp"});
      if (ending.succeeded()) return std::nullopt;
      if (!may_clash_with_prelude(ending)) return explained(ending, compiler_limits, folder);
    }
    const Ending ending = attempt(confined(folder, {}) + call);
    if (ending.succeeded()) return std::nullopt;
    return explained(ending, compiler_limits, folder);
  }

  /// The includes to precompile for this file: the test libraries that it uses, unless it is no
  /// test.
  std::string first_lines_for(const std::string& unit) const {
    const SuiteSources& half = half_with(unit);
    std::string text =
        "#include \"assay/checked_index.hpp\"\n#include \"suite_runner/not_built.hpp\"\n";
    if (!has(half.test_units(), unit)) return text;
    text += half.uses("gmock/") ? "#include <gmock/gmock.h>\n" : "#include <gtest/gtest.h>\n";
    if (half.uses("rapidcheck")) text += "#include \"suite_runner/properties.hpp\"\n";
    if (half.uses("rapidcheck/state")) text += "#include <rapidcheck/state.h>\n";
    return text;
  }

  struct CourseCall {
    Arguments words;
    fs::path first;  ///< the folder of its precompiled header
    Digest inputs;
  };

  CourseCall call_for(const std::string& unit, const Arguments& more_flags) const {
    const SuiteSources& half = half_with(unit);
    const Arguments compiler = builder_.toolchain().for_tests() + more_flags +
                               half.language_flags() + include_flags(builder_.headers());
    const fs::path first = owner_.precompiled(compiler, first_lines_for(unit));
    const Arguments words =
        compiler + half.search_flags() + Arguments{"-I", first, "-include", first / "first.hpp"} +
        (half.has_main(unit) ? Arguments() : Arguments{"-include", first / "rename_main.hpp"}) +
        Arguments{"-c", unit, "-o", "unit.o"};
    return {words, first, owner_.digest().add(words).add(half.course())};
  }

  Product course_object(const std::string& unit) {
    if (const auto object = object_without_solution(unit)) return {*object, {}};
    const SuiteSources& half = half_with(unit);
    CourseCall call = call_for(unit, {});
    return make("unit.o", call.inputs.add(half.includable()), [&](const fs::path& folder) {
      return compile_with_gaps(half, call.words, call.first, folder);
    });
  }

  /// A file that includes none of the student's is compiled once for everyone, so it is worth
  /// optimizing. Only the compiler can tell for sure, since a macro may name an include.
  std::optional<fs::path> object_without_solution(const std::string& unit) const {
    const SuiteSources& half = half_with(unit);
    if (half.plainly_includes_solution(unit)) return std::nullopt;
    const CourseCall call = call_for(unit, {"-Og", "-fno-sanitize-coverage=trace-pc"});
    const std::string label = exercise_.name + "/tests-" + call.inputs.text().substr(0, 2);
    const fs::path folder = builder_.cache().get_secret(label, call.inputs, [&](auto& into) {
      write_files(into, half.course());
      for (const auto& file : half.solution()) write_file(into / file.first, "#error\n");
      assay::run(Toolchain::command(call.words + Arguments{"-Wfatal-errors"}, into));
    });
    return fs::exists(folder / "unit.o") ? std::optional(folder / "unit.o") : std::nullopt;
  }

  std::optional<BuildFailure> compile_with_gaps(const SuiteSources& half, const Arguments& call,
                                                const fs::path& first,
                                                const fs::path& folder) const {
    // A hidden test may include "../queue.h" through this folder, so it must exist even if it is
    // empty.
    fs::create_directories(folder / folder_of(exercise_) / "tests");
    Files files = with(half.course(), half.includable());
    for (int round = 1;; ++round) {
      write_files(folder, files);
      const Ending ending = compile_keeping_warnings(
          confined(folder, {first}) + call + (round > 1 ? Arguments{"-w"} : Arguments()), folder,
          test_compiler_limits);
      if (ending.succeeded()) return std::nullopt;
      if (ending.broken != Limit::none || round == most_rounds ||
          !replace_broken_functions(files, half.course(), ending.output, round, exercise_,
                                    solution_))
        return explained(ending, test_compiler_limits, folder);
    }
  }

  /// Found by a symbol in their object files, since a suite may wrap TEST in macros of its own.
  std::vector<std::string> files_with_tests() const {
    std::vector<std::string> programs;
    for (const auto& unit : hidden_.test_units()) {
      const auto& [object, failure] = objects_.at(unit);
      if (failure) throw *failure;
      if (contains(read_file(object), "MakeAndRegisterTestInfo")) programs.push_back(unit);
    }
    for (const auto& unit : hidden_.test_units()) {
      if (std::any_of(programs.begin(), programs.end(),
                      [&](auto& program) { return has(units_of(program, programs), unit); }))
        continue;
      throw InputError(unit + ": this file has no TEST, and no file with tests needs it");
    }
    return programs;
  }

  /// A helper file's `main` serves the programs that have none.
  std::vector<std::string> units_of(const std::string& program,
                                    const std::vector<std::string>& programs) const {
    const SuiteSources& half = half_with(program);
    std::vector<std::string> units{program};
    bool has_main = half.has_main(program);
    const auto tests = half.test_units();
    // Backwards, so that a hidden `main` comes before a visible one.
    for (auto helper = tests.rbegin(); helper != tests.rend(); ++helper) {
      if (has(programs, *helper) || (has_main && half.has_main(*helper))) continue;
      has_main = has_main || half.has_main(*helper);
      units.push_back(*helper);
    }
    // The solution comes first: the linker keeps the first copy of an inline function, and only the
    // solution is compiled with all of UBSan's checks.
    return half.not_included(visible_.code_units() + units);
  }

  Product program_from(const std::string& program, const std::vector<std::string>& programs) {
    if (!objects_.contains(program))
      throw InputError(program + ": this file of tests is missing. Get it from the handout.");
    Arguments objects;
    for (const auto& unit : units_of(program, programs)) {
      if (objects_.at(unit).failure) return objects_.at(unit);
      objects.push_back(objects_.at(unit).file);
    }
    // A cached object's path has the digest of all that went into it.
    return make("runner", owner_.digest().add(objects).add(exercise_.suite.value().link),
                [&](const fs::path& folder) { return link(objects, folder); });
  }

  std::optional<BuildFailure> link(Arguments objects, const fs::path& folder) const {
    // The sandbox shows no other scratch folder, and nothing in the cache's secret part.
    for (std::size_t index = 0; confine_ && index < objects.size(); ++index) {
      const std::string copy = std::to_string(index) + ".o";
      write_file(folder / copy, read_file(objects[index]));
      objects[index] = copy;
    }
    std::vector<fs::path> shared{runtime_};
    if (uses_prelude()) shared.push_back(builder_.prelude() / "prelude.o");
    for (const auto& library : Toolchain::test_libraries()) shared.push_back(library);
    Arguments call = builder_.toolchain().for_solution() + objects +
                     Arguments(shared.begin(), shared.end()) + builder_.toolchain().for_linking() +
                     Arguments{"-o", "runner"};
    for (const auto& library : exercise_.suite.value().link) call.push_back("-l" + library);
    const auto attempt = [&](const Arguments& more) {
      return assay::run(Toolchain::command(confined(folder, shared) + call + more, folder),
                        test_compiler_limits);
    };
    const Ending ending = attempt({});
    if (ending.succeeded()) return std::nullopt;
    if (const auto gaps = definitions_for_undefined(attempt({"-Wl,--no-demangle"}).output);
        !gaps.empty()) {
      write_file(folder / "gaps.cpp", owner_.sources_.at("not_built.hpp") + gaps);
      if (attempt({"gaps.cpp"}).succeeded()) return std::nullopt;
    }
    return explained(ending, test_compiler_limits, folder);
  }

  const SuiteBuilder& owner_;
  const Builder& builder_;
  const Exercise& exercise_;
  const Files& solution_;
  const std::optional<Confinement>& confine_;
  const SuiteSources visible_;
  const SuiteSources hidden_;
  fs::path runtime_;
  std::map<std::string, Product> objects_;
  BuiltSuite built_;
};

SuiteBuilder::SuiteBuilder(const Installation& installation, const Builder& builder)
    : builder_(builder), sources_(read_files_below(installation.home / "harness/suite_runner")) {}

Digest SuiteBuilder::digest() const {
  Digest digest = builder_.shared_digest().add(sources_).add(builder_.toolchain().for_tests() +
                                                             builder_.toolchain().for_linking());
  for (const auto& library : Toolchain::test_libraries()) digest.add_program(library);
  return digest;
}

BuiltSuite SuiteBuilder::build(const Exercise& exercise, const Files& solution,
                               const std::vector<std::string>& programs,
                               const std::optional<Confinement>& confine) const {
  if (auto refusal = find_forbidden_name(solution)) throw *refusal;
  return Build(*this, exercise, solution, confine).run(programs);
}

fs::path SuiteBuilder::runtime() const {
  return builder_.cache().get("suite-runtime", digest(), [&](const fs::path& folder) {
    Files sources = builder_.runtime_sources();
    sources.erase("runner/main.cpp");
    for (const auto& [name, text] : sources_) sources["suite_runner/" + name] = text;
    compile_runtime(sources,
                    builder_.toolchain().for_runtime() + Arguments{"-O1"} +
                        Toolchain::test_library_flags() + include_flags(builder_.headers()),
                    folder);
  }) / "runtime.o";
}

/// A folder with `text` as first.hpp, precompiled.
fs::path SuiteBuilder::precompiled(const Arguments& compiler, const std::string& text) const {
  const Digest inputs = digest().add(compiler).add(text);
  return builder_.cache().get("suite-headers", inputs, [&](const fs::path& folder) {
    write_files(folder / "suite_runner", sources_);
    write_file(folder / "first.hpp", text);
    // A test may include a .cpp in which the student has left a main.
    write_file(folder / "rename_main.hpp", "#define main students_own_main\n");
    compile<InputError>(compiler + precompiling(folder / "first.hpp"), folder,
                        "GoogleTest with the settings under [suite]");
  });
}

}  // namespace assay
