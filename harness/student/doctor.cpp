#include <fmt/format.h>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "compile/sanitizer_probe.hpp"
#include "compile/toolchain.hpp"
#include "student/doctor.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Finding examine_compiler() {
  const std::string compiler = Toolchain::for_checks().front();
  const std::string remedy =
      "Install g++ 11 or clang 14 or later, delete the build folder, and try again.";
  if (!find_program(compiler)) return {Finding::bad, "compiler", compiler + " is gone", remedy};
  const TemporaryFolder folder;
  write_file(folder.path() / "probe.cpp", "#include <compare>\nauto order = 1 <=> 2;\n");
  const Ending ending = run(Toolchain::command(
      Toolchain::for_checks() + Toolchain::for_linking_checks() + Arguments{"probe.cpp"},
      folder.path()));
  if (!ending.succeeded()) return {Finding::bad, "compiler", shortened(ending.output, 300), remedy};
  return {Finding::good, "compiler",
          lines_of(run({{compiler, "--version"}}).output + "\n").front()};
}

Finding examine_sanitizers(const Installation& installation) {
  try {
    const std::string trouble = sanitizer_trouble(Cache(installation.cache));
    if (trouble.empty()) return {Finding::good, "sanitizers", "ASan and UBSan run"};
    return {Finding::bad, "sanitizers", trouble,
            "Memory errors may pass here and fail in grading. Lift any `ulimit -v` or `ulimit -d`, "
            "and install the compiler's sanitizer libraries (for clang: libclang-rt-dev)."};
  } catch (const std::exception& fault) {
    return {Finding::bad, "sanitizers", fault.what(),
            "Mend the compiler, or set ASSAY_CACHE to a folder that you can write to."};
  }
}

Finding examine_tool(const std::string& subject, const Arguments& programs,
                     const std::string& remedy) {
  for (const auto& program : programs) {
    if (find_program(program)) return {Finding::good, subject, program};
  }
  return {Finding::could_be_better, subject, "no " + joined(programs, " or "), remedy};
}

}  // namespace

int run_doctor(const Invocation& invocation, const std::vector<Finding>& more) {
  std::vector<Finding> findings{
      examine_compiler(), examine_sanitizers(invocation.installation),
      examine_tool("line numbers", {"addr2line"}, "Install binutils to see the line of a crash."),
      examine_tool("fast linker", {"mold"},
                   "Install mold and delete the build folder for quicker checks."),
      examine_tool("debugger", {"gdb", "lldb"}, "Install one of them to use `assay debug`.")};
  findings.insert(findings.end(), more.begin(), more.end());
  int status = exit_success;
  for (const auto& [health, subject, state, remedy] : findings) {
    const std::string badge = health == Finding::good  ? coloured(Colour::green, "ok  ")
                              : health == Finding::bad ? coloured(Colour::red, "BAD ")
                                                       : coloured(Colour::yellow, "note");
    say(fmt::format("{}  {:13} {}", badge, subject, printable(state)));
    if (!remedy.empty()) say(indented(remedy, 20));
    if (health == Finding::bad) status = exit_fault;
  }
  return status;
}

void add_doctor(Program& program, int (*run)(const Invocation&)) {
  program.add({"doctor",
               "Check the compiler, the sanitizers and isolation, and say how to mend them",
               {"assay doctor"}},
              run);
}

}  // namespace assay
