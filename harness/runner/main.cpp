// The runner: answers the judge's requests with one solution until the channel closes.

#include <cxxabi.h>
#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

#include "assay/driver.hpp"
#include "runner/channel.hpp"
#include "runner/meters.hpp"
#include "runner/start.hpp"
#include "runner/stop.hpp"
#include "runner/system_calls.hpp"

namespace assay::runner {
namespace {

using protocol::Kind;

struct NamedTrial {
  std::string_view story;
  detail::Implementation implementation;
};

std::vector<NamedTrial> trials;
std::function<std::string()> picture;
std::function<std::string(const std::vector<PastCall>&)> closer_look;
std::vector<void (*)(bool destroy)> clean_ups;
std::optional<std::size_t> failing_call;
bool names_own_exceptions = false;
std::string reply;  // kept, so that an answer needs no allocation

const NamedTrial* find_trial(std::string_view story) {
  for (const auto& trial : trials) {
    if (trial.story == story) return &trial;
  }
  return nullptr;
}

std::vector<std::string> classes_of(const std::exception& error) {
  std::vector<std::string> classes;
  if (dynamic_cast<const std::out_of_range*>(&error)) classes.emplace_back("std::out_of_range");
  if (dynamic_cast<const std::length_error*>(&error)) classes.emplace_back("std::length_error");
  if (dynamic_cast<const std::invalid_argument*>(&error))
    classes.emplace_back("std::invalid_argument");
  if (dynamic_cast<const std::domain_error*>(&error)) classes.emplace_back("std::domain_error");
  if (dynamic_cast<const std::overflow_error*>(&error)) classes.emplace_back("std::overflow_error");
  if (dynamic_cast<const std::underflow_error*>(&error))
    classes.emplace_back("std::underflow_error");
  if (dynamic_cast<const std::range_error*>(&error)) classes.emplace_back("std::range_error");
  if (dynamic_cast<const std::logic_error*>(&error)) classes.emplace_back("std::logic_error");
  if (dynamic_cast<const std::runtime_error*>(&error)) classes.emplace_back("std::runtime_error");
  classes.emplace_back("std::exception");
  return classes;
}

/// Call it while the exception is being handled.
std::vector<std::string> with_own_class(std::vector<std::string> classes) {
  if (!names_own_exceptions) return classes;
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(abi::__cxa_current_exception_type()->name(), nullptr, nullptr, nullptr),
      std::free);
  if (name && !std::string_view(name.get()).starts_with("std::"))
    classes.insert(classes.begin(), name.get());
  return classes;
}

protocol::Answer answer(const protocol::Call& call) {
  const NamedTrial* trial = find_trial(call.story);
  if (trial == nullptr)
    leave(Kind::broken_trials, "trials.cpp does not implement " + std::string(call.story));
  protocol::Answer answer;
  try {
    answer.result = trial->implementation(call.arguments, answer.cost);
  } catch (const std::exception& error) {
    answer.exception = with_own_class(classes_of(error));
    answer.what = error.what();
  } catch (...) {
    answer.exception = with_own_class({"something that is no std::exception"});
  }
  return answer;
}

/// Debug printing must cost no points, but a system call per line would time a large case out.
void set_muted(bool muted) {
  for (auto* stream : {&std::cout, &std::cerr, &std::clog})
    stream->clear(muted ? std::ios::badbit : std::ios::goodbit);
  buffer_printing(muted ? _IOFBF : _IOLBF);
}

/// While it lives, standard output is dropped, since a repeat would only say the same again.
class SilentOutput {
 public:
  SilentOutput() { switch_to(open("/dev/null", O_WRONLY)); }
  ~SilentOutput() { switch_to(saved_); }

 private:
  static void switch_to(int descriptor) {
    std::cout.flush();
    std::fflush(nullptr);
    for (const int output : {STDOUT_FILENO, STDERR_FILENO}) dup2(descriptor, output);
    close(descriptor);
  }

  int saved_ = dup(STDOUT_FILENO);
};

/// Runs the calls and destroys what they built. Returns how many more blocks are live than before.
std::int64_t run_calls(const protocol::Request& request, bool answering) {
  const std::int64_t blocks_before = live_blocks();
  set_limits(request.most_steps, request.most_heap_bytes);
  set_cpu_timer(request.most_cpu_seconds);
  for (std::size_t index = 0; index < request.calls.size(); ++index) {
    if (index == failing_call) assay_before_failing_call();
    reply.clear();
    trace_allocations(static_cast<std::int64_t>(index) == request.traced_call);
    detail::encode(reply, answer(request.calls[index]));
    trace_allocations(false);
    if (!answering) continue;
    if (request.detailed && (picture || closer_look)) send(Kind::picture, picture ? picture() : "");
    send(Kind::answer, reply);
    if (request.detailed) flush();
  }

  if (request.calls.size() == failing_call) assay_before_failing_call();
  for (; !clean_ups.empty(); clean_ups.pop_back()) clean_ups.back()(request.destroy_at_end);
  lift_limits();
  set_cpu_timer(0);
  return live_blocks() - blocks_before;
}

/// Sends one picture, and ends the process.
[[noreturn]] void look_closer(const protocol::Request& request) {
  set_limits(request.most_steps, request.most_heap_bytes);
  set_cpu_timer(request.most_cpu_seconds);
  std::vector<PastCall> calls;
  for (const auto& call : request.calls) {
    const bool has_result = !answer(call).result.empty();
    calls.push_back({call.story, call.arguments, has_result, detail::operation});
  }
  send(Kind::picture, closer_look ? closer_look(calls) : "");
  flush();
  _exit(0);
}

void run_case(const protocol::Request& request) {
  set_muted(request.muted);
  if (request.looks_closer) look_closer(request);
  const std::int64_t steps_before = detail::counts.steps;
  std::int64_t leaked = run_calls(request, true);
  const std::int64_t steps = detail::counts.steps - steps_before;
  // A table or buffer that is set up once is no leak. A leak comes back every time.
  for (int repeat = 0; repeat < 2 && leaked > 0 && request.stop_at_leak; ++repeat) {
    track_blocks();
    const SilentOutput silent;
    leaked = run_calls(request, false);
    if (leaked > 0 && repeat == 1) stop_at_leak(leaked);
    stop_tracking();
  }
  std::cout.flush();
  std::fflush(nullptr);
  close_forgotten_files();
  send(Kind::done, detail::encoded(protocol::Done{steps, detail::counts.heap_bytes}));
  flush();
}

/// For a debugger: runs one saved request with no limit on steps or time.
void replay(const char* file, const char* call) {
  leave_crashes_to_debugger();
  auto request = detail::decoded<protocol::Request>(receive(open(file, O_RDONLY)).value());
  failing_call = std::strtoul(call, nullptr, 10);
  request.most_steps = std::int64_t{1} << 62;
  request.most_cpu_seconds = 0;
  run_calls(request, false);
}

}  // namespace

bool runs_a_suite() { return false; }

}  // namespace assay::runner

namespace assay {

void detail::add_trial(std::string_view story, Implementation implementation) {
  if (runner::find_trial(story) != nullptr) {
    runner::leave(protocol::Kind::broken_trials, "two trials have the story " + std::string(story));
  }
  runner::trials.push_back({story, std::move(implementation)});
}

void detail::at_end_of_case(void (*clean_up)(bool destroy)) {
  runner::clean_ups.push_back(clean_up);
}

void detail::name_own_exceptions() { runner::names_own_exceptions = true; }

void draw_state_with(std::function<std::string()> picture) { runner::picture = std::move(picture); }

void draw_failure_with(std::function<std::string(const std::vector<PastCall>&)> picture) {
  runner::closer_look = std::move(picture);
}

std::string picture_of_slots(const std::vector<std::string>& slots) {
  std::string row = "Slots:";
  for (std::size_t index = 0; index < slots.size(); ++index) {
    if (index > 0 && index % 8 == 0) row += "\n      ";
    row += "  " + std::to_string(index) + (slots[index].empty() ? " ." : " [" + slots[index] + "]");
  }
  return row;
}

}  // namespace assay

int main(int count, char** arguments) {
  using namespace assay::runner;
  lift_limits();
  clean_ups.reserve(16);
  reply.reserve(1024);
  assay::define_trials();
  if (count == 3) {
    replay(arguments[1], arguments[2]);
    return 0;
  }
  send(Kind::ready);
  flush();
  while (const auto request = receive(assay::protocol::channel))
    run_case(assay::detail::decoded<assay::protocol::Request>(*request));
  _exit(0);
}
