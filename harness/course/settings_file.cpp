#include "course/settings_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "support/error.hpp"
#include "support/text.hpp"
#include "support/time_zone.hpp"

namespace assay {

struct Settings::Table {
  std::string file;
  std::shared_ptr<const toml::table> document;
  const toml::table* values;
};

Settings Settings::read(const fs::path& root, const fs::path& file, std::vector<std::string> keys) {
  const std::string name = file.generic_string();
  if (!fs::is_regular_file(root / file)) throw InputError(name + ": this file is missing");
  const std::string content = replaced(read_file(root / file), "\r\n", "\n");
  if (content.find('\0') != std::string::npos) {
    throw InputError(name + ":1: this looks like UTF-16, but TOML must be saved as UTF-8");
  }
  std::shared_ptr<const toml::table> document;
  try {
    document = std::make_shared<toml::table>(toml::parse(content));
  } catch (const toml::parse_error& error) {
    throw InputError(
        fmt::format("{}:{}: {}", name, error.source().begin.line, error.description()));
  }
  const auto table = std::make_shared<Table>(Table{name, document, document.get()});
  // A later format has keys that are unknown here, and that is not the cause to report.
  if (const auto* format = document->get("format");
      format && format->value_exact<std::int64_t>() != 1) {
    throw InputError(fmt::format("{}:{}: this version of Assay reads only format = 1", name,
                                 format->source().begin.line));
  }
  keys.emplace_back("format");
  return {table, keys};
}

Settings::Settings(std::shared_ptr<const Table> table, const std::vector<std::string>& keys)
    : table_(std::move(table)) {
  for (const auto& entry : *table_->values) {
    const std::string key(entry.first.str());
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) continue;
    reject(key, "unknown key '" + key + "'." + suggestion(key, keys));
  }
}

void Settings::reject(const std::string& key, const std::string& cause) const {
  const toml::node* node = has(key) ? table_->values->get(key) : table_->values;
  throw InputError(fmt::format("{}:{}: {}", table_->file,
                               std::max<unsigned>(1, node->source().begin.line), cause));
}

bool Settings::has(const std::string& key) const { return table_->values->contains(key); }

std::string Settings::text(const std::string& key,
                           const std::optional<std::string>& fallback) const {
  const auto value = has(key) ? (*table_->values)[key].value_exact<std::string>() : fallback;
  if (!value) reject(key, "'" + key + (has(key) ? "' must be text in quotes" : "' is missing"));
  return *value;
}

double Settings::positive(const std::string& key) const {
  if (!has(key)) reject(key, "'" + key + "' is missing");
  const double value = (*table_->values)[key].value_or(0.0);
  if (!std::isfinite(value) || value <= 0) reject(key, "'" + key + "' must be a number above 0");
  return value;
}

std::int64_t Settings::whole(const std::string& key, std::int64_t least, std::int64_t most,
                             std::optional<std::int64_t> fallback) const {
  if (!has(key) && fallback) return *fallback;
  const auto value = (*table_->values)[key].value_exact<std::int64_t>();
  if (value && *value >= least && *value <= most) return *value;
  reject(key, has(key) ? fmt::format("'{}' must be a whole number from {} to {}", key, least, most)
                       : "'" + key + "' is missing");
}

Moment Settings::moment(const std::string& key, const std::string& zone) const {
  std::ostringstream written;
  if (const auto* time = table_->values->get_as<toml::date_time>(key)) written << *time;
  const std::string time = (*table_->values)[key].value_or(written.str());
  const auto moment = read_moment(time);
  if (!zone.empty() && read_moment(time, 0))
    return moment ? in_zone(*moment, zone) : read_in_zone(*read_moment(time, 0), zone);
  if (!moment)
    reject(key, "'" + key +
                    "' must be a date and time with its zone, such as 2026-11-09T23:59:00+01:00");
  return *moment;
}

bool Settings::flag(const std::string& key) const {
  const auto value = has(key) ? (*table_->values)[key].value_exact<bool>() : false;
  if (!value) reject(key, "'" + key + "' must be true or false");
  return *value;
}

std::vector<std::string> Settings::texts(const std::string& key) const {
  std::vector<std::string> texts;
  if (!has(key)) return texts;
  const auto* list = table_->values->get_as<toml::array>(key);
  if (!list || (!list->empty() && !list->is_homogeneous(toml::node_type::string))) {
    reject(key, "'" + key + R"(' must be a list of texts, such as ["a", "b"])");
  }
  for (const auto& element : *list) texts.push_back(element.as_string()->get());
  return texts;
}

std::vector<Settings> Settings::tables(const std::string& key,
                                       const std::vector<std::string>& keys) const {
  std::vector<Settings> tables;
  const auto add = [&](const toml::node& node) {
    if (!node.is_table()) reject(key, "'" + key + "' must be a table");
    tables.push_back(
        {std::make_shared<Table>(Table{table_->file, table_->document, node.as_table()}), keys});
  };
  if (const auto* list = table_->values->get_as<toml::array>(key)) {
    for (const auto& element : *list) add(element);
  } else if (has(key)) {
    add(*table_->values->get(key));
  }
  return tables;
}

std::string without_key(const std::string& document, const std::string& key) {
  toml::table values = toml::parse(replaced(document, "\r\n", "\n"));
  if (values.erase(key) == 0) return document;
  std::ostringstream out;
  out << values << '\n';
  return out.str();
}

std::string toml_string(const std::string& text) {
  std::ostringstream out;
  out << toml::value<std::string>(text);
  return out.str();
}

}  // namespace assay
