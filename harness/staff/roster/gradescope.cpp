#include <yaml-cpp/yaml.h>

#include "staff/intake/names.hpp"
#include "staff/roster/layouts.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

std::string text_at(const YAML::Node& person, const char* key) {
  if (!person.IsMap() || !person[key] || !person[key].IsScalar()) return "";
  const YAML::Node value = person[key];
  // Ruby writes a name that it does not know to be UTF-8 in base64.
  if (!value.Tag().ends_with("binary")) return std::string(trimmed(value.Scalar()));
  const auto bytes = YAML::DecodeBase64(value.Scalar());
  return as_utf8(std::string(bytes.begin(), bytes.end()));
}

void add_submitters(const fs::path& folder, const YAML::Node& record,
                    std::vector<Upload>& uploads) {
  if (!record.IsMap() || !record[":submitters"]) return;
  for (const auto& person : record[":submitters"]) {
    Upload upload{folder, text_at(person, ":name"), text_at(person, ":sid")};
    upload.key = upload.email = text_at(person, ":email");
    upload.submitted = read_moment(text_at(record, ":created_at"), 0);  // YAML's times are in UTC
    if (person.IsMap() && person[":assignment"])
      upload.due = read_moment(text_at(person[":assignment"], ":due_date"), 0);
    if (record[":submitters"].size() > 1) upload.team = name_of(folder);
    if (upload.key.empty() && upload.id.empty()) upload.key = name_of(folder);
    if (upload.name.empty()) upload.name = upload.key.empty() ? upload.id : upload.key;
    uploads.push_back(upload);
  }
}

}  // namespace

std::vector<Upload> gradescope_handins(const fs::path& metadata) {
  std::vector<Upload> uploads;
  try {
    const YAML::Node records = YAML::Load(source_text(read_file(metadata)));
    if (!records.IsMap()) throw YAML::Exception(records.Mark(), "it lists no submissions");
    for (const auto& record : records) {
      const std::string folder = record.first.Scalar();
      if (folder.empty() || contained_path(folder) != file_name_of(folder)) continue;
      add_submitters(metadata.parent_path() / folder, record.second, uploads);
    }
  } catch (const YAML::Exception& error) {
    throw InputError(one_line(metadata.string()) + ": " + printable(error.what()));
  }
  return uploads;
}

}  // namespace assay
