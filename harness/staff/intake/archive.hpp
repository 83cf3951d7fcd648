#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "support/error.hpp"
#include "support/files.hpp"

struct archive;

namespace assay {

/// The message holds the cause alone, since only the caller knows what the user calls the archive.
struct DamagedArchive : InputError {
  using InputError::InputError;
};

enum class EntryKind { file, folder, other };

struct ArchiveEntry {
  std::string name;  ///< UTF-8, and not to be trusted: see `contained_path`
  EntryKind kind = EntryKind::file;
  std::uint64_t size = 0;  ///< as the archive claims
};

/// Reads zip, 7z and tar (plain, gzip, bzip2, xz) front to back. Throws DamagedArchive.
class ArchiveReader {
 public:
  static ArchiveReader of_file(const fs::path& file);
  /// `bytes` must outlive the reader.
  static ArchiveReader of_bytes(std::string_view bytes);

  std::optional<ArchiveEntry> next();

  /// The next piece of the current entry, valid until the next call; empty at its end.
  std::string_view read();

 private:
  explicit ArchiveReader(std::string_view start);
  [[noreturn]] void fail() const;

  std::unique_ptr<archive, int (*)(archive*)> handle_;
  std::string block_;
};

/// Judged by the file's first bytes, whatever its name.
bool is_archive(const fs::path& file);

}  // namespace assay
