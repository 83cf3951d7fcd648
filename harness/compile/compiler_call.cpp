#include "compile/compiler_call.hpp"

#include "compile/advice.hpp"
#include "compile/portable_source.hpp"

namespace assay {

Arguments include_flags(const fs::path& headers) {
  return {"-I", (headers / "instruments").string(), "-I", (headers / "api").string()};
}

Arguments precompiling(const fs::path& header) {
  // Without -c, a compiler that is set up with flags for the linker would try to link.
  return {"-c",   "-x", "c++-header",
          header, "-o", header.string() + Toolchain::precompiled_extension()};
}

void compile_runtime(const Files& sources, const Arguments& compiler, const fs::path& folder) {
  write_files(folder, sources);
  std::string all;
  for (const auto& file : sources) {
    if (!is_header(file.first)) all += "#include \"" + file.first + "\"\n";
  }
  write_file(folder / "runtime.cpp", all);
  compile<GraderFault>(compiler + Arguments{"-I.", "-c", "runtime.cpp"}, folder, "the harness");
}

Ending compile_keeping_warnings(const Arguments& call, const fs::path& folder,
                                const Limits& limits) {
  Ending ending = run(Toolchain::command(call, folder), limits);
  if (!contains(ending.output, ": warning: ")) return ending;
  write_file(folder / "warnings", ending.output);
  if (ending.succeeded() || (ending.broken != Limit::none && ending.broken != Limit::output))
    return ending;
  return run(Toolchain::command(call + Arguments{"-w"}, folder), limits);
}

std::string kept_warnings(const fs::path& folder) {
  return fs::exists(folder / "warnings") ? read_file(folder / "warnings") : "";
}

Arguments search_flags_for(const std::string& folder, const Exercise& exercise,
                           const Files& solution) {
  if (solution.size() <= exercise.student_files.size()) return {"-I", folder};
  return {"-iquote", folder, "-idirafter", folder};
}

void require_working_compiler(const Arguments& compiler, const fs::path& folder) {
  write_file(folder / "control.cpp", "int control;\n");
  const Ending ending =
      run(Toolchain::command(compiler + Arguments{"-c", "control.cpp"}, folder), compiler_limits);
  if (!ending.succeeded())
    throw GraderFault("the compiler fails on any program:\n" + shortened(ending.output, 1500));
  write_file(folder / "control.o", std::string(8 * mebibyte, '.'));
}

BuildFailure explain_build(const Ending& ending, const Limits& limits, const Exercise& exercise,
                           const Files& solution) {
  const auto over_limit = [&](Limit broken) {
    return BuildFailure{Status::limit, "The compiler " + describe(broken, limits) + "."};
  };
  if (ending.broken != Limit::none) return over_limit(ending.broken);
  if (auto failure = read_diagnostics(ending.output, exercise.name, solution)) {
    failure->message = replaced(failure->message, own_symbol_tag, "");
    if (const std::string cause = cause_of_errors(ending.output); !cause.empty())
      failure->message = printable(shortened(cause, 400)) + "\n" + failure->message;
    return *failure;
  }
  // With no error in the source, these are the compiler's words about its assembler or linker.
  if (contains(ending.output, "File size limit exceeded")) return over_limit(Limit::file_size);
  throw GraderFault("the compiler failed without naming an error:\n" +
                    shortened(ending.output, 1500));
}

bool may_clash_with_prelude(const Ending& ending) {
  return ending.broken == Limit::none &&
         (contains(ending.output, "/include/") || contains(ending.output, "ambiguous"));
}

}  // namespace assay
