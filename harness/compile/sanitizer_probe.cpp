#include "compile/sanitizer_probe.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/utsname.h>

#include <chrono>

#include "compile/toolchain.hpp"
#include "job/job.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Throws InputError with the compiler's words.
fs::path build_probe(const Cache& cache) {
  const Arguments call = Toolchain::for_probe() + Arguments{"probe.cpp", "-o", "probe"};
  return cache.get("probe", Toolchain::identity().add(call), [&](const fs::path& into) {
    write_file(into / "probe.cpp", "int main() { delete new int; }\n");
    const Ending ending = run(Toolchain::command(call, into));
    if (!ending.succeeded()) throw InputError(ending.output);
  });
}

/// The conditions under which a successful probe is reused: the same machine, memory limits and
/// ten-minute period.
std::string circumstances() {
  utsname system{};
  rlimit addresses{};
  rlimit data{};
  uname(&system);
  getrlimit(RLIMIT_AS, &addresses);
  getrlimit(RLIMIT_DATA, &data);
  const auto period =
      std::chrono::system_clock::now().time_since_epoch() / std::chrono::minutes(10);
  return fmt::format("{} {} {} {} {}", system.nodename, system.release, addresses.rlim_cur,
                     data.rlim_cur, period);
}

}  // namespace

std::string sanitizer_trouble(const Cache& cache) {
  fs::path folder;
  try {
    folder = build_probe(cache);
  } catch (const InputError& error) {
    return "the compiler cannot build with them: " + shortened(trimmed(error.what()), 200);
  }
  const fs::path last_success = folder / "last-success";
  if (fs::exists(last_success) && read_file(last_success) == circumstances()) return "";

  Ending ending;
  for (int attempt = 0; attempt < 4; ++attempt) {
    ending = run(
        {{(folder / "probe").string()}, folder, runner_environment() + Toolchain::library_path()},
        {.cpu_seconds = 2, .asleep_seconds = 20});
    if (!ending.succeeded()) continue;
    try {
      write_file(last_success, circumstances());
    } catch (const GraderFault&) {
      // The cache may be read-only. Then the probe runs again next time.
    }
    return "";
  }
  return "a sanitized program does not start: " + shortened(trimmed(ending.output), 200);
}

}  // namespace assay
