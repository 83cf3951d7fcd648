#include "cli/progress.hpp"

#include <fmt/format.h>

#include <cstdio>

#include "cli/terminal.hpp"

namespace assay {

Progress::Progress(std::string activity, std::size_t total)
    : activity_(std::move(activity)), total_(total) {
  show();
}

Progress::~Progress() { show_status(""); }

void Progress::advance(bool took_time) {
  const std::lock_guard lock(mutex_);
  ++done_;
  if (took_time) ++timed_;
  show();
}

void Progress::show() {
  const auto now = Clock::now();
  std::string text = fmt::format("{}: {} of {}", activity_, done_, total_);
  if (timed_ > 0 && done_ < total_) {
    const auto left = std::chrono::duration_cast<std::chrono::seconds>((now - started_) / timed_ *
                                                                       (total_ - done_))
                          .count();
    text += left < 120 ? fmt::format(", about {} s left", left + 1)
                       : fmt::format(", about {} min left", (left + 30) / 60);
  }
  if (!show_status(text) && done_ < total_ && now - logged_ > std::chrono::seconds(10)) {
    logged_ = now;
    std::fputs((text + "\n").c_str(), stderr);
  }
}

}  // namespace assay
