#include "compile/shared_names.hpp"

#include <algorithm>

#include "compile/layout.hpp"
#include "compile/link_errors.hpp"
#include "compile/portable_source.hpp"
#include "compile/symbols.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Names = std::set<std::string>;

bool declares_extern(const Files& files, const std::string& name) {
  return std::any_of(files.begin(), files.end(), [&](const auto& file) {
    const auto lines = lines_of(file.second);
    return std::any_of(lines.begin(), lines.end(), [&](const std::string& line) {
      return contains(line, "extern") && contains(line, name);
    });
  });
}

Names names_defined_in(const Files& files, bool (*is_wanted)(const fs::path&)) {
  Names names;
  for (const auto& [path, text] : files) {
    if (is_wanted(path)) names.merge(defined_names(text));
  }
  return names;
}

/// The symbols that a student's source and the course's each define for a helper of their own.
Names helpers_of_both(const std::vector<Symbols>& symbols, const std::vector<Object>& objects,
                      const Exercise& exercise, const Files& files) {
  const Names of_tests =
      names_defined_in(with(exercise.visible_tests(), exercise.hidden_tests()), is_cpp);
  const auto is_included = [](const fs::path& path) { return !may_be_unit(path); };
  // Both sides compile what a header defines, and must share it.
  const Names of_headers = names_defined_in(files, is_included);
  const auto is_in_header = [&](const std::string& symbol) {
    const std::string name = plain_name_of(symbol);
    if (contains(demangled(symbol), "(")) return of_headers.contains(name);
    return std::any_of(files.begin(), files.end(), [&](const auto& file) {
      return is_included(file.first) && contains(file.second, name);
    });
  };
  Names own_too = names_defined_in(files, may_be_unit);
  std::erase_if(own_too, [&](const std::string& name) { return !of_tests.contains(name); });
  const auto spells_one = [&](const std::string& symbol) {
    return std::any_of(own_too.begin(), own_too.end(), [&](const std::string& name) {
      return contains(symbol, std::to_string(name.size()) + name);
    });
  };

  Names shared;
  for (std::size_t mine = 0; mine < symbols.size(); ++mine) {
    for (std::size_t theirs = 0; theirs < symbols.size(); ++theirs) {
      if (!objects[mine].is_own || objects[theirs].is_own) continue;
      for (const auto& [symbol, is_exclusive] : symbols[mine].also_defined_by(symbols[theirs])) {
        if (is_exclusive ? !is_in_header(symbol) : spells_one(symbol)) shared.insert(symbol);
      }
    }
  }
  return shared;
}

}  // namespace

std::vector<Arguments> changes_that_keep_names_apart(const std::vector<Object>& objects,
                                                     const Exercise& exercise, const Files& files) {
  std::vector<Symbols> symbols;
  Names variables;
  for (const Object& object : objects) {
    symbols.emplace_back(object.file);
    if (object.students_files.empty()) continue;
    for (const auto& name : symbols.back().variables_named_as_in_libraries()) {
      if (!declares_extern(with(exercise.interface(), exercise.given_files()), name))
        variables.insert(name);
    }
  }
  const Names helpers =
      exercise.suite ? helpers_of_both(symbols, objects, exercise, files) : Names();

  std::vector<Arguments> changes(objects.size());
  bool has_main = false;
  for (std::size_t index = 0; index < objects.size(); ++index) {
    if (objects[index].students_files.empty()) continue;
    Names renamed = objects[index].is_own ? helpers : Names();
    renamed.insert(variables.begin(), variables.end());
    for (const auto& name : symbols[index].exclusive()) {
      if (plain_name_of(name) != renamed_main) continue;
      renamed.erase(name);
      if (std::exchange(has_main, true)) changes[index].push_back("--weaken-symbol=" + name);
    }
    for (const auto& name : renamed) {
      // After a dot, a mangled name may have any suffix, and can still be read.
      if (symbols[index].mentions(name))
        changes[index].push_back("--redefine-sym=" + name + "=" + name + ".own");
    }
  }
  return changes;
}

}  // namespace assay
