#include "staff/similarity/look_alikes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdio>
#include <map>
#include <set>

#include "course/source_code.hpp"
#include "process/process.hpp"
#include "staff/similarity/rare_runs.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

// The course's independent correct designs stay well below this, which a test holds them to.
constexpr int least_percent = 85;
constexpr int shortest_run = 16;           ///< tokens
constexpr std::size_t least_tokens = 60;   ///< less than this has only one form
constexpr std::size_t most_compared = 12;  ///< with each solution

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

/// The codes lie in `folder`, named by their places. This finds how much of one is in each other.
std::vector<LookAlike> compare(std::size_t one, const std::vector<std::size_t>& others,
                               const fs::path& folder) {
  Arguments call = split(
      fmt::format("sim_c++ -p -e -S -T -u -t{} -r{} {} /", least_percent, shortest_run, one), ' ');
  for (const std::size_t other : others) call.push_back(std::to_string(other));
  const Ending ending = run({call, folder}, {.cpu_seconds = 30});
  if (!ending.succeeded()) throw GraderFault("sim_c++ failed: " + shortened(ending.output, 300));
  std::vector<LookAlike> pairs;
  for (const auto& line : lines_of(ending.output)) {
    LookAlike pair{};
    if (std::sscanf(line.c_str(), "%zu consists for %d %% of %zu", &pair.first, &pair.percent,
                    &pair.second) == 3)
      pairs.push_back(pair);
  }
  return pairs;
}

}  // namespace

std::optional<LookAlikes> find_look_alikes(const std::vector<Files>& solutions,
                                           const Files& starter, unsigned jobs,
                                           double most_seconds) {
  if (!find_program("sim_c++")) return std::nullopt;
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(most_seconds);
  std::set<Statement> given;
  for (const auto& statement : statements_of(starter)) given.insert(comparable(statement));

  const TemporaryFolder folder;
  std::vector<std::string> codes(solutions.size());
  in_parallel(codes.size(), jobs, [&](std::size_t index) {
    codes[index] = own_code(solutions[index], given);
    write_file(folder.path() / std::to_string(index), codes[index]);
  });
  const RareRuns runs(codes, shortest_run);
  std::vector<std::vector<LookAlike>> found(codes.size());
  std::atomic<std::size_t> left_out = 0;
  in_parallel(codes.size(), jobs, [&](std::size_t index) {
    if (std::chrono::steady_clock::now() >= end) return static_cast<void>(++left_out);
    const auto others = runs.likeliest_for(index, most_compared);
    if (!others.empty()) found[index] = compare(index, others, folder.path());
  });

  std::map<std::pair<std::size_t, std::size_t>, int> percents;
  for (const auto& pairs : found) {
    for (const auto& pair : pairs) {
      int& percent = percents[std::minmax(pair.first, pair.second)];
      percent = std::max(percent, pair.percent);
    }
  }
  LookAlikes result{{}, left_out};
  for (const auto& [pair, percent] : percents)
    result.pairs.push_back({pair.first, pair.second, percent});
  return result;
}

}  // namespace assay
