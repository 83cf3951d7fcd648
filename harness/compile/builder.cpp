#include "compile/builder.hpp"

#include <algorithm>

#include "compile/compiler_call.hpp"
#include "compile/forbidden_names.hpp"
#include "compile/portable_source.hpp"
#include "compile/unsupported.hpp"
#include "course/source_code.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Files read_folders(const fs::path& harness, std::initializer_list<std::string> folders) {
  Files files;
  for (const auto& folder : folders) {
    for (auto& [name, content] : read_files_below(harness / folder))
      files[folder + "/" + name] = content;
  }
  return files;
}

std::string trials_source(const Exercise& exercise) {
  return folder_of(exercise) + "/checks/trials.cpp";
}

/// The visible checks' headers, and trials.cpp.
Files trial_sources(const Exercise& exercise) {
  Files sources = exercise.visible_checks();
  std::erase_if(sources, [&](auto& file) {
    return !is_header(file.first) && file.first != trials_source(exercise);
  });
  return with(exercise.interface(), sources);
}

/// A .cpp that another of them includes is not compiled by itself.
std::vector<std::string> units_of(const Files& solution) {
  std::vector<std::string> units;
  for (const auto& file : solution) {
    const bool is_included = std::any_of(solution.begin(), solution.end(), [&](const auto& other) {
      return other.first != file.first && included_by(other.first, solution).contains(file.first);
    });
    if (is_translation_unit(file.first) && !is_included) units.push_back(file.first);
  }
  return units;
}

Arguments include_flags(const Exercise& exercise) {
  return {"-I", folder_of(exercise), "-I", folder_of(exercise) + "/checks", "-I", "common"};
}

}  // namespace

Files moved_headers(const fs::path& home) {
  Files headers;
  for (const std::string name : {"key_sets.hpp", "linear_probing.hpp", "probing_laws.hpp"}) {
    // A Gradescope package has them under harness/ already, and its common/ belongs to another
    // course.
    if (!fs::exists(home / "harness/api/assay" / name) && fs::exists(home / "common" / name))
      headers["api/assay/" + name] = read_file(home / "common" / name);
  }
  return headers;
}

Builder::Builder(const Installation& installation, Flavor flavor)
    : cache_(installation.cache),
      toolchain_(flavor),
      headers_(read_folders(installation.home / "harness", {"instruments", "api"})),
      runtime_(read_folders(installation.home / "harness", {"runner"})) {
  if (headers_.empty())
    throw GraderFault(installation.home.string() + ": Assay's harness/ is gone");
  headers_.merge(moved_headers(installation.home));
  prelude_ = read_file(installation.home / "harness/compile/prelude.hpp");
  headers_digest_ = Toolchain::identity().add(headers_);
  runtime_digest_ = Digest(headers_digest_).add(runtime_).add(toolchain_.for_runtime());
  prelude_digest_ = Digest(headers_digest_).add(prelude_).add(toolchain_.for_solution());
}

Digest Builder::checks_digest(const Exercise& exercise) const {
  return Digest(headers_digest_)
      .add(Toolchain::for_checks() + Toolchain::for_linking_checks())
      .add(exercise.interface())
      .add(exercise.visible_checks())
      .add(exercise.hidden_checks());
}

Digest Builder::trials_digest(const Exercise& exercise) const {
  return Digest(headers_digest_).add(toolchain_.for_trials()).add(trial_sources(exercise));
}

Digest Builder::runner_digest(const Exercise& exercise) const {
  return trials_digest(exercise)
      .add(runtime_digest_.text())
      .add(prelude_digest_.text())
      .add(toolchain_.for_linking())
      .add(exercise.student_files);
}

/// The headers are copied into the cache, so that a sandbox need not show Assay's folder, which may
/// hold the references.
fs::path Builder::headers() const {
  return cache_.get("headers", headers_digest_,
                    [&](const fs::path& folder) { write_files(folder, headers_); });
}

fs::path Builder::runtime() const {
  return cache_.get("runtime", runtime_digest_, [&](const fs::path& folder) {
    compile_runtime(runtime_, toolchain_.for_runtime() + include_flags(headers()), folder);
  }) / "runtime.o";
}

/// A folder with prelude.hpp, precompiled and as an object.
fs::path Builder::prelude() const {
  return cache_.get("prelude", prelude_digest_, [&](const fs::path& folder) {
    const fs::path header = folder / "prelude.hpp";
    write_file(header, prelude_);
    const Arguments as_solution =
        toolchain_.for_solution() + include_flags(headers()) + Arguments{"-pthread"};
    const Arguments calls[] = {
        as_solution + precompiling(header),
        as_solution + Arguments{"-DASSAY_EXTERN=", "-x", "c++", "-c", header}};
    in_parallel(std::size(calls), available_cores(), [&](std::size_t call) {
      compile<GraderFault>(calls[call], folder, "the harness");
    });
  });
}

/// What every file of checks includes, precompiled.
fs::path Builder::checks_prelude() const {
  const Digest inputs = Digest(headers_digest_).add(Toolchain::for_checks());
  return cache_.get("checks-prelude", inputs, [&](const fs::path& folder) {
    write_file(folder / "prelude.hpp", "#include \"assay/check.hpp\"\n");
    compile<GraderFault>(
        Toolchain::for_checks() + include_flags(headers()) + precompiling(folder / "prelude.hpp"),
        folder, "the harness");
  }) / "prelude.hpp";
}

fs::path Builder::trials(const Exercise& exercise) const {
  return cache_.get("trials-" + exercise.name, trials_digest(exercise),
                    [&](const fs::path& folder) {
                      write_files(folder, trial_sources(exercise));
                      compile<InputError>(toolchain_.for_trials() + include_flags(headers()) +
                                              include_flags(exercise) +
                                              Arguments{"-c", trials_source(exercise)},
                                          folder, "the trials of " + exercise.name);
                    }) /
         "trials.o";
}

fs::path Builder::checks_library(const Exercise& exercise) const {
  return cache_.get_secret(
             exercise.name + "/checks", checks_digest(exercise),
             [&](const fs::path& folder) {
               // Built from copies, where no student's file can be included.
               const Files sources = with(exercise.visible_checks(), exercise.hidden_checks());
               refuse_unsupported(sources);
               write_files(folder, with(exercise.interface(), sources));
               Arguments call = Toolchain::for_checks() + Toolchain::for_linking_checks() +
                                include_flags(headers()) + include_flags(exercise) +
                                Arguments{"-include", checks_prelude(), "-o", "checks.so"};
               const std::size_t flags = call.size();
               for (const auto& file : sources) {
                 if (!is_header(file.first) && file.first != trials_source(exercise))
                   call.push_back(file.first);
               }
               if (call.size() == flags)
                 throw InputError(folder_of(exercise) +
                                  "/checks/checks.cpp: this file is missing; it holds the checks");
               compile<InputError>(call, folder, "the checks of " + exercise.name);
             }) /
         "checks.so";
}

std::optional<BuildFailure> Builder::build_runner(const Exercise& exercise, const Files& solution,
                                                  const fs::path& folder,
                                                  const Confinement& confine) const {
  if (auto refusal = find_forbidden_name(solution)) return refusal;
  const fs::path shared = prelude();
  Access access{
      .readable = Toolchain::own_folders(), .scratch = folder, .may_start_processes = true};
  access.readable.insert(access.readable.end(), {shared, headers()});
  Arguments call = toolchain_.for_solution() +
                   search_flags_for(folder_of(exercise), exercise, solution) +
                   Arguments{"-I", "common", "-I", (headers() / "instruments").string()};
  if (exercise.has_student_header()) {
    write_files(folder, trial_sources(exercise));
    call = call + include_flags(headers()) + Arguments{trials_source(exercise)};
  } else {
    write_files(folder, exercise.interface());
    // First, so that the optimized copy of each inline function is the one that is linked.
    call.push_back(access.readable.emplace_back(trials(exercise)).string());
  }
  write_files(folder / folder_of(exercise), as_compiled(exercise, solution));
  for (const auto& unit : units_of(solution)) call.push_back(folder_of(exercise) + "/" + unit);
  call.push_back((shared / "prelude.o").string());
  call.push_back(access.readable.emplace_back(runtime()).string());
  const Arguments confined = confine(access);
  call = confined + call + toolchain_.for_linking() + Arguments{"-o", "runner"};

  const Ending ending = compile_keeping_warnings(
      call + Arguments{"-include", (shared / "prelude.hpp").string()}, folder, compiler_limits);
  if (ending.succeeded()) return std::nullopt;
  require_working_compiler(confined + toolchain_.for_solution(), folder);
  if (may_clash_with_prelude(ending) &&
      compile_keeping_warnings(call, folder, compiler_limits).succeeded())
    return std::nullopt;
  return explain_build(ending, compiler_limits, exercise, solution);
}

}  // namespace assay
