// SolutionBuild::link: the linker says what is missing, and `nm` which spare source has it.

#include <fmt/format.h>

#include <algorithm>

#include "compile/gaps.hpp"
#include "compile/layout.hpp"
#include "compile/link_errors.hpp"
#include "compile/shared_names.hpp"
#include "compile/solution_build.hpp"
#include "compile/symbols.hpp"
#include "course/test_libraries.hpp"
#include "job/limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// A repository may hold a whole library, which would take an hour to compile. So the sources that
/// spell a missing name are tried first, and only a few others.
constexpr std::size_t most_sources_with_name = 32;
constexpr std::size_t most_sources_without = 4;

}  // namespace

class SolutionBuild::Link {
 public:
  Link(SolutionBuild& build, const std::vector<Object>& before, const std::vector<Object>& after,
       Builder::Runtime runtime)
      : build_(build),
        solution_(build.solution_),
        before_(before),
        own_(build.own_objects_.value()),
        after_(after),
        runtime_(runtime),
        files_(build.as_sent(build.declared_.files)) {
    for (const Object& object : after) files_.merge(Files(object.students_files));
  }

  Executable run() {
    std::string first_cut;
    for (const Object& object : objects_with(own_)) {
      if (object.failure) return {{}, object.failure};
      if (first_cut.empty()) first_cut = object.first_cut;
    }
    Executable program = link_with_what_it_needs();
    program.first_cut = first_cut;
    return program;
  }

 private:
  Executable link_with_what_it_needs() {
    linked_ = link(own_);
    while (take_a_source()) continue;
    if (linked_.report.undefined.empty()) return linked_.executable();
    if (const auto failure = blame_broken_source()) return {{}, failure};
    if (runtime_ != Builder::Runtime::suite && runtime_ != Builder::Runtime::class_trials)
      return linked_.executable();
    // A function that is missing costs only the tests that call it.
    const std::string gaps = definitions_for(linked_.report.undefined, files_);
    const Linked with_gaps = gaps.empty() ? linked_ : link(own_, gaps);
    return (with_gaps.report.failure ? linked_ : with_gaps).executable();
  }

  struct LinkReport {
    std::optional<BuildFailure> failure;
    std::vector<std::string> undefined;
    bool has_duplicates;
  };

  struct Linked {
    fs::path folder;
    LinkReport report;

    Executable executable() const { return {folder / "runner", report.failure}; }
  };

  /// Such a source may do its work in a static initializer, which no symbol would ask for.
  bool belongs_to_taken_header(const std::string& source) const {
    const std::string stem = lowercase(fs::path(source).stem().string());
    return !solution_.of_other_exercises.contains(source) &&
           std::any_of(files_.begin(), files_.end(), [&](const auto& file) {
             return !may_be_unit(file.first) &&
                    lowercase(fs::path(file.first).stem().string()) == stem;
           });
  }

  bool spells_a_missing_name(const std::string& source) const {
    const auto& missing = linked_.report.undefined;
    return std::any_of(missing.begin(), missing.end(), [&](const std::string& symbol) {
      return contains(solution_.spare.at(source), plain_name_of(symbol));
    });
  }

  /// The spare sources that are worth compiling, the likeliest first.
  std::vector<std::string> candidates() const {
    enum Rank { with_header, with_name, other };
    std::set<std::tuple<Rank, bool, std::size_t, std::string>> ranked;
    for (const auto& [source, text] : solution_.spare) {
      if (!may_be_unit(source) || files_.contains(source) || clashing_.contains(source)) continue;
      const Rank rank = belongs_to_taken_header(source) ? with_header
                        : spells_a_missing_name(source) ? with_name
                                                        : other;
      if (rank != with_header && linked_.report.undefined.empty()) continue;
      // "ring.cpp" comes before "ring_old.cpp" and "backup/ring.cpp".
      ranked.emplace(rank, solution_.of_other_exercises.contains(source), source.size(), source);
    }
    std::vector<std::string> sources;
    std::size_t room[] = {ranked.size(), most_sources_with_name, most_sources_without};
    for (const auto& [rank, is_others, length, source] : ranked) {
      if (room[rank] == 0 || includes_googletest(solution_.spare.at(source))) continue;
      --room[rank];
      sources.push_back(source);
    }
    return sources;
  }

  std::vector<std::string> missing_ones_in(const std::string& source) const {
    const Object& object = build_.spare(source).object;
    if (object.failure) return {};
    return Symbols(object.file).defined_among(linked_.report.undefined);
  }

  bool take_a_source() {
    const auto sources = candidates();
    for (const auto& source : sources) {
      const Spare& spare = build_.spare(source);
      const bool has_header = belongs_to_taken_header(source);
      if (spare.object.failure || (!has_header && missing_ones_in(source).empty())) continue;
      std::vector<Object> more = own_;
      more.push_back(spare.object);
      const Linked linked = link(more);
      if (linked.report.has_duplicates) {
        clashing_.insert(source);  // as an old version of the solution does
        continue;
      }
      if (!has_header) doubt_if_another_would_do(source, sources);
      own_ = std::move(more);
      linked_ = linked;
      build_.take(spare.reach.files, spare.report);
      files_.merge(build_.as_sent(spare.reach.files));
      return true;
    }
    return false;
  }

  void doubt_if_another_would_do(const std::string& taken,
                                 const std::vector<std::string>& sources) {
    const auto needed = missing_ones_in(taken);
    for (const auto& other : sources) {
      if (other == taken || solution_.spare.at(other) == solution_.spare.at(taken) ||
          !spells_a_missing_name(other) || missing_ones_in(other).empty())
        continue;
      const Object& object = build_.spare(other).object;
      const auto exclusive = Symbols(object.file).exclusive();
      const auto shared =
          std::find_first_of(needed.begin(), needed.end(), exclusive.begin(), exclusive.end());
      std::vector<Object> instead = own_;
      instead.push_back(object);
      if (shared == needed.end() || link(instead).report.has_duplicates) continue;
      build_.add_doubt(fmt::format("{} and {} both define {}. The first was taken.",
                                   solution_.origin_of(taken), solution_.origin_of(other),
                                   shortened(demangled(*shared), 200)));
    }
  }

  /// If a source that does not compile belongs to a header, its errors are the solution's. Any
  /// other may only be a draft, and gets a note.
  std::optional<BuildFailure> blame_broken_source() {
    for (const auto& source : candidates()) {
      if (!spells_a_missing_name(source) || solution_.of_other_exercises.contains(source)) continue;
      const Spare& spare = build_.spare(source);
      if (!spare.object.failure) continue;
      if (belongs_to_taken_header(source)) {
        build_.take(spare.reach.files, spare.report);
        return spare.object.failure;
      }
      const std::string note = printable(solution_.origin_of(source)) +
                               " was left out, since it does not compile:\n" +
                               indented(spare.object.failure->message, 4);
      build_.take({}, {{}, "", {note}});
      break;
    }
    return std::nullopt;
  }

  /// All of the program's, but for those whose source another includes or compiles anew.
  std::vector<Object> objects_with(const std::vector<Object>& own) const {
    std::vector<Object> objects = before_;
    std::copy_if(own.begin(), own.end(), std::back_inserter(objects), [&](const Object& object) {
      return std::none_of(after_.begin(), after_.end(),
                          [&](const Object& other) { return other.source == object.source; });
    });
    objects.insert(objects.end(), after_.begin(), after_.end());
    std::set<std::string> included = build_.declared_.included;
    for (const Object& object : objects) {
      for (const auto& file : object.includes) {
        if (file != object.source) included.insert(file);
      }
    }
    std::erase_if(objects, [&](const Object& object) { return included.contains(object.source); });
    return objects;
  }

  /// The harness's objects and the test libraries.
  Arguments shared_files(const fs::path& runtime) const {
    using enum Builder::Runtime;
    Arguments files{runtime / "runtime.o"};
    if (build_.uses_prelude()) files.push_back(build_.builder_.prelude() / "prelude.o");
    if (runtime_ != suite && runtime_ != own_tests) return files;
    for (const auto& library : Toolchain::test_libraries()) files.push_back(library);
    return files;
  }

  /// The files to link, with copies in `folder` of those that change. A sandbox needs copies of
  /// all, since it shows no other scratch folder and nothing secret.
  Arguments prepared(const std::vector<Object>& objects, const fs::path& folder) const {
    const Workspace& workspace = build_.workspace_;
    const auto objcopy = Toolchain::objcopy();
    const auto changes = objcopy ? changes_that_keep_names_apart(objects, build_.exercise_, files_)
                                 : std::vector<Arguments>(objects.size());
    Arguments files;
    for (std::size_t index = 0; index < objects.size(); ++index) {
      const bool is_copied = workspace.is_confined() || !changes[index].empty();
      files.push_back(is_copied ? std::to_string(index) + ".o" : objects[index].file.string());
      if (is_copied) write_file(folder / files.back(), read_file(objects[index].file));
      if (changes[index].empty()) continue;
      const std::string copy = std::exchange(files.back(), "changed_" + files.back());
      const Ending ending =
          workspace.run(Arguments{objcopy.value()} + changes[index] + Arguments{copy, files.back()},
                        folder, compiler_limits);
      if (!ending.succeeded())
        throw GraderFault("objcopy failed: " + shortened(ending.output, 500));
    }
    return files;
  }

  Linked link(const std::vector<Object>& own, const std::string& gaps = "") const {
    const Toolchain& toolchain = build_.builder_.toolchain();
    const auto objects = objects_with(own);
    const fs::path runtime = build_.builder_.runtime(runtime_);
    const Arguments first{runtime / "first.o"};
    const Arguments last = shared_files(runtime);
    const Arguments shared = first + last;
    Arguments flags = last + toolchain.for_linking() + Arguments{"-o", "runner"};
    for (const auto& library : build_.exercise_.suite.value_or(SuiteSettings()).link)
      flags.push_back("-l" + library);
    // A cached object's path has the digest of all that went into it.
    Digest inputs = Digest().add(flags).add(gaps);
    for (const Object& object : objects) inputs.add(object.file.string());
    for (const auto& file : shared) {
      if (!file.ends_with(".o")) inputs.add_program(file);
    }

    const auto call_linker = [&](const fs::path& folder) -> LinkReport {
      Arguments call = toolchain.for_solution() + first + prepared(objects, folder);
      if (!gaps.empty()) write_file(folder / call.emplace_back("gaps.cpp"), gaps);
      const Workspace& workspace = build_.workspace_;
      const auto attempt = [&](const Arguments& more) {
        return workspace.run(call + flags + more, folder, test_compiler_limits,
                             {shared.begin(), shared.end()});
      };
      Ending ending = attempt({});
      const bool has_duplicates = !symbols_in(ending.output, LinkError::duplicate).empty();
      // What only a student's `main` needs is not missing. This is no first try, since mold would
      // also drop one of two definitions in silence.
      if (!ending.succeeded() && !has_duplicates)
        ending = attempt(Toolchain::for_dropping_unused());
      if (ending.succeeded()) return {};
      return {workspace.explain(ending, test_compiler_limits, folder, files_),
              has_duplicates ? Arguments() : symbols_in(ending.output, LinkError::undefined),
              has_duplicates};
    };
    const auto [folder, report] = build_.workspace_.make<LinkReport>(inputs, call_linker);
    return {folder, report};
  }

  SolutionBuild& build_;
  const Solution& solution_;
  const std::vector<Object>& before_;
  std::vector<Object> own_;
  const std::vector<Object>& after_;
  Builder::Runtime runtime_;
  Files files_;  ///< the student's that this program has
  std::set<std::string> clashing_;
  Linked linked_;
};

Executable SolutionBuild::link(const std::vector<Object>& before, const std::vector<Object>& after,
                               Builder::Runtime runtime) {
  return Link(*this, before, after, runtime).run();
}

}  // namespace assay
