#include "staff/similarity/look_alikes.hpp"

#include <algorithm>
#include <cstdio>
#include <map>
#include <set>

#include "course/source_code.hpp"
#include "process/process.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

// The course's independent correct designs stay well below this, which a test holds them to.
constexpr int least_percent = 85;
constexpr int shortest_run = 16;          ///< tokens
constexpr std::size_t least_tokens = 60;  ///< less than this has only one form

using Statement = std::vector<std::string>;

/// Without braces and "std::", which a copy can add and drop at no cost.
std::vector<Statement> statements_of(const Files& files) {
  std::vector<Statement> statements(1);
  for (const auto& file : files) {
    const auto tokens = tokens_of(file.second);
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      const std::string& text = tokens[at].text;
      if ((text == "std" || text == "assay") && at + 1 < tokens.size() &&
          tokens[at + 1].text == ":") {
        at += 2;
        continue;
      }
      if (!contains("{}", text)) statements.back().push_back(text);
      if (contains("{};", text) && !statements.back().empty()) statements.emplace_back();
    }
  }
  return statements;
}

/// Drops the parameters of a function's head, so that it still matches the starter's after they
/// were renamed.
Statement comparable(Statement statement) {
  const bool is_head = !statement.empty() && statement.back() != ";" &&
                       std::count(statement.begin(), statement.end(), "(") > 0;
  if (is_head)
    std::replace_if(
        statement.begin(), statement.end(), [](auto& token) { return is_word(token[0]); }, "name");
  return statement;
}

/// Empty if there is too little to compare.
std::string own_code(const Files& solution, const std::set<Statement>& starter) {
  std::string code;
  std::size_t tokens = 0;
  for (const auto& statement : statements_of(solution)) {
    if (starter.contains(comparable(statement))) continue;
    code += joined(statement, " ") + "\n";
    tokens += statement.size();
  }
  std::erase_if(code, [](unsigned char byte) { return byte >= 0x80; });
  return tokens < least_tokens ? "" : code.substr(0, mebibyte / 8);
}

}  // namespace

std::optional<std::vector<LookAlike>> find_look_alikes(const std::vector<Files>& solutions,
                                                       const Files& starter) {
  if (!find_program("sim_c++")) return std::nullopt;
  std::set<Statement> given;
  for (const auto& statement : statements_of(starter)) given.insert(comparable(statement));

  const TemporaryFolder folder;
  Arguments files;
  for (std::size_t index = 0; index < solutions.size(); ++index) {
    const std::string code = own_code(solutions[index], given);
    if (!code.empty()) write_file(folder.path() / files.emplace_back(std::to_string(index)), code);
  }
  if (files.size() < 2) return std::vector<LookAlike>();
  const Arguments call{"sim_c++",
                       "-p",
                       "-e",
                       "-a",
                       "-s",
                       "-T",
                       "-u",
                       "-opairs",
                       "-t" + std::to_string(least_percent),
                       "-r" + std::to_string(shortest_run)};
  const Ending ending = run({call + files, folder.path()}, {.cpu_seconds = 600});
  if (!ending.succeeded()) throw GraderFault("sim_c++ failed: " + shortened(ending.output, 300));

  std::map<std::pair<std::size_t, std::size_t>, int> percents;
  for (const auto& line : lines_of(read_file(folder.path() / "pairs"))) {
    LookAlike pair{};
    if (std::sscanf(line.c_str(), "%zu consists for %d %% of %zu", &pair.first, &pair.percent,
                    &pair.second) != 3)
      continue;
    int& percent = percents[std::minmax(pair.first, pair.second)];
    percent = std::max(percent, pair.percent);
  }
  std::vector<LookAlike> pairs;
  for (const auto& [pair, percent] : percents) pairs.push_back({pair.first, pair.second, percent});
  return pairs;
}

}  // namespace assay
