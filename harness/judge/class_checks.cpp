#include "judge/class_checks.hpp"

#include <algorithm>

#include "judge/class_blame.hpp"
#include "judge/class_reference.hpp"
#include "judge/running_check.hpp"
#include "results/figures.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

/// What each check on the class as a whole is worth, as a share of all methods' checks together.
constexpr double share_of_general_check = 0.125;

/// Its findings last for the whole job.
Blame& blame_for(const ClassList& list) {
  static Blame blame(
      list, {read_cases(RunningCheck::current().job.cases_file, list.lines.size(), list.file)});
  return blame;
}

void check_method(const ClassList& list, const ClassLine& line) {
  try {
    blame_for(list).require_check(line.name);
  } catch (const Failure& failure) {
    const bool is_left_out = line.is_optional && failure.status == Status::build_failed;
    // What does not compile may instead be the constructor or the builder.
    if (!is_left_out || !blame_for(list).has_plain_builder()) throw;
  }
}

void check_beside_reference(const ClassList& list) {
  Blame& blame = blame_for(list);
  const Planner planner(list, blame.recording());
  ClassLines lines = planner.single_object_lines();
  // Faulty methods have lost their own checks, unless the cases would show nothing without them.
  if (blame.can_spare_faulty_methods())
    std::erase_if(lines, [&](const ClassLine* line) { return !blame.is_reliable(*line); });
  ClassReference reference(list, RunningCheck::current().state.reference);
  for_all(
      [&](Draw& draw) {
        const ClassCase one = reference.answered(planner.at_random(draw, lines, 120));
        detail::run_case(steps_of(one, list, blame.recording()));
      },
      60);
}

/// The mean for one call of the line.
double measure(const ClassList& list, const ClassLine& line, const Cost& cost, Random& random) {
  const ClassRecording& recording = blame_for(list).recording();
  const ClassCase planned = Planner(list, recording).for_cost(line, random);
  auto steps = steps_of(planned, list, recording);
  double total = 0;
  double calls = 0;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const ClassCall& call = planned.calls[index];
    steps[index].story = list.lines[call.line].guarded_stories[call.object];
    steps[index].any_answer = true;
    if (call.line != line.index) continue;
    ++calls;
    steps[index].cost_rules = {
        [&](const Counts& counts) { total += static_cast<double>(counts.*cost.count); }};
  }
  detail::run_case(std::move(steps));
  return total / calls;
}

void check_cost(const ClassList& list, const ClassLine& line, const Cost& cost) {
  RunningCheck& check = RunningCheck::current();
  const Quantity quantity{.label = text(member_name(cost.count), " per call"),
                          .unit = member_name(cost.count),
                          .theory = cost.theory,
                          .margin = cost.margin,
                          .side = Side::at_most};
  const auto sample = [&](Random& random) { return measure(list, line, cost, random); };
  if (cost.times == 0) {
    expect_like_reference(quantity, 8, sample);
  } else {
    Random fixed(1);
    const double value = sample(fixed);
    auto& recorded = check.state.samples[check.entry.check.name];
    if (check.job.task == Job::Task::record) recorded[quantity.label] = {.count = 1, .mean = value};
    const double theirs = recorded.at(quantity.label).mean;
    expect_at_most(quantity, value, cost.times * theirs);
    check.measurements.back().reference = theirs;
  }
  // A method that does nothing costs nothing.
  if (check.measurements.empty() || check.measurements.back().passed)
    blame_for(list).require_plain_cases(line.name);
}

class ClassChecks {
 public:
  ClassChecks(const ClassList& list, const Job& job) : list_(list), job_(job) {}

  std::vector<DeclaredCheck> all() {
    for (const ClassLines& lines : lines_by_check(list_)) add_method(lines);
    for (const ClassLine& line : list_.lines) {
      for (const Cost& cost : line.costs) add_cost(line, cost);
    }
    const double weight =
        std::max(1.0, share_of_general_check * static_cast<double>(checks_.size()));
    const auto& list = list_;
    const auto add_recorded = [&](const char* name, const char* hint) {
      add({.name = name, .points = 0, .hint = hint}, CheckKind::property, weight,
          [&list, name] { blame_for(list).require_check(name); });
    };
    if (list.builder != nullptr) {
      add_recorded(check_on_large,
                   "Look at what happens only when the structure grows or shrinks.");
      checks_.back().check.large_cases = true;
    }
    add_recorded(check_on_mixed,
                 "One call may leave something behind that only a later one shows.");
    add({.name = "no memory leaks", .points = 0}, CheckKind::memory, weight, [] {});
    add({.name = "long random sequences", .points = 0}, CheckKind::property, weight,
        [&list] { check_beside_reference(list); });
    checks_.back().file = "reference/" + job_.exercise;
    share_points();
    if (!job_.has_reference) checks_.pop_back();
    return checks_;
  }

 private:
  void add(Check check, CheckKind kind, double weight, std::function<void()> body,
           const ClassLine* line = nullptr) {
    weights_.push_back(check.points > 0 ? 0 : weight);
    const int place = line ? line->code.line : list_.lines.back().code.line;
    checks_.push_back({std::move(check), kind, std::move(body), list_.file, place});
  }

  void add_method(const ClassLines& lines) {
    const ClassLine& first = *lines[0];
    Check check{.name = first.name, .points = 0};
    for (const ClassLine* line : lines) {
      check.points += line->points;
      if (!line->hint.empty()) check.hint += (check.hint.empty() ? "" : " ") + line->hint;
    }
    if (check.hint.empty() && first.kind != ClassLine::Kind::ask)
      check.hint = "If another method gives the wrong answer, look at what this one left behind.";
    add(
        check, CheckKind::property, 1, [&list = list_, &first] { check_method(list, first); },
        &first);
  }

  void add_cost(const ClassLine& line, const Cost& cost) {
    const std::string count = replaced(member_name(cost.count), "_", " ");
    add({.name = text(count, " of ", line.name),
         .points = cost.points,
         .cap = cost.cap,
         .hint = cost.hint},
        cost.times == 0 ? CheckKind::statistic : CheckKind::cost, 1,
        [&list = list_, &line, &cost] { check_cost(list, line, cost); });
    checks_.back().is_recorded = true;
  }

  void share_points() {
    double left = job_.points;
    double weights = 0;
    for (std::size_t index = 0; index < checks_.size(); ++index) {
      left -= checks_[index].check.points;
      weights += weights_[index];
    }
    if (left < 1e-6) {
      throw InputError(text(list_.file, ": its lines take ", points(job_.points - left), " of ",
                            points(job_.points),
                            " points, which leaves none for the other checks"));
    }
    for (std::size_t index = 0; index < checks_.size(); ++index)
      checks_[index].check.points += left * weights_[index] / weights;
  }

  const ClassList& list_;
  const Job& job_;
  std::vector<DeclaredCheck> checks_;
  std::vector<double> weights_;  ///< of each check, in what the stated points leave
};

}  // namespace

std::vector<DeclaredCheck> checks_for(const ClassList& list, const Job& job) {
  return ClassChecks(list, job).all();
}

}  // namespace assay::judge
