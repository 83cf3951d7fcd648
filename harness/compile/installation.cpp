#include "compile/installation.hpp"

#include <cstdlib>

#include "configured.hpp"
#include "process/process.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

std::optional<fs::path> folder_from(const char* variable) {
  const char* value = std::getenv(variable);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return fs::weakly_canonical(fs::absolute(value));
}

fs::path users_cache() {
  if (const auto cache = folder_from("XDG_CACHE_HOME")) return *cache / "assay";
  if (const auto home = folder_from("HOME")) return *home / ".cache" / "assay";
  throw GraderFault("there is no folder for compiled checks: set HOME or ASSAY_CACHE");
}

}  // namespace

Installation find_installation(const std::string& invoked_as) {
  const auto found = find_program(invoked_as);
  if (!found) throw GraderFault(invoked_as + ": cannot find this program's own file");
  const fs::path program = fs::canonical(*found);
  // Installed, the programs lie in PREFIX/libexec/assay.
  const fs::path shared = program.parent_path().parent_path().parent_path() / "share" / "assay";
  const bool installed = fs::is_directory(shared / "harness");
  auto cache = folder_from("ASSAY_CACHE");
  if (!cache)
    cache = installed ? users_cache() : program.parent_path().parent_path() / "assay-cache";
  // A build folder within its source may have been moved or copied with it.
  const fs::path around_build = program.parent_path().parent_path().parent_path();
  const bool is_within_source = fs::exists(around_build / "harness/compile/prelude.hpp");
  const fs::path source = is_within_source ? around_build : configured::source_folder;
  return {program, installed ? shared : source, *cache, configured::version, installed};
}

}  // namespace assay
