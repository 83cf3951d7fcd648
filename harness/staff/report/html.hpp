#pragma once

#include <string>
#include <variant>
#include <vector>

namespace assay::report {

struct Field;

/// What a template shows. An empty text or list counts as false in a section.
using View = std::vector<Field>;
using Views = std::vector<View>;

struct Field {
  std::string name;
  std::variant<std::string, bool, Views> value;
};

/// A whole page, whose body is templates/<body>.mustache. All of the view's text is escaped.
std::string html_page(const std::string& body, const View& view);

}  // namespace assay::report
