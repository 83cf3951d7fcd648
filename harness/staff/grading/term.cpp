#include "staff/grading/term.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "results/figures.hpp"
#include "staff/grading/remembered.hpp"
#include "staff/roster/gradebook.hpp"
#include "staff/roster/table.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

struct Mark {
  double score = 0;
  bool is_open = false;
  bool is_excused = false;
};

struct Person {
  std::string name;
  std::string address;  ///< or login
  std::string id;       ///< only if it stays the same from one assignment to the next
  std::map<std::size_t, Mark> marks{};  ///< by assignment

  /// Two who are the same share one of these.
  std::vector<std::string> keys() const {
    auto keys = spellings(name);
    if (!address.empty()) keys.push_back("address " + address);
    if (!id.empty()) keys.push_back("id " + id);
    return keys;
  }
};

Mark mark_in(const TableRow& row) {
  const std::string status = row.text("status");
  if (status == "excused") return {.is_excused = true};
  const auto score =
      status == "graded" || status == "no submission" ? row.number("score") : std::nullopt;
  return {score.value_or(0), !score};
}

std::vector<Person> people_in(const TableRow& row, bool ids_last) {
  const auto members = lines_of(row.text("members"));
  const std::string id = ids_last && members.size() <= 1 ? row.text("id") : "";
  std::vector<Person> people;
  for (const auto& member : members) {
    const auto open = member.rfind(" <");
    if (open == std::string::npos || !member.ends_with('>')) continue;
    people.push_back(
        {member.substr(0, open), lowercase(member.substr(open + 2, member.size() - open - 3)), id});
  }
  if (people.empty()) people.push_back({row.text("student"), "", id});
  return people;
}

/// For two who share a key.
bool is_same(const Person& first, const Person& second) {
  if (!first.address.empty() && !second.address.empty()) return first.address == second.address;
  return first.id.empty() || second.id.empty() || first.id == second.id;
}

class Term {
 public:
  explicit Term(const TermRules& rules) : rules_(rules) {}

  void add(const fs::path& folder) {
    if (!fs::exists(folder / "grades.csv"))
      throw InputError(folder.string() +
                       ": there is no grades.csv here. Give folders that grade-class wrote.");
    if (!seen_.insert(fs::canonical(folder)).second)
      throw InputError(folder.string() + ": this folder is given twice");
    // Moodle numbers its participants anew for each assignment.
    const std::string platform = read_remembered(folder).platform;
    const bool ids_last = !platform.empty() && platform != "moodle";
    double most = 0;
    for (const auto& row : read_table(folder / "grades.csv", "folder")) {
      most = std::max(most, row.number("max_score").value_or(0));
      for (const auto& person : people_in(row, ids_last))
        known_as(person, row).marks[assignments_.size()] = mark_in(row);
    }
    const auto weight = rules_.weights.find(fs::canonical(folder));
    if (weight == rules_.weights.end() && !rules_.weights.empty())
      throw InputError(folder.string() + ": this has no --weight, though others have one");
    assignments_.push_back(
        {fs::canonical(folder).filename(), most, rules_.weights.empty() ? most : weight->second});
  }

  TermTable table() {
    TermTable table{{{"student", "email", "id"}}, {}};
    auto& header = table.rows.front();
    for (const auto& assignment : assignments_) header.push_back(assignment.name);
    header.insert(header.end(), {"total", "max_score", "percent"});
    if (rules_.pass_percent) header.emplace_back("passed");
    if (rules_.dropped > 0) header.emplace_back("dropped");
    std::stable_sort(people_.begin(), people_.end(),
                     [](auto& a, auto& b) { return lowercase(a.name) < lowercase(b.name); });
    for (auto& person : people_) add_row(table, person);
    return table;
  }

 private:
  struct Column {
    std::string name;
    double max_score;
    double weight;

    double share_of(const Mark& mark) const { return max_score > 0 ? mark.score / max_score : 0; }
  };

  Person& known_as(const Person& person, const TableRow& row) {
    std::set<std::size_t> found;
    for (const auto& key : person.keys()) {
      for (const std::size_t other : by_key_[key]) {
        if (is_same(person, people_[other])) found.insert(other);
      }
    }
    const std::size_t place = found.empty() ? people_.size() : *found.begin();
    Person& known = found.empty() ? people_.emplace_back(person) : people_[place];
    if (known.marks.contains(assignments_.size()) || found.size() > 1) {
      throw InputError(
          row.place + ": several students go by '" + one_line(person.name) +
          "'. Grade each assignment with --gradebook, whose addresses tell them apart.");
    }
    if (known.address.empty()) known.address = person.address;
    if (known.id.empty()) known.id = person.id;
    for (const auto& key : known.keys()) by_key_[key].insert(place);
    return known;
  }

  /// The assignments that are not excused, the lowest first. One that is open counts as 0 so far.
  std::vector<std::size_t> lowest_first(Person& person) const {
    std::vector<std::size_t> order;
    for (std::size_t one = 0; one < assignments_.size(); ++one) {
      if (!person.marks[one].is_excused) order.push_back(one);
    }
    const auto rank = [&](std::size_t one) {
      return std::pair(assignments_[one].share_of(person.marks[one]), -assignments_[one].weight);
    };
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
    return order;
  }

  void add_row(TermTable& table, Person& person) const {
    std::vector<std::string> row{person.name, person.address, person.id};
    bool is_open = false;
    for (std::size_t one = 0; one < assignments_.size(); ++one) {
      const Column& assignment = assignments_[one];
      const bool is_absent = !person.marks.contains(one);
      const Mark& mark = person.marks[one];
      row.push_back(is_absent         ? ""
                    : mark.is_excused ? "excused"
                    : mark.is_open    ? "open"
                                      : points(assignment.share_of(mark) * assignment.weight));
      if (!mark.is_open) continue;
      is_open = true;
      table.notes.push_back(person.name + " has no final grade in " + assignment.name + ".");
    }
    double total = 0;
    double most = 0;
    std::vector<std::string> dropped;
    const auto order = lowest_first(person);
    for (const std::size_t one : order) {
      const Column& assignment = assignments_[one];
      if (dropped.size() < std::min(rules_.dropped, order.size() - 1)) {
        dropped.push_back(assignment.name);
        continue;
      }
      total += assignment.share_of(person.marks[one]) * assignment.weight;
      most += assignment.weight;
    }
    const double percent = most > 0 ? 100 * total / most : 0;
    row.insert(row.end(),
               {points(total), points(most), points(std::floor(percent * 100 + 1e-6) / 100)});
    if (rules_.pass_percent) {
      const bool passes = percent + 1e-6 >= *rules_.pass_percent;
      row.emplace_back(passes ? "yes" : is_open || order.empty() ? "open" : "no");
    }
    if (rules_.dropped > 0) row.push_back(joined(dropped, ", "));
    table.rows.push_back(row);
  }

  const TermRules& rules_;
  std::set<fs::path> seen_;
  std::vector<Column> assignments_;
  std::vector<Person> people_;
  std::map<std::string, std::set<std::size_t>> by_key_;
};

}  // namespace

TermTable add_up(const std::vector<fs::path>& folders, const TermRules& rules) {
  Term term(rules);
  for (const auto& folder : folders) term.add(folder);
  return term.table();
}

}  // namespace assay
