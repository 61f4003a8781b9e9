#include <scanpd/io/read_sites.hpp>
#include <scanpd/io/read_taxa.hpp>

#include "support/catch.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

/// The names in a list of the sites 0, 1, 11, 12 and 13.
std::string listed_sites(std::string_view text, const scanpd::note_callback& on_note = {}) {
  const scanpd::site_table table{{"0", "1", "11", "12", "13"}, {{}, {}, {}, {}, {}}};
  std::string shown;
  for (const std::size_t i : scanpd::read_site_list(text, table, on_note))
    shown += table.names[i] + ' ';
  return shown;
}

/// The tips of a tree that a list names.
names tips_named(std::string_view list, std::string_view tree) {
  const network g = scanpd::read_network(tree);
  return names_of(g, scanpd::read_taxa(list, g));
}

}  // namespace

TEST_CASE("a column of yes and no tells which rows belong to a list", "[lists]") {
  const char* from_prioritizr =
      "\"\",\"id\",\"cost\",\"locked_in\",\"solution_1\"\n"
      "\"1\",11,0,FALSE,1\n\"2\",12,1,FALSE,0\n\"3\",13,1,TRUE,1\n\"4\",1,NA,FALSE,NA\n";
  const char* explanation =
      "site,cost,chosen,contribution,loss,verdict\n11,1,yes,3.0,0.0,replaceable\n"
      "12,1,no,,7.0,in no best plan\n13,1,yes,3.0,1.0,irreplaceable\n";
  for (const char* text : {
           "PUID,SOLUTION\n11,1\n12,0\n13,1\n",
           "\"planning_unit\",\"solution\"\r\n11,1\r\n12,0\r\n13,1\r\n",
           "PUID,MyField\n11,1\n12,0\n13,1\n",
           "11,1\n12,0\n13,1\n",
           "11\n12,0\n13\n",
           from_prioritizr,
           explanation,
           "id,pick\n11,x\n12,\n13,x\n",
           "id,solution_1\n11.0,0.9999999\n12.0,1e-12\n13.0,1\n1.0,-2e-16\n",
           "site,is_selected\n11,selected\n12,not selected\n13,selected\n",
           "Selected;Plot\nx;11\n;12\nX;13\n",
           "site\tinclude\n11\tY\n12\tN\n13\tY\n",
           "id locked_out\n11 TRUE\n12 FALSE\n13 TRUE\n",
       }) {
    CAPTURE(text);
    notebook heard;
    CHECK(listed_sites(text, heard.listener()) == "11 13 ");
    CHECK(has(heard.notes, "by the yes and no of column "));
  }
  CHECK(listed_sites("PUID,SOLUTION\n11,0\n12,0").empty());
  notebook zones;
  CHECK(listed_sites("PUID,SOLUTION\n11,2\n12,1", zones.listener()) == "11 12 ");
  CHECK(has(zones.notes, "warning: column 2 ('SOLUTION') has more than yes and no"));
  CHECK_REFUSED(scanpd::parse_error, "('solution_1' and 'solution_2') could each tell",
                listed_sites("id,solution_1,solution_2\n11,1,0"));
  CHECK_REFUSED(scanpd::parse_error, "line 3, column 4: 'maybe' is neither yes nor no, in column 2",
                listed_sites("site,chosen\n11,yes\n12,maybe"));
}

TEST_CASE("other columns leave a list whole, with a warning if they could say no", "[lists]") {
  for (const auto& [text, heading] : std::vector<std::pair<std::string, std::string>>{
           {"site,cost\n11,0\n12,1", ""},
           {"site,elevation\n11,0\n12,500", ""},
           {"site,layer\n11,0\n12,1", "'layer'"},
           {"11,12", ""},
           {"chosen\n11\n12", ""},
           {"site,solution_cost\n11,0\n12,5", ""},

           {"site,available\n11,FALSE\n12,FALSE", "'available'"},
           {"planning_unit,number\n11,0\n12,57", "'number'"},
           {"id,cost,status\n11,5,0\n12,5,2", "'status'"},
           {"site,protected\n11,no\n12,yes", "'protected'"},
           {"site,change,diversity\n11,lost if dropped,3\n12,gained if added,2", "'change'"},
       }) {
    CAPTURE(text);
    notebook heard;
    CHECK(listed_sites(text, heard.listener()) == "11 12 ");
    CHECK(has(heard.notes, "warning: took every row") == !heading.empty());
    CHECK(has(heard.notes, heading));
  }
  CHECK(tips_named("species,threatened\nA,no\nB,yes", "(A,B);") == names{"A", "B"});
  notebook told;
  CHECK(scanpd::read_taxa("A,5,1\nB,5,0", scanpd::read_network("(A,B);"), told.listener()).size() ==
        2);
  CHECK(has(told.notes, "took every row, though column 3"));
  CHECK(listed_sites("1,0") == "1 0 ");
  CHECK(listed_sites("site,note\n11,a\nNA,b\n,c") == "11 ");
}

TEST_CASE("a part of a name does not pass for the name", "[lists]") {
  for (const char* text : {"Poa alpina", "species\nPoa alpina", "Species name\nPoa alpina",
                           "species\tnote\nPoa alpina\trare"}) {
    CAPTURE(text);
    CHECK_REFUSED(scanpd::parse_error, "unknown taxon 'Poa alpina'", tips_named(text, "(Poa,B);"));
  }
  CHECK(tips_named("taxon\n\"B\"", "(taxon,B);") == names{"B"});
}

TEST_CASE("accents, spaces and the sign of a hybrid may be written either way", "[lists]") {
  for (const auto& [one, other] : std::vector<std::pair<std::string, std::string>>{
           {"Iso\u00EBtes", "Isoe\u0308tes"},
           {"\u00C9rable_argent\u00E9", "e\u0301rable argente\u0301"},
           {"\u017Dlut\u00FD", "z\u030Cluty\u0301"},
           {"Vi\u1EC7t", "Vie\u0323\u0302t"},
           {"Salix_x_rubens", "Salix \u00D7 rubens"},
           {"Salix_x_rubens", "Salix \u00D7rubens"},
           {"x_Festulolium", "\u00D7Festulolium"},
           {"Poa_alpina", "Poa\u202Falpina"},
       }) {
    CAPTURE(one);
    CHECK(tips_named(other, "('" + one + "',B);") == names{one});
    CHECK(tips_named(one, "('" + other + "',B);") == names{other});
  }
  CHECK_REFUSED(scanpd::parse_error, "unknown", tips_named("Isoetes", "(Iso\u00EBtes,B);"));
  CHECK_REFUSED(scanpd::parse_error, "unknown", tips_named("Iso\u00E9tes", "(Iso\u00EBtes,B);"));
}

TEST_CASE("a species names its one tip, whatever the tree has added to it", "[lists]") {
  for (const std::string tip :
       {"Poa_alpina_ott12", "Poa_alpina_POACEAE_POALES", "Poa_alpina_AB123456.1",
        "Poa_alpina_NC_012345", "Poa_alpina_OM441_POACEAE"}) {
    CHECK(tips_named("Poa alpina", "(" + tip + ",B);") == names{tip});
  }
  CHECK(tips_named("poa alpina", "(Poa_alpina_ott1,Poa_alpina);") == names{"Poa_alpina"});
  for (const char* tree : {"(Poa_alpina_OM441,Poa_alpina_OM442);", "(Poa_alpina_vivipara,B);",
                           "(Poa_alpina_2,B);", "(Poa_alpina_USA,B);"}) {
    CAPTURE(tree);
    CHECK_REFUSED(scanpd::parse_error, "unknown taxon", tips_named("Poa alpina", tree));
  }
  CHECK_REFUSED(scanpd::parse_error, "unknown taxon", tips_named("Poa sp", "(Poa_sp_AB1234,B);"));
}

}  // namespace test
