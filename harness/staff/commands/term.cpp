#include "staff/grading/term.hpp"

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "staff/commands/assignment.hpp"
#include "staff/commands/commands.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/roster/csv.hpp"
#include "support/decimal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct TermOptions {
  std::vector<std::string> folders;
  std::string pass_mark;
  std::string out = "term";
};

std::optional<double> pass_percent(const std::string& written) {
  if (written.empty()) return std::nullopt;
  const double percent = decimal_in(written.substr(0, written.size() - 1)).value_or(0);
  // A bare number could as well be points.
  if (!written.ends_with('%') || !(percent > 0 && percent <= 100))
    throw InputError("--pass-mark takes a share of all points, such as 50%, and not '" +
                     one_line(written) + "'");
  return percent;
}

int term(const Invocation& /*invocation*/, const TermOptions& options) {
  const auto& folders = options.folders;
  if (folders.empty()) throw InputError("name the output folders of grade-class to add up");
  const TermTable table = add_up({folders.begin(), folders.end()}, pass_percent(options.pass_mark));
  const fs::path out = options.out;
  make_output_folder(out);
  for (const auto& note : OutputFolder(out).write({{"term.csv", spreadsheet_csv(table.rows)}}))
    say(note);
  for (const auto& note : table.notes) say(printable("Needs attention: " + note));
  say(printable(fmt::format("{} students in {} assignment(s): {}", table.rows.size() - 1,
                            folders.size(), (out / "term.csv").string())));
  return exit_success;
}

}  // namespace

void add_term(Program& program) {
  auto [command, options] = program.add({"term",
                                         "Add up the grades of several assignments",
                                         {"assay term week1 week2 week3 --pass-mark 50%"}},
                                        term);
  add_repeated(command, "DIR", "", options.folders, "The output folders of grade-class");
  add_text(command, "--pass-mark", "PERCENT", options.pass_mark,
           "The share of all points that passes");
  add_text(command, "--out", "DIR", options.out, "Where term.csv goes (default: term)");
}

}  // namespace assay
