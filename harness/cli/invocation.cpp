#include <algorithm>
#include <charconv>

#include "cli/subcommand.hpp"
#include "evaluate/evaluator.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"

namespace assay {

std::vector<std::string> Invocation::all(const std::string& option) const {
  return has(option) ? given.at(option) : std::vector<std::string>();
}

std::string Invocation::text(const std::string& option, const std::string& fallback) const {
  return has(option) ? given.at(option).back() : fallback;
}

std::uint64_t Invocation::number(const std::string& option, std::uint64_t fallback,
                                 std::uint64_t least) const {
  if (!has(option)) return fallback;
  const std::string digits = text(option);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc() && end == digits.data() + digits.size() && value >= least) return value;
  throw InputError(option + " takes a whole number of at least " + std::to_string(least) +
                   ", not '" + digits + "'");
}

std::uint64_t Invocation::seed() const { return number("--seed", default_seed); }

unsigned Invocation::jobs() const {
  return static_cast<unsigned>(
      std::min<std::uint64_t>(number("--jobs", available_cores(), 1), 1024));
}

Course Invocation::course() const {
  if (has("--course")) return load_course(text("--course"));
  return load_course(course_around(fs::current_path()).value_or(installation.home));
}

Option seed_option() {
  return {"--seed", Option::optional, "Chooses the generated cases (default: 1)"};
}
Option jobs_option() {
  return {"--jobs", Option::optional, "How many to run at once (default: all cores)"};
}

}  // namespace assay
