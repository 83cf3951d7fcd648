#include "staff/authoring/class_hints.hpp"

#include <algorithm>

#include "course/exercise.hpp"
#include "course/source_code.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

/// " remove last " for removeLast, RemoveLast and remove_last.
std::string words_in(const std::string& name) {
  std::string words = " ";
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (at > 0 && std::isupper(name[at]) != 0 && std::islower(name[at - 1]) != 0) words += ' ';
    words += name[at] == '_' ? ' ' : name[at];
  }
  return lowercase(words) + " ";
}

bool has_name(const std::string& line, const std::string& name, std::string_view followed_by) {
  for (auto at = line.find(name); at != std::string::npos; at = line.find(name, at + 1)) {
    const char next = line[at + name.size()];
    if ((at == 0 || !is_word(line[at - 1])) && next != '\0' && contains(followed_by, {&next, 1}))
      return true;
  }
  return false;
}

/// The comments above and beside each line that declares or defines the function.
std::string comments_on(const std::string& name, const std::string& source) {
  const auto lines = lines_of(source);
  const auto code = lines_of(code_only(source));
  const auto bodies = function_bodies(source);
  std::string comments;
  for (int index = 0; index < std::ssize(lines); ++index) {
    const auto is_inside = [&](const Body& body) {
      return body.first_line <= index && index < body.last_line;
    };
    const auto line = static_cast<std::size_t>(index);
    if (!has_name(code[line].substr(0, code[line].find('{')), name, "( ") ||
        std::any_of(bodies.begin(), bodies.end(), is_inside))
      continue;
    if (const auto at = lines[line].find("//"); at != std::string::npos)
      comments += lines[line].substr(at);
    std::string above;
    for (std::size_t up = line; up-- > 0 && !trimmed(lines[up]).empty() &&
                                (trimmed(code[up]).empty() || contains(code[up], "template"));)
      above.insert(0, lines[up] + " ");
    comments += " " + above;
  }
  return comments;
}

/// The sentences of each paragraph, item or row that names the function, from its name on.
std::string prose_on(const std::string& name, const std::string& task) {
  std::string prose;
  bool is_about_it = false;
  for (const auto& line : lines_of(task)) {
    const std::string_view words = trimmed(line);
    if (words.empty() || contains("-*|#", words.substr(0, 1))) is_about_it = false;
    is_about_it = is_about_it || has_name(line, name, name.starts_with("operator") ? "(` " : "(`");
    if (is_about_it) prose += line + " ";
  }
  return prose;
}

bool says_it_is_open(const std::string& said) {
  return contains_any(said, {"unspecified", "not specified", "up to you", "your choice",
                             "left open", "implementation-defined", "implementation defined",
                             "whichever", "arbitrary", "you choose", "you like", "is free"});
}

}  // namespace

ContractGuesser::ContractGuesser(const ClassMembers& found, const Files& reference,
                                 const Files& prose)
    : found_(found), reference_(reference), texts_(reference.begin(), reference.end()) {
  texts_.insert(texts_.end(), prose.begin(), prose.end());
}

bool ContractGuesser::is_named_like(const std::string& name,
                                    std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [own = words_in(name)](std::string_view word) {
    return contains(own, " " + std::string(word) + " ");
  });
}

bool ContractGuesser::adds_items(const PublicMember& member) {
  return !member.parameters.empty() &&
         is_named_like(member.name, {"insert", "put", "add", "push", "enqueue", "append", "prepend",
                                     "offer", "store", "write", "unite", "union", "connect"});
}

bool ContractGuesser::seems_to_change(const PublicMember& member) {
  if (member.is_const || member.is_static) return false;
  return member.result.name == "void" || member.result.is_the_class || adds_items(member) ||
         is_named_like(member.name,
                       {"pop", "remove", "erase", "delete", "dequeue", "extract", "take", "poll",
                        "set", "clear", "merge", "update", "read", "evict"});
}

bool ContractGuesser::is_position(const PublicMember& member, const MemberParameter& parameter) {
  const std::string& type = parameter.type.name;
  if (contains_any(type, {"<", "char", "double"}) || !contains_any(type, {"int", "size_t", "long"}))
    return false;
  if (is_named_like(parameter.name, {"key", "value", "item", "element", "data", "val", "x"}))
    return false;
  return contains_any(type, {"size_t", "unsigned"}) ||
         (parameter.name.empty() && (member.is_constructor || member.name == "operator[]")) ||
         is_named_like(parameter.name,
                       {"index",   "idx",      "i",        "j",     "n",      "pos",  "position",
                        "size",    "capacity", "cap",      "count", "length", "rank", "offset",
                        "buckets", "slots",    "limit",    "row",   "rows",   "col",  "cols",
                        "column",  "degree",   "exponent", "power"});
}

std::string ContractGuesser::said_about(const PublicMember& member) const {
  std::string said;
  for (const auto& [path, text] : texts_)
    said += (is_cpp(path) ? comments_on(member.name, text) : prose_on(member.name, text)) + " ";
  // A phrase may run over the end of a comment's line.
  std::string words;
  for (const auto& word : split(lowercase(said), ' ')) {
    if (word.find_first_not_of("/*") != std::string::npos) words += word + " ";
  }
  return words;
}

/// Its bodies, and down to `depth` those of the functions that they call.
std::string ContractGuesser::code_of(const std::string& name, int depth) const {
  std::string own;
  std::set<std::string> names;
  for (const auto& file : reference_) {
    const std::string code = code_only(file.second);
    for (const Body& body : function_bodies(file.second)) {
      const auto start = code.find_last_of(";}", body.open - 1) + 1;
      const bool is_it = name.starts_with("operator")
                             ? contains(code.substr(start, body.open - start), name + "(")
                             : body.name == name;
      if (is_it) own += code.substr(body.open, body.close - body.open);
      if (!body.name.empty() && body.name != name) names.insert(body.name);
    }
  }
  std::string all = own;
  for (const auto& other : names) {
    if (depth > 0 && has_name(own, other, "(")) all += code_of(other, depth - 1);
  }
  return all;
}

bool ContractGuesser::has_precondition(const PublicMember& member) const {
  const std::string said = said_about(member);
  return !contains_any(said, {"throw", "exception"}) &&
         contains_any(said, {"precondition", "pre:", "@pre", "undefined", "assume", "requires",
                             "must not", "must be", "unchecked", "not checked", "no bounds"});
}

bool ContractGuesser::throws(const PublicMember& member) const {
  return contains(code_of(member.name, 2), "throw") && !has_precondition(member);
}

bool ContractGuesser::answers_every_call(const PublicMember& member) const {
  if (has_precondition(member)) return false;
  const std::string code = replaced(replaced(code_of(member.name, 0), " ", ""), "\n", "");
  return throws(member) || code.starts_with("{if(") || contains(code, "?") ||
         contains(code, ".at(") || member.result.form == MemberType::Form::pointer ||
         (member.result.name == "bool" && !contains(code, "assert")) ||
         contains(member.result.name, "optional<");
}

std::string ContractGuesser::call_of(std::initializer_list<std::string_view> names,
                                     std::size_t parameters) const {
  for (const std::string_view wanted : names) {
    for (const PublicMember& member : found_.members) {
      const std::string name = replaced(words_in(member.name), " ", "");
      const bool has_it = name == wanted || name == "get" + std::string(wanted) ||
                          name == "is" + std::string(wanted);
      if (has_it && member.parameters.size() == parameters) return "a." + member.name + "(";
    }
  }
  return "";
}

std::string ContractGuesser::precondition(const PublicMember& member) const {
  if (member.is_constructor || answers_every_call(member)) return "";
  const std::string size = call_of({"size", "length", "count"}, 0);
  const std::string empty = call_of({"empty"}, 0);
  const std::string full = call_of({"full"}, 0);
  std::vector<std::string> conditions;
  for (std::size_t place = 0; place < member.parameters.size() && !size.empty(); ++place) {
    const MemberParameter& parameter = member.parameters[place];
    const bool is_index =
        is_named_like(parameter.name, {"index", "idx", "i", "j", "pos", "position"}) ||
        (place == 0 && (member.name == "operator[]" || member.name == "at"));
    if (is_index && is_position(member, parameter))
      conditions.push_back("{" + std::to_string(place) + (adds_items(member) ? "} <= " : "} < ") +
                           size + ")");
  }
  if (adds_items(member) && !full.empty()) conditions.push_back("!" + full + ")");
  const bool needs_item =
      is_named_like(member.name, {"pop", "top", "front", "back", "peek", "dequeue", "min", "max",
                                  "minimum", "maximum", "first", "last", "remove", "extract",
                                  "delete", "mean", "average", "median"}) ||
      (has_precondition(member) && contains(said_about(member), "empty"));
  if (member.parameters.empty() && needs_item && !(empty + size).empty())
    conditions.push_back(empty.empty() ? size + ") > 0" : "!" + empty + ")");
  const std::string has = call_of({"contains", "containskey", "has", "haskey"}, 1);
  if (member.parameters.size() == 1 && !is_position(member, member.parameters[0]) && !has.empty() &&
      has_precondition(member) &&
      contains_any(said_about(member), {"present", "exist", "contains"}))
    conditions.push_back((adds_items(member) ? "!" : "") + has + "{0})");
  return joined(conditions, " && ");
}

bool ContractGuesser::spares_its_output(const PublicMember& member) const {
  return contains_any(said_about(member),
                      {"unchanged", "untouched", "alone", "not modif", "not change"});
}

bool ContractGuesser::is_in_any_order(const PublicMember& member) const {
  if (member.name != "begin" && !contains_any(member.result.name, {"vector<", "list<", "deque<"}))
    return false;
  const std::string said = said_about(member);
  if (contains_any(said, {"any order", "particular order", "order does not matter", "unordered"}) ||
      (says_it_is_open(said) && contains(said, "order")))
    return true;
  if (contains_any(said,
                   {"order", "sorted", "ascending", "descending", "alphabet", "first", "front"}))
    return false;
  return std::any_of(reference_.begin(), reference_.end(), [](const auto& file) {
    return contains_any(lowercase(code_only(file.second)),
                        {"hash", "bucket", "unordered_", "heap"});
  });
}

bool ContractGuesser::is_left_open(const PublicMember& member) const {
  if (member.is_constructor || member.result.name == "void" || contains(member.result.name, "<") ||
      member.name.starts_with("operator") || member.result.name == "bool")
    return false;
  const std::string said = said_about(member);
  if (!is_named_like(member.name, {"capacity", "bucket", "buckets", "load", "slots"}))
    return says_it_is_open(said) && !contains_any(said, {"empty", "order"});
  // When and how far a structure grows is seldom part of its task.
  bool grows = false;
  bool doubles = false;
  for (const auto& [path, text] : texts_) {
    const bool is_code = reference_.contains(path);
    grows =
        grows || (is_code && contains_any(lowercase(code_only(text)),
                                          {"grow", "rehash", "reserve", "resize(", "* 2", "2 *"}));
    doubles = doubles ||
              contains_any(lowercase(text), {"doubles", "doubled", "double the", "double its"});
  }
  return says_it_is_open(said) || (grows && call_of({"full"}, 0).empty() && !doubles);
}

}  // namespace assay
