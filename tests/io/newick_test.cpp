#include <scanpd/diversity/maximize.hpp>
#include <scanpd/diversity/score.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/read_taxa.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

double all_paths_of(std::string_view text, std::string_view taxa = "") {
  const network g = scanpd::read_network(text);
  return scanpd::diversity(g, scanpd::all_paths, scanpd::edge_lengths(g),
                           taxa.empty() ? scanpd::all_taxa(g) : scanpd::read_taxa(taxa, g));
}

}  // namespace

TEST_CASE("small networks have the values worked out by hand", "[newick]") {
  for (const std::string_view text :
       {network_n, std::string_view("((A:2,(B:1)I1#H1[&gamma=0.7]:1):1,(I1#H1:0.5,C:2):1);")}) {
    CHECK(all_paths_of(text, "B") == 4.5);
    CHECK(all_paths_of(text, "A,B") == 6.5);
    CHECK(all_paths_of(text) == 8.5);
  }
  CHECK(all_paths_of("(((A:1)#H1:2,#H1:3):1,B:1);", "A") == 7);
  CHECK(all_paths_of("((A:1,B:1)100:1,(C:1,D:1)100:1);") == 6);

  const std::string_view quoted =
      "[&R] ('Poa (s.l.); #2':1[90],Salix_×_rubens:2[&r={1,2}],'O''Neil':3);";
  CHECK(taxon_names(scanpd::read_network(quoted)) ==
        names{"Poa (s.l.); #2", "Salix_×_rubens", "O'Neil"});
  CHECK(all_paths_of(quoted) == 6);
}

TEST_CASE("small networks have the best sets worked out by hand", "[newick]") {
  const std::vector<cost_type> ones(7, 1);
  const network zero = scanpd::read_network("((a:1,b:2):0,(c:1,d:1):3);");
  CHECK(scanpd::maximize_diversity(zero, scanpd::all_paths, scanpd::edge_lengths(zero), ones.data(),
                                   2)
            .diversity == 6);
  const network g = scanpd::read_network(network_n);
  const auto with_a = [&](cost_type count) {
    return scanpd::maximize_diversity(g, scanpd::all_paths, scanpd::edge_lengths(g), ones.data(),
                                      count, {.required = scanpd::read_taxa("A", g)});
  };
  CHECK(names_of(g, with_a(2).taxa) == names{"A", "B"});
  CHECK_REFUSED(scanpd::invalid_request, "the required taxa exceed the budget", with_a(0));
}

TEST_CASE("every dialect of extended Newick gives the same network", "[newick]") {
  for (const char* text : {
           "((#H1:0.5,C:2):1,(A:2,(B:1)#H1:1):1);",
           "((A:2,(B:1)#1:1):1,(#1:0.5,C:2):1)",
           "((A:2,(B:1)x#LGT1:1:90:0.7):1,(x#LGT1:0.5:10:0.3,C:2):1):7;",
           "((A:2,(B:1)##R2:1)95:1,(#R2:5e-1,C:+2.0)95:1)root;",
           "[&R]((\"A\":2,('B':1)'an inner name'#H1:1):1,(#H1[a [nested] one]:[b]0.5,C[c]:2):1);",
           "(\r\n  (A : 2, (B:1) #H1 :1):1,\r\n  (#H1:0.5,\tC:2):1\r\n)\r\n;\r\n",
           "\xEF\xBB\xBF((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);\r",
           "Run 1\n[unclosed\nseed: (none)\n(x);\n((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);",
           "2.0: ((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);",
           "((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1); -Ploglik = 28.3",
       }) {
    CAPTURE(text);
    CHECK(shape_of(text) == shape_n);
  }
}

TEST_CASE("a tag may be used three times, or on a taxon", "[newick]") {
  CHECK(shape_of("((A:1)#H1:1,#H1:2,#H1:3);") == "((A:1)#:1,(A:1)#:2,(A:1)#:3)");
  CHECK(shape_of("((A#H1:1,B:1):1,#H1:2);") == "((A#:1,B:1):1,A#:2)");
  notebook book;
  CHECK(taxon_names(scanpd::read_network("(clone#1:1,B:1);", {.on_note = book.listener()})) ==
        names{"clone#1", "B"});
  CHECK(has(book.notes, "used only once"));
}

TEST_CASE("a broken network is refused with its place", "[newick][errors]") {
  for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
           {"((A:1,B:1):1,A:2);", "line 1, column 14: the taxon 'A' occurs twice"},
           {"((A:1,B:1):1,C:2;", "line 1, column 17: expected ',' or ')'"},
           {"(Ä:1,\n Ö:x);", "line 2, column 4: 'x' is not a finite number"},
           {"(A:1,B:1e999);", "not a finite number"},
           {"(A:inf,B:1);", "not a finite number"},
           {"(A:nan,B:1);", "1 of 2 edges has no length"},
           {"(A:1:2:0.3:4,B:1);", "column 11: expected ',' or ')'"},
           {"((A:1):1#H1,#H1:1);", "column 9: expected ',' or ')'"},
           {"(A:1,'B:1);", "column 6: this quote is never closed"},
           {"(A:1,B[:1);", "column 7: this comment is never closed"},
           {"(A:1,:1);", "a taxon has no name"},
           {"(A:1,B:1)):1,C:1);", "column 10: expected ';'"},
           {"((A:1,B:1);:1,C:1);", "column 11"},
           {"(A:1,#H1:1);", "'#H1' has neither children nor a name"},
           {"((A:1)#H1:1,(B:1)#H1:1);", "children of '#H1' are given twice"},
           {"(A#H1:1,B#H1:1);", "is on two taxa"},
           {"(A#1:1,B#1:1,#1:1);", "is on two taxa"},
           {"((A:1,#H1:1)#H1:1,B:1);", "cycle"},
           {"('A'#?:1,B:1);", "'#?' is not a tag"},
           {"#NEXUS\nbegin trees; translate 1;", "expected a label and a name"},
           {"#NEXUS\nbegin trees; translate 1 A 2 B;", "expected ',' or ';' in the Translate"},
           {"#NEXUS\nbegin trees; tree t (A,B);", "expected '='"},
           {"#NEXUS\nbegin trees; tree t = (A,B));", "line 2, column 28: expected ';'"},
           {"", "holds no network"},
           {"PK\3\4", "workbook or a compressed file"},
           {std::string("(A:1,B:1);\0", 11), "zero byte"},
       }) {
    CAPTURE(text);
    CHECK_REFUSED(scanpd::parse_error, part, scanpd::read_network(text));
  }
  try {
    (void)scanpd::read_network("(A:1,\n\n  B:-1);");
    FAIL("nothing was thrown");
  } catch (const scanpd::parse_error& error) {
    CHECK(vertex_set{error.line(), error.column()} == vertex_set{3, 3});
    CHECK(error.cause() == scanpd::parse_error::cause_type::negative_length);
  }
}

TEST_CASE("missing and negative lengths are never settled in silence", "[newick]") {
  notebook book;
  CHECK(shape_of("(A,B);", {.on_note = book.listener()}) == "(A:1,B:1)");
  CHECK(has(book.notes, "each counts 1"));
  CHECK_REFUSED(scanpd::parse_error, "2 of 3 edges have no length",
                scanpd::read_network("(A,B,C:0);"));
  CHECK(shape_of("(A,B,C:0);", {.missing_length = 4}) == "(A:4,B:4,C:0)");
  CHECK_REFUSED(scanpd::invalid_request, "at least 0",
                scanpd::read_network("(A,B);", {.missing_length = -1}));
  CHECK_REFUSED(scanpd::parse_error, "1 of 2 edges has a negative length",
                scanpd::read_network("(A:-1e-9,B:1);"));
  CHECK(shape_of("(A:-2,B:1);", {.negative_lengths_to_zero = true}) == "(A:0,B:1)");
  CHECK(shape_of("(A:-8.9e-16,B:1);", {.on_note = book.listener()}) == "(A:0,B:1)");
  CHECK(has(book.notes, "rounding error"));
  CHECK(shape_of("(A:NaN,B:NA,C:1):NaN;", {.missing_length = 4}) == "(A:4,B:4,C:1)");
  CHECK(shape_of("(A:-nan,B:1);", {.missing_length = 4}) == "(A:4,B:1)");
  CHECK(shape_of("(A:-2,B,C:7);", {.ignore_lengths = true}) == "(A:1,B:1,C:1)");
}

TEST_CASE("inheritance probabilities are kept and written back", "[newick]") {
  const auto rewritten = [](std::string_view text) {
    return scanpd::to_newick(scanpd::read_network(text));
  };
  for (const char* text : {
           "((B:1)#H1:2::0.7,#H1:3::0.3);",
           "((B:1)#H1:2:95:0.7,#H1:3:0.004:3e-1);",
           "((B:1)#H1[&gamma_mean=0.1,gamma=0.7]:2,#H1[&log_gamma=2, gamma = 0.3]:3);",
           "((B:1)#H1:[&gamma=0.7]2,#H1:3[&&NHX:gamma=0.3:S=x]);",
           "((B[&gamma=2.5,phi=3]:1)#H1[&phi=0.7]:2,#H1[&phi=0.3,&tau-parent=no]:3);",
       }) {
    CAPTURE(text);
    CHECK(rewritten(text) == "((B:1)#H1:2::0.7,#H1:3::0.3);\n");
  }
  CHECK(rewritten("((B:1)#H1:2,#H1[&gamma=0.3]:3):0::1;") == "((B:1)#H1:2,#H1:3::0.3);\n");
  CHECK(rewritten("((B)#H1:::0.7,#H1:::0.3);") == "((B:1)#H1:1::0.7,#H1:1::0.3);\n");
}

TEST_CASE("BEAST 2 numbers each use of a hybrid", "[newick]") {
  const std::string tree = "((1:2,(2:1)5#0:1)4:1,(3:2,6#0[&split=0.4]:1.0001)7:1)8:0.0;";
  notebook book;
  CHECK(shape_of(tree, {.on_note = book.listener()}) ==
        shape_of("((1:2,(2:1)#H1:1):1,(3:2,#H1:1.0001):1);"));
  CHECK(taxon_names(scanpd::read_network(
            "#NEXUS\nbegin trees; translate 1 A, 2 B, 3 C; tree STATE_0 = " + tree + "end;",
            {.on_note = book.listener()})) == names{"A", "B", "C"});
  CHECK(book.notes.empty());
  // At different depths, these are a support value and a taxon with codeml's marks.
  CHECK(taxon_names(scanpd::read_network("((1:1,2:1)95#1:1,3#1:2);")) == names{"1", "2", "3#1"});
}

TEST_CASE("sequencing lanes and branch marks are no hybrids", "[newick]") {
  notebook book;
  CHECK(shape_of("((7001_2#5:1,7001_3#5:2):1,7001_2#6:4);", {.on_note = book.listener()}) ==
        "((7001_2#5:1,7001_3#5:2):1,7001_2#6:4)");
  CHECK(has(book.notes, "3 tags are no hybrid's"));
  CHECK(shape_of("((a#5:1)#H1:1,b#5:2,#H1:3);") == "((a#5:1)#:1,(a#5:1)#:3,b#5:2)");
  for (const char* text : {
           "((A:1 #1,B:2):1,(C:1#1,D:3):1 $2);",
           "((A #1:1,B:2) #1:1,(C #1:1,D:3)#1:1);",
           "((A $1:1,'B' $1:2)$1:1,(C:1. # 1,D:3):1);",
           "((A #0.01: 1, B[c] #0.01: 2) #0.02: 1, (C: 1 #0.5, 'D' #0.5: 3): 1) #0.03; 4",
       }) {
    CAPTURE(text);
    const network g = scanpd::read_network(text);
    CHECK(shape_of(g) == "((A:1,B:2):1,(C:1,D:3):1)");
    CHECK(names_of(g, {0, 1, 4}) == names{"", "", ""});
  }
}

TEST_CASE("quotes inside a name are part of it", "[newick]") {
  CHECK(taxon_names(scanpd::read_network("(Rosa_'Alba','Alba'_rose,O'Neil,'''Alba''',Alba);")) ==
        names{"Rosa_'Alba'", "'Alba'_rose", "O'Neil", "'Alba'", "Alba"});
}

TEST_CASE("homonyms are listed, or numbered on request", "[newick]") {
  const std::string_view text = "(A:1,B:2,A:3,A_2:4,B:5);";
  CHECK_REFUSED(scanpd::parse_error, "the taxa 'A', 'B' each occur twice",
                scanpd::read_network(text));
  notebook book;
  CHECK(shape_of(text, {.on_note = book.listener(), .number_homonyms = true}) ==
        "(A:1,A_2:4,A_3:3,B:2,B_2:5)");
  CHECK(has(book.notes, "numbered 2 taxa"));
}

TEST_CASE("deep nesting needs no deep stack", "[newick][large]") {
  constexpr std::size_t depth = 300'000;
  std::string text = std::string(depth, '(') + "A";
  for (std::size_t i = 0; i < depth; ++i) text += ":1)";
  CHECK(all_paths_of(text + ';') == depth);
}

}  // namespace test
