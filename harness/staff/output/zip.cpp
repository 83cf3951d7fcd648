#include "staff/output/zip.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <memory>

#include "support/error.hpp"

namespace assay {
namespace {

la_ssize_t append_to_string(archive* /*zip*/, void* bytes, const void* block, std::size_t size) {
  static_cast<std::string*>(bytes)->append(static_cast<const char*>(block), size);
  return static_cast<la_ssize_t>(size);
}

}  // namespace

std::string zipped(const Files& files) { return archived(files, ".zip"); }

std::string archived(const Files& files, const std::string& name) {
  std::string bytes;
  const std::unique_ptr<archive, int (*)(archive*)> zip(archive_write_new(), archive_write_free);
  const auto require = [&](bool succeeded) {
    if (!succeeded)
      throw GraderFault(std::string("cannot write a zip: ") + archive_error_string(zip.get()));
  };
  require(archive_write_set_format_filter_by_ext_def(zip.get(), name.c_str(), ".zip") >=
          ARCHIVE_WARN);
  archive_write_set_bytes_in_last_block(zip.get(), 1);
  require(archive_write_open(zip.get(), &bytes, nullptr, append_to_string, nullptr) == ARCHIVE_OK);
  for (const auto& [path, content] : files) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), path.c_str());
    archive_entry_set_mode(entry.get(), AE_IFREG | (content.starts_with("#!") ? 0755 : 0644));
    archive_entry_set_size(entry.get(), static_cast<la_int64_t>(content.size()));
    require(archive_write_header(zip.get(), entry.get()) >= ARCHIVE_WARN);
    require(archive_write_data(zip.get(), content.data(), content.size()) >= 0);
  }
  require(archive_write_close(zip.get()) == ARCHIVE_OK);
  return bytes;
}

}  // namespace assay
