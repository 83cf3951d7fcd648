#pragma once

#include "staff/authoring/class_members.hpp"

namespace assay {

/// Guesses at a class's contract, from its names, its comments, the task and the reference's code.
/// They only shape a draft, which the instructor reads.
class ContractGuesser {
 public:
  /// `prose` has the starter's sources and the task.
  ContractGuesser(const ClassMembers& found, const Files& reference, const Files& prose);

  /// The start of the method's name, or one of its words, is among these.
  static bool is_named_like(const std::string& name, std::initializer_list<std::string_view> words);

  static bool adds_items(const PublicMember& member);
  static bool seems_to_change(const PublicMember& member);
  static bool is_position(const PublicMember& member, const MemberParameter& parameter);

  /// Whether the task says, or the reference shows, that bad calls throw.
  bool throws(const PublicMember& member) const;

  /// As `.when` takes it; empty if every call seems to be allowed.
  std::string precondition(const PublicMember& member) const;

  /// Whether an out-parameter must stay as it was when the method returns false.
  bool spares_its_output(const PublicMember& member) const;

  bool is_in_any_order(const PublicMember& member) const;

  /// Whether right solutions may well answer otherwise.
  bool is_left_open(const PublicMember& member) const;

 private:
  std::string said_about(const PublicMember& member) const;
  std::string code_of(const std::string& name, int depth) const;
  bool has_precondition(const PublicMember& member) const;
  bool answers_every_call(const PublicMember& member) const;

  /// "a.size(" for the first method with one of these names; else empty.
  std::string call_of(std::initializer_list<std::string_view> names, std::size_t parameters) const;

  const ClassMembers& found_;
  const Files& reference_;
  std::vector<std::pair<std::string, std::string>> texts_;  ///< all of both, with their paths
};

}  // namespace assay
