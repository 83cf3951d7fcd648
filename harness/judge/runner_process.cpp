#include "judge/runner_process.hpp"

#include "assay/detail/codec.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::judge {

using protocol::Kind;

namespace {

bool is_leak_or_crash(Kind reason) { return reason >= Kind::leak && reason <= Kind::signal; }

/// Empties the folder and writes the files into it. They are writable for all, since a sandbox may
/// run as another user.
void refill(const fs::path& folder, const Files& files) {
  std::error_code stays;
  for (const auto& entry : fs::directory_iterator(folder)) fs::remove_all(entry, stays);
  if (files.empty()) return;
  write_files(folder, files);
  for (const auto& entry : fs::recursive_directory_iterator(folder))
    fs::permissions(entry, fs::perms::all);
}

}  // namespace

std::string framed(std::string_view payload) {
  const protocol::Header header{Kind::request, static_cast<std::uint32_t>(payload.size())};
  return detail::encoded(header).append(payload);
}

std::string framed(const protocol::Request& request) { return framed(detail::encoded(request)); }

void RunnerProcess::begin(const std::string& request, const Limits& limits) {
  if (!started_) wait_for_start(limits);
  events_.clear();
  process_->restart(limits);
  process_->send(request);
}

Observation RunnerProcess::perform(const protocol::Request& request, const Limits& limits) {
  begin(framed(request), limits);
  Observation observation;
  try {
    if (receive_answers(observation, request.calls.size()) && request.detailed) {
      observation.printed = process_->output();
    }
  } catch (const detail::Garbled&) {
    observation.early_end.emplace().garbled = true;
    discard();
  }
  observation.events = events_;
  return observation;
}

void RunnerProcess::restart_totals() {
  totals_start_ = process_ ? process_->watchdog().total() : Times();
}

Times RunnerProcess::totals() const {
  if (!process_) return {};
  const Times total = process_->watchdog().total();
  return {total.cpu_seconds - totals_start_.cpu_seconds,
          total.asleep_seconds - totals_start_.asleep_seconds};
}

void RunnerProcess::launch(const Limits& limits) {
  refill(setup_.temporary_folder, {});
  refill(setup_.folder, data_);
  process_.emplace(Command{setup_.command, setup_.folder, setup_.environment}, limits);
  ready_ = false;
}

void RunnerProcess::discard() {
  process_.reset();
  started_ = false;
}

void RunnerProcess::wait_for_start(const Limits& limits) {
  totals_start_ = {};
  Limits for_start = limits;
  for_start.cpu_seconds = 5;
  for_start.asleep_seconds = 20;
  // A sanitizer can fail to start by an unlucky memory layout, and then start well the next time.
  for (int attempts = 1;; ++attempts) {
    if (!process_) launch(for_start);
    process_->restart(for_start);
    started_ = process_->receive(sizeof(protocol::Header)).has_value();
    if (started_) return;
    const Ending ending = wait_for_end(std::nullopt).ending;
    if (attempts < 4) continue;
    throw GraderFault("the test program ended with status " + std::to_string(ending.status) +
                      " before it reached the solution. Run `assay doctor`.\n" +
                      shortened(ending.output, 600));
  }
}

std::optional<RunnerProcess::Message> RunnerProcess::receive() {
  constexpr std::size_t most_events = 64;
  auto message = receive_any();
  for (; message && message->kind == Kind::trace; message = receive_any()) {
    if (message->payload.size() != sizeof(protocol::Trace)) throw detail::Garbled();
    if (events_.size() < most_events)
      events_.push_back(from_bytes<protocol::Trace>(message->payload));
  }
  return message;
}

std::optional<RunnerProcess::Message> RunnerProcess::receive_any() {
  const auto bytes = process_->receive(sizeof(protocol::Header));
  if (!bytes) return std::nullopt;
  const auto header = detail::decoded<protocol::Header>(*bytes);
  if (header.kind < Kind::ready || header.kind > Kind::broken_trials ||
      header.size > 64 * mebibyte) {
    throw detail::Garbled();
  }
  auto payload = process_->receive(header.size);
  if (!payload) return std::nullopt;
  return Message{header.kind, std::move(*payload)};
}

/// True if the case was completed.
bool RunnerProcess::receive_answers(Observation& observation, std::size_t calls) {
  while (true) {
    auto message = receive();
    if (!message || message->kind > Kind::done) {
      observation.early_end = wait_for_end(message);
      observation.early_end->at_clean_up = message && is_leak_or_crash(message->kind) && ready_ &&
                                           observation.answers.size() == calls;
      return false;
    }
    const std::size_t answered = observation.answers.size();
    if (message->kind == Kind::ready && !ready_) {
      ready_ = true;
    } else if (message->kind == Kind::answer && answered < calls) {
      observation.answers.push_back(detail::decoded<protocol::Answer>(message->payload));
    } else if (message->kind == Kind::picture && observation.pictures.size() == answered) {
      observation.pictures.push_back(shortened(message->payload, 2000));
    } else if (message->kind == Kind::done && answered == calls) {
      observation.done = detail::decoded<protocol::Done>(message->payload);
      return true;
    } else {
      throw detail::Garbled();
    }
  }
}

EarlyEnd RunnerProcess::wait_for_end(const std::optional<Message>& last) {
  EarlyEnd early_end{.reason = last ? std::optional(last->kind) : std::nullopt,
                     .payload = last ? last->payload : "",
                     .traces = last ? shortened(process_->receive_rest(), 256 * 1024) : "",
                     .ending = process_->finish(),
                     .limits = process_->watchdog().limits(),
                     .before_main = !ready_,
                     .events = events_};
  discard();
  // One that has given its reason has shown its fault, whatever ended it afterwards.
  if (!last) early_end.ending.require_uninterrupted("the solution's process");
  return early_end;
}

}  // namespace assay::judge
