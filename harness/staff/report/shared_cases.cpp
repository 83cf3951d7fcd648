#include "staff/report/shared_cases.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace assay::report {
namespace {

constexpr std::size_t most_groups = 12;

}  // namespace

void SharedCases::add(const ExerciseResult& exercise, const std::string& student,
                      const std::string& link) {
  const CheckResult* smallest = nullptr;
  std::vector<std::string> calls;
  for (const auto& check : exercise.checks) {
    if (!check.found_fault()) continue;
    auto its_calls = check.printed_case();
    if (smallest != nullptr &&
        (its_calls.empty() || (!calls.empty() && its_calls.size() >= calls.size())))
      continue;
    smallest = &check;
    calls = std::move(its_calls);
  }
  if (smallest == nullptr) return;
  Group& group = groups_[{exercise.name, joined(calls, "\n"), calls.empty() ? smallest->name : ""}];
  group.checks.insert(smallest->name);
  group.students.emplace(student, link);
}

Views SharedCases::largest_groups() const {
  std::multimap<std::size_t, View, std::greater<>> by_size;
  for (const auto& [key, group] : groups_) {
    const std::size_t size = group.students.size();
    Views members;
    for (const auto& [name, link] : group.students)
      members.push_back({{"name", name}, {"link", link}, {"last", members.size() + 1 == size}});
    by_size.emplace(size,
                    View{{"exercise", std::get<0>(key)},
                         {"calls", shortened(std::get<1>(key), 1500)},
                         {"check", *group.checks.begin()},
                         {"count", std::to_string(size) + (size == 1 ? " student" : " students")},
                         {"members", members}});
  }
  Views views;
  for (const auto& group : by_size) {
    if (views.size() < most_groups) views.push_back(group.second);
  }
  return views;
}

}  // namespace assay::report
