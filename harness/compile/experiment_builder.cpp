#include "compile/experiment_builder.hpp"

#include <algorithm>

#include "compile/compiler_call.hpp"
#include "compile/portable_source.hpp"
#include "compile/suite_sources.hpp"
#include "compile/unusable_files.hpp"
#include "course/source_code.hpp"
#include "support/parallel.hpp"

namespace assay {

namespace {

constexpr char includes_of_tests[] = R"(
#include <gtest/gtest.h>
#include "assay/driver.hpp"
#include "assay/show.hpp"
)";

}  // namespace

class ExperimentBuilder::Build {
 public:
  Build(const ExperimentBuilder& owner, const Exercise& exercise, const Files& solution,
        const Files& own, const std::string& start)
      : owner_(owner),
        builder_(owner.builder_),
        exercise_(exercise),
        students_(with(solution, own)),
        start_(path_of(start)),
        has_tests_(start == Exercise::own_tests) {
    for (const auto& [name, text] : as_compiled(exercise, solution)) {
      files_[path_of(name)] = text;
      if (is_translation_unit(name)) units_.push_back(path_of(name));
    }
    if (exercise.suite) {
      const SuiteSources suite(exercise, solution, false);
      files_ = with(files_, suite.course());
      units_ = suite.code_units();
      language_ = suite.language_flags();
      search_ = suite.search_flags();
    }
    files_ = with(with(files_, exercise.interface()), exercise.visible_checks());
    for (const auto& [name, text] : own) files_.emplace(path_of(name), text);
    search_ = search_ + search_flags_for(folder_of(exercise), exercise, students_) +
              Arguments{"-I", "common"};
    choose_units();
  }

  fs::path run() const {
    std::vector<std::function<fs::path()>> parts;
    for (const auto& unit : units_) parts.emplace_back([&] { return object_of(unit); });
    // An interface may declare functions that the trials define for the solution.
    if (exercise_.has_checks) parts.emplace_back([&] { return trials_object(); });
    parts.emplace_back([&] { return owner_.runtime("runtime.cpp", {}); });
    parts.emplace_back([&] { return builder_.prelude() / "prelude.o"; });
    Arguments objects(parts.size());
    in_parallel(parts.size(), available_cores(),
                [&](std::size_t index) { objects[index] = parts[index](); });
    return link(has_tests_ ? objects + for_tests() : objects);
  }

 private:
  std::string path_of(const std::string& name) const { return folder_of(exercise_) + "/" + name; }

  /// `start_` comes last, as the linker keeps the first copy of an inline function.
  void choose_units() {
    std::erase(units_, start_);
    units_.push_back(start_);
    Files included;
    for (const auto& unit : units_) {
      Files more = included_by(unit, files_);
      more.erase(unit);
      included.merge(more);
    }
    std::erase_if(units_, [&](auto& unit) { return unit != start_ && included.contains(unit); });
  }

  fs::path trials_object() const {
    return exercise_.has_student_header() ? object_of(path_of("checks/trials.cpp"))
                                          : builder_.trials(exercise_);
  }

  Arguments for_tests() const {
    const bool has_main = defines_main(files_.at(start_));
    Arguments words{owner_.runtime("test_main.cpp",
                                   has_main ? Arguments{"-DASSAY_TESTS_HAVE_MAIN"} : Arguments())};
    for (const auto& library : Toolchain::test_libraries()) words.push_back(library);
    return words;
  }

  /// The ways to compile a unit, in the order to try them. The second is without the prelude.
  std::vector<Arguments> calls_for(const std::string& unit) const {
    const Toolchain& toolchain = builder_.toolchain();
    const bool is_test = unit == start_ && has_tests_;
    const Arguments plain = (is_test ? toolchain.for_tests() : toolchain.for_solution()) +
                            language_ + include_flags(builder_.headers());
    // Only the file to start from keeps its main. A test may include a .cpp that has another.
    const bool keeps_main = unit == start_ && defines_main(files_.at(unit));
    const Arguments rest =
        search_ + Arguments{"-include", keeps_main ? "keep_main.hpp" : "rename_main.hpp"};
    const fs::path prelude = builder_.prelude() / "prelude.hpp";
    const bool uses_prelude = !exercise_.suite || exercise_.suite->is_plain_cpp20();
    if (!uses_prelude) return {plain + rest};
    const fs::path first =
        is_test ? owner_.precompiled(plain, read_file(prelude) + includes_of_tests) : prelude;
    return {plain + Arguments{"-include", first} + rest, plain + rest};
  }

  fs::path object_of(const std::string& unit) const {
    // Without the other sources, so that editing a solution does not compile its tests again.
    Files files = files_;
    std::erase_if(
        files, [&](auto& file) { return !is_cpp(file.first) || is_translation_unit(file.first); });
    files = with(with(files, included_by(unit, files_)),
                 {{unit, files_.at(unit)},
                  {"keep_main.hpp", "#undef main\n"},
                  {"rename_main.hpp", "#undef main\n#define main students_own_main\n"}});
    const auto calls = calls_for(unit);
    const Digest inputs = builder_.shared_digest().add(calls.front()).add(files);
    return make("unit.o", inputs, [&](const fs::path& folder) {
      write_files(folder, files);
      // A sanitizer's report then names the student's file, and not this copy.
      const std::string own_paths = "-fdebug-prefix-map=" + folder.string() + "=.";
      const Arguments words{own_paths, "-w", "-c", unit, "-o", "unit.o"};
      Ending ending;
      for (const auto& call : calls) {
        ending = assay::run(Toolchain::command(call + words, folder), test_compiler_limits);
        if (ending.succeeded() || !may_clash_with_prelude(ending)) break;
      }
      return ending;
    });
  }

  fs::path link(const Arguments& objects) const {
    Arguments call = builder_.toolchain().for_solution() + objects +
                     builder_.toolchain().for_linking() + Arguments{"-o", "program"};
    for (const auto& library : exercise_.suite.value_or(SuiteSettings()).link)
      call.push_back("-l" + library);
    // A cached object's path has the digest of all that went into it.
    return make("program", builder_.shared_digest().add(call), [&](const fs::path& folder) {
      return assay::run(Toolchain::command(call, folder), test_compiler_limits);
    });
  }

  /// Secret, since `verify` builds references here too.
  fs::path make(const std::string& name, const Digest& inputs,
                const std::function<Ending(const fs::path&)>& compile) const {
    const std::string label = exercise_.name + "/experiments-" + inputs.text().substr(0, 2);
    const fs::path made = builder_.cache().get_secret(label, inputs, [&](const fs::path& folder) {
      const Ending ending = compile(folder);
      if (!ending.succeeded())
        throw explain_build(ending, test_compiler_limits, exercise_, students_);
    });
    return made / name;
  }

  const ExperimentBuilder& owner_;
  const Builder& builder_;
  const Exercise& exercise_;
  const Files students_;
  const std::string start_;
  const bool has_tests_;
  Files files_;  ///< all that may be compiled or included, by path from the course's root
  std::vector<std::string> units_;
  Arguments language_{"-pthread"};
  Arguments search_;
};

ExperimentBuilder::ExperimentBuilder(const Installation& installation, const Builder& builder)
    : builder_(builder), sources_(read_files_below(installation.home / "harness/experiment")) {}

fs::path ExperimentBuilder::build(const Exercise& exercise, const Files& solution, const Files& own,
                                  const std::string& start) const {
  if (const auto obstacle = why_unusable(exercise, solution)) throw *obstacle;
  return Build(*this, exercise, solution, own, start).run();
}

fs::path ExperimentBuilder::runtime(const std::string& source, const Arguments& flags) const {
  const Arguments call = builder_.toolchain().for_runtime() + flags +
                         Toolchain::test_library_flags() + include_flags(builder_.headers()) +
                         Arguments{"-O1", "-I.", "-c", "experiment/" + source, "-o", "unit.o"};
  const Digest inputs = builder_.shared_digest().add(sources_).add(call);
  return builder_.cache().get("experiment-runtime", inputs, [&](const fs::path& folder) {
    write_files(folder / "experiment", sources_);
    compile<GraderFault>(call, folder, "the harness");
  }) / "unit.o";
}

fs::path ExperimentBuilder::precompiled(const Arguments& compiler, const std::string& text) const {
  const Digest inputs = builder_.shared_digest().add(compiler).add(text);
  return builder_.cache().get("experiment-headers", inputs, [&](const fs::path& folder) {
    write_file(folder / "first.hpp", text);
    compile<GraderFault>(compiler + precompiling(folder / "first.hpp"), folder, "GoogleTest");
  }) / "first.hpp";
}

}  // namespace assay
