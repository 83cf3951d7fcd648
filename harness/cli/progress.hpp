#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace assay {

/// Shows on standard error how far a long piece of work is. Safe for many threads.
class Progress {
 public:
  Progress(std::string activity, std::size_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Work that was done before does not count towards the pace.
  void advance(bool took_time = true);

 private:
  using Clock = std::chrono::steady_clock;
  void show();

  std::mutex mutex_;
  std::string activity_;
  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t timed_ = 0;
  Clock::time_point started_ = Clock::now();
  Clock::time_point logged_ = Clock::now();
};

}  // namespace assay
