#include "judge/class_plans.hpp"

#include <algorithm>
#include <numeric>

#include "judge/draw_record.hpp"

namespace assay::judge {
namespace {

constexpr std::int64_t roomy = 8;         ///< a constructor's size that holds a plain case
constexpr std::int64_t many_items = 139;  ///< a prime, so that any step visits all keys
constexpr int random_cases = 60;
constexpr int short_cases_of_two = 120;

template <class Keep>
ClassLines those_of(ClassLines lines, Keep keep) {
  std::erase_if(lines, [&](const ClassLine* line) { return !keep(*line); });
  return lines;
}

bool needs_b(const ClassLine& line) { return line.uses_b; }

/// Where the arguments of one random case come from.
struct ArgumentPool {
  explicit ArgumentPool(Draw& draw)
      : keys(draw.one_of({3, 6, 12, 40})),
        stride(draw.one_of({1, 1, 1, 4, 16, 210})),
        share_of_edges(draw.one_of({0.0, 0.05, 0.3})) {}

  std::vector<std::int64_t> numbers_for(const ClassLine& line, std::int64_t changes,
                                        Draw& draw) const {
    std::vector<std::int64_t> numbers;
    for (const auto& parameter : line.parameters) {
      if (draw.chance(share_of_edges)) {
        numbers.push_back(-1 - static_cast<std::int64_t>(draw.weighted({4, 2, 1, 1, 1, 1})));
      } else if (parameter.is_position) {
        numbers.push_back(draw.integer<std::int64_t>(0, changes / 2 + 2));
      } else {
        numbers.push_back(stride * static_cast<std::int64_t>(draw.index(keys)));
      }
    }
    return numbers;
  }

  std::int64_t keys;
  std::int64_t stride;  ///< keys that are this far apart collide in tables of the usual sizes
  double share_of_edges;
};

}  // namespace

/// Writes one case, and keeps track of which objects there are and what they may hold.
class Planner::Writer {
 public:
  Writer(const Planner& planner, ClassLines queries)
      : planner_(planner), queries_(std::move(queries)) {}

  /// `number_for` gets a parameter's place and whether it is a position.
  template <class Choose>
  void call(const ClassLine& line, Object object, Choose number_for) {
    if (!line.has_one_object() || !line.uses_a) object = line.is_constructor() ? object : object_a;
    if ((line.uses_a && !is_live_[object]) || (line.uses_b && !is_live_[object_b]) ||
        (line.makes_c() && is_live_[object_c]))
      return;
    const bool is_query = planner_.recording_.is_query(line);
    std::string arguments;
    for (std::size_t place = 0; place < line.parameters.size(); ++place) {
      const auto& parameter = line.parameters[place];
      const std::int64_t number = usable(parameter, number_for(place, parameter.is_position));
      if (line.is_constructor() && parameter.is_position) room_ = std::max<std::int64_t>(number, 1);
      if (!is_query && place == 0 && !parameter.is_position) note_key(number);
      arguments += parameter.encoded(number);
    }
    case_.calls.push_back({line.index, object, arguments});
    if (!is_query && line.kind != ClassLine::Kind::make) ++changes_;
    if (line.kind == ClassLine::Kind::make) is_live_[line.makes_c() ? object_c : object] = true;
    for (const Object source : {object_a, object_b}) is_live_[source] &= !line.uses_up(source);
  }

  /// `first` is the key or the position. Each further argument is new, so that a stale one shows.
  void call(const ClassLine& line, Object object, std::int64_t first) {
    call(line, object, [&](std::size_t place, bool is_position) {
      return place == 0 ? first : is_position ? first + 1 : changes_ + 1;
    });
  }

  void make(Object object, std::int64_t size) {
    call(*planner_.list_.maker, object, [&](std::size_t place, bool is_position) {
      return is_position ? size : static_cast<std::int64_t>(place + size + object) % 3;
    });
  }

  /// Adds a new item, at the end if the builder takes a position.
  void build(Object object, std::int64_t key) {
    if (planner_.list_.builder == nullptr) return;
    call(*planner_.list_.builder, object, [&](std::size_t place, bool is_position) {
      return is_position ? built_[object] : place == 0 ? key : changes_ + 1;
    });
    ++built_[object];
  }

  /// Asks each query of each object, with at most `most_arguments` different arguments.
  void look(std::int64_t most_arguments) {
    for (const Object object : {object_a, object_b, object_c}) {
      for (const ClassLine* query : queries_) {
        if (query->stories[object].empty()) continue;
        for (const std::int64_t number : numbers_to_ask(*query, most_arguments)) {
          call(*query, object, [&](std::size_t place, bool /*is_position*/) {
            return place == 0 ? number : (changes_ + number + 6) % 4;
          });
        }
      }
    }
  }

  std::int64_t changes() const { return changes_; }
  bool has(Object object) const { return is_live_[object]; }

  std::vector<Object> live_objects() const {
    std::vector<Object> objects{object_a, object_b, object_c};
    std::erase_if(objects, [&](Object object) { return !has(object); });
    return objects;
  }

  ClassCase finished(bool is_plain = false) { return {std::move(case_.calls), is_plain}; }

 private:
  std::int64_t usable(const detail::Parameter& parameter, std::int64_t number) const {
    const auto is_avoided = [&](std::int64_t edge) {
      return !parameter.is_position &&
             planner_.recording_.avoided.contains({parameter.type->name(), edge});
    };
    if (number < 0) return is_avoided(number) ? 0 : number;
    return number >= room_ && is_avoided(large_numbers) ? number % room_ : number;
  }

  void note_key(std::int64_t number) {
    std::erase(keys_, number);
    keys_.insert(keys_.begin(), number);
  }

  /// The latest keys and one that is absent, or positions from both ends.
  std::vector<std::int64_t> numbers_to_ask(const ClassLine& query, std::int64_t most) const {
    if (query.parameters.empty()) return {0};
    std::vector<std::int64_t> numbers = keys_;
    if (query.parameters[0].is_position) {
      numbers.resize(changes_ + 2);
      std::iota(numbers.begin(), numbers.end(), 0);
      std::rotate(numbers.begin(),
                  numbers.begin() + (std::ssize(numbers) > most ? changes_ % 3 : 0), numbers.end());
    } else {
      numbers.push_back(keys_.empty() ? 0 : *std::max_element(keys_.begin(), keys_.end()) + 1);
    }
    numbers.resize(std::min<std::int64_t>(std::ssize(numbers), most));
    return numbers;
  }

  const Planner& planner_;
  ClassLines queries_;
  ClassCase case_;
  bool is_live_[detail::object_count] = {};
  std::int64_t built_[detail::object_count] = {};
  std::int64_t changes_ = 0;
  std::int64_t room_ = roomy;
  std::vector<std::int64_t> keys_;  ///< the latest first
};

Planner::Planner(const ClassList& list, const ClassRecording& recording)
    : list_(list), recording_(recording) {
  for (const ClassLine& line : list.lines) {
    if (line.has_one_object()) single_.push_back(&line);
  }
}

ClassLines Planner::changes_among(const ClassLines& lines) const {
  return those_of(lines, [&](const ClassLine& line) {
    return !recording_.is_query(line) && !line.is_constructor();
  });
}

/// The check of a query asks nothing else.
ClassLines Planner::queries_for(const ClassLines& own) const {
  const auto is_query = [&](const ClassLine& line) { return recording_.is_query(line); };
  return those_of(own, is_query) == own ? own : those_of(single_, is_query);
}

void Planner::add_plain(ClassCases& cases, const ClassLine& line, const ClassLines& queries) const {
  // Out of order, since a sorted structure has more to get wrong that way.
  constexpr std::int64_t keys[] = {1, 0, 2};
  for (std::int64_t items = 0; items <= 3; ++items) {
    for (const std::int64_t argument : {1, 3}) {
      Writer writer(*this, queries);
      if (line.is_constructor()) writer.call(line, object_a, roomy + argument);
      if (!line.is_constructor()) writer.make(object_a, roomy);
      if (line.uses_b) writer.make(object_b, roomy);
      for (std::int64_t item = 0; item < items; ++item) writer.build(object_a, keys[item]);
      if (line.uses_b && items > 0) writer.build(object_b, argument);
      writer.look(roomy);
      const bool is_change = !changes_among({&line}).empty();
      if (is_change && &line != list_.builder) {
        writer.call(line, object_a, argument);
        writer.look(roomy);
      }
      if (is_change) {
        writer.build(writer.has(object_c) ? object_c : object_a, 4);
        writer.look(roomy);
      }
      cases.push_back(writer.finished(/*is_plain=*/true));
    }
  }
}

/// Every sequence of these changes with two arguments each, in tiny objects.
void Planner::add_short(ClassCases& cases, const ClassLines& changes, const ClassLines& queries,
                        std::size_t most_sequences) const {
  std::vector<std::pair<const ClassLine*, std::int64_t>> options;
  for (const ClassLine* line : changes) {
    options.emplace_back(line, 0);
    if (!line->parameters.empty()) options.emplace_back(line, 1);
  }
  std::size_t longest = 0;
  for (std::size_t count = options.size(); count > 0 && count <= most_sequences && longest < 6;
       count *= options.size())
    ++longest;
  Odometer odometer;
  do {
    RecordingDraw draw(odometer);
    Writer writer(*this, queries);
    writer.make(object_a, list_.maker->parameters.empty() ? 1 : draw.one_of({1, 2, 3}));
    draw.repeat(0, longest, [&] {
      const auto [line, argument] = draw.one_of(options);
      // The builder's second argument is a new one each time, so that objects fill up.
      const bool is_new = line == list_.builder && argument == 1;
      writer.call(*line, object_a, is_new ? writer.changes() + 1 : argument);
    });
    writer.look(roomy);
    cases.push_back(writer.finished());
  } while (odometer.advance());
}

ClassCase Planner::at_random(Draw& draw, const ClassLines& lines, const ClassLines& queries,
                             std::size_t most_changes) const {
  const ArgumentPool pool(draw);
  Writer writer(*this, queries);
  const ClassLines constructors = those_of(lines, std::mem_fn(&ClassLine::is_constructor));
  const std::int64_t size = draw.one_of({1, 2, 3, 4, 5, 7, 8, 16});
  if (constructors.empty()) {
    writer.make(object_a, size);
  } else {
    writer.call(*draw.one_of(constructors), object_a, [&](std::size_t, bool is_position) {
      return is_position ? size : draw.integer<std::int64_t>(0, 3);
    });
  }
  const bool has_b = !those_of(lines, needs_b).empty();
  if (has_b) writer.make(object_b, draw.chance(0.5) ? size : draw.one_of({1, 3, 8}));

  ClassLines changes = changes_among(lines);
  if (list_.builder != nullptr)
    changes.insert(changes.begin(), draw.one_of({1, 1, 2}) * (changes.size() / 2 + 1),
                   list_.builder);
  // Two objects that get the same calls are equal, which a comparison must see.
  const bool mirrors = has_b && draw.chance(0.5);
  draw.repeat(0, changes.empty() ? 0 : most_changes, [&] {
    const ClassLine& line = *draw.one_of(changes);
    const std::vector<Object> objects = writer.live_objects();
    if (objects.empty() || (line.makes_c() && !draw.chance(0.3))) return;
    const auto numbers = pool.numbers_for(line, writer.changes(), draw);
    const bool gets_all = mirrors && line.has_one_object() && !draw.chance(0.1);
    for (const Object object : gets_all ? objects : std::vector{draw.one_of(objects)})
      writer.call(line, object, [&](std::size_t place, bool) { return numbers[place]; });
    // Most faults last, and the look at the end finds them. These find the others.
    if (writer.changes() % 4 == 0 || !line.has_one_object()) writer.look(1);
  });
  writer.look(pool.keys + 2 * roomy);
  return writer.finished();
}

ClassCase Planner::at_random(Draw& draw, const ClassLines& lines, std::size_t most_changes) const {
  // A change that undoes others, such as `clear`, would keep every case small.
  const ClassLines some = those_of(lines, [&](const ClassLine&) { return draw.chance(0.6); });
  const auto is_query = [&](const ClassLine& line) { return recording_.is_query(line); };
  return at_random(draw, some, those_of(lines, is_query), most_changes);
}

ClassCase Planner::with_edge(const ClassLine& line, std::size_t parameter, std::int64_t number,
                             std::int64_t size) const {
  Writer writer(*this, queries_for({&line}));
  const auto number_for = [&](std::size_t place, bool is_position) {
    return place == parameter ? number : is_position && line.is_constructor() ? size : 1;
  };
  if (line.is_constructor()) writer.call(line, object_a, number_for);
  if (!line.is_constructor()) writer.make(object_a, size);
  if (line.uses_b) writer.make(object_b, size);
  writer.build(object_a, 1);
  if (!line.is_constructor()) writer.call(line, object_a, number_for);
  writer.build(object_a, 2);
  writer.look(roomy);
  return writer.finished();
}

ClassCases Planner::for_method(const ClassLines& own) const {
  const ClassLines queries = queries_for(own);
  ClassCases cases;
  for (const ClassLine* line : own) {
    add_plain(cases, *line, queries);
    for (std::size_t place = 0; place < line->parameters.size(); ++place) {
      for (std::int64_t number = -detail::edge_count; number <= 4; ++number)
        cases.push_back(with_edge(*line, place, number, 5));
    }
  }
  ClassLines changes = changes_among(those_of(own, std::mem_fn(&ClassLine::has_one_object)));
  if (list_.builder != nullptr && std::count(own.begin(), own.end(), list_.builder) == 0)
    changes.push_back(list_.builder);
  if (own[0]->has_one_object() && !own[0]->is_constructor())
    add_short(cases, changes, queries, queries == own ? 8 : 90);

  ClassLines others = changes_among(single_);
  std::erase(others, list_.builder);
  std::size_t next_other = 0;
  for (int index = 0; index < random_cases; ++index) {
    RecordingDraw draw(100 * own[0]->index + index, 100 * (index + 1) / random_cases);
    ClassLines lines = own;
    // A query has seen the builder alone in the builder's check too.
    if (index % (queries == own ? 6 : 2) != 0 && !others.empty())
      lines.push_back(others[next_other++ % others.size()]);
    cases.push_back(at_random(draw, lines, queries, 40));
  }
  for (int index = 0; index < short_cases_of_two && own[0]->uses_b; ++index) {
    RecordingDraw draw(index, 100);
    cases.push_back(at_random(draw, own, queries, 6));
  }
  return cases;
}

ClassCases Planner::mixed() const {
  ClassCases cases;
  add_short(cases, changes_among(single_), queries_for({list_.maker}), 130);
  for (int index = 0; index < random_cases; ++index) {
    RecordingDraw draw(index, 100 * (index + 1) / random_cases);
    cases.push_back(at_random(draw, single_, 80));
  }
  return cases;
}

ClassCase Planner::up_and_down(const ClassLine& change, std::int64_t size) const {
  Writer writer(*this, queries_for({list_.maker}));
  writer.make(object_a, size);
  for (std::int64_t call = 0; call < 4 * many_items; ++call) {
    const std::int64_t phase = call / many_items;
    const std::int64_t key = call * (37 + 6 * phase) % many_items;
    if (phase % 2 == 0) {
      writer.build(object_a, key);
    } else {
      writer.call(change, object_a, [&](std::size_t, bool is_position) {
        return is_position ? key % (many_items - call % many_items) : key;
      });
    }
    if (call % 35 == 32) writer.look(4);
    if (call == 3 * many_items - 1) writer.look(many_items);
  }
  writer.look(4);
  return writer.finished();
}

ClassCases Planner::large() const {
  constexpr std::int64_t most_items = 1100;
  ClassCases cases;
  for (const ClassLine* change : changes_among(single_)) {
    cases.push_back(up_and_down(*change, 3));
    if (!list_.maker->parameters.empty()) cases.push_back(up_and_down(*change, many_items));
  }
  Writer writer(*this, queries_for({list_.maker}));
  writer.make(object_a, many_items);
  for (std::int64_t key = 0; key < most_items; ++key) writer.build(object_a, key * 37 % most_items);
  writer.look(many_items);
  cases.push_back(writer.finished());
  return cases;
}

ClassCase Planner::for_cost(const ClassLine& line, Random& random) const {
  constexpr std::int64_t items = 300;
  const auto any_key = [&] { return static_cast<std::int64_t>(random.below(1 << 20)); };
  Writer writer(*this, {});
  writer.make(object_a, roomy);
  std::vector<std::int64_t> keys(items);
  for (auto& key : keys) writer.build(object_a, key = any_key());
  for (std::int64_t call = 0; call < items / 2; ++call) {
    writer.call(line, object_a, [&](std::size_t, bool is_position) {
      return is_position ? keys[call] % (items / 2) : call % 2 == 0 ? keys[call] : any_key();
    });
  }
  return writer.finished();
}

}  // namespace assay::judge
