#pragma once

#include <list>
#include <mutex>

#include "assay/detail/codec.hpp"
#include "compile/builder.hpp"
#include "compile/diagnostics.hpp"
#include "process/confinement.hpp"

namespace assay {

/// Where the compiler and the linker work on an exercise. Trusted code is built in the cache. With
/// a confinement, each product is made in a sandbox and a scratch folder of its own, which lives as
/// long as this object. Safe for many threads.
class Workspace {
 public:
  Workspace(const Builder& builder, const Exercise& exercise, std::optional<Confinement> confine)
      : builder_(builder), exercise_(exercise), confine_(std::move(confine)) {}

  bool is_confined() const { return confine_.has_value(); }

  /// The folder that `recipe` has filled for these inputs, and the plain data that it returned.
  template <class Report, class Recipe>
  std::pair<fs::path, Report> make(const Digest& inputs, Recipe recipe) {
    const fs::path folder = folder_for(inputs, [&](const fs::path& into) {
      write_file(into / "report", detail::encoded(Report(recipe(into))));
    });
    return {folder, detail::decoded<Report>(read_file(folder / "report"))};
  }

  /// It may read the toolchain, the harness's headers and `readable`. Throws Interrupted if the
  /// machine ends it twice.
  Ending run(const Arguments& call, const fs::path& folder, const Limits& limits,
             std::vector<fs::path> readable = {}) const;

  /// The student's errors in a failed call. Throws that BuildFailure if it is a limit, so that it
  /// is not kept, and GraderFault if the machine is at fault.
  BuildFailure explain(const Ending& ending, const Limits& limits, const fs::path& folder,
                       const Files& solution) const;

  /// Asks the preprocessor which of `files` their `source` includes, directly or not.
  std::vector<std::string> included_by(const Arguments& call, const std::string& source,
                                       const Files& files);

 private:
  fs::path folder_for(const Digest& inputs, const std::function<void(const fs::path&)>& fill);
  void require_working_compiler(const fs::path& folder) const;

  const Builder& builder_;
  const Exercise& exercise_;
  std::optional<Confinement> confine_;
  std::mutex adding_;
  std::list<TemporaryFolder> scratch_;
};

}  // namespace assay
