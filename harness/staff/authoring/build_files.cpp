#include "staff/authoring/build_files.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "compile/toolchain.hpp"
#include "course/solution.hpp"
#include "job/limits.hpp"
#include "staff/sandbox/sandbox.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// As a shell splits them, without expanding anything.
Arguments words_of_command(const std::string& command) {
  Arguments words{""};
  char quote = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char letter = command[at];
    if (letter == '\\' && quote != '\'' && at + 1 < command.size()) {
      words.back() += command[++at];
    } else if (quote == 0 ? contains("'\"", {&letter, 1}) : letter == quote) {
      quote = quote == 0 ? letter : '\0';
    } else if (quote != 0 || !contains(" \t;", {&letter, 1})) {
      words.back() += letter;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

/// For "gnu++17" or "c++1z". Nothing older than C++11 can include GoogleTest.
int year_of(const std::string& standard) {
  const std::map<std::string, int> years{{"14", 14}, {"1y", 14}, {"17", 17}, {"1z", 17},
                                         {"20", 20}, {"2a", 20}, {"23", 23}, {"2b", 23},
                                         {"26", 23}, {"2c", 23}};
  const auto found = years.find(standard.substr(standard.rfind('+') + 1));
  return found == years.end() ? 11 : found->second;
}

/// The one nearest to the top, with CMake's before Make's.
std::string main_build_file(const Files& files) {
  std::set<std::tuple<long, bool, std::string>> ranked;
  for (const auto& [path, text] : files) {
    if (is_build_file(path))
      ranked.emplace(std::count(path.begin(), path.end(), '/'), !path.ends_with(".txt"), path);
  }
  return ranked.empty() ? "" : std::get<2>(*ranked.begin());
}

class BuildReader {
 public:
  BuildReader(const Installation& installation, const Files& files,
              const std::set<std::string>& tests, std::string file)
      : home_(installation.home),
        files_(files),
        tests_(tests),
        confine_(open_sandbox(installation.program.parent_path() / "assay-confine", {}).confine),
        source_(fs::canonical(scratch_.path()) / "source"),
        build_(source_.parent_path() / "build"),
        project_((source_ / file).parent_path()),
        description_{std::move(file)} {
    write_files(source_, files);
  }

  BuildDescription read() {
    const std::string said = description_.file.ends_with(".txt") ? ask_cmake() : ask_make();
    if (compiles_a_test()) return description_;
    const auto error = std::min(said.find("CMake Error"), said.find("***"));
    description_.trouble =
        error == std::string::npos
            ? "it compiles none of the tests"
            : "it fails here:\n" + indented(shortened(said.substr(error), 400), 4);
    return description_;
  }

 private:
  std::string run_tool(const Arguments& call) const {
    const auto program = find_program(call[0]);
    if (!program) throw GraderFault(call[0] + " is not installed");
    Access access{.readable = Toolchain::own_folders(), .scratch = scratch_.path()};
    access.may_start_processes = access.may_make_folders = true;
    const Arguments words = confine_(access) + Arguments{fs::canonical(*program)} +
                            Arguments(call.begin() + 1, call.end());
    return run(Toolchain::command(words, scratch_.path()), test_compiler_limits).output;
  }

  bool compiles_a_test() const {
    return std::any_of(description_.calls.begin(), description_.calls.end(), [&](auto& call) {
      return std::any_of(tests_.begin(), tests_.end(),
                         [&](const std::string& test) { return call.sources.contains(test); });
    });
  }

  std::string ask_cmake() {
    const fs::path offline = source_.parent_path() / "offline.cmake";
    write_file(offline, read_file(home_ / "harness/staff/templates/import/offline.cmake"));
    Arguments call{"cmake",
                   "-S",
                   project_,
                   "-B",
                   build_,
                   "-Wno-dev",
                   "-DCMAKE_PROJECT_INCLUDE=" + offline.string(),
                   "-DCMAKE_CXX_COMPILER=" + Toolchain::for_probe().front(),
                   "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                   "-DCMAKE_POLICY_VERSION_MINIMUM=3.5"};
    std::string said = run_tool(call);
    read_compile_commands();
    if (!compiles_a_test() && is_plain_file(build_ / "CMakeCache.txt")) {
      // The tests may lie behind an option.
      for (const auto& line : lines_of(read_file(build_ / "CMakeCache.txt"))) {
        const std::string name = line.substr(0, line.find(":BOOL="));
        if (name != line && contains(lowercase(name), "test")) call.push_back("-D" + name + "=ON");
      }
      said = run_tool(call);
      read_compile_commands();
    }
    read_generated_files();
    return said;
  }

  /// A link could lead out of the sandbox.
  bool is_plain_file(const fs::path& file) const {
    return fs::is_regular_file(file) && fs::canonical(file) == file;
  }

  void read_compile_commands() {
    const fs::path file = build_ / "compile_commands.json";
    if (!is_plain_file(file)) return;
    for (const auto& entry : nlohmann::json::parse(read_file(file), nullptr, false)) {
      if (entry.is_object()) add_call(entry.value("command", ""), entry.value("directory", ""));
    }
  }

  void read_generated_files() {
    const std::set<fs::path> of_cmake{".cmake", ".log", ".tcl", ".pc", ".in", ".cbp"};
    for (const auto& file : files_below(build_)) {
      const std::string path = file.lexically_relative(build_);
      if (!is_plain_file(file) || of_cmake.contains(file.extension()) ||
          contains_any(path, {"CMake", "Makefile", "compile_commands", "_deps/", "-prefix/"}))
        continue;
      const std::string content = read_file(file);
      description_.generated[path] = is_cpp(path) ? with_relative_paths(content) : content;
    }
  }

  std::string ask_make() {
    // What is missing, such as GoogleTest's sources, counts as made.
    const Arguments call{"make",
                         "-C",
                         project_,
                         "--dry-run",
                         "--always-make",
                         "--keep-going",
                         "--print-directory",
                         "--eval=.DEFAULT: ;"};
    std::string said;
    for (const Arguments& goals : {Arguments(), Arguments{"all", "test", "tests", "check"}}) {
      said += run_tool(call + goals);
    }
    fs::path folder = project_;
    for (const auto& line : lines_of(replaced(said, "\\\n", " "))) {
      const bool enters = line.starts_with("make") && contains(line, "Entering directory '");
      if (enters) folder = split(line, '\'')[1];
      add_call(line, folder);
    }
    return said;
  }

  std::string with_relative_paths(const std::string& text) const {
    return replaced(replaced(text, source_.string(), "."), build_.string(), ".");
  }

  void add_call(const std::string& command, const fs::path& folder) {
    const auto path_of = [&](const std::string& word) -> std::string {
      return (folder / word / "").lexically_normal().parent_path().lexically_relative(source_);
    };
    CompilerCall call;
    const Arguments words = words_of_command(command);
    for (auto word = words.begin(); word != words.end(); ++word) {
      const auto value_of = [&](std::string_view flag) -> std::optional<std::string> {
        if (!word->starts_with(flag)) return std::nullopt;
        return *word == flag && word + 1 != words.end() ? *++word : word->substr(flag.size());
      };
      if (const auto definition = value_of("-D")) {
        call.definitions.push_back(with_relative_paths(*definition));
      } else if (const auto include = value_of("-I")) {
        call.include_folders.push_back(path_of(*include));
      } else if (contains(*word, "-std=") && contains(*word, "++")) {
        call.standard = year_of(*word);
      } else if (may_be_unit(*word) && files_.contains(path_of(*word))) {
        call.sources.insert(path_of(*word));
      }
    }
    if (!call.sources.empty()) description_.calls.push_back(std::move(call));
  }

  fs::path home_;
  const Files& files_;
  const std::set<std::string>& tests_;
  Confinement confine_;
  TemporaryFolder scratch_;
  fs::path source_;
  fs::path build_;
  fs::path project_;
  BuildDescription description_;
};

}  // namespace

bool is_build_file(const std::string& path) {
  const std::string name = file_name_of(path);
  return name == "CMakeLists.txt" || lowercase(name) == "makefile" || name == "GNUmakefile";
}

BuildDescription describe_build(const Installation& installation, const Files& files,
                                const std::set<std::string>& tests) {
  const std::string file = main_build_file(files);
  if (file.empty()) return {};
  try {
    return BuildReader(installation, files, tests, file).read();
  } catch (const GraderFault& fault) {
    return {file, lines_of(fault.what()).front()};
  }
}

}  // namespace assay
