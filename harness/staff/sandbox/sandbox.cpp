#include "staff/sandbox/sandbox.hpp"

#include <csignal>

#include "compile/toolchain.hpp"
#include "staff/sandbox/methods.hpp"
#include "staff/sandbox/view.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct Candidate {
  Isolation level;
  Method method;
  const char* name;
  const char* remedy;
};

constexpr Candidate candidates[] = {
    {Isolation::namespaces, with_bubblewrap, "namespaces",
     "Install bubblewrap, and let this user or container make namespaces."},
    {Isolation::restricted, with_landlock, "Landlock",
     "Use Linux 5.13 or later with Landlock enabled, and allow its calls in the container."},
    {Isolation::restricted, with_permissions, "file permissions",
     "Grade as root, with the secret folders closed to other users."}};

void expect_status(int status, const std::string& otherwise, const Confinement& confine,
                   bool may_start_processes, const Arguments& script) {
  const TemporaryFolder scratch;
  const Arguments words = confine({.readable = Toolchain::own_folders(),
                                   .scratch = scratch.path(),
                                   .may_start_processes = may_start_processes});
  const Ending ending =
      run({words + Arguments{"/bin/sh", "-c"} + script, scratch.path(), Toolchain::library_path()},
          {.wall_seconds = 60});
  if (ending.status == status) return;
  const std::string said = printable(trimmed(ending.output));
  throw GraderFault(said.empty() ? otherwise + " (status " + std::to_string(ending.status) + ")"
                                 : said);
}

void try_out(const Confinement& confine) {
  const TemporaryFolder neighbour;
  const fs::path file = neighbour.path() / "file";
  write_file(file, "");
  confine({.scratch = neighbour.path()});
  expect_status(0, "a trial command could not be kept to its own folder", confine, true,
                {R"(/bin/sh -c ': >file' && ! { true <"$0"; } 2>&-)", file});
  expect_status(128 + SIGSYS, "a trial command could start a process", confine, false, {": &"});
}

// Mode bits are not the whole truth on every file system, so ask as the user.
void try_to_reach(const fs::path& secret, const Confinement& confine) {
  expect_status(0, open_secret_message(secret), confine, false,
                {R"([ ! -r "$0" ] && [ ! -x "$0" ])", secret});
}

}  // namespace

std::string_view name_of(Isolation level) {
  if (level == Isolation::namespaces) return "namespaces";
  return level == Isolation::restricted ? "restricted" : "none";
}

Sandbox open_sandbox(const fs::path& confine_program, const std::vector<fs::path>& secrets,
                     Isolation strongest) {
  if (strongest == Isolation::none) return {Isolation::none, unconfined};
  if (!find_program(fs::absolute(confine_program))) {
    throw GraderFault(confine_program.string() +
                      ": no such program. Build or install Assay again, or give --trusted to "
                      "grade without isolation.");
  }
  Setting setting{fs::canonical(confine_program), {}};
  for (const auto& secret : secrets) setting.secrets.push_back(fs::absolute(secret));

  const auto withheld = overlapping(Toolchain::own_folders(), setting.secrets);

  std::string failures;
  for (const Candidate& candidate : candidates) {
    if (candidate.level < strongest) continue;
    const Confinement confine = [setting, withheld, method = candidate.method](Access access) {
      std::erase_if(access.readable, [&](const fs::path& path) { return withheld.contains(path); });
      try {
        return method(setting, access);
      } catch (const fs::filesystem_error& error) {
        throw GraderFault(error.path1().string() + ": cannot isolate: " + error.code().message());
      }
    };
    try {
      try_out(confine);
      if (candidate.method == with_permissions) {
        for (const auto& secret : setting.secrets) try_to_reach(secret, confine);
      }
      return {candidate.level, confine};
    } catch (const GraderFault& fault) {
      failures += std::string("  With ") + candidate.name + ": " + fault.what() + "\n    " +
                  candidate.remedy + "\n";
    }
  }
  throw GraderFault("submissions cannot be isolated on this machine.\n" + failures +
                    "Mend one of these, or give --trusted to grade without isolation, if you would "
                    "run this code yourself.");
}

}  // namespace assay
