#pragma once

#include <functional>
#include <optional>
#include <string>

#include "support/digest.hpp"

namespace assay {

/// Folders of build products, each named by a digest of all that went into it. Nothing in here can
/// be stale, whatever the files' dates say. Safe for many threads and processes at once.
class Cache {
 public:
  explicit Cache(fs::path root) : root_(std::move(root)) {}

  /// The folder for `inputs`, which `make` fills unless that was done before. Products with one
  /// label are made one at a time.
  fs::path get(const std::string& label, const Digest& inputs,
               const std::function<void(const fs::path&)>& make) const;

  /// The same for what reveals a reference or a hidden check. Other users cannot enter there.
  fs::path get_secret(const std::string& label, const Digest& inputs,
                      const std::function<void(const fs::path&)>& make) const;
  /// The folder that `get_secret` has made for `inputs`, if it has.
  std::optional<fs::path> find_secret(const std::string& label, const Digest& inputs) const;
  fs::path secret_folder() const;

  /// Removes what killed processes left half made, and what was longest unused until the rest fits.
  /// What was used in the last hour stays. Making a product does this every ten minutes at most.
  void trim(std::uintmax_t most_bytes) const;

 private:
  fs::path get_in(const fs::path& group, const Digest& inputs,
                  const std::function<void(const fs::path&)>& make) const;
  void trim_now_and_then() const;

  fs::path root_;
};

}  // namespace assay
