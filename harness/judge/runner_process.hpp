#pragma once

#include <optional>
#include <string>
#include <vector>

#include "job/job.hpp"
#include "job/limits.hpp"
#include "process/process.hpp"
#include "runner/protocol.hpp"

namespace assay::judge {

/// How a runner left a case unfinished.
struct EarlyEnd {
  std::optional<protocol::Kind> reason;  ///< the reason, if it stopped itself
  std::string payload;
  std::string traces;  ///< stack traces as a sanitizer prints them, with none of the output
  Ending ending;
  Limits limits;
  bool before_main = false;
  bool at_clean_up = false;  ///< a leak, or a crash after the last answer
  bool garbled = false;
  std::vector<protocol::Trace> events{};  ///< what it reported on the way
};

/// All that was seen of one case.
struct Observation {
  std::vector<protocol::Answer> answers;
  std::vector<std::string> pictures;
  protocol::Done done{};
  std::string printed;
  std::optional<EarlyEnd> early_end;
  std::vector<protocol::Trace> events{};
};

/// A payload that was sent as its bytes.
template <class Plain>
Plain from_bytes(std::string_view payload) {
  Plain value{};
  payload.copy(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

/// A message for a runner, with its header.
std::string framed(std::string_view payload);
std::string framed(const protocol::Request& request);

/// The judge's handle on a runner's process. It is kept while cases pass, and started again after
/// an early end.
class RunnerProcess {
 public:
  /// Each of its processes finds `data` in its folder, and nothing else.
  explicit RunnerProcess(RunnerSetup setup, Files data = {})
      : setup_(std::move(setup)), data_(std::move(data)) {}

  /// Throws GraderFault if the process dies before any of the solution's code can have run.
  Observation perform(const protocol::Request& request, const Limits& limits);

  /// Starts the process ahead of its first case, and does not wait for it.
  void launch(const Limits& limits);

  /// The next case gets a fresh process.
  void discard();

  /// The time that the current process has used since `restart_totals`.
  void restart_totals();
  Times totals() const;

  // The parts of `perform`, for a suite runner, which exchanges more messages.

  struct Message {
    protocol::Kind kind;
    std::string payload;
  };

  /// Starts the process if need be, and gives it new limits and its request.
  void begin(const std::string& request, const Limits& limits);
  void send(std::string_view payload) { process_->send(framed(payload)); }
  std::optional<Message> receive();
  std::string output() { return process_->output(); }

  /// Waits for the end of a process whose last message this was.
  EarlyEnd wait_for_end(const std::optional<Message>& last);

 private:
  std::optional<Message> receive_any();
  void wait_for_start(const Limits& limits);
  bool receive_answers(Observation& observation, std::size_t calls);

  RunnerSetup setup_;
  Files data_;
  std::vector<protocol::Trace> events_;  ///< of the current case
  std::optional<Process> process_;
  bool started_ = false;  ///< it has said so, before any of the solution's code
  bool ready_ = false;    ///< it has reached main
  Times totals_start_;
};

}  // namespace assay::judge
