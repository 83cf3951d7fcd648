#include "judge/class_reference.hpp"

#include <algorithm>
#include <chrono>
#include <thread>

#include "judge/advice.hpp"
#include "judge/draw_record.hpp"
#include "judge/story.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

using Clock = std::chrono::system_clock;

bool is_outside_contract(const protocol::Answer& answer) {
  const std::string advice = advice_on_numbers(answer.result);
  return answer.result == detail::broke_off || advice == advice::uninitialized_member ||
         advice == advice::uninitialized_local;
}

bool has_call_of(const ClassCase& one, const ClassLine& line) {
  return std::any_of(one.calls.begin(), one.calls.end(),
                     [&](const ClassCall& call) { return call.line == line.index; });
}

class Recorder {
 public:
  Recorder(const ClassList& list, RunnerProcess& runner) : list_(list), reference_(list, runner) {}

  const ClassRecording& record() {
    for (const ClassLine& line : list_.lines) avoid_edges_that_crash(line);
    for (const ClassLine& line : list_.lines) {
      if (line.kind == ClassLine::Kind::ask && !line.is_const && changes_answers(line))
        recording_.changing_asks.insert(line.index);
    }
    for (const ClassLines& own : lines_by_check(list_)) {
      const ClassCases& cases = add(own[0]->name, planner_.for_method(own), own);
      for (const ClassLine* line : own) {
        if (std::none_of(cases.begin(), cases.end(),
                         [&](auto& one) { return has_call_of(one, *line); }))
          list_.reject(*line, "the reference crashes on every such call, or none is allowed");
      }
    }
    if (list_.builder != nullptr) add(check_on_large, planner_.large(), {list_.builder});
    add(check_on_mixed, planner_.mixed(), {list_.maker});
    return recording_;
  }

  /// Runs all cases again, in another order, at other addresses and in another second.
  void require_agreement(RunnerSetup setup) const {
    add_sanitizer_option(setup, "quarantine_size_mb=8:redzone=64");
    RunnerProcess runner(setup);
    ClassReference again(list_, runner);
    std::this_thread::sleep_until(std::chrono::ceil<std::chrono::seconds>(started_) +
                                  std::chrono::milliseconds(20));
    // The checks of the methods come first, since they name the line at fault.
    std::vector<std::string> checks;
    for (const ClassLines& own : lines_by_check(list_)) checks.push_back(own[0]->name);
    for (const auto& check : recording_.cases) {
      if (std::count(checks.begin(), checks.end(), check.first) == 0) checks.push_back(check.first);
    }
    for (const auto& check : checks) {
      for (const ClassCase& one : recording_.cases.at(check))
        require_same(one, again.answered(one));
    }
  }

  std::string notes() const {
    std::string notes;
    for (const auto& [index, count] : reference_.crashes()) {
      const ClassLine& line = list_.lines[index];
      notes += text(list_.file, ":", line.code.line, ": the reference crashed or asserted in '",
                    line.name, "' ", count, " time(s). Such calls are left out of the cases.\n");
    }
    for (const std::size_t index : recording_.changing_asks) {
      const ClassLine& line = list_.lines[index];
      notes += text(list_.file, ":", line.code.line, ": '", line.name,
                    "' changes the reference, so it counts as a change.\n");
    }
    return notes;
  }

 private:
  bool crashes_on(const ClassCase& planned) {
    const auto before = reference_.crashes();
    reference_.answered(planned);
    return reference_.crashes() != before;
  }

  /// A reference that crashes on -1 may survive -17 by luck, where a right solution does not. So
  /// an edge on which it crashes once is used nowhere.
  void avoid_edges_that_crash(const ClassLine& line) {
    for (std::size_t place = 0; place < line.parameters.size(); ++place) {
      const auto& parameter = line.parameters[place];
      for (const std::int64_t size : {5, 7, 8}) {
        if (parameter.is_position || crashes_on(planner_.with_edge(line, place, 1, size))) continue;
        for (std::int64_t edge = -detail::edge_count; edge <= 0; ++edge) {
          const std::int64_t number = edge < 0 ? edge : large_numbers;
          if (crashes_on(planner_.with_edge(line, place, number, size)))
            recording_.avoided.emplace(parameter.type->name(), number);
        }
      }
    }
  }

  /// Whether other calls answer otherwise without every second call of this line.
  bool changes_answers(const ClassLine& line) {
    for (int seed = 0; seed < 40; ++seed) {
      RecordingDraw draw(seed, 100);
      const ClassCase all =
          reference_.answered(planner_.at_random(draw, planner_.single_object_lines(), 30));
      ClassCase fewer = all;
      int calls = seed;
      std::erase_if(fewer.calls,
                    [&](auto& call) { return call.line == line.index && ++calls % 2; });
      if (reference_.answered(fewer).calls != fewer.calls) return true;
    }
    return false;
  }

  const ClassCases& add(const std::string& check, const ClassCases& planned,
                        const ClassLines& own) {
    ClassCases& cases = recording_.cases[check];
    std::set<std::vector<ClassCall>> seen;
    for (const ClassCase& plan : planned) {
      ClassCase one = reference_.answered(plan);
      const auto is_in_it = [&](const ClassLine* line) { return has_call_of(one, *line); };
      const bool has_no_object = one.calls.size() == 1 && !one.calls[0].exception.empty();
      if (has_no_object && list_.lines[one.calls[0].line].name != check) continue;
      if (std::any_of(own.begin(), own.end(), is_in_it) && seen.insert(one.calls).second)
        cases.push_back(std::move(one));
    }
    const auto length = [&](const ClassCase& one) {
      return std::count_if(one.calls.begin(), one.calls.end(), [&](const ClassCall& call) {
        return !recording_.is_query(list_.lines[call.line]);
      });
    };
    std::stable_sort(cases.begin(), cases.end(),
                     [&](auto& first, auto& second) { return length(first) < length(second); });
    return cases;
  }

  void require_same(const ClassCase& first, const ClassCase& second) const {
    const auto [one, other] = std::mismatch(first.calls.begin(), first.calls.end(),
                                            second.calls.begin(), second.calls.end());
    if (one == first.calls.end()) return;
    const ClassLine& line = list_.lines[one->line];
    const auto outcome = [](const ClassCall& call) {
      return shortened(call.result + call.exception, 60);
    };
    list_.reject(line, text("the reference does not agree with itself in '", line.name,
                            "': it gave ", outcome(*one), ", and then ",
                            other == second.calls.end() ? "nothing" : outcome(*other),
                            ". The answer may depend on an address, the clock or chance. Remove "
                            "this line, or narrow it with .when or .in_any_order."));
  }

  const ClassList& list_;
  ClassReference reference_;
  ClassRecording recording_;
  Planner planner_{list_, recording_};
  Clock::time_point started_ = Clock::now();
};

}  // namespace

std::vector<ClassLines> lines_by_check(const ClassList& list) {
  std::vector<ClassLines> checks;
  for (const ClassLine& line : list.lines) {
    const auto found = std::find_if(checks.begin(), checks.end(),
                                    [&](auto& lines) { return lines[0]->name == line.name; });
    (found == checks.end() ? checks.emplace_back() : *found).push_back(&line);
  }
  return checks;
}

Observation ClassReference::perform(const ClassCase& planned) {
  const auto calls = std::ssize(planned.calls);
  protocol::Request request{.calls = {},
                            .most_steps = 5'000'000 + 50'000 * calls,
                            .most_heap_bytes = usual_heap_mib * mebibyte,
                            .most_cpu_seconds = large_case_cpu_seconds,
                            .muted = true,
                            .detailed = true,
                            .stop_at_leak = false,
                            .destroy_at_end = true};
  for (const ClassCall& call : planned.calls)
    request.calls.push_back({list_.lines[call.line].guarded_stories[call.object], call.arguments});
  return runner_.perform(request, reference_runner_limits);
}

ClassCase ClassReference::answered(ClassCase planned) {
  // Each crash costs a new process, so a case ends at its third.
  for (int restarts_left = 2;;) {
    const Observation seen = perform(planned);
    ClassCase kept{.is_plain = planned.is_plain};
    bool is_clean = !seen.early_end;
    for (std::size_t index = 0; index < seen.answers.size(); ++index) {
      const protocol::Answer& answer = seen.answers[index];
      ClassCall& call = planned.calls[index];
      call.result = answer.result;
      call.exception = answer.exception.empty() ? "" : answer.exception[0];
      if (is_outside_contract(answer)) {
        is_clean = false;
        ++crashes_[call.line];
      } else if (answer.result != detail::not_allowed) {
        kept.calls.push_back(call);
      }
    }
    if (is_clean) return kept;
    if (seen.early_end && seen.answers.size() == planned.calls.size()) return {};
    if (seen.early_end) {
      const auto fatal = planned.calls.begin() + std::ssize(seen.answers);
      if (seen.early_end->reason == protocol::Kind::not_built) {
        const auto gap = detail::decoded<protocol::NotBuilt>(seen.early_end->payload);
        list_.reject(list_.lines[fatal->line], "this call does not compile with the reference:\n" +
                                                   gap.message.substr(gap.message.find('\n') + 1));
      }
      ++crashes_[fatal->line];
      if (restarts_left-- > 0) kept.calls.insert(kept.calls.end(), fatal + 1, planned.calls.end());
    }
    planned = std::move(kept);
  }
}

void record_class(const ClassList& list, const Job& job, RunnerProcess& reference) {
  Recorder recorder(list, reference);
  const ClassRecording& recording = recorder.record();
  recorder.require_agreement(job.reference);
  write_file(job.cases_file, cases_json(recording));
  write_file(notes_beside(job.cases_file), recorder.notes());
}

}  // namespace assay::judge
