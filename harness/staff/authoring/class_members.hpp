#pragma once

#include "process/process.hpp"
#include "support/files.hpp"

// What a class offers, as castxml reads it from the reference.
namespace assay {

struct MemberType {
  enum class Form { value, reference, rvalue, pointer };

  std::string name{};  ///< without const and without the form
  Form form = Form::value;
  bool is_const = false;
  bool is_the_class = false;
  bool is_enum = false;

  bool can_be_written() const { return form == Form::reference && !is_const; }
};

struct MemberParameter {
  std::string name;
  MemberType type;
  bool has_default;
};

struct PublicMember {
  std::string name;  ///< "find" or "operator[]"; for a constructor, the class's own
  MemberType result{};
  std::vector<MemberParameter> parameters{};
  bool is_constructor = false;
  bool is_const = false;
  bool is_static = false;
  bool is_implicit = false;  ///< the compiler wrote it
};

struct ClassMembers {
  std::string header;  ///< the file that defines the class
  std::vector<PublicMember> members{};
  std::vector<std::string> others{};  ///< public, but no member that Assay can call
  bool holds_pointers = false;        ///< so that a copy made by the compiler shares memory
};

/// Flags with which each of these files finds the others, once they lie in the working folder.
Arguments flags_to_find(const Files& sources);

/// `flags` find the instruments. Throws InputError, with the classes that there are, if `type` is
/// none of them.
ClassMembers read_class(const std::string& type, const Files& sources, const Arguments& flags);

}  // namespace assay
