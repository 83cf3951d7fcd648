#pragma once

#include <gmock/gmock.h>

#include <algorithm>

#include "process/process.hpp"
#include "results/results_file.hpp"
#include "support/text.hpp"

namespace assay {

using testing::HasSubstr;
using testing::Not;

inline const fs::path source = ASSAY_SOURCE;
inline const std::string program = ASSAY_BIN "/assay";

/// bounded_queue as it was released in format 1. Most tests use it, so they also show that such an
/// exercise keeps its scores, and they need no change when the bundled one is improved.
inline const fs::path released_course = source / "tests/formats/course-1";

/// The reference queue with `from`, which must occur in it, replaced.
inline std::string queue_with(const std::string& from, const std::string& to) {
  const std::string text = read_file(released_course / "reference/bounded_queue/bounded_queue.cpp");
  if (!contains(text, from)) throw std::logic_error("the reference queue has no " + from);
  return replaced(text, from, to);
}

inline std::string right_queue() { return queue_with("cells_", "cells_"); }

/// A queue whose push_front starts with `code`. The checks of the other calls still pass.
inline std::string queue_doing(const std::string& code, const std::string& preamble = "") {
  const std::string start = "void push_front(Item item) override {";
  return "#include <unistd.h>\n" + preamble + "\n" + queue_with(start, start + code);
}

inline const CheckResult& check_named(const Results& results, const std::string& name) {
  for (const auto& check : results.exercises.at(0).checks) {
    if (check.name == name) return check;
  }
  throw std::logic_error("no check is named " + name + " in " + results_json(results));
}

/// The words before a command that must not run as root.
inline Arguments as_ordinary_user() {
  return geteuid() == 0 ? Arguments{"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"}
                        : Arguments();
}

/// Whether it comes to hold within two minutes.
inline bool eventually(const std::function<bool()>& condition) {
  for (int wait = 0; wait < 6000; ++wait) {
    if (condition()) return true;
    usleep(20'000);
  }
  return false;
}

/// A folder in which to use the program as a person would.
class CommandTest : public testing::Test {
 protected:
  fs::path at(const fs::path& name) const { return folder_.path() / name; }

  /// The variables of the CI that runs these tests must not reach the program under test.
  Ending call(const Arguments& words, const Arguments& variables = {}) const {
    const Arguments clean{"env", "-u",         "GITHUB_ACTIONS", "-u", "GITHUB_STEP_SUMMARY",
                          "-u",  "ASSAY_BUILD"};
    return run({clean + variables + words, folder_.path()});
  }
  Ending shell(const std::string& script) const { return call({"sh", "-ec", script}); }
  Ending assay(const Arguments& words, const Arguments& variables = {}) const {
    return call(Arguments{program} + words, variables);
  }

  /// Makes the folder a course with copies of these exercises.
  void copy_course(const Arguments& exercises = {"bounded_queue"}, const fs::path& to = ".") const {
    write_file(at(to) / "course.toml", read_file(source / "course.toml"));
    write_files(at(to) / "common", read_files_below(source / "common"));
    for (const auto& name : exercises) {
      const fs::path& from = name == "bounded_queue" ? released_course : source;
      for (const auto* half : {"exercises", "reference"})
        write_files(at(to) / half / name, read_files_below(from / half / name));
    }
  }

  /// Makes the folder a course with one of the tutorial's exercises, and returns its lines. On the
  /// page, each file is a heading with its path, and then a fenced block.
  std::size_t write_tutorial(const std::string& exercise) const {
    Files files{{"course.toml", read_file(source / "course.toml")}};
    std::string name;
    bool in_block = false;
    std::size_t length = 0;
    for (const auto& line : lines_of(read_file(source / "docs/tutorial.md"))) {
      if (line.starts_with("```")) {
        in_block = !in_block;
        if (!in_block) name.clear();
      } else if (in_block && contains("/" + name, "/" + exercise + "/")) {
        files[name] += line + "\n";
        ++length;
      } else if (line.starts_with("### `")) {
        name = line.substr(5, line.size() - 6);
      }
    }
    write_files(at("."), files);
    return length;
  }

  void edit(const fs::path& file, const std::string& from, const std::string& to) const {
    const std::string text = read_file(at(file));
    ASSERT_THAT(text, HasSubstr(from));
    write_file(at(file), replaced(text, from, to));
  }

  Results grade(const std::string& queue, const Arguments& options = {},
                const Arguments& variables = {}) {
    write_file(at("sent/bounded_queue.cpp"), queue);
    const bool names_course = std::count(options.begin(), options.end(), "--course") > 0;
    const Arguments course = names_course ? Arguments() : Arguments{"--course", released_course};
    printed_ = assay(Arguments{"grade", "sent"} + course + options, variables);
    EXPECT_EQ(printed_.status, 0) << printed_.output;
    return read_results(at("results/results.json"));
  }

  Ending printed_;

 private:
  TemporaryFolder folder_;
};

inline std::size_t count_of(const std::string& part, const std::string& text) {
  return (text.size() - replaced(text, part, "").size()) / part.size();
}

inline void PrintTo(const Ending& ending, std::ostream* out) {
  *out << "status " << ending.status << ", output:\n" << ending.output;
}

MATCHER_P(EndsWithStatus, status, "") { return arg.status == status; }

MATCHER_P2(Says, status, text, "") { return arg.status == status && contains(arg.output, text); }

}  // namespace assay
