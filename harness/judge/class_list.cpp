#include "judge/class_list.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "judge/story.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace assay {
namespace judge {
namespace {

using LineKind = detail::Member::Kind;

ClassList class_list;
std::vector<void (*)()> descriptions;

bool is_in_name(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// With `other` in place of the variable `name`. Members and literals of that name stay.
std::string with_variable(std::string code, char name, char other) {
  bool in_literal = false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"') in_literal = !in_literal;
    const char before = at > 0 ? code[at - 1] : ' ';
    const bool is_member = before == '.' || before == ':' || before == '\'';
    if (code[at] == name && !in_literal && !is_member && !is_in_name(before) &&
        !is_in_name(code[at + 1]))
      code[at] = other;
  }
  return code;
}

bool has_variable(const std::string& code, char name) {
  return with_variable(code, name, '_') != code;
}

/// The first method that the code calls, or else what it does in words.
std::string name_for(const ClassLine& line, const std::string& type) {
  const std::string& code = line.code.text;
  if (line.is_constructor() && code.starts_with(type + "(")) return "constructor";
  if (code == type + "(a)") return "copy constructor";
  if (code == type + "(std::move(a))") return "move constructor";
  if (code == "a = b;") return "copy assignment";
  if (code == "a = std::move(b);") return "move assignment";
  if (code == "a = a;") return "self-assignment";
  const std::string marked = with_variable(replaced(code, type + "::", "a."), 'a', '@');
  if (const auto dot = marked.find("@."); dot != std::string::npos) {
    const std::string rest = marked.substr(dot + 2);
    return {rest.begin(), std::find_if_not(rest.begin(), rest.end(), is_in_name)};
  }
  if (contains(marked, "@[")) return "subscript operator";
  if (contains(marked, "@(")) return "call operator";
  if (contains_any(marked, {"elements(@)", ": @)"})) return "iteration";
  return marked.starts_with("@ ") ? "operator" + split(marked, ' ')[1] : code;
}

void write_stories(ClassLine& line, const std::string& type) {
  std::string code = line.code.text;
  if (line.in_any_order) code.insert(code.rfind('\n') + 1, "in_any_order(") += ")";
  for (const Object object : {object_a, object_b, object_c}) {
    const char name = static_cast<char>('a' + object);
    std::string& story = line.stories[object];
    if (line.is_constructor() && object != object_c) {
      story = code == type + "()" ? type + " " + name + ";"
                                  : text("auto ", std::string{name}, " = ", code);
    } else if (object == object_a) {
      story = line.makes_c() ? "auto c = " + code : code;
    } else if (line.uses_a && line.has_one_object()) {
      story = with_variable(code, 'a', name);
    }
    line.guarded_stories[object] = std::string(detail::if_allowed) + story;
  }
}

void require_sound(const ClassLine& line) {
  const auto require = [&](bool holds, const std::string& cause) {
    if (!holds) class_list.reject(line, cause);
  };
  const std::string& code = line.code.text;
  const std::string marked = filled(code, std::vector<std::string>(line.parameters.size(), "@"));
  require(std::count(marked.begin(), marked.end(), '@') >= std::ssize(line.parameters),
          "there are more arguments than `{}` to take them");
  require(!contains(marked, "({})") && !contains(marked, " {})"),
          "a `{}` has no argument. Add one, such as any<int> or between(0, 9).");
  require(line.uses_a || line.kind != LineKind::change, "a change must use the object `a`");
  require(line.uses_a || !line.uses_b, "`b` can only be used beside `a`");
  require(!code.ends_with(';') || (line.kind == LineKind::change && !line.in_any_order),
          "this call needs its answer, so it cannot end in a semicolon");
  require(line.points >= 0, "points cannot be negative");
  for (const Cost& cost : line.costs) {
    require(cost.count != nullptr && (cost.times == 0 || (cost.times >= 1 && cost.margin == 0)),
            "a cost has a .count, and either .times of at least 1 or a .margin");
    require(line.has_one_object() && line.kind != LineKind::make,
            "only a method of one object can have a cost");
  }
}

}  // namespace

bool ClassLine::uses_up(Object object) const {
  return !source_stays_usable &&
         contains(code.text, object == object_a ? "std::move(a)" : "std::move(b)");
}

void ClassList::reject(const ClassLine& line, const std::string& cause) const {
  throw InputError(text(file, ":", line.code.line, ": ", cause));
}

ClassList* loaded_class() {
  if (descriptions.empty()) return nullptr;
  if (!class_list.lines.empty()) return &class_list;
  if (descriptions.size() > 1 || class_list.file.starts_with("reference/"))
    throw InputError(class_list.file +
                     ": an exercise has one ASSAY_CLASS, among its visible checks");
  descriptions[0]();
  std::set<std::string> stories;
  for (ClassLine& line : class_list.lines) {
    line.index = stories.size();
    line.uses_a = has_variable(line.code.text, 'a');
    line.uses_b = has_variable(line.code.text, 'b');
    require_sound(line);
    if (line.name.empty()) line.name = name_for(line, class_list.type);
    write_stories(line, class_list.type);
    if (!stories.insert(line.stories[object_a]).second)
      class_list.reject(line, "an earlier line has the same code");
    if (!class_list.maker && line.is_constructor()) class_list.maker = &line;
    if (!class_list.builder && line.kind == LineKind::change && line.has_one_object() &&
        line.code.text != "a = a;")
      class_list.builder = &line;
  }
  if (class_list.maker == nullptr)
    throw InputError(text(class_list.file, ": no line makes an object. Add one such as make(\"",
                          class_list.type, "()\");"));
  return &class_list;
}

}  // namespace judge

detail::Member& detail::add_member(Member member) {
  return judge::class_list.lines.emplace_back(std::move(member));
}

bool detail::add_class(const char* header, const char* type, void (*describe)(), const char* file) {
  judge::class_list = {header, type, fs::path(file).lexically_normal().generic_string(), {}};
  judge::descriptions.push_back(describe);
  return true;
}

}  // namespace assay
