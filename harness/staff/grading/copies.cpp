#include "staff/grading/copies.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "staff/report/html.hpp"
#include "staff/roster/csv.hpp"
#include "staff/similarity/look_alikes.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::size_t most_pairs_shown = 100;

std::string listing(const std::string& author, const Files& files) {
  std::string text;
  for (const auto& [name, content] : files)
    text += "// " + author + ": " + name + "\n" + content + "\n";
  return shortened(printable(text), 40'000);
}

}  // namespace

void Copies::add(const Student& student, const std::map<std::string, Files>& sources) {
  authors_.push_back({student.name, student.folder, student.team});
  for (const auto& [exercise, files] : sources) solutions_[exercise].push_back(files);
}

Files Copies::files(const std::vector<Exercise>& exercises, unsigned jobs) const {
  Files files;
  std::vector<std::pair<LookAlike, std::string>> pairs;
  bool compared = true;
  for (const auto& exercise : exercises) {
    const auto& solutions = solutions_.at(exercise.name);
    const std::string folder = "sources/" + exercise.name + "/";
    for (const auto& [name, text] : exercise.working_copy())
      files[folder + "starter/" + name] = text;
    for (std::size_t index = 0; index < authors_.size(); ++index) {
      for (const auto& [name, text] : solutions[index])
        files[folder + "students/" + authors_[index].folder + "/" + name] = text;
    }
    const auto found = find_look_alikes(solutions, exercise.working_copy(), jobs);
    compared = found.has_value();
    if (!compared) continue;
    if (found->left_out > 0) {
      say(fmt::format("Note: for lack of time, {} solution(s) of {} were not looked for in others.",
                      found->left_out, exercise.name));
    }
    for (const auto& pair : found->pairs) {
      const std::string& team = authors_[pair.first].team;
      if (team.empty() || team != authors_[pair.second].team)
        pairs.emplace_back(pair, exercise.name);
    }
  }
  if (!compared) {
    say("Note: copies were not looked for, since sim_c++ is missing. Debian has it in "
        "similarity-tester.");
    return files;
  }

  std::stable_sort(pairs.begin(), pairs.end(),
                   [](auto& a, auto& b) { return a.first.percent > b.first.percent; });
  std::vector<std::vector<std::string>> rows{
      {"student", "other_student", "exercise", "percent", "folder", "other_folder"}};
  report::Views shown;
  for (const auto& [pair, exercise] : pairs) {
    const Author& first = authors_[pair.first];
    const Author& second = authors_[pair.second];
    rows.push_back({first.name, second.name, exercise, std::to_string(pair.percent),
                    "students/" + first.folder, "students/" + second.folder});
    if (shown.size() == most_pairs_shown) continue;
    shown.push_back(
        {{"first", first.name},
         {"second", second.name},
         {"exercise", exercise},
         {"percent", std::to_string(pair.percent)},
         {"open", shown.empty()},
         {"first_source", listing(first.name, solutions_.at(exercise)[pair.first])},
         {"second_source", listing(second.name, solutions_.at(exercise)[pair.second])}});
  }
  files["similar.csv"] = spreadsheet_csv(rows);
  files["similar.html"] = report::html_page(
      "similar",
      {{"heading", std::string("Look-alike work")},
       {"pairs", shown},
       {"more", pairs.size() > shown.size() ? std::to_string(pairs.size() - shown.size()) : ""}});
  if (!pairs.empty())
    say("Pairs that look alike: " + std::to_string(pairs.size()) + ". See similar.html.");
  return files;
}

}  // namespace assay
