#include <string>
#include <utility>
#include <vector>

#include <scanpd/io/newick_writer.hpp>

#include "support/catch.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

using refusals = std::vector<std::pair<std::string, std::string>>;

void check_refusals(const refusals& cases) {
  for (const auto& [text, part] : cases) {
    CAPTURE(text);
    CHECK_REFUSED(scanpd::parse_error, part, scanpd::read_network(text));
  }
}

std::string newick_of_log(const std::string& text) {
  return scanpd::to_newick(scanpd::read_network(text));
}

names network_names(const scanpd::network_file& file) {
  names found;
  for (std::size_t index = 0; index < file.size(); ++index) found.push_back(file.name(index));
  return found;
}

const std::string phylonet_header =
    "MCMC_SEQ -cl 300 -snet ((A,B),C) -sgt (gt0,gt1)\n"
    "Iteration;    Posterior;  ESS;    Likelihood;    Prior;  ESS;    #Reticulation\n";
const std::string phylonet_chain =
    phylonet_header +
    "0;    -9.5;    0.0;    -9.0;   -0.5;    0.0;    1;\n"
    "[0.03]((A:9)#H1:9,#H1:9);\n"
    "1;    -8.5;    0.0;    -8.0;   -0.5;    0.0;    0;\n"
    "[0.04](A:1,B:2);\n"
    "2;    -7.5;    0.0;    -7.0;   -0.5;    0.0;    0;  0.2 sec/sample;\n"
    "(A:3,B:4);\n";

std::string bpp_control_with(const std::string& tree) {
  return "seed = -1 * (any)\n* species&tree = 2 X Y\n"
         "  Species&Tree = 3  A B C  # (three)\n 2 2 2\n# ((A,C),B);\n" +
         tree + "\n  phiprior = 1 1  # Beta(a, b)\n";
}

}  // namespace

TEST_CASE("the MAP is the result of a PhyloNet log", "[logs]") {
  notebook book;
  const scanpd::network_file file(
      phylonet_chain +
          "Operation:Move-Tail; Used:3; Accepted:1\nOverall MAP = -7.5\n"
          "[0.05]((A:1:0.01)I1#H1:2:0.02:0.7,I1#H1:3:0.03:0.3)I0;\n"
          "Rank = 0; Size = 2; MAP = -7.5:[0.05](A:5,B:6); Ave=-8.0; [0.04](A:7,B:8);\n"
          "Visualize in Dendroscope : ((A,B),C);\nTotal elapsed time : 2.1 s\n",
      book.listener());
  CHECK(network_names(file) ==
        names{"sample 0", "sample 1", "sample 2", "MAP", "rank 0", "rank 0 mean"});
  CHECK(file.sample() == vertex_set{1, 2});
  CHECK(vertex_set{file.default_index(), file.default_index(1)} == vertex_set{3, 3});
  CHECK(scanpd::to_newick(file.read(3)) == "((A:1)I1#H1:2::0.7,I1#H1:3::0.3)I0;\n");
  CHECK(shape_of(file.read(5)) == "(A:7,B:8)");
  CHECK(book.notes.empty());
  CHECK(scanpd::network_file("Overall MAP = -1\n(A:1,B:2);").sample() == vertex_set{0});
}

TEST_CASE("a PhyloNet run that has not ended gives its samples", "[logs]") {
  for (const auto& [rest, part] : refusals{{"", "no 'Overall MAP'"},
                                           {"3;  -7.", "the network that line 9 announces"},
                                           {"3;  -7.1;\n[0.0", "within the network on line 10"},
                                           {"Overall MAP = -1\n((A:1,B", "on line 10"}}) {
    CAPTURE(rest);
    notebook book;
    const scanpd::network_file file(phylonet_chain + rest, book.listener());
    CHECK(file.size() == 3);
    CHECK(shape_of(file.read(file.default_index())) == "(A:1,B:2)");
    CHECK(has(book.notes, part));
  }
  check_refusals({
      {phylonet_header, "holds no network yet"},
      {"A:1,B:1):2;\n" + phylonet_chain, "line 1, column 1: expected a network"},
      {phylonet_chain + "A:1,B:1):2;\n", "line 9, column 1: expected a network"},
      {phylonet_chain + "3; -1;\n4; -1;\n(A,B);", "line 9, column 1: no network follows"},
      {phylonet_chain + "3; -1;\n(A,(B\n4; -1;\n(A,B);",
       "line 10, column 6: the network ends before"},
      {phylonet_chain + "3; -1;\n(A,B));\n", "line 10, column 6: expected ';'"},
  });
}

TEST_CASE("a label that BPP repeats is a hybrid, and phi is on its own edge", "[logs]") {
  const std::string expected = "((A:1,(B:1)H#H1:1::0.7)S:1,(H#H1:1::0.3,C:1)T:1)R;\n";
  for (const char* tree : {
           "((A, (B)H[&phi=0.7,&tau-parent=no]) S, (H[&tau-parent=yes], C)T)R;",
           "((A,(B)H[tau-parent=no])S,(H[&tau-parent=yes,&phi=0.3],C)T)R;",
           "((A,(B)H[&phi=0.700000])S,\n (H[&phi=0.300000],C)T)R;",
       }) {
    CAPTURE(tree);
    CHECK(newick_of_log(bpp_control_with(tree)) == expected);
    CHECK(newick_of_log(tree) == expected);
  }
  CHECK(shape_of(bpp_control_with("((H, A) * (a comment\n, ((B)H, C)) # and, another")) ==
        "(((B:1)#:1,A:1):1,((B:1)#:1,C:1):1)");
  notebook book;
  CHECK(shape_of(bpp_control_with("((A,B)S,C);\nmigration = 1\n A C"),
                 {.on_note = book.listener()}) == "((A:1,B:1):1,C:1)");
  CHECK(has(book.notes, "the migration on line 7"));
}

TEST_CASE("BPP's ages become lengths", "[logs]") {
  CHECK(shape_of(bpp_control_with("((A #0.01, B #.01):2 #0.02, C#1e-2) : 5 # 0.03;")) ==
        "((A:2,B:2):3,C:5)");
  CHECK(shape_of(bpp_control_with("((A:1,B:2):3,C:4);")) == "((A:1,B:2):3,C:4)");
  for (const char* tree :
       {"((A #0.1,(B)H[&phi=0.5,&tau-parent=no])S:1 #0.1,(H[&tau-parent=yes] #0.1,C)T:3)R:7;",
        "((A,(B)H[&phi=0.5,&tau-parent=no]:1)S,(H,C)T:3)R:7;"}) {
    CAPTURE(tree);
    CHECK(shape_of(bpp_control_with(tree)) == "(((B:1)#:0,A:1):6,((B:1)#:2,C:3):4)");
  }
}

TEST_CASE("a BPP log gives its estimates", "[logs]") {
  const std::string start =
      "Using BPP version: 4.8\n"
      "Initial species tree: ((A,(B)H[&phi=0.5,tau-parent=no])S,(H[&phi=0.5],C)T)R;\n";
  const scanpd::network_file file(
      start +
      "Node (+1)  Tau  Theta  Label\n0  0.0  0.1  A [ A ]\n\nSpecies tree network:\n"
      "((A,(B)H[&phi=0.75,tau-parent=no])S,(H[&phi=0.25,tau-parent=yes],C)T)R;\n\n"
      "Species tree network with attributes (thetas and tau 95% HPD), and branch lengths (tau "
      "difference):\n"
      "((A: 1, (B: 1)H[&height_95%_HPD={0.5, 2}, theta=0.1]: 0)S: 6, (H: 2, C: 3)T: "
      "4)R[&theta=0.1];\n\n"
      "Species tree network with taus and thetas:\n"
      "((A #0.1, (B #0.1)H[&phi=0.75,tau-parent=no]:1 )S:1 #0.1, (H[&phi=0.25,tau-parent=yes]:1 "
      "#0.1, C #0.1)T:3 #0.1)R:7 #0.1;\n");
  CHECK(network_names(file) == names{"start", "", "lengths", "taus"});
  CHECK(file.default_index() == 2);
  for (const std::size_t index : {2U, 3U})
    CHECK(scanpd::to_newick(file.read(index)) ==
          "((A:1,(B:1)H#H1:0::0.75)S:6,(H#H1:2::0.25,C:3)T:4)R;\n");

  notebook book;
  CHECK(scanpd::network_file(start + "Species tree network:\n((A,(B", book.listener()).size() == 1);
  CHECK(has(book.notes, "within the network on line 4"));
  CHECK(has(book.notes, "only the tree that its run began with"));
  CHECK(shape_of("Initial species tree: ((A,B),C);\n(A) Best trees in the sample (2 in all)\n"
                 "  90  0.9  0.9  3 (A B C)  ((A, C), B);\n"
                 "(D) Best tree (or trees from the mastertree file) with support values\n"
                 "((A, C) #0.900000, B);   [P = 0.900000]\n") == "((A:1,C:1):1,B:1)");
}

TEST_CASE("a BPP log's result stands in for its sample", "[logs]") {
  const std::string start = "Initial species tree: ((A,B),C);\n";
  const std::string ranked =
      "(A) Best trees in the sample (2 in all)\n 9 0.9 0.9 ((A, C), B);\n 1 0.1 1.0 ((B, C), A);\n"
      "(C) Majority-rule consensus tree\n((A, C) #0.9, B);\n";
  const scanpd::network_file file(start + ranked + "(D) Best tree\n((A, C) #0.9, B); [P = 0.9]\n");
  CHECK(file.sample() == vertex_set{4});
  CHECK(scanpd::network_file(start + ranked).sample() == vertex_set{1});
  CHECK(scanpd::network_file(ranked).sample() == vertex_set{0});
  const std::string drawn = "((A,(B)H[&phi=0.7])S,(H,C)T)R;\n";
  CHECK(scanpd::network_file(drawn + drawn).sample() == vertex_set{0, 1});
}

TEST_CASE("a model of BPP may have one species", "[logs]") {
  const scanpd::network_file file(
      "Initial species tree: (A,B);\n(A) List of best models (count postP #species SpeciesTree)\n"
      "7 0.7 0.7 1  (AB)  AB;\n3 0.3 1.0 2  (A B)  (A, B);\n");
  CHECK(taxon_names(file.read(file.default_index())) == names{"AB"});
  CHECK(shape_of(file.read(2)) == "(A:1,B:1)");
  for (const char* text :
       {"species&tree = 1  H\n 61 # (all)\nusedata = 1\n", "Initial species tree: H;\n"})
    CHECK(taxon_names(scanpd::read_network(text)) == names{"H"});
}

TEST_CASE("BPP may print a label with commas", "[logs]") {
  CHECK(newick_of_log("Species tree network with taus and thetas:\n"
                      "(((A #0.1, B #0.1)A,B:1 #0.1, (C)H[&phi=0.75,tau-parent=yes]:1)A,B,H:2, "
                      "H[&phi=0.25,tau-parent=yes]:1)R:4;\n") ==
        "(((A:1,B:1)A|B:1,(C:1)H#H1:1::0.75)A|B|H:2,H#H1:3::0.25)R;\n");
  CHECK(taxon_names(scanpd::read_network("Initial species tree: ((((A,B),(C,D)),E),E2);")).size() ==
        6);
}

TEST_CASE("the ghost tips of BPP's FakeTree.tre become hybrids", "[logs]") {
  const std::string tree =
      "((z :0.3, A: 0.3)y[&height_95%_HPD={0.1, 0.4}, theta=0.1]: 1, "
      "(B: 0.3, (C: 0.1, ghost_z :0.1)z[&theta=0.1]: 0.2)e: 1)a;\n";
  for (const std::string& text : {tree, "#NEXUS\nBEGIN TREES;\n\tUTREE 1 = " + tree + "END;\n"}) {
    notebook book;
    CHECK(shape_of(text, {.on_note = book.listener()}) ==
          shape_of("((#H1:0.2,A:0.3):1,(B:0.3,(C:0.1)#H1:0.2):1);"));
    CHECK(has(book.notes, "rejoined 1 hybrid"));
  }
  for (const char* text :
       {"((A:1,X_ghost:1)X:1,(B:1,Y_ghost:1)Y:1);", "((A,ghost_z)z,B,C);", "((z,ghost_z)z,B,C);"}) {
    notebook book;
    CHECK(taxon_names(scanpd::read_network(text, {.on_note = book.listener()})).size() == 4);
    CHECK(has(book.notes, "counts as a taxon"));
  }
}

TEST_CASE("what BPP's files cannot mean is refused", "[logs][errors]") {
  check_refusals({
      {bpp_control_with("((A,Y[&phi=0.3])X,(B,X[&phi=0.1])Y)R;"),
       "line 6, column 5: introgression in both directions between 'X' and 'Y' would be a cycle"},
      {bpp_control_with("((A,(B)Y[&phi=0.3])X,(X[&phi=0.1])Y)R;"), "in both directions"},
      {bpp_control_with("((A,(B)H),(h,C));"), "column 12: 'h' is neither a species"},
      {bpp_control_with("((A,(B)H),(H,(H,C)));"), "'H' is written more than twice"},
      {bpp_control_with("((A,(B)H[&phi=1.5]),(H,C));"), "'1.5' is not a probability"},
      {bpp_control_with("((A,R),(B,C))R;"), "a cycle through 'R'"},
      {bpp_control_with("((A,B):9,C):5;"), "a negative length"},
      {bpp_control_with("((A,B),C):5;"), "3 of 4 edges have no length"},
      {bpp_control_with("(A,B)),C);"), "line 6, column 6: expected ';'"},
      {bpp_control_with(""), "line 3, column 3: no tree follows"},
      {"species&tree 2 A B", "expected '='"},
      {"Initial species tree: (A,B));\n", "column 28: expected ';'"},
      {"Species tree network:\n", "holds no network yet"},
  });
}

TEST_CASE("a RevBayes trace has its trees in any column", "[logs]") {
  for (const char* text : {
           "Iteration\tPrior\tpsi\n0\t-1\t(A[&index=1]:1,B:2)[&index=3]:0;\n10\t-2\t(A:3,B:4);\n",
           "# a comment\nIteration\tpsi\tPrior\n0\t[&R](A:1,B:2)\t-1\n\n10\t[&R](A:3,B:4)\t-2",
           "Iteration,psi,Prior\n0,(A:1,B:2);,-1\nIteration,psi,Prior\n10,(A:3,B:4);,-2\n",
           "Iteration  Prior  psi\n0  -1  (A:1,B:2); \n10  -2  (A:3,B:4);\n",
       }) {
    CAPTURE(text);
    const scanpd::network_file file(text);
    CHECK(network_names(file) == names{"iteration 0", "iteration 10"});
    CHECK(shape_of(file.read(0)) + shape_of(file.read(1)) == "(A:1,B:2)(A:3,B:4)");
  }
  notebook book;
  const scanpd::network_file file("Iteration\tpsi\tgene\n0\t(A,B);\t(a,b);\n1\t(A,B);\t(a,b);\n",
                                  book.listener());
  CHECK(file.sample() == vertex_set{0, 2});
  CHECK(file.name(1) == "iteration 0 gene");
  CHECK(has(book.notes, "its sample is 'psi'"));
}

TEST_CASE("a RevBayes trace may be cut off in its last row only", "[logs]") {
  const std::string whole = "Iteration\tPrior\tpsi\n0\t-1\t(A:1,B:2);\n";
  const std::string last = "10\t-2.5\t(A[&index=1]:3,B:4)";
  for (std::size_t size = 1; size < last.size(); ++size) {
    CAPTURE(size);
    notebook book;
    CHECK(scanpd::network_file(whole + last.substr(0, size), book.listener()).size() == 1);
    CHECK(has(book.notes, "on line 3"));
  }
  check_refusals({
      {whole + "10\t-2\n" + last, "line 3, column 1: this row has no tree under 'psi'"},
      {whole + "10\t-2\tNA\n", "line 3, column 7: expected a network"},
      {whole + "10\t-2\t(A,B);x\n", "expected the end of the cell"},
      {whole + "10\t-2\t(A,B);\t(A,B);\n", "a column without a heading"},
  });
}

}  // namespace test
