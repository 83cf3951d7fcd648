#include "results/score.hpp"

#include <map>

namespace assay {
namespace {

/// One check on its way to a result.
struct Entry {
  const CheckRule& rule;
  Outcome outcome;
  bool pays_for_leak = false;

  bool passes() const { return outcome.verdict.status == Status::passed; }
  bool only_leaks() const { return passes() && outcome.leak; }
};

using Entries = std::vector<Entry>;

/// This comes before leaks are charged, so a check that only leaks still meets another's need.
void skip_if_needs_fail(Entry& entry, const Entries& earlier) {
  Verdict& verdict = entry.outcome.verdict;
  if (verdict.status != Status::passed && verdict.status != Status::skipped) return;
  const auto& needs = entry.rule.needs;
  for (const Entry& other : earlier) {
    if (other.passes() || std::count(needs.begin(), needs.end(), other.rule.name) == 0) continue;
    const bool is_fault = other.outcome.verdict.status == Status::grader_error;
    verdict = {is_fault ? Status::grader_error : Status::skipped,
               "Runs once '" + other.rule.name + "' passes."};
    return;
  }
  // Code that does nothing leaks nothing.
  const auto shows_work = [](const Entry& other) {
    return other.passes() && !other.outcome.excused && !other.rule.in_suite;
  };
  if (entry.rule.is_on_leaks() && std::none_of(earlier.begin(), earlier.end(), shows_work))
    verdict = {Status::skipped, "Runs once another check passes."};
}

void charge(Entry& payer, Verdict leak) {
  if (!payer.passes()) return;
  payer.outcome.verdict = std::move(leak);
  payer.pays_for_leak = true;
}

/// The first of those that are worth most. Were a cheaper one charged, a second leak could save
/// points.
Entry* costliest_that_only_leaks(Entries& entries, bool in_suite) {
  Entry* costliest = nullptr;
  for (Entry& entry : entries) {
    if (entry.rule.in_suite != in_suite || !entry.only_leaks()) continue;
    if (costliest == nullptr || entry.rule.points > costliest->rule.points) costliest = &entry;
  }
  return costliest;
}

void charge_leaks_of_suite(Entries& entries) {
  Entry* payer = costliest_that_only_leaks(entries, /*in_suite=*/true);
  if (payer == nullptr) return;
  Verdict leak = payer->outcome.leak.value();
  leak.message += "\nLeaks cost only one test.";
  charge(*payer, leak);
}

/// The check on leaks pays for all. In an exercise without one, each check pays for its own.
void charge_leaks_of_checks(Entries& entries) {
  const auto on_leaks = std::find_if(entries.begin(), entries.end(),
                                     [](const Entry& entry) { return entry.rule.is_on_leaks(); });
  for (Entry& entry : entries) {
    if (entry.rule.in_suite || !entry.outcome.leak) continue;
    if (on_leaks == entries.end()) {
      charge(entry, *entry.outcome.leak);
    } else if (!entry.rule.hidden) {
      on_leaks->outcome.by_chance = entry.outcome.by_chance;
      return charge(*on_leaks, *entry.outcome.leak);
    }
  }
  Entry* hidden = costliest_that_only_leaks(entries, /*in_suite=*/false);
  if (hidden == nullptr || !on_leaks->passes()) return;
  // A leak that only hidden checks meet must not cost more than one that all checks meet.
  if (hidden->rule.points <= on_leaks->rule.points)
    return charge(*hidden, hidden->outcome.leak.value());
  charge(*on_leaks,
         {Status::failed, "Memory leaks in the hidden check '" + hidden->rule.name + "'."});
}

CheckResult result_of(const Entry& entry) {
  const auto& [rule, outcome, pays_for_leak] = entry;
  return {.name = rule.name,
          .kind = rule.in_suite && pays_for_leak ? CheckKind::memory : rule.kind,
          .hidden = rule.hidden,
          .status = outcome.verdict.status,
          .max_score = rule.points,
          .message = outcome.verdict.message,
          .hint = outcome.verdict.hint,
          .file = outcome.verdict.file,
          .line = outcome.verdict.line,
          .measurements = outcome.measurements,
          .cap = outcome.shows_wrong_method ? rule.cap : 1,
          .excused = outcome.excused,
          .leaks = rule.in_suite && outcome.leak,
          .by_chance = outcome.by_chance};
}

}  // namespace

std::vector<CheckResult> score(const std::vector<CheckRule>& rules,
                               const std::vector<Outcome>& outcomes) {
  Entries entries;
  for (const CheckRule& rule : rules) {
    Entry entry{rule, {.verdict = {.message = "The judge ended before it reached a verdict."}}};
    if (const Outcome* outcome = outcome_of(rule.name, outcomes)) entry.outcome = *outcome;
    skip_if_needs_fail(entry, entries);
    entries.push_back(std::move(entry));
  }
  charge_leaks_of_checks(entries);
  charge_leaks_of_suite(entries);

  std::vector<CheckResult> checks;
  std::map<std::string, std::string> first_to_show;
  for (const Entry& entry : entries) {
    CheckResult& check = checks.emplace_back(result_of(entry));
    const std::string& fault = entry.outcome.verdict.identity;
    if (fault.empty()) continue;
    const auto [first, is_new] = first_to_show.emplace(fault, check.name);
    if (!is_new) check.same_as = first->second;
  }
  return checks;
}

}  // namespace assay
