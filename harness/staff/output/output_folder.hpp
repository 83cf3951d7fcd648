#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace assay {

/// A folder that Assay writes into more than once. It keeps a digest of each file that it wrote, so
/// it can tell its own files from a person's work.
class OutputFolder {
 public:
  explicit OutputFolder(fs::path folder);

  /// Something is there that Assay did not write, or that was changed since.
  bool is_someones(const std::string& name) const;

  /// Writes atomically. Someone's file is first renamed; returns a note for each.
  std::vector<std::string> write(const Files& files);

  /// Removes what Assay wrote below `prefix`, unless it is in `keep` or was changed since.
  void remove_outdated(const std::string& prefix, const Files& keep) const;

 private:
  fs::path folder_;
  std::multimap<std::string, std::string> digests_;
};

}  // namespace assay
