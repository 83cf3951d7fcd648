#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "process/watchdog.hpp"
#include "support/files.hpp"

namespace assay {

using Arguments = std::vector<std::string>;

Arguments operator+(Arguments first, const Arguments& second);

struct Command {
  Arguments arguments;  ///< the program, by path or by name on PATH, and its arguments; no shell
  fs::path folder{};    ///< where it runs; empty for the current folder
  std::optional<Arguments> environment{};  ///< NAME=value each; inherited if absent
};

struct Ending {
  int status = 0;  ///< the exit status, or 128 plus the signal's number
  Limit broken = Limit::none;
  std::string output;  ///< standard output and error; of a long text, the start and the end

  bool succeeded() const { return status == 0 && broken == Limit::none; }

  /// Throws Interrupted if the machine ended it, as the kernel does when memory is short.
  void require_uninterrupted(const std::string& program) const;
};

/// A child process under limits, with no input, captured output, and a two-way channel on its
/// descriptor 3. Destroying this object ends the child's whole process group.
class Process {
 public:
  /// Throws GraderFault if the program cannot be found.
  Process(const Command& command, const Limits& limits);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Starts a new piece of work: forgets the output and the time used so far.
  void restart(const Limits& limits);

  /// Queues bytes for the channel. They leave while `receive` waits.
  void send(std::string_view bytes) { outgoing_ += bytes; }

  /// Exactly `size` bytes from the channel, or nothing if the child ended or broke a limit first.
  std::optional<std::string> receive(std::size_t size);

  /// All that is still to come from the channel, until the child ends or breaks a limit.
  std::string receive_rest();

  /// Waits for the end, within the limits.
  Ending finish();

  std::string output();
  const Watchdog& watchdog() const { return watchdog_; }

 private:
  void exchange();
  bool read_output();
  bool has_exited() const;
  int reap();

  fs::path folder_;
  pid_t id_ = -1;
  int channel_ = -1;
  int output_pipe_ = -1;
  Watchdog watchdog_;
  Limit broken_ = Limit::none;
  std::string outgoing_;
  std::string incoming_;
  std::size_t taken_ = 0;  ///< of incoming_
  std::string output_;
  std::size_t output_size_ = 0;
};

Ending run(const Command& command, const Limits& limits = {});

/// Runs a program on the user's own terminal and returns its exit status.
int run_attached(const Command& command);

std::optional<fs::path> find_program(const std::string& name);

}  // namespace assay
