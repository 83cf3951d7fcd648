#pragma once

#include "compile/diagnostics.hpp"
#include "compile/toolchain.hpp"
#include "course/exercise.hpp"
#include "job/limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

// What building a runner for trials and building one for a suite have in common.
namespace assay {

inline Files with(Files files, Files more) {
  files.merge(more);
  return files;
}

inline std::string folder_of(const Exercise& exercise) { return "exercises/" + exercise.name; }

/// For the instruments and api/ in a copy of the harness's headers.
Arguments include_flags(const fs::path& headers);
Arguments precompiling(const fs::path& header);

/// For the harness's and the course's own sources.
template <class Error>
void compile(const Arguments& arguments, const fs::path& folder, const std::string& what) {
  const Ending ending = run(Toolchain::command(arguments, folder));
  if (!ending.succeeded())
    throw Error("cannot compile " + what + ":\n" + shortened(ending.output, 6000));
}

/// Compiles all .cpp files as one `runtime.o`, since most of a small file's time goes to its
/// headers.
void compile_runtime(const Files& sources, const Arguments& compiler, const fs::path& folder);

/// Compiles a student's code. Its warnings go to the file `warnings` in the folder. They are left
/// out of a failure's output, where they could hide the errors.
Ending compile_keeping_warnings(const Arguments& call, const fs::path& folder,
                                const Limits& limits);

/// The warnings that `compile_keeping_warnings` has left in the folder, if any.
std::string kept_warnings(const fs::path& folder);

/// The include flags for the student's folder. If they added files, it is searched after the
/// system's folders, so that their "string.h" hides nothing.
Arguments search_flags_for(const std::string& folder, const Exercise& exercise,
                           const Files& solution);

/// A full disk or a broken compiler gives errors on the student's lines too, and their text could
/// be the student's own. So the machine is tested: it must have room, and build a trivial program.
void require_working_compiler(const Arguments& compiler, const fs::path& folder);

/// Throws GraderFault if the compiler failed and names no error.
BuildFailure explain_build(const Ending& ending, const Limits& limits, const Exercise& exercise,
                           const Files& solution);

/// Whether a failed compile is worth repeating without the prelude. Its standard headers declare
/// names that a right solution, which does not include them, may use for its own.
bool may_clash_with_prelude(const Ending& ending);

}  // namespace assay
