// The parts of a term that need no compiler, for a Moodle class of each size.

#include <fmt/format.h>

#include <algorithm>

#include "assay/random.hpp"
#include "benchmark.hpp"
#include "cli/terminal.hpp"
#include "results/results_file.hpp"
#include "staff/authoring/solutions.hpp"
#include "staff/grading/class_grader.hpp"
#include "staff/grading/term.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/output/zip.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

void detail::misuse(const char* what) { throw GraderFault(what); }

namespace {

const std::string table = "chained_table";

/// One of the correct designs, with a statement of its own after about every third.
std::string varied(const std::string& design, Random& random) {
  const Arguments parts{"a", "b[i]", "f(a)", "p->n", "(a + 1)", "!c", "v.size()", "*p"};
  const Arguments signs{" + ", " - ", " * ", " % ", " < ", " == ", " && ", " >> "};
  std::string code;
  for (const auto& line : lines_of(design)) {
    code += line + "\n";
    if (!line.ends_with(';') || random.below(3) > 0) continue;
    code += "x = a";
    for (int part = 0; part < 3; ++part) code += signs[random.below(8)] + parts[random.below(8)];
    code += ";\n";
  }
  return code;
}

/// Every tenth student copies from the one before.
void write_export(const fs::path& folder, const Exercise& exercise, std::size_t students) {
  const auto designs = correct_designs(exercise);
  Random random(students);
  Files files;
  std::string sheet = "Identifier,Full name,Email address,Status,Grade,Maximum grade\n";
  std::string code;
  for (std::size_t student = 0; student < students; ++student) {
    if (student % 10 != 9)
      code = varied(designs[student % designs.size()].files.begin()->second, random);
    files[fmt::format("Student {0}_{0}_assignsubmission_file/{1}.cpp", student, table)] = code;
    sheet +=
        fmt::format("Participant {0},Student {0},s{0}@example.org,Submitted,,12.00\n", student);
  }
  write_files(folder, {{"export.zip", zipped(files)}, {"sheet.csv", sheet}});
}

/// Everyone gets the result of one real submission, as if they had been graded.
void store_results(const Grader& grader, const Roster& roster, ExerciseResult result,
                   const fs::path& out) {
  for (const auto& student : roster.students) {
    const Answers answers = grader.gather(grader.read(student.parts));
    result.fingerprint = answers.each[0].fingerprint;
    OutputFolder(out / "students" / student.folder)
        .write({{"results.json", results_json(grader.conclude(student.name, answers, {result}))}});
  }
}

using Figures = std::vector<std::pair<std::string, double>>;

Figures figures_at(std::size_t students, const Invocation& invocation, const Grader& grader,
                   const ExerciseResult& result) {
  const TemporaryFolder folder;
  const fs::path out = folder.path() / "out";
  const fs::path sheet = folder.path() / "sheet.csv";
  const unsigned jobs = available_cores();
  write_export(folder.path(), grader.assignment().exercises[0], students);
  Figures figures;
  const auto time = [&](const std::string& part, const std::function<void()>& work) {
    figures.emplace_back(part + " (s)", time_of(work));
  };

  Roster roster;
  std::vector<StudentRecord> records;
  time("Reading the export and worksheet", [&] {
    roster = read_roster(folder.path() / "export.zip", folder.path());
    std::vector<Grade> names;
    for (const auto& student : roster.students) names.push_back({student.name, student.id, {}});
    Arguments notes;
    records = records_of(roster, rows_for(sheet, names, ""), {}, notes);
  });
  store_results(grader, roster, result, out);
  const ClassGrader class_grader(grader, roster.students, out);
  if (!class_grader.is_graded(0)) throw GraderFault("the stored results would not be reused");
  std::optional<ClassFiles> files;
  time("Reports, feedback and grades", [&] {
    files.emplace(class_grader.merge(records, jobs)).write(out);
    fill_gradebook(sheet, files->grades(), "");
  });
  time("Similarity", [&] { files->write_copies(out, jobs); });
  files.reset();

  double peak = 0;
  time("An unchanged rerun, whole", [&] {
    peak = peak_memory_of({invocation.installation.program.parent_path() / "assay", "grade-class",
                           "export.zip", "--out", out, "--gradebook", sheet, "--exercise", table},
                          folder.path());
  });
  std::vector<fs::path> weeks;
  while (weeks.size() < 10) {
    weeks.push_back(folder.path() / std::to_string(weeks.size()));
    write_file(weeks.back() / "grades.csv", read_file(out / "grades.csv"));
  }
  time("A term of ten assignments", [&] { add_up(weeks, {}); });
  figures.emplace_back("Memory in that rerun (MiB)", peak);
  return figures;
}

}  // namespace

void measure_scale(const Invocation& invocation) {
  const Course course = invocation.course();
  // A result holds only for the program that made it.
  Installation as_assay = invocation.installation;
  as_assay.program.replace_filename("assay");
  const Grader grader(as_assay,
                      {course, course.select({table}), default_seed, Isolation::namespaces, false});
  const Evaluator evaluator(invocation.installation);
  const fs::path sample = invocation.installation.home / "tests/submissions/sample";
  const Exercise& exercise = course.find(table);
  const ExerciseResult result = evaluator.evaluate(exercise, {exercise.solution_in(sample)}, {});

  const Figures small = figures_at(200, invocation, grader, result);
  const Figures large = figures_at(2000, invocation, grader, result);
  say(fmt::format("{:40} {:>8} {:>8} {:>8}", "Students", 200, 2000, "Ratio"));
  for (std::size_t row = 0; row < small.size(); ++row) {
    say(fmt::format("{:40} {:8.2f} {:8.2f} {:8.1f}", small[row].first, small[row].second,
                    large[row].second, large[row].second / small[row].second));
  }
}

}  // namespace assay
