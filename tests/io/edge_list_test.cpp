#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

using text_pairs = std::vector<std::pair<std::string, std::string>>;

std::vector<double> sorted_shares(std::string_view text) {
  const network g = scanpd::read_network(text);
  std::vector<double> shares;
  for (auto [e, last] = edges(g); e != last; ++e) {
    if (const std::optional<double> share = g[*e].inheritance) shares.push_back(*share);
  }
  std::sort(shares.begin(), shares.end());
  return shares;
}

const std::string tibble_of_tree =
    "# A tibble: 3 × 4\n  parent  node branch.length label\n   <int> <int> <dbl> <chr>\n"
    "1 3 1 5e- 1 Poa annua\n2 3 2 2 B\n";

}  // namespace

TEST_CASE("the weight of an admixture is a proportion", "[edges]") {
  for (const char* text : {
           "from,to,type,weight\nr,a,edge,1\nr,h,admix,0.25\na,h,admix,0.75\nh,B,edge,2",
           "from to weight lower upper\nr a 1 NA NA\nr h .25 0 1\na h .75 0 1\nh B 2 NA NA",
           "#> # A tibble: 4 x 6\n#> from to type weight low high\n#> <chr> <chr> <chr> <dbl> "
           "<dbl> <dbl>\n"
           "#> 1 r a edge 1 1 1\n#> 2 r h admix 0.25 0 1\n#> 3 a h admix 0.75 0 1\n#> 4 h B edge 2 "
           "2 2",
           "parent;child;gamma;length\nr;a;;1\nr;h;0,25;0\na;h;75%;0\nh;B;NA;2",
       }) {
    CAPTURE(text);
    CHECK(shape_of(text) == "(((B:2)#:0):1,(B:2)#:0)");
    CHECK(sorted_shares(text) == std::vector{0.25, 0.75});
  }
  CHECK(shape_of("from,to,type\nr,a,edge\nr,h,admix\na,h,admix\nh,B,edge") ==
        "(((B:1)#:0):1,(B:1)#:0)");
  CHECK(sorted_shares("from,to,weight,posterior_probability\nr,A,1,0.9").empty());
}

TEST_CASE("in a tidytree table, the label names the node", "[edges]") {
  for (const std::string& text : names{
           "parent,node,branch.length,label\n3,1,0.5,Poa annua\n3,2,2,B\n3,3,NA,NA",
           ("\"parent\" \"node\" \"branch.length\" \"label\"\n\"1\" 3 1 0.5 \"Poa annua\"\n\"2\" 3 "
            "2 2 \"B\"\n\"3\" 3 3 NA NA"),
           ("> as.data.frame(x)\n  parent node label branch.length\n1 3 1 Poa annua 0.5\n2 3 2 B "
            "2\n3 3 3   0"),
           "parent,node,branch.length,label\n1e+05,1,0.5,Poa annua\n100000,2,2,B",
           "parent ,node ,branch.length ,label\n3,1,0.5,Poa annua\n3,2,2,B",
           tibble_of_tree + "3 3 3 NA <NA>",
       }) {
    CAPTURE(text);
    CHECK(shape_of(text) == "(B:2,Poa annua:0.5)");
  }
}

TEST_CASE("what R and pandas add is neither vertex nor length", "[edges]") {
  for (const char* text : {
           "V1,V2\nr,A\nr,B",
           "X1 X2\nr A\nr B",
           "0,1\nr,A\nr,B",
           "0,1,2\nr,A,1\nr,B,1",
           ",0,1\n0,r,A\n1,r,B",
           ",source,target\n7,r,A\n3,r,B",
           "Unnamed: 0,from,to,years\n4,r,A,1\n9,r,B,1",
           "\"\",\"X\",\"from\",\"to\"\n\"1\",5,\"r\",\"A\"\n\"2\",8,\"r\",\"B\"",
           "\"\",\"up\",\"down\"\n1,r,A\n2,r,B",
           "\"V1\" \"V2\"\n\"1\" \"r\" \"A\"\n\"2\" \"r\" \"B\"",
           "from to\n0 r A\n1 r B\n\n[2 rows x 2 columns]",
           "id,parent,child\n10,r,A\n20,r,B",
           "r,r,0\nr,A,1\nr,B,1",
           "parent,child\n,r\nr,A\nr,B",
           "child,parent\nr,\nA,r\nB,r",
           "NA r NA\nr A 1\nr B 1",
           ",1\n1,A\n1,B",
           "Exported,today\nparent,child\nr,A\nr,B",
           "## by hand\nr A 1 # from r to A\nr B 1",
       }) {
    CAPTURE(text);
    CHECK(shape_of(text) == "(A:1,B:1)");
  }
  CHECK(shape_of("parent,child\n,1\n1.0,2\n1.0,3") == "(2:1,3:1)");
}

TEST_CASE("names that resemble headings or gaps stay vertices", "[edges]") {
  for (const auto& [text, shape] : text_pairs{
           {"V1,V2\nV1,A", "(A:1,V2:1)"},
           {"0,1,2\n0,2,3", "(1:2,2:3)"},
           {"NA,A,1\nNA,B,2", "(A:1,B:2)"},
           {"r,NA,3\nNA,x,1\nx,A,2", "(((A:2):1):3)"},
           {"child parent\n1 3 5\n2 3 6", "(1:5,2:6)"},
           {"r,'Alba',1\nr,Alba,2", "('Alba':1,Alba:2)"},
           {"r 'x' 1\nx 'B b' 2", "((B b:2):1)"},
       }) {
    CAPTURE(text);
    CHECK(shape_of(text) == shape);
  }
}

TEST_CASE("a length may have its digits grouped", "[edges]") {
  for (const auto& [lengths, shape] : text_pairs{
           {"1,200.5\nr;B;2", "(A:1200.5,B:2)"},
           {"1.200,5\nr;B;3.000", "(A:1200.5,B:3000)"},
           {"1 200\nr;B;1,000,000", "(A:1200,B:1000000)"},
           {"1,200\nr;B;2.5", "(A:1200,B:2.5)"},
           {"1,200\nr;B;2,5e-1", "(A:1.2,B:0.25)"},
       }) {
    CAPTURE(lengths);
    CHECK(shape_of("r;A;" + lengths) == shape);
  }
  notebook book;
  CHECK(shape_of("r;A;1,200", {.on_note = book.listener()}) == "(A:1.2)");
  CHECK(book.notes == "read the comma in '1,200' as a decimal comma\n");
}

TEST_CASE("a faulty edge table is refused with its place", "[edges][errors]") {
  for (const auto& [text, part] : text_pairs{
           {"r,A,1\nr,B,#DIV/0!", "line 2, column 5: '#DIV/0!' is a spreadsheet's error"},
           {"r,A,1\n#REF!,B,1", "line 2, column 1: '#REF!' is a spreadsheet's error"},
           {"r;A;1\nr;B;1,2,3", "'1,2,3' is not a finite number"},
           {"from,to,gamma\nr,A,half", "line 2, column 5: 'half' is not"},
           {"from,to,weight\nr,A,1,5", "line 2, column 7: expected an edge with the columns"},
           {"r,A,1\nA,A,1", "line 2, column 1: the network has a cycle through 'A'"},
           {"r,A,1\n,x,1\nx,B,1", "line 2, column 1: 'x' has no parent"},
           {"parent,node,label\n3,1,A\n4,1,B", "node '1' already has the label 'A'"},
           {tibble_of_tree, "line 1, column 1: this print of a table is truncated"},
           {tibble_of_tree + "# ℹ 1 more row", "line 6, column 1: this print"},
           {tibble_of_tree + "3 3 4 1 Zea_m…", "line 6, column 9: this print"},
           {"from to\n0 r A\n.. ... ...\n9 r B", "line 3, column 1: this print"},
           {"from to\n1 r A\n [ reached 'max' -- omitted 5 rows ]", "line 3, column 2: this print"},
       }) {
    CAPTURE(text);
    CHECK_REFUSED(scanpd::parse_error, part, scanpd::read_network(text));
  }
}

TEST_CASE("a text in no format is called so", "[edges][errors]") {
  for (const char* text : {
           "Dear all,\nthe trees will follow next week.\nBest wishes",
           "We walked from the camp to a lake\nand then all the way back",
           ">a one\nACGT\n>b two\nACGA",
           "2 4\nA ACGT\nB ACGA",
           "taxon,cost\nA,1\nB,1",
           "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\n1\t10\t.\tA\tG",
           ",A,B\nA,0,1\nB,1,0",
           "2\nA 0 1\nB 1 0",
           "A\nB\nC",
       }) {
    CAPTURE(text);
    CHECK_REFUSED(scanpd::parse_error, "in no known format", scanpd::read_network(text));
  }
}

TEST_CASE("in tskit's table, a parent and child over several intervals are one edge", "[edges]") {
  notebook book;
  CHECK(shape_of("left\tright\tparent\tchild\tmetadata\n0\t4\t2\t0\t\n0\t9\t2\t1\t\n6\t9\t2\t0\t\n",
                 {.on_note = book.listener()}) == "(0:1,1:1)");
  CHECK(has(book.notes, "intervals are one edge, so 3 rows give 2 edges"));
  const std::string header = "left,right,parent,child,length\n";
  CHECK(shape_of(header + "0,4,2,0,3\n6,9,2,0,3\n0,9,2,1,5") == "(0:3,1:5)");
  CHECK_REFUSED(scanpd::parse_error,
                "line 3, column 9: the edge from '2' to '0' has another length",
                scanpd::read_network(header + "0,4,2,0,4\n6,9,2,0,3"));
}

TEST_CASE("a vertex may be named like a line of a log", "[edges]") {
  for (const std::string name :
       {"Rank = 0;", "Rank = 0; Size = 1", "Overall MAP = 1", "Species tree network"}) {
    for (const char separator : {',', '\t'}) {
      std::string text = "parent,child,length\n";
      text.append(name).append(",A,1\n").append(name).append(",B,2\n");
      std::replace(text.begin(), text.end(), ',', separator);
      CAPTURE(text);
      CHECK(shape_of(text) == "(A:1,B:2)");
    }
  }
  CHECK(shape_of("Rank = 0;A;1\nRank = 0;B;2") == "(A:1,B:2)");
}

}  // namespace test
