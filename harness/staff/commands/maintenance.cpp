// Commands about Assay itself and its machine.

#include "cli/program.hpp"
#include "staff/commands/commands.hpp"
#include "staff/sandbox/sandbox.hpp"
#include "student/doctor.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

Finding examine_isolation(const Invocation& invocation) {
  try {
    const fs::path confine = invocation.installation.program.parent_path() / "assay-confine";
    if (open_sandbox(confine, {invocation.course().root / "reference"}).level ==
        Isolation::namespaces) {
      return {Finding::good, "isolation", "namespaces"};
    }
    return {Finding::could_be_better, "isolation", "restricted",
            "For the stronger level, install bubblewrap and let this user or container make "
            "namespaces."};
  } catch (const GraderFault& fault) {
    // gVisor's kernel always gives this date.
    const bool is_gvisor = fs::exists("/proc/version") &&
                           contains(read_file("/proc/version"), "Sun Jan 10 15:06:54 PST 2016");
    return {Finding::bad, "isolation", fault.what(),
            is_gvisor ? "This is gVisor, whose own kernel lacks Landlock and parts of namespaces. "
                        "Grade as root, or in a virtual machine or a plain container."
                      : ""};
  }
}

struct SelftestOptions {
  bool all = false;
  bool skip_quick = false;
  std::uint64_t jobs = available_cores();
};

int selftest(const Invocation& invocation, const SelftestOptions& options) {
  const fs::path build = invocation.installation.program.parent_path().parent_path();
  if (!fs::exists(build / "tests" / "CTestTestfile.cmake")) {
    throw InputError(
        "selftest needs Assay's source and its build. To prove an installed course, run `assay "
        "verify`.");
  }
  const bool all = options.all;
  Arguments call{"ctest",
                 "-C",
                 all ? "Selftest" : "Quick",
                 "--no-tests=error",
                 "--output-on-failure",
                 "-j",
                 std::to_string(options.jobs)};
  if (options.skip_quick) call = call + Arguments{"--label-exclude", "^harness$"};
  const int status = run_attached({call, all ? build : build / "tests"});
  return status == 0 ? exit_success : exit_not_passed;
}

}  // namespace

int run_staff_doctor(const Invocation& invocation) {
  return run_doctor(invocation, {examine_isolation(invocation)});
}

void add_selftest(Program& program) {
  auto [command, options] =
      program.add({"selftest",
                   "Run the project's own tests, and verify the five core exercises",
                   {"assay selftest", "assay selftest --all"}},
                  selftest);
  command.add_flag("--all", options.all,
                   "Also the other exercises, and the tests that build whole projects");
  command.add_flag("--skip-quick", options.skip_quick, "Leave out the unit and command tests");
  add_jobs(command, options.jobs);
}

}  // namespace assay
