// Laws that need no expected value, over generated solutions.

#include "../command_test.hpp"
#include "../seeded_property.hpp"
#include "evaluate/evaluator.hpp"

namespace assay {
namespace {

template <class T>
T one_of(const std::vector<T>& options) {
  return options[below(options.size())];
}

/// The bodies of the three helpers of a queue, each of which calls the next. All but the first
/// version have a fault.
const std::vector<Arguments> versions{
    {"return @1(cell + 1, size);", "return @2(cell, size);", "return cell % size;"},
    {"return @1(cell + 1, size);", "return @2(cell, size);", "return cell < size ? cell : 1;"},
    {"return @1(cell + 1, size);", "if (size == 3) new int; return @2(cell, size);",
     "return cell % size;"}};

/// A queue that is written down in one of many ways.
class SplitQueue {
 public:
  /// Draws nothing, and puts all into one file.
  explicit SplitQueue(const Arguments& bodies) : bodies_(bodies), names_{"a", "b", "c"} {
    files["bounded_queue.cpp"] = definition(2) + definition(1) + definition(0) + queue();
  }

  /// Each helper gets a name and a place, and files that nothing needs lie about.
  void scatter() {
    files.clear();
    Arguments names{"step", "advance_by", "wrap", "index_of", "is_prime", "helper", "next_cell"};
    for (auto& name : names_) name = take_one(names);
    files["bounded_queue.cpp"] = way_to(0, "bounded_queue.cpp") + queue() +
                                 (below(3) == 0 ? "void demo();\nint main() { demo(); }\n" : "");
    const Files clutter{{"old.cpp", SplitQueue(bodies_).files.at("bounded_queue.cpp")},
                        {"draft.cpp", "does not compile, but calls " + names_[0]},
                        {"demo.cpp", "#include \"bounded_queue.hpp\"\nint main() {}\n"},
                        {"vector.h", "#error\n"},
                        {"notes/cstddef.hpp", "#error\n"}};
    for (const auto& file : clutter) {
      if (below(3) == 0) files.insert(file);
    }
  }

  Files files;

 private:
  static std::string take_one(Arguments& options) {
    const auto chosen = options.begin() + static_cast<std::ptrdiff_t>(below(options.size()));
    std::string option = *chosen;
    options.erase(chosen);
    return option;
  }

  std::string head(std::size_t helper) const {
    return "unsigned long " + names_[helper] + "(unsigned long cell, unsigned long size)";
  }

  std::string definition(std::size_t helper) const {
    const std::string body = replaced(replaced(bodies_[helper], "@1", names_[1]), "@2", names_[2]);
    return head(helper) + " { " + body + " }\n";
  }

  std::string queue() const {
    return queue_with("(cell + 1) % cells_.size()", names_[0] + "(cell, cells_.size())");
  }

  /// Writes this helper and those after it. Returns what the file `user` needs to call it.
  std::string way_to(std::size_t helper, const std::string& user) {
    if (helper == names_.size()) return "";
    const std::string stem = take_one(stems_);
    const auto including = [&](const std::string& file) {
      const fs::path path =
          ("/" / fs::path(file)).lexically_relative(("/" / fs::path(user)).parent_path());
      const std::string quoted = '"' + path.string() + "\"\n";
      const std::string macro = "FILE" + std::to_string(helper);
      return below(4) > 0 ? "#include " + quoted
                          : "#define " + macro + " " + quoted + "#include " + macro + "\n";
    };
    const auto write = [&](const std::string& file, const std::string& specifier) {
      files[file] = way_to(helper + 1, file) + specifier + definition(helper);
      return file;
    };
    switch (below(5)) {
      case 0:
        return including(write(stem + one_of<std::string>({".h", ".hpp", ".inc"}), "inline "));
      case 1:
        return including(write(stem + ".cpp", "static "));
      case 2:
        write(stem + one_of<std::string>({".cpp", ".cc"}), "");
        return head(helper) + ";\n";
      case 3:
        files[stem + ".h"] = head(helper) + ";\n";
        files[write(take_one(stems_) + ".cpp", "")] += "int main() {}\n";
        return including(stem + ".h");
      default:
        files[stem + ".h"] = head(helper) + ";\n";
        write(stem + ".cpp", "");
        return including(stem + ".h");
    }
  }

  Arguments bodies_;
  Arguments names_;
  Arguments stems_{"ring",      "largest",     "linear_probing", "bounded_queue_impl",
                   "util/math", "tests/utils", "debug/log",      "my helpers",
                   "main",      "string"};
};

std::string statuses_of(const ExerciseResult& result, bool with_hidden) {
  std::string statuses;
  for (const auto& check : result.checks) {
    if (with_hidden || !check.hidden) statuses.append(name_of(check.status)) += " ";
  }
  return statuses;
}

class Laws : public CommandTest, public testing::WithParamInterface<int> {
 protected:
  Results graded(const fs::path& sent) const {
    assay({"grade", sent, "--course", "course", "--exercise", "bounded_queue"});
    return read_results(at("results/results.json"));
  }

  void put(const fs::path& folder, const Files& files) const {
    fs::remove_all(at(folder));
    write_files(at(folder), files);
  }
};

TEST_P(Laws, NoWayOfSplittingChangesAVerdictAtHomeInTheZipOrAtGrading) {
  copy_course({"bounded_queue"}, "course");
  ASSERT_THAT(assay({"new", "largest", "--course", "course"}), EndsWithStatus(0));
  ASSERT_THAT(assay({"handout", "handout", "--course", "course"}), EndsWithStatus(0));
  const auto law = [&] {
    SplitQueue queue(one_of(versions));
    put("sent", queue.files);
    const ExerciseResult whole = graded("sent").exercises.at(0);
    queue.scatter();
    for (const auto& [name, text] : queue.files) RC_LOG() << "== " << name << "\n" << text;

    put("sent", queue.files);
    fs::remove_all(at("home"));
    fs::copy(at("handout"), at("home"), fs::copy_options::recursive);
    write_files(at("home/exercises/bounded_queue"), queue.files);
    RC_LOG() << assay({"pack", "--course", "home"}).output;
    const Results at_home = read_results(at("home/build/progress/bounded_queue/results.json"));
    RC_ASSERT(statuses_of(at_home.exercises.at(0), false) == statuses_of(whole, false));
    for (const auto* sent : {"sent", "home/submission.zip", "home"}) {
      const Results results = graded(sent);
      RC_ASSERT(statuses_of(results.exercises.at(0), true) == statuses_of(whole, true));
      RC_ASSERT(!results.needs_attention);
    }
  };
  expect_always(law, /*cases=*/8, GetParam());
}

INSTANTIATE_TEST_SUITE_P(Seed, Laws, testing::Values(1, 2));

TEST(LawOfChecks, AVerdictIsTheSameAloneAsAmongTheOthers) {
  const Evaluator evaluator(find_installation(program));
  const Exercise exercise = load_exercise(released_course, "bounded_queue");
  const auto law = [&] {
    const auto fault = one_of<std::string>({"abort();", "item = Item(99);", "new int;", "return;"});
    const Solution solution{
        {{"bounded_queue.cpp",
          queue_doing("if (size() == " + std::to_string(below(4)) + ") " + fault)}}};
    const std::uint64_t seed = below(1000);
    for (const auto& among : evaluator.evaluate(exercise, solution, {.seed = seed}).checks) {
      if (among.status == Status::skipped) continue;
      const Options alone{.seed = seed, .only = {among.name}, .explain = false};
      RC_ASSERT(name_of(evaluator.evaluate(exercise, solution, alone).checks.at(0).status) ==
                name_of(among.status));
    }
  };
  expect_always(law, /*cases=*/10);
}

}  // namespace
}  // namespace assay
