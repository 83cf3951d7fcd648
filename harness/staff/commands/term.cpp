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
  std::vector<std::string> weights;
  std::uint64_t dropped = 0;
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

/// The folder that "DIR=POINTS" names by a path, or by its last name alone.
fs::path folder_weighted_by(const std::string& written, std::vector<std::string> folders) {
  const fs::path named = written.substr(0, written.rfind('='));
  std::erase_if(folders, [&](const fs::path& folder) {
    std::error_code absent;
    return !fs::equivalent(folder, named, absent) &&
           fs::weakly_canonical(folder).filename() != named;
  });
  if (folders.size() != 1)
    throw InputError("--weight " + one_line(written) + ": this names no single one of the folders");
  return fs::weakly_canonical(fs::absolute(folders[0]));
}

std::map<fs::path, double> weights_in(const TermOptions& options) {
  std::map<fs::path, double> weights;
  for (const auto& written : options.weights) {
    const std::size_t sign = written.rfind('=');
    const std::string number = sign == std::string::npos ? "" : written.substr(sign + 1);
    const double weight = decimal_in(number).value_or(0);
    if (!(weight > 0 && weight < 1e6))
      throw InputError("--weight takes a folder and a number above 0, such as week1=20, and not '" +
                       one_line(written) + "'");
    if (!weights.emplace(folder_weighted_by(written, options.folders), weight).second)
      throw InputError("--weight " + one_line(written) + ": this folder has a weight already");
  }
  return weights;
}

int term(const Invocation& /*invocation*/, const TermOptions& options) {
  const auto& folders = options.folders;
  if (folders.empty()) throw InputError("name the output folders of grade-class to add up");
  if (options.dropped >= folders.size())
    throw InputError("--drop-lowest must leave at least one assignment");
  const TermTable table =
      add_up({folders.begin(), folders.end()},
             {pass_percent(options.pass_mark), weights_in(options), options.dropped});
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
  auto [command, options] =
      program.add({"term",
                   "Add up the grades of several assignments",
                   {"assay term week1 week2 week3 --pass-mark 50%",
                    "assay term week1 week2 --weight week1=1 --weight week2=3",
                    "assay term week* --drop-lowest 1"}},
                  term);
  add_repeated(command, "DIR", "", options.folders, "The output folders of grade-class");
  add_text(command, "--pass-mark", "PERCENT", options.pass_mark,
           "The share of all points that passes");
  add_repeated(command, "--weight", "DIR=POINTS", options.weights,
               "What an assignment counts for; give it for each or for none");
  add_number(command, "--drop-lowest", options.dropped, 0, "Leave out each student's N lowest");
  add_text(command, "--out", "DIR", options.out, "Where term.csv goes (default: term)");
}

}  // namespace assay
