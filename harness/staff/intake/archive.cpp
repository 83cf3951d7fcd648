#include "staff/intake/archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <fstream>

#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

constexpr std::size_t block_size = 65536;

std::string start_of(const fs::path& file) {
  std::string start(512, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), 512);
  return start;
}

int compression_of(std::string_view start) {
  if (start.starts_with("\x1F\x8B")) return ARCHIVE_FILTER_GZIP;
  if (start.starts_with("BZh")) return ARCHIVE_FILTER_BZIP2;
  if (start.starts_with("\xFD\x37zXZ")) return ARCHIVE_FILTER_XZ;
  return ARCHIVE_FILTER_NONE;
}

EntryKind kind_of(archive_entry* entry) {
  if (archive_entry_filetype(entry) == AE_IFDIR) return EntryKind::folder;
  const bool is_file =
      archive_entry_filetype(entry) == AE_IFREG && archive_entry_hardlink(entry) == nullptr;
  return is_file ? EntryKind::file : EntryKind::other;
}

}  // namespace

ArchiveReader::ArchiveReader(std::string_view start)
    : handle_(archive_read_new(), archive_read_free), block_(block_size, '\0') {
  if (!handle_) throw GraderFault("no memory to read an archive");
  // Only a zip's index tells links from files, and shows that nothing was cut off.
  archive_read_support_format_zip_seekable(handle_.get());
  archive_read_support_format_tar(handle_.get());
  archive_read_support_format_7zip(handle_.get());
  // By default libarchive undoes any number of nested compressions, which no size limit would see.
  const int compression = compression_of(start);
  if (compression == ARCHIVE_FILTER_NONE) return;
  if (archive_read_append_filter(handle_.get(), compression) < ARCHIVE_WARN) fail();
}

ArchiveReader ArchiveReader::of_file(const fs::path& file) {
  ArchiveReader reader(start_of(file));
  if (archive_read_open_filename(reader.handle_.get(), file.c_str(), block_size) < ARCHIVE_WARN) {
    reader.fail();
  }
  return reader;
}

ArchiveReader ArchiveReader::of_bytes(std::string_view bytes) {
  ArchiveReader reader(bytes);
  if (archive_read_open_memory(reader.handle_.get(), bytes.data(), bytes.size()) < ARCHIVE_WARN) {
    reader.fail();
  }
  return reader;
}

std::optional<ArchiveEntry> ArchiveReader::next() {
  const Utf8Locale locale;  // libarchive drops a name that the locale cannot spell
  archive_entry* entry = nullptr;
  const int status = archive_read_next_header(handle_.get(), &entry);
  if (status == ARCHIVE_EOF) return std::nullopt;
  if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
  const char* name = archive_entry_pathname(entry);
  const bool is_zip = archive_format(handle_.get()) == ARCHIVE_FORMAT_ZIP;
  return ArchiveEntry{as_utf8(name == nullptr ? "" : name, is_zip ? "CP437" : "ISO-8859-1"),
                      kind_of(entry), static_cast<std::uint64_t>(archive_entry_size(entry))};
}

std::string_view ArchiveReader::read() {
  const auto size = archive_read_data(handle_.get(), block_.data(), block_.size());
  if (size < 0) fail();
  return {block_.data(), static_cast<std::size_t>(size)};
}

void ArchiveReader::fail() const {
  const char* cause = archive_error_string(handle_.get());
  throw DamagedArchive(cause == nullptr ? "it is damaged" : printable(trimmed(cause)));
}

bool is_archive(const fs::path& file) {
  const std::string start = start_of(file);
  return start.starts_with("PK\3\4") || start.starts_with("7z\xBC\xAF") ||
         start.substr(257, 5) == "ustar" || compression_of(start) != ARCHIVE_FILTER_NONE;
}

}  // namespace assay
