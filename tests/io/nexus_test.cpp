#include <string>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

std::string numbered_tree_after(const std::string& blocks, const std::string& link = "") {
  return "#NEXUS\n" + blocks + "\nbegin trees; " + link + " tree one = (1:4,2:1); end;";
}

}  // namespace

TEST_CASE("a Nexus tree takes its taxa from the block that it links to", "[nexus]") {
  const std::string blocks =
      "begin taxa; title 'Garden birds'; taxlabels Pica,Sitta; end;\n"
      "begin taxa; title lice; taxlabels Brueelia , Myrsidea; end;";
  CHECK(shape_of(numbered_tree_after(blocks, "LINK Taxa = garden_Birds;")) == "(Pica:4,Sitta:1)");
  CHECK(shape_of(numbered_tree_after(blocks, "link characters=x taxa=lice;")) ==
        "(Brueelia:4,Myrsidea:1)");
  CHECK(shape_of(numbered_tree_after(blocks)) == "(Brueelia:4,Myrsidea:1)");
  CHECK_REFUSED(scanpd::parse_error,
                "line 4, column 45: cannot tell which taxon is number '1': no block of taxa has "
                "the title 'fleas'",
                scanpd::read_network(numbered_tree_after(blocks, "link taxa = fleas;")));
  CHECK(shape_of(numbered_tree_after(blocks, "link taxa = fleas; translate 1 A, 2 B;")) ==
        "(A:4,B:1)");
  CHECK(shape_of(numbered_tree_after("begin taxa; taxlabels A B; end;", "link taxa = x;")) ==
        "(A:4,B:1)");
}

TEST_CASE("the rows of a Nexus matrix number the taxa", "[nexus]") {
  for (
      const std::string commands : {
          "dimensions ntax=2 nchar=4; matrix\nPica ACGT\n'Sitta' AC GT\n;",
          "dimensions ntax = 2 nchar = 4; matrix Pica ACGT Sitta ACGT;",
          "dimensions ntax=2 nchar=4; format interleave=no; matrix\nPica\nAC\nGT\nSitta A[2]C\nGT;",
          "dimensions ntax=2 nchar=3; format symbols=\"0 1\"; matrix\nPica 0{0 1}\n1\nSitta "
          "(01)\n11;",
          "dimensions ntax=2 nchar=4; format interleave; matrix\nPica AC [2]\nSitta AC\n\nPica "
          "GT\nSitta GT;",
          "dimensions ntax=2 nchar=4; matrix\nPica AC\nSitta AC\nPica GT\nSitta GT;",
          "dimensions ntax=2 nchar=2; format datatype=continuous; matrix\nPica 0.5\n12\nSitta 1 2;",
          "dimensions nchar=1; format transpose; taxlabels Pica Sitta; matrix beak 0 1;",
      }) {
    CAPTURE(commands);
    for (const char* begin : {"begin data; ", "BEGIN CHARACTERS; "})
      CHECK(shape_of(numbered_tree_after(begin + commands + " end;")) == "(Pica:4,Sitta:1)");
  }
  const std::string taxa = "begin taxa; taxlabels A B; end; begin characters; dimensions ";
  CHECK(shape_of(numbered_tree_after(taxa + "nchar=1; matrix B 0 A 1; end;")) == "(A:4,B:1)");
  CHECK(shape_of(numbered_tree_after(taxa + "newtaxa nchar=1; matrix C 0 D 1; end;")) ==
        "(C:4,D:1)");
}

TEST_CASE("a broken Nexus matrix stops only a tree that needs it", "[nexus][errors]") {
  for (const std::string block :
       {"begin data; dimensions ntax=2 nchar=9; matrix\nPica AC\nGT\nSitta AC\nGA; end;",
        "begin data; dimensions ntax=2 nchar=1; format nolabels; matrix\nA\nC; end;"}) {
    CHECK_REFUSED(scanpd::parse_error, "number '1': the matrix has no row names that fit",
                  scanpd::read_network(numbered_tree_after(block)));
    CHECK(shape_of("#NEXUS\n" + block + "begin trees; tree t = (A:1,B:2); end;") == "(A:1,B:2)");
  }
}

TEST_CASE("a star marks Nexus's default tree", "[nexus]") {
  const std::string trees = "#NEXUS\nbegin trees; tree one = " + std::string(network_n) +
                            " tree *best = (A:3,B:4); tree * next = (A:1,B:1); end;";
  const scanpd::network_file file(trees);
  CHECK(file.name(file.default_index()) == "best");
  const std::string networks = "begin networks; network a = (A,B);";
  CHECK(scanpd::network_file(trees + networks + "end;").default_index() == 3);
  CHECK(scanpd::network_file(trees + networks + "network * b = (A,B); end;").default_index() == 4);
}

TEST_CASE("an unrooted Nexus tree gets a note", "[nexus]") {
  for (const auto& [command, is_unrooted] :
       std::vector<std::pair<std::string, bool>>{{"tree t = [&U]", true},
                                                 {"tree t [&u] = [&W 1/2]", true},
                                                 {"utree t =", true},
                                                 {"utree t = [&R]", false},
                                                 {"tree t =", false}}) {
    CAPTURE(command);
    notebook book;
    CHECK(shape_of("#NEXUS\nbegin trees; " + command + " (A:1,B:2); end;",
                   {.on_note = book.listener()}) == "(A:1,B:2)");
    CHECK(has(book.notes, "unrooted") == is_unrooted);
  }
}

TEST_CASE("a Nexus sample may be cut off anywhere in its last tree", "[nexus]") {
  const std::string whole = "#NEXUS\nbegin trees; translate 1 A, 2 B;\ntree STATE_0 = (1:1,2:2);\n";
  const std::string last = "tree STATE_1 [&lnP=-3.5] = [&R] (1[&rate=1]:1e-3,2:2)";
  for (std::size_t size = 0; size < last.size(); ++size) {
    CAPTURE(size);
    notebook book;
    CHECK(shape_of(whole + last.substr(0, size), {.on_note = book.listener()}) == "(A:1,B:2)");
    CHECK(has(book.notes, size < 4 ? "no 'end;'" : "on line 4; using the 1 whole one"));
  }
  CHECK_REFUSED(scanpd::parse_error, "line 4, column 16: expected ',' or ')'",
                scanpd::read_network(whole + "tree t = (1:1,2;\nend;"));
  CHECK_REFUSED(scanpd::parse_error, "expected a network, but found the end",
                scanpd::read_network("#NEXUS\nbegin trees; tree t = "));
}

TEST_CASE("other kinds of spaces part the words of Nexus too", "[nexus]") {
  const auto with_spaces = [](std::string_view text, const char* space) {
    std::string result;
    for (const char c : text) result += c == '~' ? std::string(space) : std::string(1, c);
    return result;
  };
  const std::string trees = "#NEXUS\nBEGIN TREES; tree t = (X:1,Y:1); END;\n";
  for (const char* space : {"\xC2\xA0", "\xE2\x80\xAF", "\xE3\x80\x80"}) {
    CHECK(shape_of(trees + with_spaces("~BEGIN~NETWORKS~;\n~ ~Network~n = (A:1,B:2);\nEND~;",
                                       space)) == "(A:1,B:2)");
  }
  CHECK(
      shape_of(with_spaces("#NEXUS\nbegin~trees;~translate~1~A,~2 B~b~;\ntree~t~=~(1:1,~2:2)~;end;",
                           "\xC2\xA0")) == with_spaces("(A:1,B~b:2)", "\xC2\xA0"));
}

}  // namespace test
