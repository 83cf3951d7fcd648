#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/moment.hpp"

namespace assay {

/// A table of a TOML file, read strictly. Every error is an InputError with file, line and cause.
class Settings {
 public:
  /// Reads a file of format 1 that may have these keys besides `format`.
  static Settings read(const fs::path& root, const fs::path& file, std::vector<std::string> keys);

  bool has(const std::string& key) const;

  /// Without a fallback the key is required.
  std::string text(const std::string& key, const std::optional<std::string>& fallback = {}) const;
  double positive(const std::string& key) const;
  std::int64_t whole(const std::string& key, std::int64_t least, std::int64_t most,
                     std::optional<std::int64_t> fallback = {}) const;
  Moment moment(const std::string& key, const std::string& zone) const;  ///< `zone` may be empty
  bool flag(const std::string& key) const;
  std::vector<std::string> texts(const std::string& key) const;
  std::vector<Settings> tables(const std::string& key, const std::vector<std::string>& keys) const;

  /// Blames the key's line, or the table's if the key is absent.
  [[noreturn]] void reject(const std::string& key, const std::string& cause) const;

 private:
  struct Table;
  Settings(std::shared_ptr<const Table> table, const std::vector<std::string>& keys);

  std::shared_ptr<const Table> table_;
};

/// A TOML document that has this key, without it and without comments. Any other stays as it is.
std::string without_key(const std::string& document, const std::string& key);

/// The text as a TOML value, with its quotes.
std::string toml_string(const std::string& text);

}  // namespace assay
