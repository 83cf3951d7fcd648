#include "staff/authoring/class_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "assay/show.hpp"
#include "compile/compile_errors.hpp"
#include "compile/toolchain.hpp"
#include "course/source_code.hpp"
#include "staff/authoring/class_hints.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace assay {
namespace {

using Form = MemberType::Form;

/// The order of a draft's lines. The first constructor makes the object, and the first change fills
/// it.
enum class Rank {
  sized_constructor,
  default_constructor,
  constructor,
  builder,
  inserter,
  change,
  ask,
  two_objects
};

struct DraftLine {
  std::string member;  ///< to name it if it is left out; empty for a guess
  std::string verb;
  Rank rank;
  std::deque<std::string> codes;     ///< ways to write it; the first that compiles is taken
  std::vector<std::string> types{};  ///< of its arguments
  std::vector<std::string> values{};
  std::string options{};

  std::string text() const {
    const std::string code = replaced(show(codes[0]), "\\012", "\\n");
    return fmt::format("{}({}){};", verb, joined(Arguments{code} + values, ", "), options);
  }
};

/// Whether `any` can make its values.
bool is_plain_data(const std::string& type) {
  const std::string known =
      " std size_t string vector list deque set multiset map unordered_set unordered_map optional "
      "pair tuple array bool char short int long unsigned signed float double assay Key Item "
      "OrderedKey ";
  const auto tokens = tokens_of(type);
  return !tokens.empty() &&
         (type.starts_with("assay::") || !contains_any(type, {"Key", "Item"}) ||
          contains(type, "assay::")) &&
         std::all_of(tokens.begin(), tokens.end(), [&](const Token& token) {
           return contains(known, " " + token.text + " ") || contains(":<>,", token.text) ||
                  is_number(token.text);
         });
}

class Drafter {
 public:
  Drafter(const std::string& type, const ClassMembers& found, const Files& reference,
          const Files& prose)
      : type_(type), found_(found), reference_(reference), guesser_(found, reference, prose) {
    for (const auto& name : found.others)
      leave_out(name, "it is a field, a conversion or a template, or takes only an rvalue");
    // Of two overloads with one spelling, the const one comes first and stays.
    for (const bool is_const : {true, false}) {
      for (const PublicMember& member : found.members) {
        if (member.is_const == is_const) add(member);
      }
    }
    add_free_operators();
    std::stable_sort(lines_.begin(), lines_.end(),
                     [](auto& a, auto& b) { return a.rank < b.rank; });
  }

  /// Takes the next way to write each line that does not compile. False if all do.
  bool drop_what_does_not_compile(const Arguments& compiler, const fs::path& folder) {
    write_file(folder / "assay_probe.cpp", probe());
    const Ending ending = run(Toolchain::command(
        compiler + flags_to_find(reference_) + Arguments{"-w", "-fsyntax-only", "assay_probe.cpp"},
        folder));
    if (ending.succeeded()) return false;
    std::set<std::size_t> broken;
    for (const auto& error : errors_in(ending.output)) {
      for (const auto& mention : error.mentions) {
        if (mention.place.starts_with("line:"))
          broken.insert(std::stoul(mention.place.substr(5)) - 1);
      }
    }
    if (broken.empty())
      throw InputError("the solution does not compile:\n" + shortened(ending.output, 2000));
    for (const std::size_t index : broken) {
      DraftLine& line = lines_.at(index);
      line.codes.pop_front();
      if (line.codes.empty())
        leave_out(line.member, "it does not compile, or its result cannot be compared");
    }
    std::erase_if(lines_, [](const DraftLine& line) { return line.codes.empty(); });
    return true;
  }

  ClassDraft finished() const {
    if (lines_.empty() || lines_[0].rank > Rank::constructor)
      throw InputError(
          fmt::format("Assay can call no constructor of {}. {}", type_, joined(left_out_, "; ")));
    constexpr std::size_t most_lines = 24;
    std::vector<std::string> texts;
    for (const DraftLine& line : lines_) texts.push_back(line.text());
    while (texts.size() > most_lines) {
      std::size_t shortest = 1;
      for (std::size_t at = 1; at < texts.size(); ++at) {
        if (texts[at - 1].size() + texts[at].size() <
            texts[shortest - 1].size() + texts[shortest].size())
          shortest = at;
      }
      texts[shortest - 1] += " " + texts[shortest];
      texts.erase(texts.begin() + static_cast<std::ptrdiff_t>(shortest));
    }
    return {
        fmt::format("// Each line is a call on the object `a`. The reference gives the answers.\n"
                    "#include \"assay/class.hpp\"\n\nASSAY_CLASS({}, {}) {{\n{}\n}}\n",
                    show(found_.header), type_, indented(joined(texts, "\n"), 2)),
        left_out_};
  }

 private:
  void leave_out(const std::string& member, const std::string& reason) {
    const std::string text = member + ": " + reason;
    if (!member.empty() && std::count(left_out_.begin(), left_out_.end(), text) == 0)
      left_out_.push_back(text);
  }

  void add_line(DraftLine line) {
    const auto is_same = [&](const DraftLine& other) { return other.codes[0] == line.codes[0]; };
    if (std::none_of(lines_.begin(), lines_.end(), is_same)) lines_.push_back(std::move(line));
  }

  void add(const PublicMember& member) {
    const auto& parameters = member.parameters;
    if ((member.is_constructor || member.name == "operator=") && parameters.size() == 1 &&
        parameters[0].type.is_the_class)
      return add_copy_or_move(member);
    if (member.name == "begin" && parameters.empty()) {
      return add_line(
          {"begin", "ask", Rank::ask, {"elements(a)"}, {}, {}, options_of(member, "ask")});
    }
    if (contains(" end cbegin cend ", " " + member.name + " ")) return;
    if (guesser_.is_left_open(member))
      return leave_out(member.name, "right solutions may answer otherwise. If not, add it");
    const auto required = std::count_if(parameters.begin(), parameters.end(),
                                        [](auto& one) { return !one.has_default; });
    add_call(member, required);
    add_call(member, parameters.size());
  }

  /// A solution need not allow what the reference gets from the compiler. If it does, it must work.
  void add_copy_or_move(const PublicMember& member) {
    const bool moves = member.parameters[0].type.form == Form::rvalue;
    if (member.is_implicit && (moves || found_.holds_pointers)) return;
    const auto add_code = [&](const std::string& code) {
      add_line({member.is_implicit ? "" : member.name,
                member.is_constructor ? "make" : "change",
                Rank::two_objects,
                {code},
                {},
                {},
                member.is_implicit ? ".optional()" : ""});
    };
    if (member.is_constructor) return add_code(type_ + (moves ? "(std::move(a))" : "(a)"));
    add_code(moves ? "a = std::move(b);" : "a = b;");
    if (!moves) add_code("a = a;");
  }

  /// They may be friends or lie outside the class, so the compiler is asked.
  void add_free_operators() {
    for (const std::string sign : {"==", "!=", "<", "+", "-", "*"}) {
      const bool is_written =
          std::any_of(reference_.begin(), reference_.end(), [&](const auto& file) {
            return contains(replaced(code_only(file.second), " ", ""), "operator" + sign + "(");
          });
      if (is_written)
        add_line(
            {"", contains("+-*", sign) ? "make" : "ask", Rank::two_objects, {"a " + sign + " b"}});
    }
  }

  bool is_overloaded(const PublicMember& member) const {
    const auto is_alike = [](auto& first, auto& second) {
      return first.type.name == second.type.name && first.type.form == second.type.form;
    };
    return std::any_of(
        found_.members.begin(), found_.members.end(), [&](const PublicMember& other) {
          const auto &own = member.parameters, &theirs = other.parameters;
          const auto [mine, differing] =
              std::mismatch(own.begin(), own.end(), theirs.begin(), theirs.end(), is_alike);
          return other.name == member.name && mine != own.end() && differing != theirs.end() &&
                 !differing->type.is_the_class;
        });
  }

  /// Its code, with what it needs added to `line`. Empty if Assay cannot make such an argument.
  std::string argument_for(const PublicMember& member, const MemberParameter& parameter,
                           DraftLine& line) const {
    const MemberType& type = parameter.type;
    const auto draws = [&](const std::string& name, const std::string& values) {
      line.types.push_back(name);
      line.values.push_back(values.empty() ? "any<" + name + ">" : values);
      return std::string("{}");
    };
    if (type.is_the_class && type.form != Form::pointer)
      return type.form == Form::rvalue ? "std::move(b)" : "b";
    if (type.form == Form::pointer)
      return type.name == "char" && type.is_const
                 ? "std::string(" + draws("std::string", "") + ").c_str()"
                 : "";
    if (type.name == "std::string_view") return draws("std::string", "");
    if (type.name.starts_with("std::initializer_list<")) {
      const std::string element = type.name.substr(22, type.name.size() - 23);
      if (!is_plain_data(element)) return "";
      return "{" + joined({draws(element, ""), draws(element, ""), draws(element, "")}, ", ") + "}";
    }
    if (!is_plain_data(type.name)) return "";
    if (type.can_be_written()) return "out";
    const bool is_signed = !contains_any(type.name, {"size_t", "unsigned"});
    const int least = guesser_.throws(member) ? -int{is_signed} : int{member.is_constructor};
    const bool is_position = ContractGuesser::is_position(member, parameter);
    std::string code =
        draws(type.name, is_position ? fmt::format("from<{}>({})", type.name, least) : "");
    const bool is_container = contains(type.name, "<");
    if (!is_overloaded(member) &&
        !(is_container && (member.is_constructor || member.name.starts_with("operator"))))
      return code;
    // A literal would choose another overload.
    if (!contains(" int double bool char ", " " + type.name + " "))
      code = contains(type.name, "::") ? type.name + "({})" : "static_cast<" + type.name + ">({})";
    return type.form == Form::reference && has_rvalue_overload(member)
               ? fmt::format("static_cast<const {}&>({})", type.name, code)
               : code;
  }

  bool has_rvalue_overload(const PublicMember& member) const {
    return std::any_of(found_.members.begin(), found_.members.end(),
                       [&](const PublicMember& other) {
                         return other.name == member.name && !other.parameters.empty() &&
                                other.parameters.back().type.form == Form::rvalue &&
                                !other.parameters.back().type.is_the_class;
                       });
  }

  std::string expression_for(const PublicMember& member, const Arguments& arguments) const {
    const std::string list = joined(arguments, ", ");
    if (member.is_constructor) return type_ + "(" + list + ")";
    if (member.is_static) return fmt::format("{}::{}({})", type_, member.name, list);
    if (member.name == "operator[]") return "a[" + list + "]";
    if (member.name == "operator()") return "a(" + list + ")";
    if (!member.name.starts_with("operator")) return fmt::format("a.{}({})", member.name, list);
    const std::string sign = member.name.substr(8);
    if (arguments.empty()) return sign + "a";
    return sign == "++" || sign == "--" ? "" : fmt::format("a {} {}", sign, list);
  }

  std::string options_of(const PublicMember& member, const std::string& verb) const {
    const std::string condition = guesser_.precondition(member);
    return (condition.empty() ? "" : ".when(" + show(condition) + ")") +
           (guesser_.is_in_any_order(member) ? ".in_any_order()" : "") +
           (verb == "ask" && !member.is_const && !member.is_static ? ".not_const()" : "");
  }

  static Rank rank_of(const PublicMember& member, const std::string& verb,
                      const Arguments& arguments) {
    // Most faults show soonest in an object with little room.
    if (member.is_constructor && arguments.size() == 1 &&
        ContractGuesser::is_named_like(member.parameters[0].name,
                                       {"capacity", "cap", "bucket", "buckets", "slots"}))
      return Rank::sized_constructor;
    if (member.is_constructor && arguments.empty()) return Rank::default_constructor;
    if (verb == "make")
      return member.is_constructor || member.is_static ? Rank::constructor : Rank::two_objects;
    if (std::any_of(arguments.begin(), arguments.end(),
                    [](auto& one) { return one == "b" || one == "std::move(b)"; }))
      return Rank::two_objects;
    if (verb == "ask") return Rank::ask;
    if (!ContractGuesser::adds_items(member)) return Rank::change;
    const bool is_simple = !ContractGuesser::is_position(member, member.parameters[0]) &&
                           !contains(member.parameters[0].type.name, "<");
    return is_simple ? Rank::builder : Rank::inserter;
  }

  /// The ways in which its result might become an answer.
  static std::deque<std::string> codes_for(const PublicMember& member, const std::string& call,
                                           const std::string& verb) {
    const MemberType& result = member.result;
    if (verb == "make") return {call};
    if (result.name == "void" || result.is_the_class) return {call + ";"};
    if (result.is_enum) return {"static_cast<int>(" + call + ")"};
    return {call, "pointee(" + call + ")", call + (verb == "ask" ? " == a.end()" : ";")};
  }

  void answer_with_output(DraftLine& line, const PublicMember& member, const std::string& call,
                          const std::string& type) const {
    const std::string declaration = "auto out = " + type;
    if (member.result.name == "void") {
      line.codes = {declaration + "();\n" + call + ";\nout"};
    } else if (member.result.name == "bool" && !guesser_.spares_its_output(member)) {
      line.codes = {declaration + "();\n" + call + " ? std::optional(out) : std::nullopt"};
    } else if (line.types.size() != 1) {
      line.codes = {declaration + "();\nstd::pair(" + call + ", out)"};
    } else {
      line.codes = {declaration + "({1});\nstd::pair(" + replaced(call, "{}", "{0}") + ", out)"};
      line.types.push_back(type);
      line.values.push_back("any<" + type + ">");
    }
  }

  void add_call(const PublicMember& member, std::size_t count) {
    const bool makes =
        member.is_constructor || (member.result.is_the_class && member.result.form == Form::value);
    const std::string verb = makes                                      ? "make"
                             : ContractGuesser::seems_to_change(member) ? "change"
                                                                        : "ask";
    DraftLine line{member.name, verb, Rank::ask, {}};
    Arguments arguments;
    std::string out_type;
    for (std::size_t place = 0; place < count; ++place) {
      const MemberParameter& parameter = member.parameters[place];
      if (arguments.emplace_back(argument_for(member, parameter, line)) == "out")
        out_type = parameter.type.name;
      if (arguments.back().empty())
        return leave_out(member.name,
                         "Assay cannot make a value of " + shortened(parameter.type.name, 60));
    }
    const std::string call = expression_for(member, arguments);
    if (call.empty() || (out_type.empty() && member.result.name == "void" && verb == "ask"))
      return leave_out(member.name, "it has no answer that Assay can compare");
    line.rank = rank_of(member, verb, arguments);
    line.codes = codes_for(member, call, verb);
    line.options = options_of(member, verb);
    if (!out_type.empty()) answer_with_output(line, member, call, out_type);
    add_line(line);
    const bool gives_element = contains(" operator[] at front back ", " " + member.name + " ");
    if (gives_element && member.result.can_be_written() && is_plain_data(member.result.name)) {
      const bool is_of_map =
          count == 1 && !ContractGuesser::is_position(member, member.parameters[0]);
      add_line({member.name,
                "change",
                is_of_map ? Rank::inserter : Rank::change,
                {call + " = {};"},
                line.types + Arguments{member.result.name},
                line.values + Arguments{"any<" + member.result.name + ">"},
                options_of(member, "change")});
    }
  }

  /// The compiler knows the code of the first line as line 1 of a file named "line".
  std::string probe() const {
    std::string source = fmt::format(
        "#include <cassert>\n#include \"assay/class.hpp\"\n#include "
        "\"assay/answers.hpp\"\n#include \"{}\"\n"
        "template <class T> T assay_value();\n#line 1 \"line\"\n",
        found_.header);
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      const DraftLine& line = lines_[index];
      std::string code = line.codes[0];
      for (std::size_t place = 0; place < line.types.size(); ++place) {
        const std::string mark = contains(code, "{}") ? "{}" : fmt::format("{{{}}}", place);
        code.replace(code.find(mark), mark.size(), "assay_value<" + line.types[place] + ">()");
      }
      if (!code.ends_with(';'))
        code.insert(code.rfind('\n') + 1, line.verb == "make" ? "new " + type_ + "(" : "show(") +=
            ");";
      const bool is_const = line.verb == "ask" && !contains(line.options, "not_const");
      source += fmt::format("void assay_line{0}({1}{2}& a, {1}{2}& b) {{ {3} }}\n", index,
                            is_const ? "const " : "", type_, replaced(code, "\n", " "));
    }
    return source;
  }

  const std::string& type_;
  const ClassMembers& found_;
  const Files& reference_;
  ContractGuesser guesser_;
  std::vector<DraftLine> lines_;
  std::vector<std::string> left_out_;
};

}  // namespace

ClassDraft draft_checks(const std::string& type, const ClassMembers& found, const Files& reference,
                        const Files& prose, const Arguments& compiler) {
  Drafter drafter(type, found, reference, prose);
  const TemporaryFolder folder;
  write_files(folder.path(), reference);
  while (drafter.drop_what_does_not_compile(compiler, folder.path())) continue;
  return drafter.finished();
}

}  // namespace assay
