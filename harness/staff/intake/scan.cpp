#include "staff/intake/scan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "staff/intake/archive.hpp"
#include "staff/intake/limits.hpp"
#include "staff/intake/names.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

namespace limits = intake_limits;

std::string below(const std::string& folder, const std::string& name) {
  return folder.empty() ? name : folder + "/" + name;
}

class Scanner {
 public:
  explicit Scanner(const std::function<bool(std::string_view)>& wants) : wants_(wants) {}

  /// A part is the caller's own choice, so a link to it is followed.
  void add_part(const fs::path& part, bool alone) {
    part_ = one_line(part.string());
    std::error_code error;
    const auto status = fs::status(part, error);
    if (error) throw InputError(part_ + ": cannot read: " + error.message());
    const std::string name =
        as_utf8((part.has_filename() ? part : part.parent_path()).filename().string());
    if (fs::is_directory(status)) return add_folder(part, alone ? "" : name);
    if (!fs::is_regular_file(status)) throw InputError(part_ + ": neither a file nor a folder");
    if (is_archive_name(name) || is_archive(part)) {
      const std::size_t files_before = scan_.files.size();
      add_archive([&] { return ArchiveReader::of_file(part); }, alone ? "" : name, 1);
      // A Word file is a zip too, and may have been given a source's name.
      if (scan_.files.size() > files_before || !is_source_name(name)) return;
    }
    if (admit(name, EntryKind::file, 0)) add_file(part, name);
  }

  Scan finish() {
    std::stable_sort(scan_.files.begin(), scan_.files.end(),
                     [](const auto& left, const auto& right) { return left.path < right.path; });
    for (auto* list : {&scan_.paths, &scan_.damaged, &scan_.refused}) {
      std::sort(list->begin(), list->end());
    }
    return std::move(scan_);
  }

 private:
  void limit(std::uint64_t amount, std::uint64_t most, const std::string& path,
             std::string_view what) const {
    if (amount <= most) return;
    const bool is_size = most >= mebibyte;
    throw InputError(fmt::format("{}: past the limit of {}{} {}, at '{}'", part_,
                                 is_size ? most / mebibyte : most, is_size ? " MiB" : "", what,
                                 one_line(path)));
  }

  void count_bytes(std::uint64_t size, const std::string& path) {
    unpacked_ += std::min(size, limits::unpacked_bytes + 1);
    limit(unpacked_, limits::unpacked_bytes, path, "unpacked");
  }

  void hold(std::uint64_t size, const std::string& path) {
    limit(held_ += size, limits::candidate_bytes, path, "for names and candidate files together");
  }

  /// Counts an entry against the limits, and tells whether it deserves a closer look.
  bool admit(const std::string& path, EntryKind kind, std::uint64_t size) {
    limit(++entries_, limits::entries, path, "files and folders");
    limit(path.size(), limits::path_bytes, path, "bytes in a path");
    limit(std::count(path.begin(), path.end(), '/'), limits::folder_depth, path, "nested folders");
    count_bytes(size, path);
    hold(path.size(), path);
    if (is_metadata(path)) return false;
    if (kind == EntryKind::file) scan_.paths.push_back(path);
    if (kind == EntryKind::other && wants_(path)) {
      scan_.refused.push_back(one_line(path) + " was ignored: it is a link or a special file.");
    }
    return kind != EntryKind::other;
  }

  void keep(const std::string& path, std::string bytes) {
    hold(bytes.size(), path);
    scan_.files.push_back({path, std::move(bytes)});
  }

  void add_folder(const fs::path& folder, const std::string& path) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      const auto status = entry->symlink_status(error);
      if (error) break;
      const std::string inner = below(path, as_utf8(entry->path().filename().string()));
      if (fs::is_directory(status)) {
        if (admit(inner, EntryKind::folder, 0)) add_folder(*entry, inner);
      } else if (!fs::is_regular_file(status)) {
        admit(inner, EntryKind::other, 0);
      } else if (admit(inner, EntryKind::file, entry->file_size())) {
        add_file(*entry, inner);
      }
    }
    if (error) note_damage(path, error.message());
  }

  void add_file(const fs::path& file, const std::string& path) {
    if (wants_(path)) {
      limit(fs::file_size(file), limits::source_bytes, path, "for a source file");
      keep(path, read_file(file));
    } else if (is_archive_name(path)) {
      add_archive([&] { return ArchiveReader::of_file(file); }, path, 1);
    }
  }

  /// Half an archive would be graded as half a submission, so a damaged one gives nothing.
  void add_archive(const std::function<ArchiveReader()>& open, const std::string& path,
                   std::uint64_t depth) {
    limit(depth, limits::archive_depth, path, "nested archives");
    const std::size_t files_before = scan_.files.size();
    try {
      ArchiveReader reader = open();
      while (const auto entry = reader.next()) add_entry(reader, *entry, path, depth);
    } catch (const DamagedArchive& damage) {
      scan_.files.resize(files_before);
      note_damage(path, damage.what());
    }
  }

  void add_entry(ArchiveReader& reader, const ArchiveEntry& entry, const std::string& archive,
                 std::uint64_t depth) {
    const auto contained = contained_path(entry.name);
    const std::string path = below(archive, contained.value_or(entry.name));
    if (!contained) {
      admit(path, EntryKind::folder, entry.size);
      scan_.refused.push_back(one_line(path) + " was ignored: its path leaves the submission.");
    } else if (!admit(path, entry.kind, entry.size) || entry.kind != EntryKind::file) {
      // `admit` has counted it, and there is nothing to read.
    } else if (wants_(path)) {
      keep(path, content(reader, entry, path, limits::source_bytes, "for a source file"));
    } else if (is_archive_name(path)) {
      const std::string bytes = content(reader, entry, path, limits::inner_archive_bytes,
                                        "for archives inside archives", inner_);
      inner_ += bytes.size();
      add_archive([&] { return ArchiveReader::of_bytes(bytes); }, path, depth + 1);
      inner_ -= bytes.size();
    }
  }

  /// The size that an entry claims may be a lie, so the limits also apply while reading.
  std::string content(ArchiveReader& reader, const ArchiveEntry& entry, const std::string& path,
                      std::uint64_t most, std::string_view what, std::uint64_t used = 0) {
    limit(used + entry.size, most, path, what);
    std::string bytes;
    bytes.reserve(entry.size);
    for (auto piece = reader.read(); !piece.empty(); piece = reader.read()) {
      limit(used + bytes.size() + piece.size(), most, path, what);
      bytes += piece;
      if (bytes.size() > entry.size) count_bytes(piece.size(), path);
    }
    return bytes;
  }

  void note_damage(const std::string& path, const std::string& cause) {
    scan_.damaged.push_back((path.empty() ? part_ : one_line(path)) + " cannot be read: " + cause);
  }

  const std::function<bool(std::string_view)>& wants_;
  Scan scan_;
  std::string part_;
  std::uint64_t entries_ = 0;
  std::uint64_t unpacked_ = 0;
  std::uint64_t held_ = 0;
  std::uint64_t inner_ = 0;
};

}  // namespace

Scan scan(const std::vector<fs::path>& parts, const std::function<bool(std::string_view)>& wants) {
  Scanner scanner(wants);
  try {
    for (const auto& part : parts) scanner.add_part(part, parts.size() == 1);
  } catch (const fs::filesystem_error& error) {
    throw InputError(one_line(error.path1().string()) + ": cannot read: " + error.code().message());
  }
  return scanner.finish();
}

}  // namespace assay
