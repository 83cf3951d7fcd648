#include "compile/cache.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <cstring>

namespace assay {
namespace {

constexpr char complete_mark[] = ".complete";
constexpr char lock_file[] = ".lock";

/// False if the folder is not complete.
bool mark_as_used(const fs::path& folder) {
  std::error_code read_only;
  fs::last_write_time(folder / complete_mark, fs::file_time_type::clock::now(), read_only);
  return fs::exists(folder / complete_mark);
}

struct Product {
  fs::path folder;
  fs::file_time_type used;
  std::uintmax_t bytes;
};

std::uintmax_t bytes_below(const fs::path& folder) {
  std::uintmax_t bytes = 0;
  std::error_code gone;
  for (fs::recursive_directory_iterator entry(folder, gone), end; !gone && entry != end;
       entry.increment(gone)) {
    std::error_code no_file;
    if (const auto size = entry->file_size(no_file); !no_file) bytes += size;
  }
  return bytes;
}

/// ASSAY_CACHE may name a folder that holds other things too, and those must never be removed.
bool is_named_by_digest(const fs::path& folder) {
  const std::string name = folder.filename();
  return name.size() == Digest().text().size() &&
         name.find_first_not_of("0123456789abcdef") == std::string::npos;
}

/// Adds the complete products below `folder`, and removes those that a killed process left half
/// made.
void survey(const fs::path& folder, int depth, std::vector<Product>& products) {
  std::error_code gone;
  const bool is_group = fs::exists(folder / lock_file, gone);
  for (fs::directory_iterator entry(folder, gone), end; !gone && entry != end;
       entry.increment(gone)) {
    std::error_code absent;
    if (entry->is_symlink(absent) || !entry->is_directory(absent)) continue;
    const auto used = fs::last_write_time(entry->path() / complete_mark, absent);
    if (!is_group || !is_named_by_digest(*entry)) {
      if (depth > 0) survey(*entry, depth - 1, products);
    } else if (!absent) {
      products.push_back({*entry, used, bytes_below(*entry)});
    } else if (const FileLock lock(folder / lock_file, FileLock::without_waiting); lock.is_held()) {
      if (!fs::exists(entry->path() / complete_mark, absent)) fs::remove_all(*entry, absent);
    }
  }
}

std::uintmax_t size_limit() {
  const char* text = std::getenv("ASSAY_CACHE_MIB");
  if (text == nullptr || *text == '\0') return 1024 * mebibyte;
  if (is_number(text) && std::strlen(text) < 10) return std::stoull(text) * mebibyte;
  throw InputError("ASSAY_CACHE_MIB takes a whole number, not '" + one_line(text) + "'");
}

/// Under any umask, a sandbox's unprivileged user must be able to read what it is given.
void open_up(const fs::path& path) {
  const auto search = fs::is_directory(path) ? fs::perms::others_exec : fs::perms::none;
  std::error_code not_ours;
  fs::permissions(path, fs::perms::others_read | search, fs::perm_options::add, not_ours);
}

void let_all_read(const fs::path& folder) {
  open_up(folder.parent_path());
  open_up(folder);
  for (const auto& entry : fs::recursive_directory_iterator(folder)) open_up(entry.path());
}

}  // namespace

fs::path Cache::get(const std::string& label, const Digest& inputs,
                    const std::function<void(const fs::path&)>& make) const {
  return get_in(root_ / label, inputs, make);
}

fs::path Cache::get_in(const fs::path& group, const Digest& inputs,
                       const std::function<void(const fs::path&)>& make) const {
  fs::path folder = group / inputs.text();
  if (mark_as_used(folder)) return folder;
  trim_now_and_then();

  const FileLock lock(group / lock_file);
  if (mark_as_used(folder)) return folder;
  fs::remove_all(folder);
  fs::create_directory(folder);
  try {
    make(folder);
  } catch (...) {
    fs::remove_all(folder);
    throw;
  }
  let_all_read(folder);
  write_file(folder / complete_mark, "");
  return folder;
}

fs::path Cache::get_secret(const std::string& label, const Digest& inputs,
                           const std::function<void(const fs::path&)>& make) const {
  return get_in(secret_folder() / label, inputs, make);
}

std::optional<fs::path> Cache::find_secret(const std::string& label, const Digest& inputs) const {
  const fs::path folder = secret_folder() / label / inputs.text();
  return mark_as_used(folder) ? std::optional(folder) : std::nullopt;
}

void Cache::trim(std::uintmax_t most_bytes) const {
  std::vector<Product> products;
  survey(root_, /*depth=*/3, products);  // secret/EXERCISE/LABEL
  std::sort(products.begin(), products.end(), [](auto& a, auto& b) { return a.used > b.used; });
  // A running judge may start a runner again at any time, without asking the cache.
  const auto surely_idle = fs::file_time_type::clock::now() - std::chrono::hours(1);
  std::uintmax_t total = 0;
  for (const auto& product : products) {
    total += product.bytes;
    std::error_code not_ours;
    if (total <= most_bytes ||
        fs::last_write_time(product.folder / complete_mark, not_ours) > surely_idle)
      continue;
    const FileLock lock(product.folder.parent_path() / lock_file, FileLock::without_waiting);
    if (lock.is_held() && fs::remove(product.folder / complete_mark, not_ours))
      fs::remove_all(product.folder, not_ours);
  }
}

void Cache::trim_now_and_then() const {
  const std::uintmax_t most_bytes = size_limit();
  std::error_code never;
  const auto last = fs::last_write_time(root_ / ".trimmed", never);
  if (!never && last > fs::file_time_type::clock::now() - std::chrono::minutes(10)) return;
  write_file(root_ / ".trimmed", "");
  trim(most_bytes);
  TemporaryFolder::remove_abandoned();
}

fs::path Cache::secret_folder() const {
  fs::path folder = root_ / "secret";
  make_private_folder(folder);
  return folder;
}

}  // namespace assay
