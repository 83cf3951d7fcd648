#include "compile/user_flags.hpp"

#include <algorithm>
#include <span>

#include "support/text.hpp"

namespace assay {
namespace {

struct KnownFlag {
  enum Value {
    attached,  ///< or absent
    word,      ///< attached, after "=", or the next argument
    path       ///< the same; it must be absolute, since exercises are compiled in other folders
  };

  std::string_view name;
  Value value = attached;
  std::string_view passed_as{};  ///< what comes before a word or a path; empty to keep them apart
};

constexpr KnownFlag compiling_flags[] = {
    {"-stdlib="},
    {"-nostdinc"},
    {"-fexperimental-library"},
    {"-m32"},
    {"-m64"},
    {"-mmacosx-version-min="},
    {"-D_GLIBCXX_USE_CXX11_ABI"},
    {"-D_LIBCPP_ABI_"},
    {"-D_LIBCPP_DISABLE_AVAILABILITY"},
    {"-arch", KnownFlag::word},
    {"-target", KnownFlag::word, "--target="},
    {"--target", KnownFlag::word, "--target="},
    {"--sysroot", KnownFlag::path, "--sysroot="},
    {"--gcc-toolchain", KnownFlag::path, "--gcc-toolchain="},
    {"--gcc-install-dir", KnownFlag::path, "--gcc-install-dir="},
    {"-resource-dir", KnownFlag::path, "-resource-dir="},
    {"-B", KnownFlag::path, "-B"},
    {"-isysroot", KnownFlag::path},
    {"-isystem", KnownFlag::path},
    {"-cxx-isystem", KnownFlag::path},
    {"-stdlib++-isystem", KnownFlag::path},
    {"-idirafter", KnownFlag::path},
    // As a system folder it is searched after the exercise's, and so hides none of its headers.
    {"-I", KnownFlag::path, "-isystem"}};

constexpr KnownFlag linking_flags[] = {{"-fuse-ld="},
                                       {"-rtlib="},
                                       {"--rtlib="},
                                       {"-unwindlib="},
                                       {"--unwindlib="},
                                       {"-nostdlib++"},
                                       {"-static-libstdc++"},
                                       {"-static-libgcc"},
                                       {"-lc++"},
                                       {"-lstdc++"},
                                       {"-lsupc++"},
                                       {"-lunwind"},
                                       {"-lgcc"},
                                       {"-latomic"},
                                       {"--ld-path", KnownFlag::path, "--ld-path="},
                                       {"-L", KnownFlag::path, "-L"}};

/// What follows -Wl or -Xlinker.
constexpr KnownFlag linkers_own_flags[] = {
    {"--disable-new-dtags"},
    {"--enable-new-dtags"},
    {"-rpath-link", KnownFlag::path, "-rpath-link,"},
    {"-rpath", KnownFlag::path, "-rpath,"},
    {"--rpath", KnownFlag::path, "-rpath,"},
    {"-dynamic-linker", KnownFlag::path, "-dynamic-linker,"},
    {"--dynamic-linker", KnownFlag::path, "-dynamic-linker,"},
    {"-L", KnownFlag::path, "-L"}};

/// Moves the flags that `known` lists, with their values, to `kept`. Returns the others.
Arguments take_known(const Arguments& flags, std::span<const KnownFlag> known, Arguments& kept,
                     Arguments& folders) {
  Arguments rest;
  for (std::size_t index = 0; index < flags.size(); ++index) {
    const std::string& flag = flags[index];
    const auto found = std::find_if(known.begin(), known.end(),
                                    [&](auto& one) { return flag.starts_with(one.name); });
    if (found == known.end() || found->value == KnownFlag::attached) {
      (found == known.end() ? rest : kept).push_back(flag);
      continue;
    }
    std::string value = flag.substr(found->name.size());
    if (value.starts_with('=')) value.erase(0, 1);
    if (flag == found->name && index + 1 < flags.size()) value = flags[++index];
    if (found->value == KnownFlag::path) {
      const Arguments paths = split(value, ':');
      // Naming the compiler's own folder would change the order in which it searches.
      const bool is_default = found->name == "-I" && fs::path(value) / "" == "/usr/include/";
      if (value.empty() || is_default || !std::all_of(paths.begin(), paths.end(), [](auto& one) {
            return one.starts_with('/');
          })) {
        rest.push_back(std::string(found->name) + " " + value);
        continue;
      }
      folders = folders + paths;
    }
    kept = kept + (found->passed_as.empty() ? Arguments{std::string(found->name), value}
                                            : Arguments{std::string(found->passed_as) + value});
  }
  return rest;
}

}  // namespace

UserFlags sort_flags(const Arguments& flags) {
  UserFlags sorted;
  Arguments to_compiler;
  Arguments to_linker;
  for (std::size_t index = 0; index < flags.size(); ++index) {
    const std::string& flag = flags[index];
    const bool has_next = index + 1 < flags.size();
    if (flag.starts_with("-Wl,")) {
      to_linker = to_linker + split(flag.substr(4), ',');
    } else if (flag == "-Xlinker" && has_next) {
      to_linker.push_back(flags[++index]);
    } else if ((flag.starts_with("-X") || flag == "-mllvm") && has_next) {
      to_compiler.push_back(flag + " " + flags[++index]);
    } else {
      to_compiler.push_back(flag);
    }
  }
  const Arguments rest =
      take_known(to_compiler, compiling_flags, sorted.for_compiling, sorted.folders);
  sorted.left_out = take_known(rest, linking_flags, sorted.for_linking, sorted.folders);
  Arguments kept;
  for (const auto& flag : take_known(to_linker, linkers_own_flags, kept, sorted.folders))
    sorted.left_out.push_back("-Wl," + flag);
  for (const auto& flag : kept) sorted.for_linking.push_back("-Wl," + flag);
  return sorted;
}

}  // namespace assay
