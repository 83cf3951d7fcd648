#include "staff/intake/submission.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "course/solution.hpp"
#include "course/stub.hpp"
#include "staff/intake/names.hpp"
#include "staff/intake/scan.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// Candidates for a wanted file are ranked by place, then by content; the first value of each is
/// the best.
enum class Place { own, other_exercise, generated, checks, course };
enum class Content { answer, answer_by_another_name, stub, blank };

struct Candidate {
  Place place;
  Content content;
  bool packed;  ///< in an archive at a handout's top, which may be older than the work beside it
  bool renamed;
  SubmittedFile file;
  bool nested = false;  ///< in a folder beside a namesake, of which it may be a part

  auto rank() const { return std::tuple(place, content, packed, nested); }
  auto order() const { return std::tuple(rank(), renamed); }
};

bool lies_below_namesake(const std::string& path, const std::string& namesake) {
  const std::string name = file_name_of(namesake);
  return path != namesake && file_name_of(path) == name &&
         path.starts_with(namesake.substr(0, namesake.size() - name.size()));
}

/// Tells the student's own folders from those that came with the handout or were made by tools.
class Places {
 public:
  explicit Places(const std::vector<std::string>& paths) {
    for (const auto& path : paths) {
      const std::string rooted = lowercase("/" + path);
      const std::string folder = rooted.substr(0, rooted.rfind('/'));
      if (rooted.ends_with("/cmakecache.txt")) builds_.insert(folder);
      if (rooted.ends_with("/cmakelists.txt")) projects_.insert(folder);
      if (rooted.ends_with("/course.toml")) handouts_.insert(folder);
      const auto exercises = rooted.rfind("/exercises/");
      if (exercises == std::string::npos) continue;
      for (const auto* name : {"/harness", "/checker"})
        harnesses_.insert(rooted.substr(0, exercises) + name);
    }
  }

  Place of(const std::string& path) const {
    Place place = Place::own;
    std::string folder;
    auto names = split(lowercase(path), '/');
    names.pop_back();
    for (const auto& name : names) {
      const bool in_exercise = folder.substr(0, folder.rfind('/')).ends_with("/exercises");
      folder += "/" + name;
      if (name == "assay-cache" || harnesses_.contains(folder)) return Place::course;
      if ((name == "checks" || name == "tests") && in_exercise) return Place::checks;
      // After `cmake .`, the project is its own build folder.
      const bool is_build = builds_.contains(folder) && !projects_.contains(folder);
      if (is_build || name.starts_with('.') || name == "cmakefiles" || name == "_deps") {
        place = Place::generated;
      }
    }
    return place;
  }

  bool is_packed(const std::string& path) const {
    std::string folder;
    for (const auto& name : split(lowercase(path), '/')) {
      if (is_archive_name(name) && handouts_.contains(folder)) return true;
      folder += "/" + name;
    }
    return false;
  }

 private:
  std::set<std::string> builds_, projects_, handouts_, harnesses_;
};

struct Match {
  const Wanted* wanted = nullptr;
  Likeness likeness = Likeness::none;
};

/// The longest name wins, so that "min_stack-1.cpp" is never taken for "stack.cpp".
Match best_match(std::string_view file_name, const std::vector<Wanted>& wanted) {
  Match best;
  for (const auto& one : wanted) {
    if (one.name == file_name) return {&one, Likeness::same};
    const Likeness found = likeness(file_name, one.name);
    if (found == Likeness::none || found < best.likeness) continue;
    if (found > best.likeness || one.name.size() > best.wanted->name.size()) best = {&one, found};
  }
  return best;
}

bool lies_in_another_exercise(const std::string& path, const Wanted& wanted) {
  const auto names = split(lowercase(path), '/');
  return names.size() >= 3 && names[names.size() - 3] == "exercises" &&
         names[names.size() - 2] != lowercase(wanted.exercise);
}

Content content_of(const std::string& text, const Match& match) {
  if (trimmed(text).empty()) return Content::blank;
  if (is_same_text(text, match.wanted->stub)) return Content::stub;
  return match.likeness == Likeness::same ? Content::answer : Content::answer_by_another_name;
}

using Candidates = std::map<std::string, std::vector<Candidate>>;

Candidates candidates_in(const Scan& found, const std::vector<Wanted>& wanted) {
  const Places places(found.paths);
  Candidates candidates;
  for (const auto& [path, bytes] : found.files) {
    const Match match = best_match(file_name_of(path), wanted);
    Place place = places.of(path);
    if (place == Place::own && lies_in_another_exercise(path, *match.wanted))
      place = Place::other_exercise;
    if (place >= Place::checks || (match.likeness == Likeness::extended && place != Place::own))
      continue;
    const std::string text = source_text(bytes);
    candidates[match.wanted->name].push_back({place,
                                              content_of(text, match),
                                              places.is_packed(path),
                                              file_name_of(path) != match.wanted->name,
                                              {one_line(path), text}});
  }
  return candidates;
}

bool is_named_as_backup(const std::string& path) {
  const std::set<std::string> marks{"old", "alt", "backup", "bak", "orig", "original"};
  const auto words = words_of(path);
  return std::any_of(words.begin(), words.end(), [&](auto& word) { return marks.contains(word); });
}

/// "stack.docx" or "stack.png", where no "stack.cpp" holds an answer.
void note_documents(const Scan& found, const std::vector<Wanted>& wanted,
                    const Candidates& candidates, Submission& submission) {
  const Places places(found.paths);
  for (const auto& path : found.paths) {
    if (is_cpp(path) || is_archive_name(path) || places.of(path) != Place::own) continue;
    const Match match = best_match(fs::path(path).stem().string() + ".cpp", wanted);
    if (match.wanted == nullptr || best_match(file_name_of(path), wanted).wanted != nullptr)
      continue;
    const std::string& name = match.wanted->name;
    // `choose` has put the best one first.
    if (candidates.contains(name) &&
        candidates.at(name).front().content <= Content::answer_by_another_name)
      continue;
    submission.doubts.insert(
        {name, {path, one_line(path) + " may hold the answer, but is no C++ file."}});
  }
}

void sort_best_first(std::vector<Candidate>& candidates) {
  const auto by = [](auto key) {
    return [=](const Candidate& left, const Candidate& right) { return key(left) < key(right); };
  };
  const auto nearness = [](auto& one) { return std::tuple(one.order(), one.file.path.size()); };
  const auto outer = std::min_element(candidates.begin(), candidates.end(), by(nearness));
  for (auto& one : candidates) one.nested = lies_below_namesake(one.file.path, outer->file.path);
  std::stable_sort(candidates.begin(), candidates.end(), by([](auto& one) { return one.order(); }));
}

void choose(const std::string& name, std::vector<Candidate>& candidates, Submission& submission) {
  sort_best_first(candidates);
  const Candidate& best = candidates.front();
  std::set<std::string> versions;
  std::vector<std::string> rivals;
  std::vector<std::string> passed_over;
  for (const auto& candidate : candidates) {
    if (!versions.insert(without_layout(candidate.file.text)).second) continue;
    if (candidate.rank() == best.rank()) {
      rivals.push_back(candidate.file.path);
    } else if (candidate.content <= Content::answer_by_another_name) {
      if (!candidate.nested) passed_over.push_back(candidate.file.path);
      if (candidate.place == best.place && !candidate.packed &&
          (candidate.nested || !is_named_as_backup(candidate.file.path))) {
        const std::string& path = candidate.file.path;
        submission.doubts.insert(
            {name, {path, best.file.path + " was graded, but " + path + " may be the answer."}});
      }
    }
  }
  if (rivals.size() > 1) {
    submission.problems[name] = "These files could each be " + name +
                                ", and they differ: " + joined(first_few(rivals), ", ") +
                                ". Submit only one of them.";
    return;
  }
  submission.files[name] = best.file;
  if (best.renamed || !passed_over.empty()) {
    const std::string others =
        passed_over.empty() ? "" : ", and not " + joined(first_few(passed_over), ", ");
    submission.notes.push_back("Took " + best.file.path + " as " + name + others + ".");
  }
}

bool has_answer(const Candidates& candidates) {
  for (const auto& [name, list] : candidates) {
    for (const auto& candidate : list) {
      if (candidate.content <= Content::answer_by_another_name) return true;
    }
  }
  return false;
}

/// The exercise for which this file is an answer or one of its rivals, or else "".
std::string exercise_answered_by(const std::string& path, const std::vector<Wanted>& wanted,
                                 const Submission& submission) {
  const Match match = best_match(file_name_of(path), wanted);
  const auto any_answer = [&](auto holds) {
    return std::any_of(submission.files.begin(), submission.files.end(),
                       [&](auto& file) { return holds(one_line(path), file.second.path); });
  };
  // "stack.hpp" beside a wanted "stack.cpp" has no match, but "stack_node.hpp" beside a wanted
  // "stack.hpp" has one.
  const bool is_answer = any_answer(std::equal_to()) ||
                         (match.likeness == Likeness::same && !any_answer(lies_below_namesake));
  return is_answer ? match.wanted->exercise : "";
}

/// A second pass, since only all paths together tell the student's folders from those of a build.
void read_other_files(const std::vector<fs::path>& parts, const std::vector<Wanted>& wanted,
                      const Scan& found, Submission& submission) {
  const Places places(found.paths);
  Paths paths;
  for (const auto& path : found.paths) {
    const Place place = places.of(path);
    if (place != Place::generated && place != Place::course) paths.insert(path);
  }
  const auto read = [&](const Paths& some) {
    Files files;
    for (auto& file :
         scan(parts, [&](auto path) { return some.contains(std::string(path)); }).files)
      files[file.path] = std::move(file.bytes);
    return files;
  };
  try {
    for (const auto& [path, text] : read_sources(paths, read))
      submission.all[one_line(path)] = {text, exercise_answered_by(path, wanted, submission)};
  } catch (const InputError& error) {
    submission.notes.push_back(std::string("Only files with the expected names were taken: ") +
                               error.what());
  }
}

}  // namespace

Submission read_submission(const std::vector<fs::path>& parts, const std::vector<Wanted>& wanted) {
  const Scan found = scan(parts, [&](std::string_view path) {
    return best_match(file_name_of(path), wanted).wanted != nullptr;
  });
  Candidates candidates = candidates_in(found, wanted);
  // The work is then probably in what could not be read, and a zero would be a wrong grade.
  if (!found.damaged.empty() && !has_answer(candidates)) throw InputError(found.damaged.front());

  Submission submission;
  submission.notes = first_few(found.damaged);
  for (auto& note : first_few(found.refused)) submission.notes.push_back(std::move(note));
  for (auto& [name, list] : candidates) choose(name, list, submission);
  read_other_files(parts, wanted, found, submission);
  note_documents(found, wanted, candidates, submission);
  if (!found.damaged.empty()) submission.unread = found.damaged.front();
  if (candidates.empty() && !found.paths.empty()) {
    std::vector<std::string> paths;
    for (const auto& path : found.paths) paths.push_back(one_line(path));
    submission.notes.push_back(
        "No file has an expected name. Found: " + joined(first_few(paths), ", ") + ".");
  }
  return submission;
}

}  // namespace assay
