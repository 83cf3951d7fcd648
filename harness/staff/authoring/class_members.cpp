#include "staff/authoring/class_members.hpp"

#include <fmt/format.h>

#include <pugixml.hpp>

#include "compile/toolchain.hpp"
#include "course/exercise.hpp"
#include "course/source_code.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Words = std::vector<std::string>;

/// What the text shows of a class. It serves where castxml fails, and for the members that castxml
/// does not list.
struct DefinedClass {
  std::string name;
  std::string spelling;  ///< "course::Ring<...>"
  std::string file;
  Words member_templates{};  ///< these two have only public ones
  Words with_rvalue{};
};

void note_member(const Words& head, DefinedClass& into) {
  const auto open = std::find(head.begin(), head.end(), "(");
  if (open == head.begin() || open == head.end() || head.back() == "delete") return;
  const std::string name =
      joined({std::min(std::find(head.begin(), open, "operator"), open - 1), open}, "");
  if (head[0] == "template") {
    into.member_templates.push_back(name);
  } else if (contains(joined({open, std::find(open, head.end(), ")")}, ""), "&&")) {
    into.with_rvalue.push_back(name);
  }
}

/// The place of the name in the head of a class's definition, or 0 for another head.
std::size_t place_of_class_name(const Words& head) {
  for (std::size_t at = 1; at < head.size() && head[0] != "enum"; ++at) {
    const bool ends_name = at + 1 == head.size() || head[at + 1] == ":" || head[at + 1] == "final";
    if (ends_name && (head[at - 1] == "class" || head[at - 1] == "struct")) return at;
  }
  return 0;
}

/// Those that lie in nothing but namespaces.
void add_classes_in(const std::string& file, const std::string& source,
                    std::vector<DefinedClass>& classes) {
  Words scopes;  // "name::" for a namespace, "." for such a class, "{" for the rest
  Words head;
  bool is_public = false;
  const auto scope_after_head = [&](const std::string& outer) -> std::string {
    if (!head.empty() && head[0] == "namespace")
      return head.size() > 1 ? joined({head.begin() + 1, head.end()}, "") + "::" : "";
    const std::size_t at = contains_any(outer, {".", "{"}) ? 0 : place_of_class_name(head);
    if (at == 0) return "{";
    classes.push_back({head[at], outer + head[at] + (head[0] == "template" ? "<...>" : ""), file});
    is_public = head[at - 1] == "struct";
    return ".";
  };
  for (const auto& [text, place] : tokens_of(source)) {
    const bool is_label = text == ":" && head.size() == 1 &&
                          contains(" public protected private ", " " + head[0] + " ");
    if (!is_label && !contains("{};", text)) {
      head.push_back(text);
      continue;
    }
    const std::string outer = joined(scopes, "");
    if (outer.ends_with('.') && is_label) is_public = head[0] == "public";
    if (outer.ends_with('.') && is_public) note_member(head, classes.back());
    if (text == "}" && !scopes.empty()) scopes.pop_back();
    if (text == "{") scopes.push_back(scope_after_head(outer));
    head.clear();
  }
}

/// Each is taken to be like its twin that has a const reference.
void add_members_with_rvalue(const DefinedClass& defined, ClassMembers& found) {
  for (const auto& name : defined.with_rvalue) {
    const MemberType moved{.form = MemberType::Form::rvalue, .is_the_class = true};
    const auto twin = std::find_if(found.members.begin(), found.members.end(), [&](auto& member) {
      return member.name == name && !member.parameters.empty() &&
             member.parameters.back().type.is_const;
    });
    if (name == defined.name || name == "operator=") {
      found.members.push_back({name, {}, {{"", moved, false}}, name == defined.name});
    } else if (twin == found.members.end()) {
      found.others.push_back(name);
    } else {
      found.members.emplace_back(PublicMember(*twin)).parameters.back().type.form = moved.form;
    }
  }
}

class Description {
 public:
  explicit Description(const fs::path& file) {
    if (!document_.load_file(file.c_str())) throw GraderFault("castxml wrote no description");
    for (const pugi::xml_node node : document_.first_child()) {
      nodes_[node.attribute("id").value()] = node;
      if (text_of(node, "name") == "assay_class") class_ = node;
    }
    while (is(class_, "Typedef") || is(class_, "ElaboratedType")) class_ = linked(class_, "type");
  }

  void add_members(ClassMembers& found) const { add_members(class_, found); }

 private:
  static std::string text_of(pugi::xml_node node, const char* name) {
    return node.attribute(name).value();
  }
  static bool is(pugi::xml_node node, std::string_view kind) { return node.name() == kind; }

  pugi::xml_node node_of(const std::string& id) const {
    return nodes_.contains(id) ? nodes_.at(id) : pugi::xml_node();
  }
  pugi::xml_node linked(pugi::xml_node node, const char* name) const {
    return node_of(text_of(node, name));
  }

  std::string name_of(pugi::xml_node node) const {
    std::string name = text_of(node, "name");
    while ((node = linked(node, "context")) && text_of(node, "name") != "::")
      name.insert(0, text_of(node, "name") + "::");
    for (const auto* inline_namespace : {"__cxx11::", "__1::"})
      name = replaced(name, inline_namespace, "");
    for (const std::string text : {"string", "string_view"}) {
      for (const auto* arguments : {"<char>", "<char, std::char_traits<char>>",
                                    "<char, std::char_traits<char>, std::allocator<char>>"})
        name = replaced(name, "basic_" + text + arguments, text);
    }
    return name;
  }

  MemberType type_of(pugi::xml_node node) const {
    using enum MemberType::Form;
    MemberType type;
    for (; !node.attribute("type").empty() && !is(node, "Enumeration");
         node = linked(node, "type")) {
      if (is(node, "Typedef") && text_of(node, "name") == "size_t") type.name = "std::size_t";
      if (is(node, "ArrayType") || (is(node, "PointerType") && type.form == pointer))
        type.name = "?";
      if (is(node, "CvQualifiedType")) type.is_const = true;
      if (is(node, "ReferenceType")) type.form = reference;
      if (is(node, "PointerType")) type.form = pointer;
    }
    if (type.name.empty()) type.name = name_of(node);
    type.is_the_class = node == class_;
    type.is_enum = is(node, "Enumeration");
    return type;
  }

  PublicMember member_of(pugi::xml_node node) const {
    PublicMember member{(is(node, "OperatorMethod") ? "operator" : "") + text_of(node, "name"),
                        type_of(linked(node, "returns"))};
    for (const pugi::xml_node argument : node.children("Argument")) {
      member.parameters.push_back({text_of(argument, "name"), type_of(linked(argument, "type")),
                                   !argument.attribute("default").empty()});
    }
    member.is_constructor = is(node, "Constructor");
    member.is_const = node.attribute("const").as_bool();
    member.is_static = node.attribute("static").as_bool();
    member.is_implicit = node.attribute("artificial").as_bool();
    return member;
  }

  void add_members(pugi::xml_node record, ClassMembers& found) const {
    for (const auto& id : split(text_of(record, "members"), ' ')) {
      const pugi::xml_node node = node_of(id);
      if (is(node, "Field")) {
        const MemberType type = type_of(linked(node, "type"));
        found.holds_pointers = found.holds_pointers || type.form != MemberType::Form::value ||
                               contains_any(type.name, {"*", "iterator", "_ptr<"});
      }
      if (text_of(node, "access") != "public") continue;
      if (is(node, "Field")) found.others.push_back(text_of(node, "name"));
      if (is(node, "Converter"))
        found.others.push_back("operator " + type_of(linked(node, "returns")).name);
      if (!is(node, "Constructor") && !is(node, "Method") && !is(node, "OperatorMethod")) continue;
      const PublicMember member = member_of(node);
      if (record == class_ || (!member.is_constructor && member.name != "operator="))
        found.members.push_back(member);
    }
    for (const pugi::xml_node base : record.children("Base")) {
      if (text_of(base, "access") == "public") add_members(linked(base, "type"), found);
    }
  }

  pugi::xml_document document_;
  std::map<std::string, pugi::xml_node> nodes_;
  pugi::xml_node class_;
};

std::string errors_of_castxml(const std::string& type, const std::string& header,
                              const fs::path& folder, const Arguments& flags) {
  const auto castxml = find_program("castxml");
  if (!castxml) throw InputError("--class needs the program castxml. Please install it.");
  std::string probe;
  for (const auto* name :
       {"cassert", "cstdint", "stdexcept", "string", "assay/item.hpp", "assay/key.hpp"})
    probe += fmt::format("#include <{}>\n", name);
  write_file(folder / "assay_probe.cpp",
             fmt::format("{}#include \"{}\"\nusing assay_class = {};\n"
                         "static_assert(sizeof(assay_class) > 0 && __is_class(assay_class));\n",
                         probe, header, type));
  const Arguments call{castxml->string(), "--castxml-output=1",
                       "--castxml-start", "assay_class",
                       "-std=gnu++20",    "-w",
                       "-ferror-limit=2", "-o",
                       "class.xml",       "assay_probe.cpp"};
  const Ending ending = run(Toolchain::command(call + flags, folder));
  return ending.succeeded() ? "" : "\n" + indented(shortened(trimmed(ending.output), 1200), 2);
}

}  // namespace

Arguments flags_to_find(const Files& sources) {
  Paths folders{"."};
  for (const auto& file : sources) {
    for (fs::path folder = file.first; !(folder = folder.parent_path()).empty();)
      folders.insert(folder);
  }
  Arguments flags;
  for (const auto& folder : folders)
    flags = flags + Arguments{"-iquote", folder, "-idirafter", folder};
  return flags;
}

ClassMembers read_class(const std::string& type, const Files& sources, const Arguments& flags) {
  std::vector<DefinedClass> classes;
  for (const bool in_headers : {true, false}) {
    for (const auto& [path, text] : sources) {
      if (is_translation_unit(path) != in_headers) add_classes_in(path, text, classes);
    }
  }
  const TemporaryFolder folder;
  write_files(folder.path(), sources);
  const std::string name = split(type.substr(0, type.find('<')), ':').back();
  std::string errors;
  std::vector<std::string> spellings;
  for (const DefinedClass& one : classes) {
    spellings.push_back(one.spelling + " in " + one.file);
    const bool has_alias =
        contains_any(sources.at(one.file), {"using " + name + " ", " " + name + ";"});
    if (one.name != trimmed(name) && !has_alias) continue;
    errors = errors_of_castxml(type, one.file, folder.path(), flags + flags_to_find(sources));
    if (!errors.empty()) continue;
    ClassMembers found{.header = one.file, .others = one.member_templates};
    Description(folder.path() / "class.xml").add_members(found);
    add_members_with_rvalue(one, found);
    return found;
  }
  throw InputError(
      fmt::format("the solution has no class '{}' that compiles. It has {}.{}", type,
                  spellings.empty() ? "no class" : joined(first_few(spellings, 20), ", "), errors));
}

}  // namespace assay
