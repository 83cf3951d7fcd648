#include "compile/workspace.hpp"

#include <set>

#include "compile/advice.hpp"
#include "compile/portable_source.hpp"
#include "job/limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Raise it when a report changes its form, or the same inputs give another product.
constexpr char products_format[] = "2";

/// The words of a rule for Make, as the compiler's -M writes it.
std::vector<std::string> words_of_rule(const std::string& rule) {
  std::vector<std::string> words{""};
  for (std::size_t at = 0; at < rule.size(); ++at) {
    const std::string pair = rule.substr(at, 2);
    if (pair == "\\ " || pair == "\\#" || pair == "\\:" || pair == "$$") {
      words.back() += rule[++at];
    } else if (rule[at] != ' ' && rule[at] != '\n') {
      words.back() += rule[at];
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  return words;
}

}  // namespace

fs::path Workspace::folder_for(const Digest& inputs,
                               const std::function<void(const fs::path&)>& fill) {
  if (!confine_) {
    const Digest key = builder_.digest().add(products_format).add(inputs.text());
    // Products with one label are made one at a time, so the label has a part of the key in it.
    const std::string label = exercise_.name + "/products-" + key.text().substr(0, 2);
    return builder_.cache().get_secret(label, key, fill);
  }
  std::unique_lock lock(adding_);
  const fs::path folder = scratch_.emplace_back().path();
  lock.unlock();
  fill(folder);
  return folder;
}

Ending Workspace::run(const Arguments& call, const fs::path& folder, const Limits& limits,
                      std::vector<fs::path> readable) const {
  Arguments words;
  if (confine_) {
    for (const auto& more : {Toolchain::own_folders(), Toolchain::test_library_folders()})
      readable.insert(readable.end(), more.begin(), more.end());
    readable.push_back(builder_.headers());
    words = (*confine_)({.readable = readable, .scratch = folder, .may_start_processes = true});
  }
  for (bool may_repeat = true;; may_repeat = false) {
    try {
      Ending ending = assay::run(Toolchain::command(words + call, folder), limits);
      ending.require_uninterrupted("the compiler");
      return ending;
    } catch (const Interrupted&) {
      if (!may_repeat) throw;
    }
  }
}

/// A full disk or a broken compiler gives errors on the student's lines too, and their text could
/// be the student's own. So the machine is tested: it must have room, and build a trivial program.
void Workspace::require_working_compiler(const fs::path& folder) const {
  write_file(folder / "control.cpp", "int control;\n");
  const Ending ending = run(builder_.toolchain().for_solution() + Arguments{"-c", "control.cpp"},
                            folder, compiler_limits);
  if (!ending.succeeded())
    throw GraderFault("the compiler fails on any program:\n" + shortened(ending.output, 1500));
  write_file(folder / "control.o", std::string(8 * mebibyte, '.'));
  fs::remove(folder / "control.o");
}

BuildFailure Workspace::explain(const Ending& ending, const Limits& limits, const fs::path& folder,
                                const Files& solution) const {
  require_working_compiler(folder);
  const auto over_limit = [&](Limit broken) {
    return BuildFailure{Status::limit, "The compiler " + describe(broken, limits) + "."};
  };
  if (ending.broken != Limit::none) throw over_limit(ending.broken);
  if (auto failure = read_diagnostics(ending.output, exercise_.name, solution)) {
    failure->message = replaced(failure->message, renamed_main, "main");
    if (const std::string cause = cause_of_errors(ending.output); !cause.empty())
      failure->message = printable(shortened(cause, 400)) + "\n" + failure->message;
    return *failure;
  }
  // With no error in the source, these are the compiler's words about its assembler or linker.
  if (contains(ending.output, "File size limit exceeded")) throw over_limit(Limit::file_size);
  throw GraderFault("the compiler failed without naming an error:\n" +
                    shortened(ending.output, 1500));
}

std::vector<std::string> Workspace::included_by(const Arguments& call, const std::string& source,
                                                const Files& files) {
  const Arguments words = call + Arguments{"-w", "-M", "-MG", "-MF", "rule", "-x", "c++", source};
  const auto ask = [&](const fs::path& folder) {
    write_files(folder, files);
    // If the source has an error, compiling it will say so.
    if (!run(words, folder, compiler_limits).succeeded()) require_working_compiler(folder);
    std::set<std::string> included;
    const std::string rule = fs::exists(folder / "rule") ? read_file(folder / "rule") : "";
    for (const fs::path word : words_of_rule(rule)) {
      const std::string path = word.lexically_normal();
      if (files.contains(path) && path != source) included.insert(path);
    }
    return std::vector(included.begin(), included.end());
  };
  return make<std::vector<std::string>>(Digest().add(words).add(files), ask).second;
}

}  // namespace assay
