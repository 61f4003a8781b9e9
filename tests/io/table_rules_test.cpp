// The rules by which a table's separator, header and columns are chosen.

#include <random>

#include <scanpd/io/read_costs.hpp>
#include <scanpd/io/read_risks.hpp>
#include <scanpd/io/read_sites.hpp>

#include "support/catch.hpp"
#include "support/reading.hpp"

namespace test {

namespace {

using cause_type = scanpd::parse_error::cause_type;

const network& slope() {
  static const network g = scanpd::read_network("(Poa_alpina:1,Salix_alba:1,Abies_alba:1);");
  return g;
}

/// What a reader made of a table: its result or else its error, and its notes.
struct outcome {
  std::string result, notes;
  cause_type cause = cause_type::malformed;
};

template <class Read>
outcome outcome_of(Read read) {
  notebook heard;
  try {
    const std::string result = read(heard.listener());
    return {result, heard.notes};
  } catch (const scanpd::parse_error& error) {
    return {std::string("refused: ") + error.what(), heard.notes, error.cause()};
  }
}

/// Each site's name, and the initials of its taxa.
outcome occurrences(std::string_view text, scanpd::site_options chosen = {}) {
  return outcome_of([&](const scanpd::note_callback& on_note) {
    chosen.on_note = on_note;
    const scanpd::site_table table = scanpd::read_sites(text, slope(), chosen);
    std::string shown;
    for (std::size_t i = 0; i < table.names.size(); ++i) {
      shown += table.names[i] + '[';
      for (const std::size_t v : table.sites[i].taxa) shown += slope()[v].name[0];
      shown += ']';
    }
    return shown;
  });
}

/// The result gives the costs of Poa and Salix, with 0 for a taxon that has no row.
outcome cost_outcome(std::string_view text, const std::string& column = "") {
  return outcome_of([&](const scanpd::note_callback& on_note) {
    const auto table = scanpd::read_costs(
        text, slope(), {.default_cost = scanpd::decimal{}, .column = column, .on_note = on_note});
    return scanpd::to_string(table.money(table.costs[1])) + ' ' +
           scanpd::to_string(table.money(table.costs[2]));
  });
}

outcome chances(std::string_view text) {
  return outcome_of([&](const scanpd::note_callback& on_note) {
    const auto table = scanpd::read_risks(text, slope(), {.default_risk = 0, .on_note = on_note});
    return scanpd::detail::format_number(table.risks[1], 6) + ' ' +
           scanpd::detail::format_number(table.risks[2], 6);
  });
}

struct example {
  std::string text, result;
  std::string warning{};  ///< A part of a warning. If empty, there must be none.
};

template <class Read>
void check_examples(const std::vector<example>& examples, Read read) {
  for (const auto& [text, result, warning] : examples) {
    const outcome found = read(text);
    CAPTURE(text, found.notes);
    CHECK(found.result == result);
    CHECK(has(found.notes, "warning") == !warning.empty());
    CHECK(has(found.notes, warning));
  }
}

void check_sites(const std::vector<example>& examples, const scanpd::site_options& chosen = {}) {
  check_examples(examples, [&](const std::string& text) { return occurrences(text, chosen); });
}

void check_refusal(const outcome& found, const std::string& part, cause_type cause) {
  CAPTURE(found.result);
  CHECK(found.result.starts_with("refused: "));
  CHECK(has(found.result, part));
  CHECK(found.cause == cause);
}

}  // namespace

TEST_CASE("the text alone tells the separator", "[tables]") {
  check_sites({
      {"species\tsubspecies name\tsite\nPoa alpina\t\tn\nSalix alba\tSalix alba tristis\ts",
       "n[P]s[S]"},
      {"species\tsite\nPoa alpina\tn\nSalix alba tristis\ts", "n[P]s[]", "'Salix alba tristis'"},
      {"site\tspecies\nOld mill, north; 2\tPoa alpina", "Old mill, north; 2[P]"},
      {"site,species,issue\nn,Poa alpina,A;B;C\ns,Salix alba,D;E", "n[P]s[S]"},
      {"n,\tPoa alpina\ns,\tSalix alba", "n[P]s[S]"},
      {"n 1 Poa_alpina\ns\t1\tSalix_alba", "n[P]s[S]"},
      {"Survey 2026\n\nn Poa_alpina\ns Salix_alba", "n[P]s[S]"},
  });
  for (const char* text : {"species\tsite\nPoa alpina L.\tn", "species,site\nPoa alpina L.,n",
                           "species;site\nPoa alpina L.; n"}) {
    check_refusal(occurrences(text), "it has 'Poa alpina L.' where the network has 'Poa_alpina'",
                  cause_type::malformed);
  }
  CHECK(cost_outcome("Poa alpina 1,5\nSalix alba 2,5").result == "1.5 2.5");
  CHECK(cost_outcome("taxon\t\tcost\nPoa alpina\t1\nSalix_alba\t\t\t2").result == "1 2");
}

TEST_CASE("between tabs, a quote that would swallow rows is text", "[tables]") {
  check_sites({
      {"site\tspecies\tnote\nn\tPoa alpina\t\"Old mill\ns\tSalix alba\t12\"\n", "n[P]s[S]"},
      {"site\tspecies\tnote\nn\tPoa alpina\t\"\ns\tSalix alba\t\"\n", "n[P]s[S]"},
      {"site\tspecies\tnote\n't Zand\tPoa alpina\tthe farmers'\n", "'t Zand[P]"},
      {"site\tnote\tspecies\nn\t\"two\nlines\"\tPoa alpina\n", "n[P]"},
  });
}

TEST_CASE("a value that looks like a heading makes no header", "[tables]") {
  check_sites({
      {"site,taxonRank,species\nn,SPECIES,Carex\nn,SPECIES,Poa_alpina", "n[P]", "'Carex'"},
      {"n,Carex\ns,Poa_alpina", "n[]s[P]", "'Carex'"},
      {"# site,taxon,count\nn,Poa_alpina,0\ns,Poa_alpina,2", "n[]s[P]"},
  });
}

TEST_CASE("counts come from a column that has a reason to hold them", "[tables]") {
  const std::string rest = "\nn,Poa_alpina,1\nn,Salix_alba,0";
  check_sites({
      {"site,species,biomass (g)" + rest, "n[P]"},
      {"site,species,Menge" + rest, "n[P]",
       "by column 3 ('Menge'); if it holds no counts, give `count_column`"},
      {"site,species,introduced" + rest, "n[PS]", "column 3 ('introduced'), where a 0"},
      {"site,species,elevation" + rest, "n[PS]"},
      {"site,species,month" + rest, "n[PS]"},
      {"site,species,observer_id" + rest, "n[PS]", "'observer_id'"},
      {"site,species,No." + rest, "n[P]", "'No.'"},
      {"site,species,Birds per year" + rest, "n[P]", "'Birds per year'"},
      {"site,species,total" + rest, "n[P]", "'total'"},
      {"site,species,is_present" + rest, "n[P]"},
      {"site,species,count,extinct\nn,Poa_alpina,1,0\nn,Salix_alba,1,1", "n[PS]", "'extinct'"},
      {"site,species,status\nn,Poa_alpina,P\nn,Salix_alba,A", "n[PS]", "'status'"},
      {"site,species,detected\nn,Poa_alpina,detected\nn,Salix_alba,not detected", "n[P]"},
      {"site,species,cover\nn,Poa_alpina,2a\nn,Salix_alba,.\nn,Abies_alba,<1", "n[PA]"},
      {"sci_name,PRESENC,cell\nPoa_alpina,4,n\nSalix_alba,5,n", "n[P]", "code 4 or 6"},
      {"site,country,species\nn,NO,Poa_alpina", "n[P]", "'country'"},
      {"site,Land,species\nn,NO,Poa_alpina\nn,NO,Salix_alba\ns,SE,Salix_alba", "n[PS]s[S]",
       "'Land'"},
      {"site,year,species,foo\nn,2020,Poa_alpina,0", "n[P]", "column 4 ('foo'), where a 0"},
      {"site,who,species,Menge\nn,me,Poa_alpina,7\nn,me,Salix_alba,0", "n[P]", "'Menge'"},
      {"site,species,count,cover\nn,Poa_alpina,2,0", "n[P]", "column 4 ('cover'), where a 0"},
      {"site,who,species,state of it\nn,me,Poa_alpina,Present\nn,me,Salix_alba,absent", "n[P]"},
      {"locality,scientific_name,observation_count,species_observed,duration_minutes\n"
       "n,Poa alpina,X,TRUE,0\nn,Salix alba,0,FALSE,0\nn,Abies alba,NA,FALSE,0",
       "n[P]"},
      {"species\tlocality\toccurrenceStatus\tindividualCount\nPoa alpina\tn\tPRESENT\t\n"
       "Salix alba\tn\tABSENT\t\nAbies alba\tn\tPRESENT\t0",
       "n[P]"},
      {"site,species,cover\nn,Poa_alpina,+\nn,Salix_alba,0%\nn,Abies_alba,250%", "n[PA]"},
      {"id_no,binomial,presence,origin,site\n7,Poa alpina,1,1,n\n8,Salix alba,5,1,n", "n[P]"},
      {"site,species,presence\nn,Poa_alpina,1\nn,Salix_alba,5", "n[PS]", "('presence') for counts"},
  });
}

TEST_CASE("options settle the columns of a table of sites", "[tables]") {
  const std::string text =
      "given,accepted,who,where,n,hours\nPoa_alpina,Salix_alba,a,p,1,0\nAbies_alba,Salix_alba,b,q,"
      "0,1";
  check_refusal(occurrences(text), "could each hold the sites", cause_type::site_column);
  check_sites({{text, "p[S]q[]", "'hours'"}}, {.site_column = "WHERE", .taxon_column = "accepted"});
  check_sites({{text, "a[]b[A]"}},
              {.site_column = "3", .taxon_column = "1", .count_column = "hours"});
  check_sites({{text, "p[P]q[A]", "column 2 ('accepted'), where further taxa"}},
              {.site_column = "where", .count_column = "none"});
  check_sites({{"a,b,Poa_alpina\nn,s,1", "s[P]"}, {"species,a,b\nPoa_alpina,1,0", "0[P]"}},
              {.site_column = "b"});
  check_sites({{"site,taxon,presence,seen\nn,Poa_alpina,0,2\nn,Salix_alba,0,", "n[P]"}},
              {.count_column = "seen"});
  check_refusal(occurrences(text, {.site_column = "wher"}),
                "no column 'wher'; the nearest name is 'where'", cause_type::site_column);
  check_refusal(occurrences(text, {.taxon_column = "7"}), "no column '7'",
                cause_type::taxon_column);
  check_refusal(occurrences(text, {.site_column = "where", .count_column = "4"}),
                "column 4 ('where') holds the sites already", cause_type::count_column);
  check_refusal(occurrences(text, {.site_column = "where", .count_column = "who"}),
                "'a' is not a count, in column 3 ('who')", cause_type::count_column);
  check_refusal(occurrences("site,Poa_alpina\nn,1", {.count_column = "2"}),
                "a column for each taxon", cause_type::malformed);
}

TEST_CASE("a count below the least is an absence", "[tables]") {
  const std::string matrix = "cell,Poa_alpina,Salix_alba\nn,0.9,0.0001\ns,0.07,0.5";
  check_sites({{matrix, "n[PS]s[PS]", "`min_count`"},
               {"species,n1,s\nPoa_alpina,912,3\nSalix_alba,15,800", "n1[PS]s[PS]", "`min_count`"},
               {"cell,species,probability\nn,Poa_alpina,0.01", "n[P]", "`min_count`"}});
  check_sites(
      {{matrix, "n[P]s[S]"}, {"cell;Poa_alpina;Salix_alba;Abies_alba\nn;0,5;49%;X", "n[PA]"}},
      {.min_count = 0.5});
  check_sites({{"cell,Poa_alpina\nn,7%", "n[P]"}}, {.min_count = 0.07});
  check_sites({{"site,taxon,presence,count\nn,Poa_alpina,1,5\nn,Salix_alba,1,4", "n[P]"}},
              {.min_count = 5});
  check_sites({{"site,taxon,count\nn,Poa_alpina,0", "n[]"}}, {.min_count = 0});
  check_refusal(occurrences("site;taxon;count\nn;Poa_alpina;1,200", {.min_count = 5}), "ambiguous",
                cause_type::malformed);
  check_refusal(occurrences("site,taxon\nn,Poa_alpina", {.min_count = 2}), "no column of counts",
                cause_type::count_column);
  CHECK_REFUSED(scanpd::invalid_request, "least count", occurrences(matrix, {.min_count = -1}));
}

TEST_CASE("coordinates, dates, keys, flags and totals are no sites", "[tables]") {
  for (const std::string header :
       {"species,x,y", "species,decimalLongitude,year", "species,gbifID,eventDate",
        "species,speciesKey,elevation", "species,id,lat", "species,Total,introduced"}) {
    const bool has_id = has(header, ",id,");
    check_refusal(occurrences(header + (has_id ? "\nPoa_alpina,1,47\nSalix_alba,2,48"
                                               : "\nPoa_alpina,105,47\nSalix_alba,105,48")),
                  "no site is named by columns 2 and 3 ('", cause_type::site_column);
  }
  check_refusal(occurrences("species,Tag,Breite,Laenge\nPoa_alpina,2020-01-01,47.1,10.5\nPoa_"
                            "alpina,2020-01-02,47.3,10.5"),
                "no column of sites", cause_type::site_column);
  check_sites({
      {"speciesKey,species,n1,s\n27,Poa_alpina,1,0\n52,Salix_alba,0,1", "n1[P]s[S]",
       "'speciesKey'"},
      {"species,n1,s,endemic\nPoa_alpina,1,0,1\nSalix_alba,0,1,1", "n1[P]s[S]", "'endemic'"},
      {"species,NO,PA,SE\nPoa_alpina,7,0,0\nSalix_alba,0,3,2", "NO[P]PA[S]SE[S]"},
      {"site,Poa_alpina,Salix_alba,All\na,1,0,1\nb,0,1,1\nAll,1,1,2", "a[P]b[S]", "'All'"},
      {"taxon,a,b,Sum\nPoa_alpina,1,0,1\nSalix_alba,0,1,1\nSum,1,1,2", "a[P]b[S]", "'Sum'"},
      {"site,Poa_alpina,Salix_alba\nTotal general,1,1\na,1,0\nb,0,1\nMean,.5,.5", "a[P]b[S]",
       "'Mean'"},
      {"OID_,species,a,b\n1,Poa_alpina,1,0\n2,Salix_alba,0,1", "a[P]b[S]", "'OID_'"},
      {"Zeile,species,a,b\n1,Poa_alpina,1,0\n2,Salix_alba,0,1", "a[P]b[S]", "'Zeile'"},
      {"species,N,S,Plot S\nPoa_alpina,2,0,1\nSalix_alba,0,3,0", "N[P]S[S]Plot S[P]"},
      {"species,Protected,Slope,Pasture\nPoa_alpina,3,0,1\nSalix_alba,4,2,0",
       "Protected[PS]Slope[S]Pasture[P]"},
      {"species,Depth_5m,Depth_10m\nPoa_alpina,2,1", "Depth_5m[P]Depth_10m[P]"},
      {"species,north\nPoa_alpina,3\nSalix_alba,4", "3[P]4[S]",
       "warning: took the sites from column 2"},
      {"#OTU ID\tS1\nPoa_alpina\t4.0", "S1[P]"},
      {"species,lon,lat,Gebiet\nPoa_alpina,1.5,2.5,n", "n[P]",
       "warning: took the sites from column 4 ('Gebiet')"},
      {"area,taxon\nJAW,Poa_alpina\nSUM,Salix_alba", "JAW[P]SUM[S]"},
      {"year,lon,plot name,Poa_alpina,Salix_alba\n2020,3,a,1,0", "a[P]"},
      {"TaxonName,QuadID,Proportion\nPoa_alpina,31,1\nSalix_alba,29,0", "31[P]29[]"},
      {"id,species\n1,Poa_alpina\n1,Salix_alba\n2,Salix_alba", "1[PS]2[S]"},
      {"site,plot,species\nn,1,Poa_alpina\nn,2,Salix_alba", "n[PS]",
       "column 2 ('plot'), which could"},
      {"LOCALITY\tLOCALITY ID\tspecies\nHome\tL1\tPoa alpina\nHome\tL2\tSalix alba", "L1[P]L2[S]",
       "'LOCALITY'"},
      {"site,sp1,sp2\nn,Poa_alpina,Salix_alba", "n[P]", "column 3 ('sp2'), where further taxa"},
  });
}

TEST_CASE("gaps are passed over and counted", "[tables]") {
  check_sites({
      {"site,taxon\nn,Poa_alpina\n,Salix_alba\nNA,Salix_alba", "n[P]",
       "2 rows without a site in column 1"},
      {"site,taxon,n\nNULL,Poa_alpina,1\n-,Poa_alpina,1\ns,Salix_alba,<Null>", "s[S]",
       "2 rows without a site"},
      {"site,taxon\n\"NA\",Poa_alpina", "NA[P]"},
      {"country,taxon\nZA,Poa_alpina\nNA,Salix_alba", "ZA[P]NA[S]"},
      {"site,taxon,count\nn,Poa_alpina,2\ns,,0", "n[P]s[]"},
      {"site,taxon,count\nn,Poa_alpina,2\nn,Salix_alba,", "n[PS]",
       "1 row without a count in column 3"},
      {"site,Poa_alpina,Salix_alba\nn,1,0\n,1,1", "n[P]", "1 row without a site"},
      {"taxon,a,b\nPoa_alpina,1,0\n,1,1", "a[P]b[]"},

  });
  check_refusal(occurrences("locality,taxon\n,Poa_alpina"),
                "no row has a site in column 1 ('locality')", cause_type::site_column);
}

TEST_CASE("a site's name is kept as written", "[tables]") {
  check_sites({
      {"site,taxon\n\"'-10:-20'\",Poa_alpina\n'-10:-20',Salix_alba\n1.10,Poa_alpina",
       "'-10:-20'[PS]1.10[P]"},
      {"taxon,'-10:-20',007\nPoa_alpina,1,0", "'-10:-20'[P]007[]"},
      {"'site','taxon'\n'n','Poa_alpina'", "n[P]"},
      {"'Old mill' Poa_alpina", "Old mill[P]"},
      {"\u00C9cluse,Poa_alpina\nE\u0301cluse,Salix_alba", "\u00C9cluse[PS]"},
  });
}

TEST_CASE("PDA's areas are sites", "[tables]") {
  const std::string taxa =
      "#NEXUS\nbegin taxa; taxlabels Abies_alba 'Poa alpina' Salix_alba; end;\n";
  check_sites({
      {"\n#nexus\nbegin sets;\n taxset n = Poa_alpina [rare] Salix_alba;\n TAXSET 'far "
       "south'=;\nend; [sets]",
       "n[PS]far south[]"},
      {taxa + "BEGIN SETS; charset x = 1; taxset * a = 1-2; taxset b (STANDARD) = 2 - .;"
              "taxset c = 1-3\\2; taxset d = a, 3; END;",
       "a[PA]b[PS]c[SA]d[PSA]"},
  });
  for (const auto& [text, part] : std::vector<std::pair<std::string, std::string>>{
           {taxa, "no taxset"},
           {taxa + "begin sets; taxset a = 4;", "line 3, column 24: no taxon is called '4'"},
           {taxa + "begin sets; taxset a = 1", "has no ';'"},
           {taxa + "begin sets; taxset a 1;", "expected a name and '='"},
           {taxa + "begin sets; taxset a (vector) = 101;", "vector"},
           {taxa + "begin sets; taxset a = 1; taxset a = 2;", "the site 'a' is also on line 3"},
           {taxa + "begin sets; taxset a = Poa_alpna;",
            "it has 'Poa_alpna'; the nearest name is 'Poa_alpina'"},
       }) {
    check_refusal(occurrences(text), part, cause_type::malformed);
  }
}

TEST_CASE("a column that is known as something else holds no costs", "[tables]") {
  for (const std::string heading :
       {"status", "pu_status", "year", "latitude", "taxonKey", "locked_in", "solution"}) {
    const std::string text = "species," + heading + "\nPoa_alpina,0\nSalix_alba,2";
    check_refusal(cost_outcome(text), "column 2 ('" + heading + "') holds no costs",
                  cause_type::cost_column);
    CHECK(cost_outcome(text, heading).result == "0 2");
  }
  check_refusal(cost_outcome("species,status,xloc,yloc\nPoa_alpina,0,1,2"), "hold no costs",
                cause_type::cost_column);
  CHECK(cost_outcome("species,USD/year\nPoa_alpina,5").result == "5 0");
  const outcome unknown = cost_outcome("species,total\nPoa_alpina,1\nSalix_alba,2");
  CHECK(unknown.result == "1 2");
  CHECK(has(unknown.notes, "column 2 ('total'), though its heading names no cost; `column`"));
  check_examples(
      {{"species,cost 2025,cost\nPoa_alpina,1,3", "3 0", "and not from column 2 ('cost 2025')"}},
      [](const std::string& text) { return cost_outcome(text); });
  check_refusal(cost_outcome("species,cost\nPoa_alpina,1", "species"), "holds the names",
                cause_type::cost_column);
}

TEST_CASE("a risk is that of the whole species, and of its extinction", "[tables]") {
  const std::string header =
      "scientificName,genusName,speciesName,infraName,subpopulationName,category\n";
  CHECK(chances(header + "Poa alpina,Poa,alpina,,,CD\nPoa alpina,Poa,alpina,,Alps,CR\n"
                         "Salix alba subsp. alba,Salix,alba,alba,,EN\nAbies alba,Abies,alba,,,LC")
            .result == "0.12125 0");
  for (const char* text :
       {"species,subspecies,category\nPoa_alpina,None,Endangered (EN)",
        "sci_name,presence,subspecies,category\nPoa_alpina,1,vivipara,EN",
        "species,population,category\nPoa_alpina,small,EN\nPoa_alpina,Alps subpopulation,CR",
        "species,risk_pct\nPoa_alpina,48.5", "species,P(90% decline)\nPoa_alpina,0.485",
        "species,p_extant\nPoa_alpina,0.515"}) {
    CAPTURE(text);
    CHECK(chances(text).result == "0.485 0");
  }
  const network parts = scanpd::read_network("(Poa_alpina,Poa_alpina_vivipara);");
  CHECK(scanpd::read_risks(
            "genus,category,species,subspecies\nPoa,EN,alpina,\nPoa,CR,alpina,vivipara", parts)
            .risks == std::vector{0.0, 0.485, 0.97});
  for (const char* text : {"species,survival\nPoa_alpina,0.75\nSalix_alba,1",
                           "species,Probability of persistence (%)\nPoa_alpina,75\nSalix_alba,100",
                           "species,survival probability,risk\nPoa_alpina,0.5,0.25"}) {
    CAPTURE(text);
    CHECK(chances(text).result == "0.25 0");
  }
  check_refusal(chances("species,risk\nPoa alpina L.,CR"),
                "it has 'Poa alpina L.' where the network has 'Poa_alpina'", cause_type::malformed);
  check_refusal(chances(""), "names no taxon", cause_type::malformed);
}

TEST_CASE("known headings are read rightly in any order, beside any other columns", "[tables]") {
  // Each is a heading, and its cells for Poa at n, Salix at n, and Salix at s.
  using column = std::array<std::string, 4>;
  const std::vector<column> needed{{"Plot ID", "n", "n", "s"},
                                   {"scientificName", "Poa alpina", "Salix alba", "Salix alba"},
                                   {"abundance", "3", "0", "1"}};
  const std::vector<column> others{{"year", "2020", "2020", "0"},
                                   {"x", "0", "1", "1"},
                                   {"y", "1", "0", "0"},
                                   {"country", "NO", "NO", "NO"},
                                   {"taxonRank", "SPECIES", "SPECIES", "SPECIES"},
                                   {"remarks", "", "a, b; c", "12\" tall"},
                                   {"native", "no", "yes", "no"},
                                   {"id", "1", "2", "3"},
                                   {"speciesKey", "5", "7", "7"},
                                   {"family", "Poaceae", "", ""}};
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937 random(seed);
    std::vector<column> columns = needed;
    for (const column& other : others) {
      if (random() % 3 == 0) columns.push_back(other);
    }
    std::shuffle(columns.begin(), columns.end(), random);
    const char separator = std::string_view(",;\t")[random() % 3];
    const bool has_index = random() % 3 == 0;
    std::string text = random() % 4 == 0 ? "Survey of plots, 2026\n" : "";
    for (std::size_t row = 0; row < 4; ++row) {
      if (has_index) text += (row == 0 ? "" : std::to_string(row)) + separator;
      for (const column& cells : columns) {
        const bool needs_quotes = has(cells[row], ",") && separator != '\t';
        text += (needs_quotes ? '"' + cells[row] + '"' : cells[row]) + separator;
      }
      text.back() = '\n';
    }
    CAPTURE(text);
    REQUIRE(occurrences(text).result == "n[P]s[S]");
  }
}

}  // namespace test
