#include "compile/solution_build.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compile/forbidden_names.hpp"
#include "compile/gaps.hpp"
#include "compile/layout.hpp"
#include "compile/standard_headers.hpp"
#include "compile/symbols.hpp"
#include "compile/unusable_files.hpp"
#include "job/limits.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// The prelude's standard headers declare names that a right solution, which does not include them,
/// may use for its own.
bool may_clash_with_prelude(const std::string& errors) {
  return contains(errors, "/include/") || contains(errors, "ambiguous");
}

}  // namespace

SolutionBuild::SolutionBuild(const Builder& builder, const Exercise& exercise,
                             const Solution& solution, const std::optional<Confinement>& confine)
    : builder_(builder),
      exercise_(exercise),
      solution_(solution),
      workspace_(builder, exercise, confine),
      trusted_(builder, exercise, std::nullopt),
      given_(exercise.is_free_form() ? exercise.given_files() : exercise.interface()),
      own_files_(workspace_, exercise, solution, solution_call(/*has_added_files=*/true), given_) {
  std::vector<std::string> declared;
  for (const auto& file : solution.files) declared.push_back(file.first);
  declared_ = own_files_.extended({}, declared);
  take(declared_.files, {{}, "", declared_.notes});
}

/// When grading, the other submissions keep all cores busy.
unsigned SolutionBuild::jobs() const { return workspace_.is_confined() ? 1 : available_cores(); }

bool SolutionBuild::uses_prelude() const {
  return !exercise_.suite || exercise_.suite->is_plain_cpp20();
}

/// Reports and debuggers are to name the student's file, and not the copy that is compiled.
std::string SolutionBuild::source_root() const {
  return builder_.toolchain().flavor() == Flavor::debug ? exercise_.root.string() : ".";
}

bool SolutionBuild::has_added_files(const Reach& reach) const {
  return reach.files.size() > solution_.files.size();
}

Arguments SolutionBuild::solution_call(bool has_added_files) const {
  return builder_.toolchain().for_solution() + language_flags(exercise_) +
         search_flags(exercise_, given_, has_added_files) + include_flags(builder_.headers());
}

/// Without the sources that are compiled by themselves, so that an edit to one compiles no other.
Files SolutionBuild::includable(Files files, const std::set<std::string>& included) const {
  std::erase_if(files, [&](const auto& file) {
    return may_be_unit(file.first) && !included.contains(file.first) &&
           !declared_.included.contains(file.first);
  });
  return files;
}

Files SolutionBuild::as_sent(const Files& own) const {
  Files sent;
  for (const auto& file : own) {
    const std::string name = file.first.substr(folder_of(exercise_).size() + 1);
    sent[name] = solution_.text_of(name);
  }
  return sent;
}

Unit SolutionBuild::unit_from(const std::string& source, const Reach& reach) const {
  return {.source = source,
          .call = solution_call(has_added_files(reach)),
          .course = given_,
          .own = with(includable(reach.files, reach.included), {{source, reach.files.at(source)}}),
          .includes = reach.included,
          .first = uses_prelude() ? builder_.prelude() : ""};
}

Unit SolutionBuild::own_unit(const std::string& file) const {
  return unit_from(folder_of(exercise_) + "/" + file, own_files_.extended(declared_, {file}));
}

Unit SolutionBuild::course_unit(const std::string& source, const Files& course,
                                const Arguments& compiler) {
  const auto call = [&](bool has_added_files) {
    return compiler + language_flags(exercise_) + search_flags(exercise_, course, has_added_files) +
           include_flags(builder_.headers());
  };
  // With empty files in the student's place, one answer serves all solutions.
  Files blanks;
  for (const auto& file : exercise_.student_files) blanks[folder_of(exercise_) + "/" + file];
  const auto includes = trusted_.included_by(call(false), source, with(course, blanks));
  Unit unit{source, call(false), course, {}, {includes.begin(), includes.end()}};
  if (std::any_of(includes.begin(), includes.end(), [&](auto& one) { return blanks.count(one); })) {
    unit.call = call(has_added_files(declared_));
    unit.own = includable(declared_.files, unit.includes);
    if (uses_prelude()) unit.first = builder_.prelude();
  }
  return unit;
}

std::vector<Object> SolutionBuild::compile(const std::vector<Unit>& units,
                                           Builder::Runtime runtime) {
  if (const auto obstacle = why_unusable(exercise_, used())) throw *obstacle;
  if (const auto refusal = find_forbidden_name(used())) throw *refusal;
  std::vector<Unit> all;
  for (const auto& file : own_objects_ ? Files() : solution_.files) {
    const std::string source = folder_of(exercise_) + "/" + file.first;
    if (is_translation_unit(source) && !declared_.included.contains(source))
      all.push_back(unit_from(source, declared_));
  }
  const std::size_t own = all.size();
  all.insert(all.end(), units.begin(), units.end());

  std::vector<Object> objects(all.size());
  in_parallel(all.size() + 1, jobs(), [&](std::size_t index) {
    if (index == all.size()) return static_cast<void>(builder_.runtime(runtime));
    const Unit& unit = all[index];
    auto [object, report] = object_of(unit);
    if (unit.source.starts_with("reference/")) report.warnings.clear();
    take(unit.own, report);
    const auto includes_it = [&](const Unit& other) { return other.includes.count(unit.source); };
    if (index < own && object.failure && std::none_of(units.begin(), units.end(), includes_it))
      throw *object.failure;
    objects[index] = std::move(object);
  });
  const auto rest = objects.begin() + static_cast<std::ptrdiff_t>(own);
  if (!own_objects_) own_objects_.emplace(objects.begin(), rest);
  return {rest, objects.end()};
}

/// Many students leave a header as they got it, and its tests need then be compiled only once.
bool SolutionBuild::has_only_the_starters(const Unit& unit) const {
  if (!unit.is_test) return unit.own.empty();
  const Files sent = as_sent(unit.own);
  const Files starter = exercise_.working_copy();
  return std::includes(starter.begin(), starter.end(), sent.begin(), sent.end());
}

std::pair<Object, SolutionBuild::Report> SolutionBuild::object_of(const Unit& unit) {
  Workspace& workspace = has_only_the_starters(unit) ? trusted_ : workspace_;
  Object object{
      {}, {}, unit.source, unit.includes, unit.own.contains(unit.source), as_sent(unit.own)};
  const Digest inputs = Digest()
                            .add(unit.call + Arguments{unit.source, unit.first, source_root()})
                            .add(unit.course)
                            .add(unit.own);
  try {
    const auto [folder, report] = workspace.make<Report>(
        inputs, [&](const fs::path& into) { return compile_in(into, unit, workspace); });
    object.file = folder / "unit.o";
    object.failure = report.failure;
    object.first_cut = report.first_cut;
    return {object, report};
  } catch (const BuildFailure& over_limit) {
    object.failure = over_limit;
    return {object, {}};
  }
}

/// After a failure, it tries in turn what might make right code compile.
SolutionBuild::Report SolutionBuild::compile_in(const fs::path& folder, const Unit& unit,
                                                const Workspace& workspace) const {
  const Limits& limits = unit.is_test || unit.source.ends_with(Exercise::own_tests)
                             ? test_compiler_limits
                             : compiler_limits;
  Cutter cutter(exercise_, unit.course, unit.own, as_sent(unit.own));
  fs::path first = unit.first;
  std::map<std::string, std::string> added_headers;
  const auto attempt = [&](const Arguments& more) {
    Arguments call = unit.call + more;
    // A precompiled header would have the library's headers as they were.
    if (cutter.has_edited_library()) {
      write_file(folder / "first.hpp", read_file(first / "first.hpp"));
      call.insert(call.end(), {"-I", Cutter::library_folder, "-I", first, "-include", "first.hpp"});
    } else if (!first.empty()) {
      call.insert(call.end(), {"-include", first / "first.hpp"});
    }
    for (const auto& header : added_headers) call = call + Arguments{"-include", header.first};
    call.push_back("-fdebug-prefix-map=" + folder.string() + "=" + source_root());
    call = call + Arguments{"-x", "c++", "-c", unit.source, "-o", "unit.o"};
    return workspace.run(Symbols::listed_after(call), folder, limits,
                         first.empty() ? std::vector<fs::path>() : std::vector{first});
  };
  const auto mend = [&](const std::string& errors) {
    const std::size_t headers_before = added_headers.size();
    added_headers.merge(standard_headers_for(errors));
    if (added_headers.size() > headers_before) return true;
    if (!unit.is_test) return may_clash_with_prelude(errors) && !std::exchange(first, {}).empty();
    const bool has_cut = cutter.cut(errors);
    write_files(folder, cutter.files());
    return has_cut;
  };
  write_files(folder, cutter.files());
  // A hidden test may include "../queue.h" through this folder, even if it is empty.
  fs::create_directories(folder / folder_of(exercise_) / "tests");

  Report report;
  Ending ending = attempt({});
  if (contains(ending.output, ": warning: ")) {
    report.warnings = ending.output;
    // Warnings could hide the errors, or be too many for the limit on output.
    if (!ending.succeeded() && (ending.broken == Limit::none || ending.broken == Limit::output))
      ending = attempt({"-w"});
  }
  Ending to_explain = ending;
  for (; !ending.succeeded(); ending = attempt({"-w"})) {
    if (unit.is_test) to_explain = ending;
    if (ending.broken == Limit::none && mend(ending.output)) continue;
    report.failure = workspace.explain(to_explain, limits, folder, as_sent(unit.own));
    return report;
  }
  report.first_cut = cutter.first_cut();
  for (const auto& [header, name] : added_headers) {
    report.notes.push_back(printable(fmt::format(
        "Add #include <{}> for {}. Only some compilers include it for you, so Assay did.", header,
        shortened(name, 60))));
  }
  return report;
}

const SolutionBuild::Spare& SolutionBuild::spare(const std::string& file) {
  const std::lock_guard lock(compiling_spare_);
  if (spares_.contains(file)) return spares_.at(file);
  Spare spare;
  spare.reach = own_files_.extended(declared_, {file});
  const Files sent = as_sent(spare.reach.files);
  if (!(spare.object.failure = why_unusable(exercise_, sent)) &&
      !(spare.object.failure = find_forbidden_name(sent))) {
    std::tie(spare.object, spare.report) =
        object_of(unit_from(folder_of(exercise_) + "/" + file, spare.reach));
  }
  spare.report.notes = spare.reach.notes + spare.report.notes;
  return spares_[file] = std::move(spare);
}

void SolutionBuild::take(const Files& own, const Report& report) {
  const std::lock_guard lock(noting_);
  used_.merge(as_sent(own));
  notes_.insert(report.notes.begin(), report.notes.end());
  warnings_.insert(report.warnings);
}

void SolutionBuild::add_doubt(const std::string& doubt) {
  const std::lock_guard lock(noting_);
  notes_.insert(printable(doubt));
  doubts_.insert(printable(doubt));
}

Files SolutionBuild::used() const {
  const std::lock_guard lock(noting_);
  return used_;
}

std::vector<std::string> SolutionBuild::notes() const {
  const std::lock_guard lock(noting_);
  return {notes_.begin(), notes_.end()};
}

std::vector<std::string> SolutionBuild::doubts() const {
  const std::lock_guard lock(noting_);
  return {doubts_.begin(), doubts_.end()};
}

std::string SolutionBuild::warnings() const {
  const std::lock_guard lock(noting_);
  return joined({warnings_.begin(), warnings_.end()}, "\n");
}

}  // namespace assay
