#include "staff/report/junit.hpp"

#include <map>
#include <pugixml.hpp>
#include <sstream>

#include "staff/report/wording.hpp"
#include "support/text.hpp"

namespace assay {

using namespace report;

namespace {

constexpr std::size_t most_feedback_bytes = 16000;  // Artemis cuts at 20,000 characters.

void set(pugi::xml_node node, const char* attribute, std::string_view text) {
  node.append_attribute(attribute) = printable(text).c_str();
}

/// Artemis drops a skipped case, so whatever did not pass is a failure.
void add_outcome(pugi::xml_node test, const CheckResult& check) {
  if (check.status == Status::passed) {
    test.append_child("system-out").text() = verdict(check).c_str();
    return;
  }
  const std::string text = explanation(check, most_feedback_bytes);
  auto outcome = test.append_child(check.status == Status::grader_error ? "error" : "failure");
  set(outcome, "type", name_of(check.status));
  set(outcome, "message", text);  // Artemis shows the attribute, and GitLab the text.
  outcome.text() = text.c_str();
}

}  // namespace

std::string junit_xml(const Results& results) {
  const Results shown = for_students(results);
  pugi::xml_document document;
  auto suite = document.append_child("testsuites").append_child("testsuite");
  set(suite, "name", "assay");

  std::map<std::string, int> uses;  // GitLab keeps only the first case of each name.
  for (const auto& exercise : shown.exercises) {
    for (const auto& check : exercise.checks) {
      const std::string name = full_name(exercise, check);
      const int use = ++uses[name];
      const std::string path = submitted_path(exercise, check);
      auto test = suite.append_child("testcase");
      set(test, "classname", exercise.name);
      set(test, "name", use == 1 ? name : name + " #" + std::to_string(use));
      if (!path.empty()) set(test, "file", path);
      add_outcome(test, check);
    }
  }
  suite.append_attribute("tests") = suite.select_nodes("testcase").size();
  suite.append_attribute("failures") = suite.select_nodes("testcase/failure").size();
  suite.append_attribute("errors") = suite.select_nodes("testcase/error").size();
  suite.append_child("system-out").text() = circumstances(shown).c_str();

  std::ostringstream xml;
  document.save(xml, "  ");
  return xml.str();
}

}  // namespace assay
