#include <limits>

#include <scanpd/diversity/curve.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/io.hpp>
#include <scanpd/scanwidth/scanwidth.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

}  // namespace

TEST_CASE("extended Newick round-trips, whatever the names", "[writers]") {
  const names awkward{"O'Neil",   "a b", "a_b", "x#H1",       "(;:,)", "[c]",
                      " padded ", "\"",  "Œ",   "two\nlines", "=1+1",  "7"};
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    dice random(seed);
    network g = awkward_dag(random, awkward.size());
    for (std::size_t v = 0; v < awkward.size(); ++v) {
      g[v].name = awkward[v];
      if (in_degree(v, g) == 0) add_edge(awkward.size(), v, g);
    }
    draw_lengths(g, random, static_cast<lengths>(seed % 5));
    const network back = scanpd::read_network(scanpd::to_newick(g));
    CHECK(shape_of(back) == shape_of(g));
    CHECK(num_edges(back) == num_edges(g));
    CHECK(scanpd::to_newick(back) == scanpd::to_newick(g));
  }
  for (const char* lone : {"A;\n", "BZh9;\n", "'x = ((1)';\n"})
    CHECK(scanpd::to_newick(scanpd::read_network(lone)) == lone);
}

TEST_CASE("a name that spells another format reads back as a name", "[writers]") {
  using scanpd::to_newick;
  for (const std::string name :
       {"0 NA ROOT NOT_MIG NOT_TIP x", "0 1 0.5 1 NOT_MIG x", "a\nspecies&tree = 2 A B\n",
        "a\nIteration; Posterior; #Reticulation\n0; -9; 0;\n[0.1](A:1,B:2)",
        "a\n(A:1,B:2);\nOverall MAP = -8\n(A:1"}) {
    CAPTURE(name);
    network lone(1);
    network at_leaf = from_edges({{0, 1, 1}});
    network at_root = from_edges({{0, 1, 1}});
    lone[0].name = at_leaf[1].name = at_root[0].name = name;
    at_root[1].name = "A";
    for (const std::string& written : {to_newick(lone), to_newick(at_leaf), to_newick(at_root)})
      CHECK(to_newick(scanpd::read_network(written)) == written);
  }
}

TEST_CASE("what Newick cannot hold is refused", "[writers][errors]") {
  using scanpd::invalid_network;
  CHECK_REFUSED(invalid_network, "has 2", scanpd::to_newick(scanpd::read_network("r A\ns A")));
  CHECK_REFUSED(invalid_network, "taxon 1 has no name", scanpd::to_newick(from_edges({{0, 1, 1}})));
  CHECK_REFUSED(invalid_network, "cycle", scanpd::to_newick(from_edges({{0, 0, 1}})));
  network g = from_edges({{0, 1, std::numeric_limits<double>::infinity()}});
  g[1].name = "A";
  CHECK_REFUSED(invalid_network, "not finite", scanpd::to_newick(g));
}

TEST_CASE("CSV fields stay text in a spreadsheet, and read back", "[writers]") {
  CHECK(scanpd::csv_field("Poa alpina") == "Poa alpina");
  CHECK(scanpd::csv_field("a,\"b\"") == R"("a,""b""")");
  for (const char* number : {"-5", "+3.5", "-1e3"}) CHECK(scanpd::csv_field(number) == number);
  for (const std::string formula :
       {"-10:-20", "-5+3", "-", "-1e", "=1", "=1+1", "+x", "-x", "@x", "\t=x"}) {
    CHECK(scanpd::csv_field(formula) == "\"'" + formula + '"');
    const network g = scanpd::read_network("('" + formula + "',B);");
    CHECK(scanpd::read_taxa(scanpd::csv_field(formula), g) == vertex_set{1});
  }
}

TEST_CASE("a drawing marks the chosen taxa and edges, and keeps names as text", "[writers]") {
  const network g = scanpd::read_network("(('<b>&\x01':2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);");
  const vertex_set taxa = scanpd::read_taxa("B", g);
  const std::string plain = scanpd::to_svg(g);
  const std::string marked = scanpd::to_svg(
      g,
      {"</svg>", taxa, scanpd::counted_edges(g, scanpd::max_tree, scanpd::edge_lengths(g), taxa)});
  CHECK(has(marked, ">&#60;b&#62;&#38;\xEF\xBF\xBD<"));
  CHECK(occurrences(marked, "</svg>") == 1);
  CHECK(occurrences(marked, R"(stroke-width="2.4")") ==
        occurrences(plain, R"(stroke-width="2.4")") + 3);
  CHECK(has(marked, R"(font-weight="bold">B<)"));
  CHECK_FALSE(has(marked, R"(font-weight="bold">C<)"));
  CHECK_FALSE(has(scanpd::to_svg(scanpd::read_network("(A:0,B:0);")), "nan"));

  CHECK_REFUSED(scanpd::invalid_request, "not a taxon", scanpd::to_svg(g, {.taxa = {0}}));
  CHECK_REFUSED(scanpd::invalid_network, "negative", scanpd::to_svg(from_edges({{0, 1, -1}})));
  CHECK_REFUSED(scanpd::limit_exceeded, "100000 edges", scanpd::to_svg(complete_layers(317, 317)));
}

TEST_CASE("a drawing labels the edges that may or may not count", "[writers]") {
  const network g = from_edges({{0, 1, 1}, {0, 2, 1}});
  const auto drawn_with = [&](double chance) {
    return scanpd::to_svg(g, {.chances = {{*edges(g).first, chance}}});
  };
  CHECK(has(drawn_with(0.304), ">30%<"));
  CHECK(has(drawn_with(0.001), ">&#60;1%<"));
  CHECK(has(drawn_with(0.999), ">&#62;99%<"));
  CHECK(drawn_with(1) == scanpd::to_svg(g, {.edges = {*edges(g).first}}));
  CHECK(drawn_with(0) == scanpd::to_svg(g));
  for (const double bad : {-0.1, 1.1, std::numeric_limits<double>::quiet_NaN()})
    CHECK_REFUSED(scanpd::invalid_request, "outside [0, 1]", drawn_with(bad));
}

TEST_CASE("a plot has a dot for each point, and axes in money", "[writers]") {
  const network g = from_edges({{0, 1, 2}, {0, 2, 3}});
  const std::vector<cost_type> cents{0, 400, 600};
  const auto curve =
      scanpd::diversity_curve(g, scanpd::all_paths, scanpd::edge_lengths(g), cents.data());
  const std::string plot = scanpd::to_svg(curve, {.cost_places = 2});
  CHECK(occurrences(plot, "<circle") == 4);
  CHECK((has(plot, ">Budget<") && has(plot, ">10<") && !has(plot, ">1000<")));
  CHECK_REFUSED(scanpd::invalid_request, "no points", scanpd::to_svg(decltype(curve){}));
}

TEST_CASE("DOT shows the tree, the other edges and the bags", "[writers]") {
  const network g = from_edges({{0, 1, 1}, {0, 2, 1}, {1, 2, 1}});
  const std::string dot = scanpd::to_dot(scanpd::node_scanwidth(g),
                                         [](std::size_t v) { return v == 2 ? "a\"\\N" : "x"; });
  CHECK(has(dot, R"(v2 [label="a\"\\N\nbag 2"])"));
  CHECK(has(dot, "v1 -> v2 [penwidth=2]"));
  CHECK(has(dot, "v0 -> v2 [style=dashed"));
}

}  // namespace test
