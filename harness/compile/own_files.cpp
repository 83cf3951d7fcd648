#include "compile/own_files.hpp"

#include "compile/layout.hpp"
#include "compile/portable_source.hpp"

namespace assay {
namespace {

std::vector<std::string> sources_from(const std::string& folder, const Files& files) {
  std::vector<std::string> paths;
  for (const auto& file : files) {
    if (may_be_source(file.first)) paths.push_back(fs::path(file.first).lexically_relative(folder));
  }
  return paths;
}

}  // namespace

OwnFiles::OwnFiles(Workspace& workspace, const Exercise& exercise, const Solution& solution,
                   Arguments call, const Files& given)
    : workspace_(workspace),
      folder_(folder_of(exercise) + "/"),
      solution_(solution),
      call_(std::move(call)),
      given_(given),
      mender_(solution, sources_from(folder_of(exercise), given)) {}

bool OwnFiles::add(const std::string& file, Reach& reach) const {
  if (reach.files.contains(folder_ + file)) return false;
  const MendedFile mended = mender_.mended(file);
  reach.files[folder_ + file] = with_main_renamed(as_compiled(mended.text));
  reach.notes = reach.notes + mended.notes;
  return mended.may_reach_further;
}

Reach OwnFiles::extended(Reach reach, const std::vector<std::string>& roots) const {
  bool must_ask = false;
  for (const auto& root : roots) must_ask = add(root, reach) || must_ask;
  if (!must_ask) return reach;

  Files all = given_;
  for (const auto& [file, text] : solution_.spare) all.emplace(folder_ + file, text);
  for (const auto& root : roots) {
    // A file's includes are mended when it is reached, and may then lead further.
    for (bool may_be_more = true; may_be_more;) {
      may_be_more = false;
      for (const auto& path :
           workspace_.included_by(call_, folder_ + root, with(reach.files, all))) {
        reach.included.insert(path);
        if (given_.contains(path)) continue;
        const std::string file = path.substr(folder_.size());
        if (add(file, reach) && reach.files.at(path) != solution_.text_of(file)) may_be_more = true;
      }
    }
  }
  return reach;
}

}  // namespace assay
