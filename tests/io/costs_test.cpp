#include <scanpd/io/detail/tables/cost_reader.hpp>
#include <scanpd/io/detail/tables/list_reader.hpp>
#include <scanpd/io/read_costs.hpp>
#include <scanpd/io/read_taxa.hpp>

#include "support/catch.hpp"
#include "support/networks.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

const network& meadow() {
  static const network g = scanpd::read_network("(Poa_alpina:1,Café:1,'Salix, dwarf':1);");
  return g;
}

/// The costs of the meadow's taxa, as text.
std::string costs_in(std::string_view text, const scanpd::cost_options& chosen = {}) {
  const scanpd::cost_table table = scanpd::read_costs(text, meadow(), chosen);
  std::string shown;
  for (const std::size_t v : scanpd::all_taxa(meadow()))
    shown += scanpd::to_string({table.costs[v], table.places}) + ' ';
  return shown;
}

}  // namespace

TEST_CASE("every way of saving a cost table gives the same costs", "[costs]") {
  const std::string titled =
      "Costs for 2026,,,\n,,,\nid,name,area,cost,note\n1,Poa_alpina,7,$12.50,\n"
      "2,Café,8,$3,\"two\nlines\"\n3,\"Salix, dwarf\",9,$1200,\n";
  const std::string from_r =
      "\"\",\"taxon\",\"x\"\n\"1\",\"Poa_alpina\",12.5\n"
      "\"2\",\"Café\",3\n\"3\",\"Salix, dwarf\",1200\n";
  for (const std::string& text : names{
           titled,
           from_r,
           "taxon,cost\nPoa_alpina,12.5\nCafé,3\n\"Salix, dwarf\",1200\n",
           "Poa_alpina,12.50\r\nCafé,3.00\r\n\"Salix, dwarf\",\"1,200.00\"",
           "\xEF\xBB\xBFSPECIES;COST\nPoa alpina;12,50\nCAFÉ;3\nSalix, dwarf;1200\n;\n",
           "Cost\tTaxon\n12.5\tPoa_alpina\n\n3\tCaf\xE9\n1.2e3\tSalix, dwarf\n",
           "  Poa alpina   12.5\nCafé 3\n'Salix, dwarf' 1200\nCafé 3.0\n",
           "sep=;\nPoa_alpina;12,5 €\nCafé;3 €\nSalix, dwarf;1 200 €\n",
           in_utf16(u"\uFEFFPoa_alpina\t12.5\r\nCafé\t3\r\nSalix, dwarf\t1200\r\n", false),
       }) {
    CAPTURE(text);
    CHECK(costs_in(text) == "12.5 3.0 1200.0 ");
  }
}

TEST_CASE("PDA's format gives a budget too", "[costs]") {
  const scanpd::cost_table table = scanpd::read_costs("25.5\nPoa_alpina 10\nCafé 20\n", meadow(),
                                                      {.default_cost = scanpd::decimal{7}});
  CHECK(table.budget == scanpd::decimal{255, 1});
  CHECK(table.costs == std::vector<cost_type>{0, 10, 20, 7});
}

TEST_CASE("what a cost reader assumes, it says", "[costs]") {
  notebook book;
  CHECK(costs_in("poa alpina,1\nCafé,2\nBetula,9",
                 {.default_cost = scanpd::decimal{25, 2}, .on_note = book.listener()}) ==
        "1.00 2.00 0.25 ");
  CHECK(has(book.notes, "1 taxon has no cost, first 'Salix, dwarf'; each costs 0.25"));
  CHECK(has(book.notes, "'poa alpina' as 'Poa_alpina'"));
  CHECK(has(book.notes, "warning: 1 row names no taxon of the network, first 'Betula'"));
}

TEST_CASE("a doubtful cost table is refused with its place", "[costs][errors]") {
  const std::string others = "Café;1\nSalix, dwarf;2\n";
  for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
           {others + "Poa_alpina;1,200", "line 3, column 12: '1,200' is ambiguous"},
           {others + "Poa_alpina;-3", "'-3' is negative"},
           {others + "Poa_alpina;lots", "'lots' is not a number"},
           {others + "Poa_alpina;1\nPoa_alpina;2",
            "line 4, column 12: 'Poa_alpina' has another cost on line 3"},
           {others + "Poa_alpna;1", "no cost, first 'Poa_alpina'; the nearest name is 'Poa_alpna'"},
           {others + "Poa_alpina;", "no cost"},
           {others + "Poa_alpina;99999999999999999999", "too many digits"},
           {"Café;0.000000000001\nSalix, dwarf;2\nPoa_alpina;99999999", "overflows 64 bits"},
           {"Café;1,5\nSalix, dwarf;2\nPoa_alpina;1.200", "'1.200' is ambiguous"},
           {"Café;$1\nSalix, dwarf;£2\nPoa_alpina;3", "different currencies"},
           {"Café;1;5\nSalix, dwarf;2;5\nPoa_alpina;3;5", "columns 2 and 3"},
           {"taxon,cost\nCafé,1\nPoa_alpina,1,200", "run on into the next cell"},
           {"taxon,cost,note\nCafé,1,rare\nPoa_alpina,1,200",
            "line 3, column 12: this cost seems to run on"},
           {"Art;Kosten\nCafé;950\nSalix, dwarf;12.000\nPoa_alpina;1.200",
            "is ambiguous: its point"},
           {"species,budget year,amount\nCafé,2024,100", "columns 2 and 3"},
           {"species,Costa Rica records,cost_rank,USD\nCafé,7,1,100", "columns 2, 3 and 4"},
           {"species,funding,area\nCafé,12 USD,5", "columns 2 and 3"},
           {"Table 1;Recovery costs;\nPlant;Area;Euro\nCafé;100;5", "columns 2 and 3"},
           {"Plant Recovery cost Area\nCafé 10 200", "columns 2 and 3"},
           {others + "Poa_alpina;#DIV/0!", "line 3, column 12: '#DIV/0!' is a spreadsheet's error"},
           {others + "Poa_alpina;#N/A", "first 'Poa_alpina'; its cell holds '#N/A'"},
           {"Café;#REF!;5", "columns 2 and 3"},
           {"taxon,area,cost\nCafé,5,", "3 taxa have no cost"},
           {"\"\",\"taxon\"\n\"7\",\"Café\"", "row numbers, but no column of costs"},
           {",0\n0,Café\n1,Poa_alpina", "no column of costs"},
           {"x\n1 Café\n2 Poa_alpina", "no column of costs"},
           {"\"1\",Café\n\"2\",Poa_alpina", "no column of costs"},
           {"taxon,id\nCafé,1\nPoa_alpina,2", "no column of costs"},
           {"Poa alpina L.,5", "the nearest name is 'Poa alpina L.'"},
       }) {
    CAPTURE(text);
    CHECK_REFUSED(scanpd::parse_error, part, costs_in(text));
  }
  CHECK(costs_in(others + "Poa_alpina;1,200", {.mark = scanpd::decimal_mark::point}) ==
        "1200 1 2 ");
  CHECK(costs_in(others + "Poa_alpina;1,200", {.mark = scanpd::decimal_mark::comma}) ==
        "1.2 1.0 2.0 ");
  const std::string two_years = "name;2025;Next\nCafé;1;5\nSalix, dwarf;2;6\nPoa_alpina;3;7";
  CHECK(costs_in(two_years, {.column = "next"}) == "7 5 6 ");
  CHECK(costs_in(two_years, {.column = "2"}) == "3 1 2 ");
  CHECK_REFUSED(scanpd::parse_error, "no column 'last'", costs_in(two_years, {.column = "last"}));
}

TEST_CASE("the right column is taken, and named", "[costs]") {
  const auto cost_of_cafe = [](std::string_view text, const std::string& column = "") {
    notebook book;
    const std::string costs = costs_in(
        text, {.default_cost = scanpd::decimal{}, .column = column, .on_note = book.listener()});
    return costs + book.notes.substr(0, book.notes.find('\n'));
  };
  CHECK(cost_of_cafe("area\tcost\nCafé\t10\t200") ==
        "0 200 0 took the costs from column 3 ('cost'); `column` picks another");
  CHECK(cost_of_cafe("Species name  Cost  Area\nCafé 10 200") ==
        "0 10 0 took the costs from column 2 ('Cost'); `column` picks another");
  CHECK(cost_of_cafe("x,TotalCosts (EUR),area\nCafé,10,200").starts_with("0 10 0 took"));
  CHECK(cost_of_cafe("Art,2023,2024\nCafé,10,200", "2024") ==
        "0 200 0 took the costs from column 3 ('2024')");
  CHECK(cost_of_cafe("Café;1,200\nPoa_alpina;1,200,000\nSalix, dwarf;#N/A") ==
        "1200000 1200 0 commas in the costs group thousands");
  CHECK(cost_of_cafe("Café,1.200\nPoa_alpina,$-") ==
        "0.0 1.2 0.0 read the point in '1.200' as a decimal point");
  CHECK(scanpd::read_costs("cost,taxon\n2,1\n3,2\n1,3", scanpd::read_network("(1,2,3);")).costs ==
        std::vector<cost_type>{0, 2, 3, 1});
  CHECK(scanpd::read_costs("\"\",\"a\",\"b\"\n\"A\",1,2\n\"B\",3,4", scanpd::read_network("(A,B);"),
                           {.column = "b"})
            .costs == std::vector<cost_type>{0, 2, 4});
  CHECK_REFUSED(scanpd::parse_error, "no column '3'", cost_of_cafe("Café,1", "3"));
  CHECK_REFUSED(scanpd::invalid_request, "negative",
                costs_in("Café,1", {.default_cost = scanpd::decimal{-1}}));
  CHECK_REFUSED(scanpd::invalid_request, "negative", scanpd::to_string({-5, 2}));
}

TEST_CASE("tables from R and pandas, and names in two columns", "[costs]") {
  const auto g = scanpd::network_file("(Poa_annua,'Poa alpina');").read<scanpd::compact_network>(0);
  for (const char* text : {
           "0,1\nPoa_annua,5\nPoa alpina,7",
           ",0,1\n8,Poa_annua,5\n3,Poa alpina,7",
           "Unnamed: 0,V1,V2\n8,Poa_annua,5\n3,Poa alpina,7",
           "taxon\tfunds\n8\tPoa_annua\t5\n3\tPoa alpina\t7",
           "Genus,Species,Cost\nPoa,annua,5\nPoa,alpina,7",
           "Poa;annua;5\nPoa;alpina;7",
           "species,cost,genus\nannua,5,Poa\nalpina,7,Poa",
           "Cost Genus Species\n1 5 Poa annua\n2 7 Poa alpina",
       }) {
    CAPTURE(text);
    const scanpd::cost_table table = scanpd::read_costs(text, g);
    CHECK(table.costs == std::vector<cost_type>{0, 5, 7});
    CHECK(!table.budget);
  }
  for (const char* text : {"Genus,Species,Note\nPoa,alpina,rare", "Poa\talpina", "V1\nPoa alpina",
                           ",0\n0,Poa alpina"}) {
    CAPTURE(text);
    CHECK(scanpd::read_taxa(text, g) == vertex_set{2});
  }
  CHECK_REFUSED(scanpd::parse_error, "unknown taxon 'Poa alpna'",
                scanpd::read_taxa("Genus,Species\nPoa,annua\nPoa,alpna", g));
  CHECK_REFUSED(scanpd::parse_error, "'#REF!' is a spreadsheet's",
                scanpd::read_taxa("Poa_annua\n#REF!", g));
  const network numbered = scanpd::read_network("(1,2,3);");
  CHECK(scanpd::read_taxa("\"\",\"x\"\n\"1\",3\n\"2\",2", numbered) == vertex_set{3, 2});
  CHECK(scanpd::read_costs("\"\",\"x\"\n\"1\",2\n\"2\",3\n\"3\",1", numbered).costs ==
        std::vector<cost_type>{0, 2, 3, 1});
}

TEST_CASE("quotes may be part of a name", "[costs]") {
  const network g = scanpd::read_network(R"(("'Alba'",Alba,"Rosa 'Alba'");)");
  for (const char* text :
       {"'Alba',1\nAlba,5\nRosa 'Alba',2", "'Alba' 1\n\"Alba\" 5\nRosa 'Alba' 2"})
    CHECK(scanpd::read_costs(text, g).costs == std::vector<cost_type>{0, 1, 5, 2});
  CHECK(scanpd::read_taxa("Alba\n'Alba'", g) == vertex_set{2, 1});
}

TEST_CASE("rows far down count as much as the first", "[costs]") {
  std::string others;
  std::string repeats;
  for (std::size_t i = 0; i < 2 * scanpd::detail::sample_rows; ++i) {
    others += "9;other" + std::to_string(i) + '\n';
    repeats += "Café,1\n";
  }
  CHECK(costs_in(others + "1;Café\n2;poa alpina\n3;Salix, dwarf") == "2 1 3 ");
  CHECK_REFUSED(scanpd::parse_error, "line 4001, column 12: this cost seems to run on",
                costs_in(repeats + "Poa_alpina,1,200"));
}

TEST_CASE("names need not be those of taxa", "[costs]") {
  const scanpd::detail::name_list sites{
      {{"north", 1}, {"south", 0}}, 2, "site", "sites", "the survey"};
  notebook book;
  CHECK(scanpd::detail::cost_reader("site,cost\nnorth,3\nsouth,4\nwest,5", sites,
                                    {.on_note = book.listener()})
            .read()
            .costs == std::vector<cost_type>{4, 3});
  CHECK(book.notes == "warning: 1 row names no site of the survey, first 'west'\n");
  CHECK(scanpd::detail::list_reader("Site\nnorth", sites).read({}) == vertex_set{1});
}

TEST_CASE("amounts are exact", "[costs]") {
  using scanpd::decimal;
  CHECK(scanpd::parse_decimal("0.29") == decimal{29, 2});
  CHECK(scanpd::parse_decimal("1.234.567,80") == decimal{12'345'678, 1});
  CHECK(scanpd::parse_decimal("12,34,567") == decimal{1'234'567, 0});
  CHECK(scanpd::parse_decimal("9223372036854775807").digits ==
        std::numeric_limits<cost_type>::max());
  CHECK(scanpd::to_units({1999, 3}, 2) == 199);
  CHECK(scanpd::to_units({5, 0}, 2) == 500);
  CHECK(scanpd::to_string({5, 3}) == "0.005");
  CHECK_REFUSED(scanpd::invalid_request, "overflows", scanpd::to_units({10, 0}, 18));
  CHECK_REFUSED(scanpd::parse_error, "wrongly grouped", scanpd::parse_decimal("1,2,3"));
}

TEST_CASE("a list of taxa may be lines, one line, or a column", "[costs]") {
  for (const char* text :
       {"Café\nPoa_alpina\n", "Café, poa alpina", "Café Poa_alpina Café",
        "# protected\r\nCafé\r\n\r\nPoa alpina", "taxon,cost\nCafé,3\nPoa_alpina,4",
        "\"\",\"x\"\n\"1\",\"Café\"\n\"2\",\"Poa_alpina\"\n"}) {
    CAPTURE(text);
    CHECK(names_of(meadow(), scanpd::read_taxa(text, meadow())) == names{"Café", "Poa_alpina"});
  }
  CHECK(names_of(meadow(), scanpd::read_taxa("Salix, dwarf", meadow())) == names{"Salix, dwarf"});
  CHECK_REFUSED(scanpd::parse_error,
                "line 2, column 1: unknown taxon 'Poa alpna'; the nearest name is 'Poa_alpina'",
                scanpd::read_taxa("Café\nPoa alpna", meadow()));
  CHECK_REFUSED(scanpd::parse_error, "unknown taxon 'Cafe'",
                scanpd::read_taxa("Poa_alpina; Cafe\nSalix, dwarf", meadow()));
  const network twins = scanpd::read_network("(a_b,A_B);");
  CHECK(scanpd::read_taxa("A_B", twins) == vertex_set{2});
  CHECK_REFUSED(scanpd::parse_error, "fits several taxa", scanpd::read_taxa("a b", twins));
}

}  // namespace test
