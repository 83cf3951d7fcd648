#include "staff/report/html.hpp"

#include <kainjow/mustache.hpp>
#include <map>

#include "support/error.hpp"
#include "support/text.hpp"

namespace assay::report {
namespace {

namespace mustache = kainjow::mustache;

mustache::data data_of(const View& view);

mustache::data data_of(const Field& field) {
  if (const auto* flag = std::get_if<bool>(&field.value)) return {*flag};
  if (const auto* text = std::get_if<std::string>(&field.value)) {
    return text->empty() ? mustache::data(false) : mustache::data(printable(*text));
  }
  mustache::data list(mustache::data::type::list);
  for (const auto& view : std::get<Views>(field.value)) list.push_back(data_of(view));
  return list;
}

mustache::data data_of(const View& view) {
  mustache::data object;
  for (const auto& field : view) object[field.name] = data_of(field);
  return object;
}

}  // namespace

std::string html_page(const std::string& body, const View& view) {
  static const std::map<std::string, std::string> embedded = {
#include "templates.inc"
  };
  auto data = data_of(view);
  for (const auto& [name, text] : embedded) data.set(name, text);
  data.set("body_file", embedded.at(body + "_file"));

  mustache::mustache page(embedded.at("page_file"));
  std::string html = page.render(data);
  if (!page.is_valid()) throw GraderFault("Template '" + body + "': " + page.error_message());
  return html;
}

}  // namespace assay::report
