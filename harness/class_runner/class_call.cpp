#define ASSAY_INSTANCE template
#include "class_runner/class_call.hpp"

#include <csetjmp>
#include <deque>

#include "assay/driver.hpp"
#include "class_runner/guard.hpp"
#include "runner/stop.hpp"

namespace assay::detail {
namespace {

/// Its constructor has thrown, or was not allowed.
struct NoSuchObject {};

void* objects[object_count];
void (*destroy_object)(void*);
std::jmp_buf before_call;

void end_case(bool destroy) {
  for (int index = object_count; index-- > 0;) {
    void* const object = std::exchange(objects[index], nullptr);
    if (object != nullptr && destroy) destroy_object(object);
  }
}

std::string run(const ClassTrial& trial, std::string_view arguments, int object, Counts& cost) {
  try {
    ClassCall call(arguments, object);
    trial.run(call);
    call.stop();
    cost = call.cost();
    return std::move(call.answer());
  } catch (const NoSuchObject&) {
    return std::string(not_allowed);
  }
}

bool allows(const ClassTrial& trial, std::string_view arguments, int object) {
  try {
    ClassCall call(arguments, object);
    return trial.allows == nullptr || trial.allows(call);
  } catch (...) {
    return false;
  }
}

/// Many references assert their preconditions, and a new process for each would take minutes.
std::string run_if_allowed(const ClassTrial& trial, std::string_view arguments, int object,
                           Counts& cost) {
  const runner::AssertionHandler handler([] { std::longjmp(before_call, 1); });
  if (setjmp(before_call) != 0) return std::string(broke_off);
  if (!allows(trial, arguments, object)) return std::string(not_allowed);
  return run(trial, arguments, object, cost);
}

}  // namespace

void* ClassCall::object(int index) const {
  void* const object = objects[index == 0 ? object_ : index];
  return object != nullptr ? object : throw NoSuchObject();
}

void ClassCall::keep(int index, void* object) {
  objects[index == 0 ? object_ : index] = object;
  at_end_of_case(end_case);
}

void ClassCall::start() {
  ++operation;
  cost_ = counts;
}

void ClassCall::stop() {
  if (!std::exchange(has_stopped_, true)) cost_ = counts - cost_;
}

void ClassCall::set_answer(std::string&& text) { answer_ = std::move(text); }

void add_class_trials(const ClassTrial* trials, std::size_t count, void (*destroy)(void*)) {
  static std::deque<std::string> stories;
  destroy_object = destroy;
  name_own_exceptions();
  for (const ClassTrial* trial = trials; trial != trials + count; ++trial) {
    for (int object = 0; object < object_count && trial->stories[object] != nullptr; ++object) {
      add_trial(trial->stories[object], [=](std::string_view arguments, Counts& cost) {
        return run(*trial, arguments, object, cost);
      });
      add_trial(stories.emplace_back(std::string(if_allowed) + trial->stories[object]),
                [=](std::string_view arguments, Counts& cost) {
                  return run_if_allowed(*trial, arguments, object, cost);
                });
    }
  }
}

}  // namespace assay::detail
