#include "compile/toolchain.hpp"

#include <sys/resource.h>
#include <algorithm>
#include <cstdlib>

#include "compile/search_paths.hpp"
#include "compile/user_flags.hpp"
#include "configured.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

#ifdef __APPLE__
const Arguments fixed_addresses_compile;
const Arguments fixed_addresses_link;
const Arguments as_plugin{"-shared", "-undefined", "dynamic_lookup"};
const Arguments only_what_is_used{"-Wl,-dead_strip"};
#else
// Under strong address randomization, a position-independent ASan program may hang before main.
const Arguments fixed_addresses_compile{"-fno-pie"};
const Arguments fixed_addresses_link{"-no-pie"};
const Arguments as_plugin{"-shared"};
// Undefined symbols are named as `nm` names them.
const Arguments only_what_is_used{"-Wl,--gc-sections,--no-demangle"};
#endif

const Arguments sanitizers{"-fsanitize=address,undefined", "-fno-sanitize=vptr",
                           "-fno-sanitize-recover=all"};

Arguments when(bool condition, const Arguments& flags) { return condition ? flags : Arguments(); }

Arguments configured_list(std::string_view list) {
  Arguments items = split(list, ';');
  std::erase(items, "");
  return items;
}

fs::path compiler_program() { return configured_list(configured::compiler_command).front(); }

const UserFlags& user_flags() {
  static const UserFlags flags = sort_flags(configured_list(configured::user_flags));
  return flags;
}

Arguments compiler() {
  // clang warns of a flag that a call does not need, such as a linker's folder in a compile.
  return configured_list(configured::compiler_command) + user_flags().for_compiling +
         when(configured::is_clang, {"-Qunused-arguments"}) +
         Arguments{"-std=gnu++20", "-fsigned-char", "-pipe"};
}

/// Makes the standard library check its preconditions, such as an index's range.
std::string library_assertions() {
  if (configured::libcxx_version == 0) return "-D_GLIBCXX_ASSERTIONS";
  if (configured::libcxx_version < 15) return "-D_LIBCPP_DEBUG=0";
  if (configured::libcxx_version < 18) return "-D_LIBCPP_ENABLE_ASSERTIONS=1";
  // The debug mode would call a comparator more often, and comparisons are counted.
  return "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE";
}

Arguments warnings() {
  return Arguments{"-Wall", "-Wextra"} + when(configured::warnings_are_errors, {"-Werror"});
}

/// Renames what would let a solution switch a sanitizer or the count of steps off.
Arguments renamed_symbols() {
  Arguments names{"__asan_default_options", "__asan_default_suppressions",
                  "__ubsan_default_options"};
  for (const std::string attribute :
       {"no_sanitize", "no_sanitize_address", "no_sanitize_undefined", "no_sanitize_coverage",
        "no_address_safety_analysis", "disable_sanitizer_instrumentation"})
    names.insert(names.end(), {attribute, "__" + attribute + "__"});
  for (auto& name : names) name = "-D" + name + "=students_own_" + name;
  return names;
}

Arguments linker() {
  // Newer versions of mold reserve gigabytes of addresses, which `ulimit -v` refuses.
  rlimit addresses{};
  const bool has_room =
      getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur == RLIM_INFINITY;
  return user_flags().for_linking +
         when(has_room && find_program(configured::mold).has_value(),
              {"-fuse-ld=mold", "-Wl,--no-fork,--no-threads,--build-id=none"});
}

/// The compiler, and the programs that it starts.
Arguments toolchain_programs() {
  return Arguments{compiler_program()} + configured_list(configured::compiler_tools) +
         configured_list(configured::mold);
}

void add_search_path(Arguments& environment, const std::string& name, const std::string& value) {
  if (const auto folders = absolute_folders(value); !folders.empty())
    environment.push_back(name + "=" + joined(folders, ":"));
}

Arguments search_paths() {
  Arguments environment = Toolchain::library_path();
  for (const auto& [name, folders] : configured::for_compiling)
    add_search_path(environment, name, folders);
  return environment;
}

/// The system's folders come last, since they may hold another assembler or linker.
std::string program_path() {
  Arguments folders;
  for (const fs::path program : toolchain_programs()) {
    if (program.parent_path() != "/usr/bin") folders.push_back(program.parent_path());
  }
  return joined(absolute_folders(joined(folders, ":") + ":/usr/bin:/bin"), ":");
}

}  // namespace

std::string Toolchain::name() { return replaced(configured::compiler_name, "GNU", "g++"); }

Digest Toolchain::identity() {
  Digest identity = Digest().add(compiler() + user_flags().for_linking + search_paths());
  identity.add(name()).add_program(compiler_program());
  for (const auto& tool :
       configured_list(configured::compiler_tools) + Arguments{configured::mold}) {
    if (fs::exists(tool)) identity.add_program(tool);
  }
  return identity;
}

Arguments Toolchain::for_checks() {
  return compiler() + warnings() + Arguments{"-O1", "-fPIC", "-fvisibility-inlines-hidden"} +
         test_library_flags();
}

Arguments Toolchain::for_linking_checks() { return as_plugin + linker(); }

Arguments Toolchain::for_probe() {
  return compiler() + fixed_addresses_compile + sanitizers + fixed_addresses_link + linker();
}

Arguments Toolchain::shared_flags() const {
  return compiler() + fixed_addresses_compile + when(sanitized(), sanitizers) +
         Arguments{"-fno-omit-frame-pointer", library_assertions()};
}

Arguments Toolchain::for_runtime() const {
  return compiler() + warnings() + fixed_addresses_compile +
         Arguments{"-O2", "-fno-omit-frame-pointer"} + when(sanitized(), {"-DASSAY_SANITIZED"});
}

Arguments Toolchain::for_trials() const {
  // With sanitizers, g++ warns of uninitialized reads inside the standard library.
  return shared_flags() + warnings() + when(!configured::is_clang, {"-Wno-maybe-uninitialized"}) +
         Arguments{"-O1"};
}

Arguments Toolchain::for_solution() const {
  return shared_flags() + when(configured::can_fill_locals, {"-ftrivial-auto-var-init=pattern"}) +
         Arguments{flavor_ == Flavor::optimized ? "-O2" : "-O0",
                   "-gdwarf-4",
                   flavor_ == Flavor::debug ? "-g2" : "-g1",
                   configured::is_clang ? "-ferror-limit=5" : "-fmax-errors=5",
                   "-fsanitize-coverage=trace-pc",
                   "-ffunction-sections"} +
         split(configured::solution_warnings, ';') + renamed_symbols();
}

Arguments Toolchain::for_cutting() const {
  // No limit on errors, since each tells of a test or a call that does not compile.
  return for_solution() + Arguments{configured::is_clang ? "-ferror-limit=0" : "-fmax-errors=0"};
}

Arguments Toolchain::for_tests() const {
  // In the test libraries' thousands of small functions, these take a third of the compile time.
  // ASan still stops a program that follows a null or stray pointer.
  const Arguments without_pointer_checks{"-fno-sanitize=null,alignment,pointer-overflow"};
  return for_cutting() + when(sanitized(), without_pointer_checks) + test_library_flags();
}

std::vector<fs::path> Toolchain::test_library_folders() {
  std::vector<fs::path> folders;
  for (const auto& folder : split(configured::test_library_folders, ';')) {
    // Naming the compiler's own folder would change the order in which it searches.
    if (folder != "/usr/include" && fs::is_directory(folder)) folders.emplace_back(folder);
  }
  return folders;
}

Arguments Toolchain::test_library_flags() {
  Arguments flags;
  for (const auto& folder : test_library_folders()) flags.insert(flags.end(), {"-isystem", folder});
  return flags;
}

std::vector<fs::path> Toolchain::test_libraries() {
  const auto files = split(configured::test_libraries, ';');
  for (const auto& file : files) {
    if (!fs::exists(file)) throw GraderFault(file + ": suites need this library, but it is gone");
  }
  return {files.begin(), files.end()};
}

Arguments Toolchain::for_linking() const {
  // Without sanitizers clang would still add a runtime for the step counter, which is ours.
  return fixed_addresses_link + linker() + Arguments{"-pthread", "-ldl"} +
         when(!configured::is_clang, {"-fno-use-linker-plugin"}) +
         when(configured::is_clang && !sanitized(), {"-fno-sanitize-link-runtime"});
}

Arguments Toolchain::for_dropping_unused() { return only_what_is_used; }

Arguments Toolchain::for_listing_symbols() {
  // Without the format, GNU nm loads every plugin that is installed, LLVM's too.
  const std::string format = configured::object_format;
  return Arguments{configured::nm, "-P"} + when(!format.empty(), {"--target=" + format});
}

std::optional<fs::path> Toolchain::objcopy() {
  return fs::exists(configured::objcopy) ? std::optional(configured::objcopy) : std::nullopt;
}

std::string Toolchain::precompiled_extension() { return configured::is_clang ? ".pch" : ".gch"; }

Arguments Toolchain::flags_left_out() { return user_flags().left_out; }

Arguments Toolchain::library_path() {
  Arguments environment;
  for (const auto& [name, folders] : configured::for_loading) {
    const char* now = std::getenv(name);
    add_search_path(environment, name, std::string(folders) + ":" + (now != nullptr ? now : ""));
  }
  return environment;
}

std::vector<fs::path> Toolchain::own_folders() {
  Arguments named = user_flags().folders + configured_list(configured::compiler_folders);
  for (const auto& variable : search_paths())
    named = named + absolute_folders(variable.substr(variable.find('=') + 1));
  return folders_to_show(toolchain_programs(), named);
}

Command Toolchain::command(Arguments arguments, const fs::path& folder) {
  // A short compile spends a fifth of its time on page faults. A heap in huge pages has fewer.
  const std::string large_heap =
      "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608";
  return {std::move(arguments), folder,
          search_paths() + Arguments{"PATH=" + program_path(), "LC_ALL=C",
                                     "TMPDIR=" + folder.string(), large_heap}};
}

}  // namespace assay
