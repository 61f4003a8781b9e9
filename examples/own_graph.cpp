// A graph type of your own, with integer lengths, and one tree-extension for all calls.

#include <iostream>
#include <string>

#include <boost/graph/adjacency_list.hpp>

#include <scanpd/scanpd.hpp>

struct species {
  std::string name;
  int cost = 0;
};

struct branch {
  int years = 0;
};

int main() {  // NOLINT(bugprone-exception-escape): the input is fixed, and valid.
  boost::adjacency_list<boost::listS, boost::listS, boost::directedS, species, branch> g;
  const auto child = [&](auto parent, int years, const species& what) {
    const auto v = add_vertex(what, g);
    add_edge(parent, v, {years}, g);
    return v;
  };
  const auto root = add_vertex(g);
  const auto west = child(root, 10, {});
  const auto east = child(root, 10, {});
  const auto a = child(west, 20, {"A", 3});
  const auto b = child(west, 20, {"B", 2});
  add_edge(east, b, {15}, g);
  child(east, 20, {"C", 2});

  const auto years = get(&branch::years, g);
  const auto cost = get(&species::cost, g);
  const auto tree = scanpd::node_scanwidth(g);
  const auto best = scanpd::maximize_diversity(g, scanpd::max_tree, years, cost, 5,
                                               {.extension = tree, .required = {a}});

  std::cout << "width " << tree.width() << ", best " << best.diversity << " for " << best.cost
            << '\n';
  for (const auto& entry :
       scanpd::marginal_diversity(g, scanpd::max_tree, years, best.taxa, {.extension = tree})) {
    std::cout << g[entry.taxon].name << (entry.in_set ? " adds " : " would add ") << entry.diversity
              << '\n';
  }
}
