// All that the trials of a class use. They are compiled with each edit, so the work is kept out of
// them: it lies in class_call.cpp, which is compiled once.
#pragma once

#include "assay/answers.hpp"
#include "assay/detail/codec.hpp"

namespace assay::detail {

/// One call, as its trial sees it.
class ClassCall {
 public:
  /// `object` takes the place of `a`.
  ClassCall(std::string_view arguments, int object) : arguments_(arguments), object_(object) {}

  template <class T>
  T argument() {
    return take<T>(arguments_);
  }

  void* object(int index) const;
  void keep(int index, void* object);

  /// What lies between these two is the call's cost.
  void start();
  void stop();

  void set_answer(std::string&& text);
  std::string& answer() { return answer_; }
  const Counts& cost() const { return cost_; }

 private:
  std::string_view arguments_;
  int object_;
  Counts cost_;
  bool has_stopped_ = false;
  std::string answer_;
};

/// `(expression), call` takes an answer. If the expression is void, the built-in comma applies.
template <class Result>
void operator,(const Result& result, ClassCall& call) {
  call.stop();
  call.set_answer(show(result));
}

struct ClassTrial {
  const char* stories[3];  ///< for each of a, b and c that it may be called on; else null
  void (*run)(ClassCall&);
  bool (*allows)(ClassCall&);  ///< null without a precondition
};

void add_class_trials(const ClassTrial* trials, std::size_t count, void (*destroy)(void*));

}  // namespace assay::detail

namespace assay {

void define_trials();

// The commonest types of arguments and answers. class_call.cpp makes these instances.
#ifndef ASSAY_INSTANCE
#define ASSAY_INSTANCE extern template
#endif
#define ASSAY_INSTANCES_FOR(...)                       \
  ASSAY_INSTANCE std::string show(const __VA_ARGS__&); \
  ASSAY_INSTANCE __VA_ARGS__ detail::take<__VA_ARGS__>(std::string_view&)
ASSAY_INSTANCES_FOR(bool);
ASSAY_INSTANCES_FOR(int);
ASSAY_INSTANCES_FOR(long);
ASSAY_INSTANCES_FOR(std::size_t);
ASSAY_INSTANCES_FOR(double);
ASSAY_INSTANCES_FOR(Key);
ASSAY_INSTANCES_FOR(Item);
ASSAY_INSTANCES_FOR(std::string);
ASSAY_INSTANCES_FOR(std::optional<int>);
ASSAY_INSTANCES_FOR(std::optional<std::string>);
ASSAY_INSTANCES_FOR(std::vector<int>);
ASSAY_INSTANCES_FOR(std::vector<std::string>);
ASSAY_INSTANCE std::string show(const Elements&);
ASSAY_INSTANCE Elements in_any_order(const Elements&);
ASSAY_INSTANCE Elements in_any_order(const std::vector<int>&);
ASSAY_INSTANCE Elements in_any_order(const std::vector<Key>&);
ASSAY_INSTANCE Elements in_any_order(const std::vector<std::string>&);

}  // namespace assay
