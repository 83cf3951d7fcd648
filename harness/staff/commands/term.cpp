#include "staff/grading/term.hpp"

#include <fmt/format.h>

#include "cli/terminal.hpp"
#include "staff/commands/commands.hpp"
#include "staff/output/output_folder.hpp"
#include "staff/roster/csv.hpp"
#include "support/decimal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::optional<double> pass_percent(const Invocation& invocation) {
  if (!invocation.has("--pass-mark")) return std::nullopt;
  const std::string written = invocation.text("--pass-mark");
  const double percent = decimal_in(written.substr(0, written.size() - 1)).value_or(0);
  // A bare number could as well be points.
  if (!written.ends_with('%') || !(percent > 0 && percent <= 100))
    throw InputError("--pass-mark takes a share of all points, such as 50%, and not '" +
                     one_line(written) + "'");
  return percent;
}

int term(const Invocation& invocation) {
  const auto folders = invocation.all("DIR");
  if (folders.empty()) throw InputError("name the output folders of grade-class to add up");
  const TermTable table = add_up({folders.begin(), folders.end()}, pass_percent(invocation));
  const fs::path out = invocation.text("--out", "term");
  if (out.empty() || (fs::exists(out) && !fs::is_directory(out)))
    throw InputError(out.string() + ": --out must be a folder");
  make_private_folder(out);
  for (const auto& note : OutputFolder(out).write({{"term.csv", spreadsheet_csv(table.rows)}}))
    say(note);
  for (const auto& note : table.notes) say(printable("Needs attention: " + note));
  say(printable(fmt::format("{} students in {} assignment(s): {}", table.rows.size() - 1,
                            folders.size(), (out / "term.csv").string())));
  return exit_success;
}

}  // namespace

Subcommand term_command() {
  return {"term",
          "Add up the grades of several assignments",
          {{"DIR", Option::repeated, "The output folders of grade-class"},
           {"--pass-mark", Option::optional, "The share of all points that passes", "PERCENT"},
           {"--out", Option::optional, "Where term.csv goes (default: term)", "DIR"}},
          {"assay term week1 week2 week3 --pass-mark 50%"},
          term};
}

}  // namespace assay
