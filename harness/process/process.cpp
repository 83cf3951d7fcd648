#include "process/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

#include "process/spawn.hpp"
#include "support/error.hpp"

namespace assay {
namespace {

// A sanitizer's report comes last and a compiler's first error first, so both ends are kept.
constexpr std::size_t kept_at_each_end = 64 * std::size_t{1024};
constexpr std::size_t most_incoming = 256 * mebibyte;

void close_once(int& descriptor) {
  if (descriptor >= 0) close(descriptor);
  descriptor = -1;
}

/// Appends what is ready. Returns its size, and closes the descriptor at its end.
std::size_t read_ready(int& descriptor, std::string& into) {
  if (descriptor < 0) return 0;
  char block[65536];
  const ssize_t size = read(descriptor, block, sizeof block);
  if (size > 0) into.append(block, size);
  if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR)) close_once(descriptor);
  return size > 0 ? size : 0;
}

}  // namespace

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void Ending::require_uninterrupted(const std::string& program) const {
  if (broken == Limit::wall) throw Interrupted(program + " got too little of a busy machine");
  if (broken == Limit::none && status == 128 + SIGKILL)
    throw Interrupted(program + " was killed from outside. Is the machine short of memory?");
}

Process::Process(const Command& command, const Limits& limits) : folder_(command.folder) {
  if (!find_program(command.arguments.at(0))) {
    throw GraderFault(command.arguments[0] + ": no such program");
  }
  int channel[2];
  int output[2];
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, channel) != 0 || pipe(output) != 0) {
    throw GraderFault(std::string("cannot make a pipe: ") + std::strerror(errno));
  }
  channel_ = channel[0];
  output_pipe_ = output[0];
  for (const int descriptor : {channel_, output_pipe_}) fcntl(descriptor, F_SETFL, O_NONBLOCK);
  id_ = spawn(command,
              ChildDescriptors{output[1], channel[1], limits.file_bytes, limits.stack_bytes});
  close(channel[1]);
  close(output[1]);
  watchdog_.restart(limits);
}

Process::~Process() {
  if (id_ > 0) reap();
  close_once(channel_);
  close_once(output_pipe_);
}

void Process::restart(const Limits& limits) {
  watchdog_.restart(limits);
  output_.clear();
  output_size_ = 0;
}

std::optional<std::string> Process::receive(std::size_t size) {
  while (incoming_.size() - taken_ < size) {
    incoming_.erase(0, std::exchange(taken_, 0));
    if (channel_ < 0 || broken_ != Limit::none) return std::nullopt;
    exchange();
  }
  return incoming_.substr(std::exchange(taken_, taken_ + size), size);
}

std::string Process::receive_rest() {
  while (channel_ >= 0 && broken_ == Limit::none) exchange();
  return incoming_.substr(std::exchange(taken_, incoming_.size()));
}

Ending Process::finish() {
  while (broken_ == Limit::none && !has_exited()) exchange();
  Ending ending{.status = reap(), .broken = Limit::none, .output = output()};
  ending.broken = ending.status == 128 + SIGXFSZ ? Limit::file_size : broken_;
  return ending;
}

std::string Process::output() {
  while (broken_ == Limit::none && read_output()) continue;
  if (output_size_ == output_.size()) return output_;
  return output_.substr(0, kept_at_each_end) + "\n[cut]\n" + output_.substr(kept_at_each_end);
}

void Process::exchange() {
  if (!outgoing_.empty()) {
    const ssize_t sent = ::send(channel_, outgoing_.data(), outgoing_.size(), MSG_NOSIGNAL);
    if (sent > 0) outgoing_.erase(0, sent);
  }
  const short wanted = outgoing_.empty() ? POLLIN : POLLIN | POLLOUT;
  pollfd ready[] = {{channel_, wanted, 0}, {output_pipe_, POLLIN, 0}};
  // With both closed, the exit is a moment away and no descriptor will announce it.
  const bool closing = channel_ < 0 && output_pipe_ < 0;
  poll(ready, 2, closing ? 1 : static_cast<int>(Watchdog::interval.count()));
  if (ready[0].revents != 0) read_ready(channel_, incoming_);
  if (ready[1].revents != 0) read_output();
  if (incoming_.size() > most_incoming) broken_ = Limit::output;
  if (broken_ == Limit::none) broken_ = watchdog_.inspect(id_, folder_);
}

bool Process::read_output() {
  const std::size_t size = read_ready(output_pipe_, output_);
  output_size_ += size;
  if (output_.size() > 3 * kept_at_each_end) {
    output_.erase(kept_at_each_end, output_.size() - 2 * kept_at_each_end);
  }
  const std::size_t most = watchdog_.limits().output_bytes;
  if (most > 0 && output_size_ > most) broken_ = Limit::output;
  return size > 0;
}

bool Process::has_exited() const {
  siginfo_t state{};
  // WNOWAIT keeps the id reserved, so that killing its group later cannot hit an unrelated process.
  return waitid(P_PID, id_, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid != 0;
}

int Process::reap() {
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);  // it may not have made its group yet
  const int status = wait_for(id_);
  id_ = -1;
  return status;
}

Ending run(const Command& command, const Limits& limits) {
  return Process(command, limits).finish();
}

}  // namespace assay
