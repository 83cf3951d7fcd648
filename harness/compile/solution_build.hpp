#pragma once

#include "compile/own_files.hpp"

namespace assay {

/// One file to compile.
struct Unit {
  std::string source;
  Arguments call;                    ///< the compiler and its flags
  Files course{};                    ///< the course's files that it may read
  Files own{};                       ///< the student's; if none, it is compiled once for all
  std::set<std::string> includes{};  ///< so a .cpp among these is not linked beside it
  fs::path first{};                  ///< the folder of a precompiled first.hpp, if it has one
  bool is_test = false;  ///< what does not compile is cut out, and it cannot do without `first`
};

struct Object {
  fs::path file;
  std::optional<BuildFailure> failure{};  ///< then there is no such file
  std::string source{};
  std::set<std::string> includes{};
  bool is_own = false;      ///< its source is the student's
  Files students_files{};   ///< those that it was compiled with, as they were sent
  std::string first_cut{};  ///< the error for which something was cut out, if anything was
};

struct Executable {
  fs::path file;
  std::optional<BuildFailure> failure{};  ///< then there is no such file
  std::string first_cut{};
};

/// The one way in which a solution is compiled and linked, whatever is to run it. The preprocessor
/// and the linker choose which of its spare files belong to it. Safe for many threads, once
/// `compile` has been called. An untrusted solution's programs live as long as this object.
class SolutionBuild {
 public:
  SolutionBuild(const Builder& builder, const Exercise& exercise, const Solution& solution,
                const std::optional<Confinement>& confine = std::nullopt);

  const Builder& builder() const { return builder_; }
  const Exercise& exercise() const { return exercise_; }
  unsigned jobs() const;

  /// One of the student's files, by its name in the solution.
  Unit own_unit(const std::string& file) const;

  /// One of the `course`'s files, to be compiled by `compiler` with the exercise's settings.
  Unit course_unit(const std::string& source, const Files& course, const Arguments& compiler);

  /// Compiles these, and the first time the solution too. Throws BuildFailure if that fails.
  std::vector<Object> compile(const std::vector<Unit>& units, Builder::Runtime runtime);

  /// The solution's objects go between the two. Of an inline function, the first copy is kept.
  Executable link(const std::vector<Object>& before, const std::vector<Object>& after,
                  Builder::Runtime runtime);

  /// A unit's own files as they were sent, by their names in the solution.
  Files as_sent(const Files& own) const;

  /// The student's files that were taken so far, as they were sent.
  Files used() const;
  void add_doubt(const std::string& doubt);  ///< it is a note too
  std::vector<std::string> notes() const;
  std::vector<std::string> doubts() const;
  std::string warnings() const;  ///< as the compiler wrote them, for all but hidden tests

 private:
  class Link;

  bool uses_prelude() const;
  std::string source_root() const;
  bool has_added_files(const Reach& reach) const;
  Arguments solution_call(bool has_added_files) const;
  Unit unit_from(const std::string& source, const Reach& reach) const;
  Files includable(Files files, const std::set<std::string>& included) const;

  /// What a compile has to say besides its object.
  struct Report {
    std::optional<BuildFailure> failure;
    std::string warnings;
    std::vector<std::string> notes;
    std::string first_cut{};
  };
  bool has_only_the_starters(const Unit& unit) const;
  std::pair<Object, Report> object_of(const Unit& unit);
  Report compile_in(const fs::path& folder, const Unit& unit, const Workspace& workspace) const;
  void take(const Files& own, const Report& report);

  /// A spare source, compiled once however many programs ask for it.
  struct Spare {
    Object object;
    Reach reach;
    Report report;
  };
  const Spare& spare(const std::string& file);

  const Builder& builder_;
  const Exercise& exercise_;
  const Solution& solution_;
  Workspace workspace_;
  Workspace trusted_;  ///< for what holds nothing of the student's
  const Files given_;
  const OwnFiles own_files_;
  Reach declared_;
  std::optional<std::vector<Object>> own_objects_;

  std::mutex compiling_spare_;
  std::map<std::string, Spare> spares_;

  mutable std::mutex noting_;
  Files used_;
  std::set<std::string> notes_;
  std::set<std::string> doubts_;
  std::set<std::string> warnings_;
};

}  // namespace assay
