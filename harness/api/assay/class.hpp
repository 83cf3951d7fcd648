#pragma once

// Checks for a class, from a list of the calls that may be made on it. The reference gives the
// answers, and the judge writes the trials. docs/classes.md has examples.

#include <deque>
#include <list>
#include <map>
#include <set>
#include <typeinfo>
#include <unordered_map>
#include <unordered_set>

#include "assay/check.hpp"
#include "assay/values.hpp"

namespace assay {

/// A bound on what a method costs in a structure of some hundred random items.
struct Cost {
  std::int64_t Counts::*count;
  double times = 0;   ///< if set, one fixed run may cost this many times the reference's
  double margin = 0;  ///< else a statistic: the share by which the mean may exceed the reference's
  std::optional<double> theory{};  ///< for one call; it is only shown
  double points = 0;               ///< 0 for a share of what is left
  double cap = 1;                  ///< as in Check
  std::string hint{};
};

namespace detail {

/// C++ with `{}` for each argument. `a` is the object, and `b` a second one.
struct Code {
  Code(const char* text, int line = __builtin_LINE()) : text(text), line(line) {}
  std::string text;
  int line;
};

struct Parameter {
  const std::type_info* type;
  std::function<std::string(std::int64_t number)> encoded;
  bool is_position;
};

struct Member {
  enum class Kind { make, change, ask };
  Kind kind;
  Code code;
  std::vector<Parameter> parameters{};
  std::vector<std::string> (*show_arguments)(std::string_view) = nullptr;
  std::string name{};
  std::string precondition{};
  std::string hint{};
  double points = 0;
  std::vector<Cost> costs{};
  bool in_any_order = false;
  bool is_const = true;
  bool is_optional = false;
  bool source_stays_usable = false;
};

/// Unlike `show`, it keeps the type, which may choose between overloads.
template <class T>
std::string show_argument(const T& value) {
  std::string text = show(value);
  if constexpr (std::is_same_v<T, char>) {
    if (value >= ' ' && value <= '~' && value != '\'' && value != '\\') return {'\'', value, '\''};
  } else if constexpr (std::is_floating_point_v<T>) {
    if (text.find_first_not_of("-0123456789") == std::string::npos) text += ".0";
  }
  return text;
}

Member& add_member(Member member);
bool add_class(const char* header, const char* type, void (*describe)(), const char* file);

}  // namespace detail

/// One call. Calls that have one name, as overloads do, share a check.
class Line {
 public:
  template <class... Types>
  Line(detail::Member::Kind kind, const detail::Code& code, const Values<Types>&... values)
      : member_(detail::add_member({kind, code, {parameter_for(values)...}})) {
    member_.show_arguments = []([[maybe_unused]] std::string_view bytes) {
      return std::vector<std::string>{detail::show_argument(detail::take<Types>(bytes))...};
    };
  }

  /// The call is made only where this holds in the reference. `{0}` is its first argument.
  Line& when(const char* condition) { return set(member_.precondition, condition); }

  /// Its answer is a range whose order does not matter.
  Line& in_any_order() { return set(member_.in_any_order, true); }

  /// Checks without points share what is left of the exercise's.
  Line& points(double points) { return set(member_.points, points); }
  Line& hint(const char* hint) { return set(member_.hint, hint); }
  Line& named(const char* name) { return set(member_.name, name); }

  /// Adds a check: `.costs({.count = &Counts::comparisons, .margin = 0.5})`.
  Line& costs(const Cost& cost) {
    member_.costs.push_back(cost);
    return *this;
  }

  /// For `ask`: the method is not declared const. If it turns out to change the reference, it is
  /// treated as a `change`.
  Line& not_const() { return set(member_.is_const, false); }

  /// A solution with which the call does not compile loses nothing.
  Line& optional() { return set(member_.is_optional, true); }

  /// What std::move has left behind must answer as it does in the reference.
  Line& source_stays_usable() { return set(member_.source_stays_usable, true); }

 private:
  template <class T>
  static detail::Parameter parameter_for(const Values<T>& values) {
    return {&typeid(T), [of = values.of](std::int64_t n) { return detail::encoded(of(n)); },
            values.are_positions};
  }

  template <class Field, class Value>
  Line& set(Field& field, Value value) {
    field = value;
    return *this;
  }

  detail::Member& member_;
};

/// An expression that gives a new object. The first makes the object for the other checks.
template <class... Types>
Line make(const detail::Code& code, const Values<Types>&... values) {
  return {detail::Member::Kind::make, code, values...};
}

/// A call that may change `a`. The first fills the object for the other checks.
template <class... Types>
Line change(const detail::Code& code, const Values<Types>&... values) {
  return {detail::Member::Kind::change, code, values...};
}

/// A call that changes nothing. These are made after each change, to see what it did.
template <class... Types>
Line ask(const detail::Code& code, const Values<Types>&... values) {
  return {detail::Member::Kind::ask, code, values...};
}

}  // namespace assay

/// Starts the list of calls: ASSAY_CLASS("ring.hpp", Ring<int>) { make(...); change(...); ... }
#define ASSAY_CLASS(header, ...)                                         \
  namespace assay {                                                      \
  static void describe_class();                                          \
  [[maybe_unused]] static const bool class_is_added =                    \
      detail::add_class(header, #__VA_ARGS__, describe_class, __FILE__); \
  }                                                                      \
  void assay::describe_class()
