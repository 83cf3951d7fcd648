#pragma once

#include <string>
#include <vector>

#include "assay/script.hpp"
#include "runner/protocol.hpp"

// A case as the C++ that a student reads. It compiles, even where long values are cut.
namespace assay::judge {

/// The calls of a case, and the answers that came before it ended.
struct Transcript {
  const std::vector<detail::Step>& steps;
  const std::vector<protocol::Answer>& answers;
};

/// "20", "no exception" or "std::out_of_range".
std::string outcome_of(const detail::Step& step, const protocol::Answer& answer);

/// A value as `show` wrote it, without the elements or letters that go beyond about `most` bytes.
std::string abridged(std::string_view value, std::size_t most);

/// With the next argument in place of each `{}`, and the first in place of `{0}`.
std::string filled(std::string_view story, const std::vector<std::string>& arguments);

/// The trial's story with the call's arguments, each abridged to `most` bytes.
std::string code_of(const detail::Step& step, std::size_t most = std::string::npos);

/// With a semicolon, unless it has one or ends in a comment.
std::string as_statement(const std::string& code);

/// The variables that lines of this code declare, going by their look: `Type name ...`.
std::vector<std::string> names_declared_in(const std::string& code);

/// Joins the code of several calls. One that declares a name again starts an inner block.
std::string in_blocks(const std::vector<std::string>& calls);

/// The calls up to `failing`, each with its answer, and `problem` beside the last.
/// If `failing` is past the last call, the problem came with the end of the case.
std::string story_of(const Transcript& transcript, std::size_t failing, const std::string& problem);

}  // namespace assay::judge
