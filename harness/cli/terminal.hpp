#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "results/results.hpp"

// What commands print. Colour and moving lines appear on a terminal only.
namespace assay {

enum class Colour { red = 31, green = 32, yellow = 33, faint = 2, bold = 1 };

/// Honours NO_COLOR.
std::string coloured(Colour colour, const std::string& text);

/// Prints a line of text that may quote a user. In GitHub Actions it cannot act as a command.
void say(const std::string& text);

/// One line for an exercise that passed or was not started, else a line per check with each
/// failure explained.
std::string describe(const ExerciseResult& exercise);

/// The score, the points that only grading decides, and the notes.
std::string summary_of(const Results& results);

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
