#include "judge/locate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>

#include "process/process.hpp"
#include "process/symbolizer.hpp"
#include "support/text.hpp"

namespace assay::judge {
namespace {

constexpr std::size_t most_frames = 48;

struct Trace {
  std::string role;  ///< "At", "Freed at" or "Allocated at"
  Arguments addresses;
};

struct Location {
  std::string file;
  int line;
  bool operator==(const Location&) const = default;
};

std::string role_after(std::string_view previous_line) {
  if (contains(previous_line, "freed by")) return "Freed at";
  return contains(previous_line, "allocated by") ? "Allocated at" : "At";
}

std::vector<Trace> traces_in(std::string_view report, const std::string& program) {
  std::vector<Trace> traces;
  std::string previous;
  for (const auto& line : lines_of(report)) {
    if (contains_any(previous, {"is located in stack", "registered at"})) break;
    if (trimmed(line).starts_with("#0 ")) traces.push_back({role_after(previous), {}});
    const auto address = address_in_frame(line, program);
    if (address && !traces.empty() && traces.back().addresses.size() < most_frames)
      traces.back().addresses.push_back(fmt::format("{:#x}", *address));
    previous = line;
  }
  traces.resize(std::min<std::size_t>(traces.size(), 3));
  return traces;
}

/// "exercises/a/queue.h:12", or the like, for each frame. Innermost first.
std::vector<std::string> places_of(const Trace& trace, const Job& job) {
  if (trace.addresses.empty()) return {};
  const Ending ending = run(
      {job.solution.symbolizer + trace.addresses, job.solution.folder, job.solution.environment},
      {.cpu_seconds = 10,
       .wall_seconds = 120,
       .resident_bytes = 512 * mebibyte,
       .output_bytes = mebibyte});
  return places_in(ending.output);
}

std::vector<Location> student_frames(const std::vector<std::string>& places, const Job& job) {
  std::vector<Location> frames;
  for (const auto& line : places) {
    for (const auto& source : job.sources) {
      const std::string name = job.exercise + "/" + source.first + ":";
      const auto found = line.find(name);
      const int number = found == std::string::npos ? 0 : std::atoi(&line[found + name.size()]);
      if (number > 0) frames.push_back({source.first, number});
    }
  }
  return frames;
}

/// Where a stack runs out is a matter of chance. The recursive call is the one that repeats.
Location most_frequent(std::vector<Location> frames) {
  std::stable_sort(frames.begin(), frames.end(), [](auto& a, auto& b) { return a.line < b.line; });
  return *std::find_if(frames.begin(), frames.end(), [&](const Location& frame) {
    const auto repeats = [&](const Location& one) {
      return std::count(frames.begin(), frames.end(), one);
    };
    return std::all_of(frames.begin(), frames.end(),
                       [&](const Location& other) { return 2 * repeats(frame) > repeats(other); });
  });
}

/// The line of a suite's test from which the student's code was called.
std::string line_in_test(const std::vector<std::string>& places, const Job& job) {
  const std::string folder = "/" + job.exercise + "/";
  for (const auto& place : places) {
    const auto found = place.rfind(folder + "tests/");
    if (found != std::string::npos) return "In the test at " + place.substr(found + folder.size());
  }
  return "";
}

std::string quoted_line(const Location& location, const Job& job) {
  const auto lines = lines_of(job.sources.at(location.file));
  if (static_cast<std::size_t>(location.line) > lines.size()) return "";
  return ":  " + shortened(trimmed(lines[location.line - 1]), 120);
}

/// The innermost of the student's lines in the first of these events that has one.
std::optional<Location> location_of(const std::vector<protocol::Trace>& events,
                                    protocol::Trace::Event wanted, const Job& job) {
  Trace all;
  for (const auto& event : events) {
    for (const std::uint64_t address : event.addresses) {
      const std::string text = fmt::format("{:#x}", address);
      if (event.event == wanted &&
          std::count(all.addresses.begin(), all.addresses.end(), text) == 0)
        all.addresses.push_back(text);
    }
  }
  if (job.solution.symbolizer.empty()) return std::nullopt;
  const auto frames = student_frames(places_of(all, job), job);
  return frames.empty() ? std::nullopt : std::optional(frames.front());
}

void add_detail(Failure& failure, const std::string& role, const Location& location,
                const Job& job) {
  failure.details += fmt::format("{}{} {}:{}{}", failure.details.empty() ? "" : "\n", role,
                                 location.file, location.line, quoted_line(location, job));
  if (failure.line > 0) return;
  failure.file = location.file;
  failure.line = location.line;
}

}  // namespace

void add_event(Failure& failure, const std::string& role,
               const std::vector<protocol::Trace>& events, protocol::Trace::Event kind,
               const Job& job) {
  if (const auto location = location_of(events, kind, job))
    add_detail(failure, role, *location, job);
}

void add_waits(Failure& failure, const std::vector<protocol::Trace>& events, const Job& job) {
  std::map<std::pair<std::string, int>, int> threads;
  for (const auto& event : events) {
    if (const auto location = location_of({event}, protocol::Trace::Event::wait, job))
      ++threads[{location->file, location->line}];
  }
  for (const auto& [place, count] : threads) {
    add_detail(failure, count == 1 ? "A thread waits at" : fmt::format("{} threads wait at", count),
               {place.first, place.second}, job);
  }
}

void add_refused_file(Failure& failure, const std::vector<protocol::Trace>& events,
                      const Job& job) {
  constexpr auto refused = protocol::Trace::Event::refused_file;
  const auto first =
      std::find_if(events.begin(), events.end(), [](auto& one) { return one.event == refused; });
  if (first == events.end()) return;
  const std::string path(first->text, std::find(first->text, std::end(first->text), '\0'));
  if (const auto location = location_of({*first}, refused, job))
    add_detail(failure, "Refused at", *location, job);
  failure.advice = "fopen or a file stream could not open " + one_line(path) +
                   ". A solution has only its working folder, so use a plain name such as log.txt.";
}

void add_locations(Failure& failure, std::string_view report, const Job& job) {
  if (job.solution.symbolizer.empty()) return;
  std::string in_test;
  for (const auto& trace : traces_in(report, job.solution.command.back())) {
    if (failure.overflowed_stack && trace.addresses.size() < most_frames) {
      failure.problem = "overflows the stack: a local array is too large for it";
      failure.advice =
          "Use a std::vector, whose items lie on the heap, and no larger than it needs.";
    }
    const auto places = places_of(trace, job);
    if (in_test.empty()) in_test = line_in_test(places, job);
    const auto frames = student_frames(places, job);
    if (frames.empty()) continue;
    const Location location = failure.overflowed_stack ? most_frequent(frames) : frames[0];
    add_detail(failure, trace.role, location, job);
  }
  if (!in_test.empty()) failure.details += (failure.details.empty() ? "" : "\n") + in_test;
}

}  // namespace assay::judge
