#pragma once

#include "cli/program.hpp"
#include "staff/grading/grader.hpp"

// What the commands that take an assignment have in common.
namespace assay {

struct SelectionOptions {
  std::string assignment;
  std::vector<std::string> exercises;
  std::optional<std::uint64_t> seed;
};

/// --assignment and --exercise.
void add_selection(CLI::App& command, SelectionOptions& options);

struct Selection {
  AssignmentFile terms;
  std::vector<Exercise> exercises;
  std::uint64_t seed;
};

Selection selection_from(const SelectionOptions& options, const Course& course);

struct GradingOptions {
  std::string path;
  SelectionOptions selection;
  std::optional<std::uint64_t> jobs;
  std::string isolation = "namespaces";
  bool trusted = false;
  bool allow_no_sanitizers = false;
  bool show_seed = false;
};

/// All but the path, whose help differs.
void add_grading_options(CLI::App& command, GradingOptions& options);

Assignment assignment_from(const Invocation& invocation, const GradingOptions& options);

/// Makes the folder that --out names, and returns its full path.
fs::path make_output_folder(const fs::path& out);

}  // namespace assay
