#pragma once

#include <map>

#include "course/exercise.hpp"
#include "staff/roster/roster.hpp"

namespace assay {

/// Gathers a class's code to look for copies. Members of one team are not compared.
class Copies {
 public:
  void add(const Student& student, const std::map<std::string, Files>& sources);

  /// similar.csv, similar.html, and sources/ as JPlag and MOSS read it. Says what it found.
  Files files(const std::vector<Exercise>& exercises, unsigned jobs) const;

 private:
  struct Author {
    std::string name;
    std::string folder;
    std::string team;
  };

  std::vector<Author> authors_;
  std::map<std::string, std::vector<Files>> solutions_;  ///< by exercise, one for each author
};

}  // namespace assay
