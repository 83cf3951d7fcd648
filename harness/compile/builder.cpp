#include "compile/builder.hpp"

#include "compile/layout.hpp"
#include "compile/unsupported.hpp"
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

/// For the harness's and the course's own sources.
template <class Error>
void compile(const Arguments& arguments, const fs::path& folder, const std::string& what) {
  const Ending ending = run(Toolchain::command(arguments, folder));
  if (ending.succeeded()) return;
  ending.require_uninterrupted("the compiler");
  throw Error("cannot compile " + what + ":\n" + shortened(ending.output, 6000));
}

Arguments precompiling(const fs::path& header) {
  // Without -c, a compiler that is set up with flags for the linker would try to link.
  return {"-c",   "-x", "c++-header",
          header, "-o", header.string() + Toolchain::precompiled_extension()};
}

bool is_part_of(Builder::Runtime runtime, const std::string& source) {
  if (source == "runner/first.cpp") return false;
  switch (runtime) {
    case Builder::Runtime::trials:
      return source.starts_with("runner/");
    case Builder::Runtime::class_trials:
      return source.starts_with("runner/") || source.starts_with("class_runner/");
    case Builder::Runtime::suite:
      return source.starts_with("suite_runner/") ||
             (source.starts_with("runner/") && source != "runner/main.cpp");
    case Builder::Runtime::own_main:
      return source == "experiment/runtime.cpp";
    default:
      return source.starts_with("experiment/");
  }
}

}  // namespace

std::string trials_source(const Exercise& exercise) {
  return folder_of(exercise) + "/checks/trials.cpp";
}

Files trial_sources(const Exercise& exercise) {
  Files sources = exercise.visible_checks();
  std::erase_if(sources, [&](auto& file) {
    return !is_header(file.first) && file.first != trials_source(exercise);
  });
  return with(exercise.interface(), sources);
}

Arguments include_flags(const Exercise& exercise) {
  return {"-I", folder_of(exercise), "-I", folder_of(exercise) + "/checks", "-I", "common"};
}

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
      runtime_sources_(read_folders(installation.home / "harness",
                                    {"runner", "class_runner", "suite_runner", "experiment"})) {
  if (headers_.empty())
    throw GraderFault(installation.home.string() + ": Assay's harness/ is gone");
  headers_.merge(moved_headers(installation.home));
  prelude_ = read_file(installation.home / "harness/compile/prelude.hpp");
  headers_digest_ = Toolchain::identity().add(headers_);
  digest_ = Digest(headers_digest_)
                .add(runtime_sources_)
                .add(prelude_)
                .add(toolchain_.for_runtime() + toolchain_.for_trials() + toolchain_.for_tests())
                .add(toolchain_.for_linking());
}

Digest Builder::checks_digest(const Exercise& exercise) const {
  return Digest(headers_digest_)
      .add(Toolchain::for_checks() + Toolchain::for_linking_checks())
      .add(exercise.interface())
      .add(exercise.visible_checks())
      .add(exercise.hidden_checks());
}

/// The headers are copied into the cache, so that a sandbox need not show Assay's folder, which may
/// hold the references.
fs::path Builder::headers() const {
  return cache_.get("headers", headers_digest_,
                    [&](const fs::path& folder) { write_files(folder, headers_); });
}

fs::path Builder::runtime(Runtime runtime) const {
  // One unit for all, since most of a small file's time goes to its headers.
  std::string unit;
  for (const auto& file : runtime_sources_) {
    if (!is_header(file.first) && is_part_of(runtime, file.first))
      unit += "#include \"" + file.first + "\"\n";
  }
  return cache_.get("runtime", digest().add(unit), [&](const fs::path& folder) {
    write_files(folder, with(runtime_sources_, {{"runtime.cpp", unit}}));
    const Arguments call = toolchain_.for_runtime() + Toolchain::test_library_flags() +
                           include_flags(headers()) + Arguments{"-I.", "-c"};
    compile<GraderFault>(call + Arguments{"runner/first.cpp"}, folder, "the harness");
    // With the test libraries, -O2 would take long to compile.
    const bool is_small = runtime == Runtime::trials || runtime == Runtime::class_trials;
    compile<GraderFault>(call + Arguments{is_small ? "-O2" : "-O1", "runtime.cpp"}, folder,
                         "the harness");
  });
}

fs::path Builder::prelude() const {
  return cache_.get("prelude", digest(), [&](const fs::path& folder) {
    const fs::path header = folder / "first.hpp";
    write_file(header, prelude_);
    const Arguments as_solution =
        toolchain_.for_solution() + include_flags(headers()) + Arguments{"-pthread"};
    const Arguments calls[] = {
        as_solution + precompiling(header),
        as_solution + Arguments{"-DASSAY_EXTERN=", "-x", "c++", "-c", header, "-o", "prelude.o"}};
    in_parallel(std::size(calls), available_cores(), [&](std::size_t call) {
      compile<GraderFault>(calls[call], folder, "the harness");
    });
  });
}

fs::path Builder::precompiled(const Arguments& compiler, const std::string& text) const {
  const Digest inputs = Digest(headers_digest_).add(runtime_sources_).add(compiler).add(text);
  return cache_.get("precompiled-" + inputs.text().substr(0, 1), inputs, [&](auto& folder) {
    write_files(folder, with(runtime_sources_, {{"first.hpp", text}}));
    compile<InputError>(compiler + precompiling(folder / "first.hpp"), folder,
                        "the libraries' headers with this exercise's settings");
  });
}

Arguments Builder::standard_for_googletest(const Exercise& exercise) const {
  const auto wanted = exercise.suite.value_or(SuiteSettings()).standard;
  if (wanted >= 17) return {};
  const Arguments compiler = toolchain_.for_tests() + exercise.definitions();
  const auto ask = [&](const fs::path& folder) {
    write_file(folder / "probe.cpp", "#include <gtest/gtest.h>\n");
    for (auto year = wanted; year <= 17; year += 3) {
      const std::string flag = "-std=gnu++" + std::to_string(year);
      write_file(folder / "flag", year == wanted ? "" : flag);
      const Arguments call = compiler + Arguments{flag, "-E", "probe.cpp", "-o", "/dev/null"};
      const Ending ending = run(Toolchain::command(call, folder));
      ending.require_uninterrupted("the compiler");
      if (ending.succeeded()) return;
    }
  };
  Digest inputs = digest().add(compiler).add(std::to_string(wanted));
  return lines_of(read_file(
      cache_.get("standard", inputs.add_program(Toolchain::test_libraries()[1]), ask) / "flag"));
}

fs::path Builder::trials(const Exercise& exercise) const {
  const Arguments call = toolchain_.for_trials() + exercise.definitions() +
                         include_flags(headers()) + include_flags(exercise) +
                         Arguments{"-c", trials_source(exercise)};
  const Files sources = trial_sources(exercise);
  return cache_.get("trials-" + exercise.name, Digest(headers_digest_).add(call).add(sources),
                    [&](const fs::path& folder) {
                      write_files(folder, sources);
                      compile<InputError>(call, folder, "the trials of " + exercise.name);
                    }) /
         "trials.o";
}

fs::path Builder::checks_library(const Exercise& exercise) const {
  const auto build = [&](const fs::path& folder) {
    // Built from copies, where no student's file can be included.
    const Files sources = with(exercise.visible_checks(), exercise.hidden_checks());
    refuse_unsupported(sources);
    write_files(folder, with(exercise.interface(), sources));
    Arguments units;
    for (const auto& file : sources) {
      if (!is_header(file.first) && file.first != trials_source(exercise))
        units.push_back(file.first);
    }
    if (units.empty())
      throw InputError(folder_of(exercise) +
                       "/checks/checks.cpp: this file is missing; it holds the checks");
    const Arguments compiler = Toolchain::for_checks() + include_flags(headers());
    const fs::path first = precompiled(compiler, "#include \"assay/check.hpp\"\n");
    compile<InputError>(compiler + Toolchain::for_linking_checks() + include_flags(exercise) +
                            Arguments{"-include", first / "first.hpp", "-o", "checks.so"} + units,
                        folder, "the checks of " + exercise.name);
  };
  return cache_.get_secret(exercise.name + "/checks", checks_digest(exercise), build) / "checks.so";
}

}  // namespace assay
