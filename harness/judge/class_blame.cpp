#include "judge/class_blame.hpp"

#include <algorithm>

#include "judge/running_check.hpp"

namespace assay::judge {

std::optional<Blame::FailedCase> Blame::first_failure(const ClassCases& cases) const {
  std::optional<FailedCase> failed;
  CaseChecker& checker = RunningCheck::current().cases;
  for (auto one = cases.begin(); one != cases.end() && !failed; ++one) {
    checker.begin(CaseChecker::Mode::searching);
    try {
      detail::run_case(steps_of(*one, list_, recording_));
    } catch (Failure& failure) {
      if (failure.by_total) throw;
      checker.lower_limits_after(failure);
      failed = {*one, std::move(failure)};
    }
  }
  checker.begin(CaseChecker::Mode::direct);
  return failed;
}

/// Runs the case once more, in detail.
void Blame::report(const FailedCase& failed) const {
  RunningCheck& check = RunningCheck::current();
  Failure failure = failed.failure;
  if (!check.cases.explains(failure)) throw failure;
  check.cases.begin(CaseChecker::Mode::reporting);
  try {
    check.cases.run_case(steps_of(failed.which, list_, recording_));
    failure.recurred = false;
  } catch (const Failure& detailed) {
    if (detailed.status == failure.status) failure = detailed;
  } catch (const std::exception&) {  // explaining never changes a verdict
  }
  throw failure;
}

/// The maker and the builder stay. Without a query, the other answers still hold. Without a change
/// they do not, so the case ends there.
ClassCases Blame::narrowed(const std::string& check, const Rule& keeps, bool only_plain) const {
  std::vector<bool> is_kept;
  for (const ClassLine& line : list_.lines) {
    const bool is_used = line.name == check || line.has_one_object();
    is_kept.push_back(&line == list_.maker || &line == list_.builder || (is_used && keeps(line)));
  }
  ClassCases cases;
  for (const ClassCase& whole : recording_.cases.at(check)) {
    if (only_plain && !whole.is_plain) continue;
    ClassCase& part = cases.emplace_back();
    for (const ClassCall& call : whole.calls) {
      const ClassLine& line = list_.lines[call.line];
      if (is_kept[call.line]) {
        part.calls.push_back(call);
      } else if (!recording_.is_query(line)) {
        break;
      }
    }
  }
  return cases;
}

/// Whether a method that does nothing, or always gives one answer, would fail these cases.
bool Blame::shows_effect(const ClassCases& cases, const std::string& check) const {
  std::map<std::size_t, const ClassCall*> first_answers;
  for (const ClassCase& one : cases) {
    // Of each query, since the last change that is not the check's own.
    std::map<std::tuple<std::size_t, Object, std::string>, const ClassCall*> answers;
    bool is_just_made = false;
    for (const ClassCall& call : one.calls) {
      const ClassLine& line = list_.lines[call.line];
      const bool is_own = line.name == check;
      if (is_own && !first_answers.emplace(call.line, &call).first->second->answers_like(call))
        return true;
      if (recording_.is_query(line)) {
        const auto earlier =
            answers.emplace(std::tuple(call.line, call.object, call.arguments), &call).first;
        if (is_just_made || !earlier->second->answers_like(call)) return true;
      } else {
        if (!is_own) answers.clear();
        is_just_made = is_own && line.kind == ClassLine::Kind::make;
      }
    }
  }
  return false;
}

bool Blame::answers_plainly(const ClassLine& query) {
  if (!answers_plainly_.contains(query.index)) {
    const auto is_it = [&](const ClassLine& line) { return &line == &query; };
    answers_plainly_[query.index] = !first_failure(narrowed(query.name, is_it, true));
  }
  return answers_plainly_[query.index];
}

/// With no other change than the builder, and without the queries of the check `unasked`.
bool Blame::works_alone(const std::string& check, const std::string& unasked) {
  const auto is_asked_there = [&](const ClassLine& line) {
    return line.name == unasked && recording_.is_query(line) && answers_plainly(line);
  };
  if (!unasked.empty() && std::none_of(list_.lines.begin(), list_.lines.end(), is_asked_there))
    return works_alone(check);
  if (!works_alone_.contains({check, unasked})) {
    const auto keeps = [&](const ClassLine& line) {
      if (line.name == check) return true;
      return recording_.is_query(line) && line.name != unasked && answers_plainly(line);
    };
    const bool works = !first_failure(narrowed(check, keeps, builder_is_to_blame(check)));
    works_alone_[{check, unasked}] = works;
  }
  return works_alone_[{check, unasked}];
}

/// Whether the check's changes seem right once the queries of the check `query` are not asked.
bool Blame::is_sole_witness(const std::string& query, const std::string& check) {
  return check != query && !works_alone(check) && works_alone(check, query);
}

/// A wrong answer after a change may be the fault of either, and so both pay. But a query that
/// alone goes wrong after two different changes is taken to be at fault itself.
bool Blame::is_wrong_after_changes(const std::string& query) {
  if (!is_wrong_after_changes_.contains(query)) {
    std::set<std::string> changes;
    for (const ClassLine& line : list_.lines) {
      if (!recording_.is_query(line) && line.has_one_object() && is_sole_witness(query, line.name))
        changes.insert(line.name);
    }
    const auto keeps = [&](const ClassLine& line) {
      return line.name == query || changes.contains(line.name);
    };
    is_wrong_after_changes_[query] =
        changes.size() > 1 && first_failure(narrowed(query, keeps, builder_is_to_blame(query)));
  }
  return is_wrong_after_changes_[query];
}

bool Blame::builder_is_to_blame(const std::string& check) {
  const bool is_of_method = std::any_of(list_.lines.begin(), list_.lines.end(),
                                        [&](const ClassLine& line) { return line.name == check; });
  if (list_.builder == nullptr || list_.builder->name == check || !is_of_method) return false;
  return !works_alone(list_.builder->name) && !is_sole_witness(check, list_.builder->name);
}

bool Blame::works(const ClassLine& line) {
  const auto excuses = [&](const ClassLine& query) {
    return recording_.is_query(query) && is_sole_witness(query.name, line.name) &&
           is_wrong_after_changes(query.name);
  };
  if (recording_.is_query(line)) return answers_plainly(line) && !is_wrong_after_changes(line.name);
  return works_alone(line.name) || std::any_of(list_.lines.begin(), list_.lines.end(), excuses);
}

bool Blame::is_reliable(const ClassLine& line) {
  const bool pays_with_builder = list_.builder != nullptr && recording_.is_query(line) &&
                                 is_sole_witness(line.name, list_.builder->name);
  return !pays_with_builder && works(line);
}

void Blame::require_check(const std::string& check) {
  const ClassCases& all = recording_.cases.at(check);
  const auto failed = first_failure(all);
  if (!failed) {
    works_alone_[{check, ""}] = true;
    for (const ClassLine& line : list_.lines) {
      if (line.name == check) answers_plainly_[line.index] = true;
    }
    return;
  }
  // Each experiment would wait for the same timer, and could excuse nothing.
  if (failed->failure.by_timer && !has_plain_builder()) report(*failed);
  const bool is_general = std::none_of(all.begin(), all.end(), std::mem_fn(&ClassCase::is_plain));
  const auto keeps = [&](const ClassLine& line) {
    if (is_general) return is_reliable(line);
    return line.name == check || works(line) ||
           (!recording_.is_query(line) && is_sole_witness(check, line.name));
  };
  const ClassCases fair = narrowed(check, keeps, builder_is_to_blame(check));
  if (const auto own = first_failure(fair)) report(*own);
  if (is_general ? can_spare_faulty_methods()
                 : shows_effect(fair, check) || !shows_effect(all, check))
    return;
  // Beside a faulty builder, the other cases that pass may show what the plain ones cannot.
  if (is_general || !shows_effect(those_that_pass(narrowed(check, keeps, false)), check))
    report(*failed);
}

ClassCases Blame::those_that_pass(ClassCases cases) const {
  int failures_left = 8;  // each may cost a new process
  std::erase_if(cases, [&](const ClassCase& one) {
    if (failures_left > 0 && !first_failure({one})) return false;
    --failures_left;
    return true;
  });
  return cases;
}

bool Blame::has_plain_builder() {
  const auto no_other = [](const ClassLine& /*line*/) { return false; };
  const std::string& check = (list_.builder ? list_.builder : list_.maker)->name;
  if (!has_plain_builder_) has_plain_builder_ = !first_failure(narrowed(check, no_other, true));
  return *has_plain_builder_;
}

bool Blame::can_spare_faulty_methods() {
  const std::string& check = (list_.builder ? list_.builder : list_.maker)->name;
  const auto keeps = [&](const ClassLine& line) { return works(line); };
  return shows_effect(narrowed(check, keeps, false), check);
}

void Blame::require_plain_cases(const std::string& check) const {
  const auto is_own = [&](const ClassLine& line) { return line.name == check; };
  if (const auto failed = first_failure(narrowed(check, is_own, true))) report(*failed);
}

}  // namespace assay::judge
