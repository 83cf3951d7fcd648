#include "staff/output/templates.hpp"

#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {

Files from_template(const fs::path& home, const std::string& folder,
                    const std::vector<std::pair<std::string, std::string>>& placeholders) {
  const auto filled = [&](std::string text) {
    for (const auto& [placeholder, value] : placeholders) text = replaced(text, placeholder, value);
    return text;
  };
  const fs::path source = home / "harness" / "staff" / "templates" / folder;
  Files files;
  for (const auto& [name, content] : read_files_below(source)) {
    files[filled(name.ends_with(".in") ? name.substr(0, name.size() - 3) : name)] = filled(content);
  }
  if (files.empty()) throw GraderFault(source.string() + ": Assay's templates are missing");
  return files;
}

}  // namespace assay
