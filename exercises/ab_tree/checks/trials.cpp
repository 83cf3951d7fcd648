#include "trials.hpp"

#include <map>

#include "assay/driver.hpp"
#include "helpers.hpp"

namespace {

using namespace trials::helpers;

Tree& tree() { return assay::case_state<Tree>(); }
NodeKeys& old_nodes() { return assay::case_state<NodeKeys>(); }

std::string picture() {
  std::map<std::size_t, std::string> rows;
  auto on_node = [&](const Node& node, std::size_t depth) {
    if (depth >= 10 || rows[depth].size() > 80) return;
    std::string keys;
    for (const OrderedKey& key : node.keys()) {
      keys += (keys.empty() ? "" : " ") + std::to_string(assay::Inspect::label(key));
    }
    rows[depth] += " [" + keys + "]";
  };
  auto on_key = [](std::int64_t /*key*/) {};
  walk(tree().root.get(), 0, on_node, on_key);
  std::string lines;
  for (const auto& [depth, row] : rows) {
    lines += (depth == 0 ? "Depth " : "\nDepth ") + std::to_string(depth) + ":";
    lines += row.size() > 80 ? row.substr(0, 80) + " ..." : row;
  }
  return lines;
}

}  // namespace

void assay::define_trials() {
  implement(trials::create, [](std::size_t a, std::size_t b, const trials::Levels& levels) {
    tree() = tree_from_levels(a, b, levels);
  });
  implement(trials::contains, [](const OrderedKey& key) { return contains(tree(), key); });
  implement(trials::insert, [](const OrderedKey& key) { return insert(tree(), key); });
  implement(trials::erase, [](const OrderedKey& key) { return erase(tree(), key); });
  implement(trials::survey, [] { return keys_and_shape_of(tree()); });
  implement(trials::note_nodes, [] { old_nodes() = nodes_of(tree()); });
  implement(trials::rebuilt_keys, [] { return keys_in_new_nodes(tree(), old_nodes()); });
  draw_state_with(picture);
}
