// A file of its own, so that it compiles beside the other tests on a second core.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include <ostream>
#include <string>

#include "generic_queue.hpp"
#include "items.hpp"

namespace {

/// The queue should hold the items front, front + 1, ..., end - 1.
struct Model {
  int front = 0;
  int end = 0;
};

// The commands are local, so that a call that does not compile costs this test alone.
RC_GTEST_PROP(Random, CallsMatchAModel, ()) {
  struct Call : rc::state::Command<Model, Strings> {
    virtual void call(const Model& before, Strings& queue) const = 0;

    void run(const Model& before, Strings& queue) const override {
      call(before, queue);
      const Model after = nextState(before);
      const int size = static_cast<int>(queue.size());
      RC_ASSERT(size == after.end - after.front);
      for (int i = 0; i < size; ++i) RC_ASSERT(number_of(queue.at(i)) == after.front + i);
    }
  };

  struct Push : Call {
    void apply(Model& model) const override { ++model.end; }
    void show(std::ostream& out) const override { out << "queue.push(next)"; }

    void call(const Model& before, Strings& queue) const override {
      const std::string next = item<std::string>(before.end);
      queue.push(next);
    }
  };

  struct Pop : Call {
    void checkPreconditions(const Model& model) const override { RC_PRE(model.front < model.end); }
    void apply(Model& model) const override { ++model.front; }
    void show(std::ostream& out) const override { out << "queue.pop()"; }

    void call(const Model& before, Strings& queue) const override {
      const int popped = number_of(queue.pop());
      RC_ASSERT(popped == before.front);
    }
  };

  struct Replace : Call {
    void show(std::ostream& out) const override { out << "queue = GenericQueue(queue)"; }
    void call(const Model& /*before*/, Strings& queue) const override { queue = Strings(queue); }
  };

  // A command that is listed more often is drawn more often.
  Strings queue;
  rc::state::check(Model(), queue,
                   rc::state::gen::execOneOfWithArgs<Push, Push, Push, Pop, Pop, Replace>());
}

}  // namespace
