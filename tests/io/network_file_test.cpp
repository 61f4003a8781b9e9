#include <sstream>
#include <system_error>

#include <scanpd/io/detail/newick/newick_scanner.hpp>
#include <scanpd/io/newick_writer.hpp>
#include <scanpd/io/read_file.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/reading.hpp"

namespace test {

TEST_CASE("Nexus gives its networks, with names translated", "[files]") {
  const scanpd::network_file file(R"(#nexus
    BEGIN TAXA; Dimensions ntax=3; TaxLabels X Y 'Z z'; END;
    begin data; matrix 'tree t = (;' ACGT; end;
    Begin Trees; tree numbered = [&U] (1:1,2:2,3:3); EndBlock;
    begin NETWORKS; Translate 1 A, 2 'B', 3 C; [tree commented = (1,2);]
      Network * 'the net' = [&R] ((1:2,(2:1)#H1:1):1,(#H1:0.5,3:2):1);
    end;)");
  REQUIRE(file.size() == 2);
  CHECK(file.default_index() == 1);
  CHECK(names{file.name(0), file.name(1)} == names{"numbered", "the net"});
  CHECK(shape_of(file.read(0)) == "(X:1,Y:2,Z z:3)");
  CHECK(shape_of(file.read(1)) == shape_n);
  CHECK_REFUSED(scanpd::invalid_request, "only 2 networks", file.read(2));
  CHECK_REFUSED(scanpd::parse_error, "no network in a TREES",
                scanpd::read_network("#NEXUS\nbegin taxa; end;"));
  CHECK_REFUSED(scanpd::parse_error, "no network in a TREES", scanpd::read_network("#NEXUS ''"));
  CHECK_REFUSED(scanpd::parse_error, "line 2, column 29: the Translate table has two names",
                scanpd::read_network("#NEXUS\nbegin trees; translate 1 A, 1 B;"));
}

TEST_CASE("of several networks, the first with a reticulation is read", "[files]") {
  notebook book;
  const std::string text =
      "Inferred Network #1 (best):\n(A:1,B:1);\nTotal log probability: -3.5\n" +
      std::string(network_n) + "\n(C:1,D:1);\n";
  CHECK(shape_of(text, {.on_note = book.listener()}) == shape_n);
  CHECK(has(book.notes, "passed over 2 lines"));
  CHECK(has(book.notes, "network 2 of 3"));
  CHECK(shape_of("(A:1,B:1);(C:1,D:1);") == "(A:1,B:1)");
}

TEST_CASE("a burn-in passes over the first networks", "[files]") {
  const scanpd::network_file file("(A:9,B:1);\n" + std::string(network_n) + "\n(A:1,B:2);\n");
  CHECK(file.sample() == vertex_set{0, 1, 2});
  CHECK(file.sample(2) == vertex_set{2});
  CHECK(vertex_set{file.default_index(), file.default_index(2)} == vertex_set{1, 2});
  CHECK_REFUSED(scanpd::invalid_request, "leaves no network", file.default_index(3));
  // The first network is kept from the scan for one use only.
  CHECK(shape_of(file.read(0)) == "(A:9,B:1)");
  CHECK(scanpd::to_newick(file.read<scanpd::compact_network>(0)) == "(A:9,B:1);\n");
}

TEST_CASE("a sample that is still being written gives its whole trees", "[files]") {
  const std::string whole = "(A:1,B:2);\n(A:3,B:4);\n";
  for (const char* rest :
       {"(", "(A:1,(B", "(A:1e", "(A:1,'B", "((A:1,B:2):1,\nC:", "(A:1,B:2)[&x"}) {
    CAPTURE(rest);
    notebook book;
    CHECK(scanpd::network_file(whole + rest, book.listener()).size() == 2);
    CHECK(book.notes ==
          "the text ends within the network on line 3; using the 2 whole ones before it\n");
  }
  CHECK_REFUSED(scanpd::parse_error, "line 2",
                scanpd::network_file("(A:1,B:2);\n((A:1,B;\n" + whole));
  CHECK_REFUSED(scanpd::parse_error, "the end of the text", scanpd::network_file("(A:1,(B"));
}

TEST_CASE("a tree that is marked as unrooted gets a note", "[files]") {
  notebook book;
  CHECK(shape_of("[&R] (A:1,B:2,C:3);", {.on_note = book.listener()}) == "(A:1,B:2,C:3)");
  CHECK(book.notes.empty());
  CHECK(shape_of("[&U] (A:1,B:2,C:3);", {.on_note = book.listener()}) == "(A:1,B:2,C:3)");
  CHECK(has(book.notes, "unrooted"));
}

TEST_CASE("lines that add to a tree are never passed over", "[files]") {
  for (const std::string line : {"0.3 NA NA NA A:1 B:2", "admix C A B"}) {
    const scanpd::note_callback quiet;
    const std::string text = "(A:1,B:2);\n" + line;
    CHECK_REFUSED(scanpd::detail::fault, "seems to add to the network",
                  scanpd::detail::read_newick({text, quiet, {}}));
  }
}

TEST_CASE("many trees without semicolons, and much prose, are read", "[files][large]") {
  constexpr std::size_t count = 20'000;
  std::string text;
  for (std::size_t i = 0; i < count; ++i) text += "((A:1,B:2):1,C:3)\n";
  for (std::size_t i = 0; i < count; ++i) text += "see: (a [b\n";
  CHECK(scanpd::network_file(text + "done\n").size() == count);
}

TEST_CASE("an edge list may have any separator, a header and comments", "[files]") {
  for (const char* text :
       {"r a 1\nr b 1\na A 2\na h 1\nb h 0.5\nb C 2\nh B 1",
        "parent,child,length\r\nr,a,1\r\nr,b,1\r\na,A,2\r\na,h,1\r\n\r\nb,h,.5\r\nb,\"C\",2\r\nh,B,"
        "1\r\n",
        "# made by hand\nh\tB\t1\nr\ta\t1\nr\tb\t1\na\tA\t2\na\th\t1\nb\th\t0.5\nb\tC\t2\n",
        "r a 1\nr b 1\na A 2\na #H1 1\nb #H1 0.5  # gene flow\nb C 2\n#H1 B 1"}) {
    CAPTURE(text);
    CHECK(shape_of(text) == shape_n);
  }
  CHECK(shape_of("r A\ns A\ns A") == "(A#:1)(A#:1,A#:1)");
  CHECK_REFUSED(scanpd::parse_error, "line 2, column 1: expected an edge",
                scanpd::read_network("r A 1\nr\nr B 1"));
  CHECK_REFUSED(scanpd::parse_error, "line 2, column 5: 'far' is not a finite",
                scanpd::read_network("r A 1\nr B far"));
  CHECK_REFUSED(scanpd::parse_error, "cycle through", scanpd::read_network("a b\nb a"));
}

TEST_CASE("an edge list's header says which column is which", "[files]") {
  for (const char* text :
       {"child parent length\nA r 0.5\nB r 2", "Length,Child,Parent\n0.5,A,r\n2,B,r",
        "My edges\n\nfrom;to;note;weight\nr;A;#1;0,5\nr;B;;2",
        "sep=,\nsource,target,years\nr,A,0.5\nr,B,2", "V1 V2 length\nr A 0.5\nr B 2"}) {
    CAPTURE(text);
    CHECK(shape_of(text) == "(A:0.5,B:2)");
  }
  CHECK(shape_of("r,\"'=A\",NA", {.missing_length = 3}) == "(=A:3)");
  CHECK_REFUSED(scanpd::parse_error, "line 2, column 14",
                scanpd::read_network("r A 1\nparent child length\nr B 1"));
}

TEST_CASE("what is likely a slip gets a note", "[files]") {
  for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
           {"r x 1\nx A 1\nX B 2", "2 roots, first 'r' and 'X'"},
           {"parent_id,daughter,gamma\nr,A,0.3", "each counts 1"},
           {"((B:1)'#H1':1,'#H1':1);", "'#H1' is in quotes"},
           {"((B:1)#H1:1,D#H1:1);", "'D' is no taxon"},
           {"#NEXUS\nbegin trees; translate 1 A; tree t = (1:1,4:1); end;",
            "'4' is not among the numbered taxa"},
           {"#NEXUS\nbegin trees; tree t = (A:1,B:1); end;\n((A,B),C);",
            "outside any Nexus block, on line 3"},
       }) {
    CAPTURE(text);
    notebook book;
    (void)scanpd::read_network(text, {.on_note = book.listener()});
    CHECK(has(book.notes, part));
  }
  CHECK_REFUSED(scanpd::parse_error, "part of a network",
                scanpd::read_network("((A:1,B:1):1,C:2);,D:4;"));
}

TEST_CASE("the commands that PhyloNet echoes are no networks", "[files]") {
  for (const std::string command :
       {"InferNetwork_MPL (gt0,gt1,gt2) 1;", "Infer_ST_MDC (gt0,gt1,gt2);",
        "InferNetwork_MP (gt0,gt1) 1 -a <A:a1,a2; B:b1>;"}) {
    CHECK(shape_of(command + "\nInferred Network #1:\n(A:1,B:2);") == "(A:1,B:2)");
  }
}

TEST_CASE("every encoding gives the same names", "[files]") {
  const std::u16string text = u"(Café:1,Œuf×:2);\r\n";
  notebook book;
  for (const std::string& bytes :
       {in_utf16(text, false), in_utf16(text, true), in_utf16(u'\uFEFF' + text, false),
        in_utf16(u'\uFEFF' + text, true), std::string("(Caf\xE9:1,\x8Cuf\xD7:2);")}) {
    CHECK(taxon_names(scanpd::read_network(bytes, {.on_note = book.listener()})) ==
          names{"Café", "Œuf×"});
  }
  CHECK(book.notes == "the text is not UTF-8, and was read as Windows-1252\n");
  CHECK(taxon_names(scanpd::read_network(in_utf16(u"\uFEFF(🌱:1,B:1);", false))) ==
        names{"🌱", "B"});
  CHECK_REFUSED(scanpd::parse_error, "middle of a character",
                scanpd::read_network(in_utf16(u"\uFEFF(A,B);", false) + 'x'));
  CHECK_REFUSED(scanpd::parse_error, "column 4: a zero byte",
                scanpd::read_network(std::string("(Ab\0cdefghijk:1,B:10);", 22)));
  CHECK_REFUSED(scanpd::parse_error, "marked as UTF-8",
                scanpd::read_network("\xEF\xBB\xBF(\xE9,B);"));
}

TEST_CASE("a file that cannot be read is named", "[files][errors]") {
  std::istringstream stream("(A,B);\r\n");
  CHECK(scanpd::read_file(stream) == "(A,B);\r\n");
  CHECK_REFUSED(std::system_error, "cannot open 'no such file'", scanpd::read_file("no such file"));
  CHECK_REFUSED(std::system_error, "cannot open '.'", scanpd::read_file("."));
}

TEST_CASE("input past the limit on items is refused", "[files][large]") {
  CHECK_REFUSED(scanpd::limit_exceeded, "more than 20000000 edges",
                scanpd::read_network(std::string(scanpd::max_input_items + 2, '(')));
  CHECK_REFUSED(scanpd::limit_exceeded, "more than 20000000 lines",
                scanpd::read_network("r A" + std::string(scanpd::max_input_items + 1, '\n')));
}

TEST_CASE("a table may have more cells than lines, up to a limit of their own", "[files][large]") {
  const scanpd::network g = scanpd::read_network("(A:1,B:2);");
  const std::string row = "north,A" + std::string(998, ',') + '\n';
  const auto with_cells = [&](std::size_t cells) {
    std::string text = "site,taxon\n";
    while (text.size() / row.size() * 1000 < cells) text += row;
    return text;
  };
  CHECK(scanpd::read_sites(with_cells(scanpd::max_input_items + 1), g).sites.size() == 1);
  CHECK_REFUSED(scanpd::limit_exceeded, "more than 100000000 cells",
                scanpd::read_sites(with_cells(scanpd::max_input_cells + 1), g));
}

TEST_CASE("many networks are counted before they are read", "[files][large]") {
  const auto repeated = [](std::string_view part, std::size_t times) {
    std::string text(part);
    while (text.size() < times * part.size())
      text.append(text, 0, times * part.size() - text.size());
    return text;
  };
  // A mistake follows the first networks, so only a count can find out that they are too many.
  const auto refuse_many = [&](const std::string& head, std::string_view good,
                               std::string_view bad) {
    const std::string text =
        head + repeated(good, 100'001) + repeated(bad, scanpd::max_input_items);
    CHECK_REFUSED(scanpd::limit_exceeded, "more than 20000000 networks",
                  scanpd::read_network(text));
  };
  refuse_many("", "(A,B);", "(:x);");
  refuse_many("#NEXUS begin trees;", "tree t=(A,B);", "(:x);");
  refuse_many("<phyloxml>", "<phylogeny><clade/></phylogeny>", "<tree>");

  // Parentheses in comments and in quoted names are not counted.
  CHECK(scanpd::detail::count_networks("('a)(''b)(',[)(](B,\"()\"))[()];(it's,C);") == 2);
  CHECK(scanpd::network_file(repeated("(A,B);", 100'005)).size() == 100'005);
}

}  // namespace test
