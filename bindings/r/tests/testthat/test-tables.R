test_that("a bad cost names its taxon", {
  with_costs <- function(costs, ...) maximize_diversity(hybrid, Inf, costs, ...)$cost
  expect_refusal(with_costs(prices[-2]), "no cost, first 'B'")
  expect_refusal(with_costs(replace(prices, 2, NA)), "no cost, first 'B'")
  expect_refusal(with_costs(replace(prices, 2, -1)), "element 2 .'B'.: '-1' is negative")
  expect_refusal(with_costs(c(prices, B = 9)), "'B' has another cost in element 2")
  expect_refusal(with_costs(unname(prices)), "names of the taxa")
  expect_refusal(with_costs(factor(prices)), "not factor")
  expect_equal(noting("each costs 10", with_costs(prices[-2], default_cost = 10)), 15.75)
  expect_equal(noting("first 'Z'", with_costs(c(Z = 1, rev(prices)))), 7.5)
})

test_that("categories become chances", {
  chances <- function(...) {
    ranks <- rank_taxa(hybrid, ...)
    ranks$risk[order(ranks$taxon)]
  }
  listed <- c(A = "CR", B = "Least Concern", C = "VU")
  expect_equal(chances(factor(listed)), c(0.97, 0.060625, 0.2425))
  expect_equal(chances(listed, risk_scale = "iucn100"), c(0.999, 0.0001, 0.1))
  expect_equal(noting("as CR", chances(c(A = "EW", B = "0.3", C = "5%"))), c(0.97, 0.3, 0.05))
  gaps <- c(A = "CR", B = "DD", C = NA)
  expect_refusal(chances(gaps), "2 taxa have no risk")
  expect_equal(noting("each gets", chances(gaps, default_risk = "EN")), c(0.97, 0.485, 0.485))
  expect_refusal(chances(gaps, default_risk = "DD"), "`default_risk`: 'DD' tells no risk")
  expect_refusal(chances(replace(listed, 2, "XX")), "'B'.: unknown category 'XX'")
  expect_refusal(chances(c(A = 0, B = 2, C = 1)), "'B'.*outside")
})

test_that("a community may be a matrix, a data frame or a table", {
  south <- function(sites, name = "south") score_diversity(hybrid, sites = sites, chosen = name)
  expect_equal(south(community > 0), 6.5)
  expect_equal(south(as.data.frame(community)), 6.5)
  expect_equal(south(data.frame(plot = factor(rownames(community)), community)), 6.5)
  expect_equal(south(data.frame(community, site = 7:9), "8"), 6.5)
  expect_equal(south(table(c("north", "south", "south"), c("A", "B", "C"))), 6.5)
  expect_equal(noting("'C' at 'south'", south(replace(community, 8, NA))), 4.5)
  expect_equal(noting("no site, first 'C'", south(community[, 1:2])), 4.5)
  expect_refusal(south(replace(community, 8, -1)), "'C' at 'south' is below 0")
  expect_refusal(south(t(community)), "pass t\\(sites\\)")
  expect_refusal(south(community[c(2, 2), ]), "'south' occurs twice")
  expect_equal(noting("no site", south(data.frame(site = "south", taxon = "A"))), 3)
})

test_that("names match loosely only where that is unambiguous", {
  taxa <- star(c("Poa_alpina", "ab", "AB"))
  expect_equal(noting("as 'Poa_alpina'", score_diversity(taxa, "poa alpina")), 1)
  expect_equal(score_diversity(taxa, "AB"), 3)
  expect_refusal(score_diversity(taxa, "Ab"), "fits several taxa")
  expect_refusal(score_diversity(taxa, "Poa_alpna"), "nearest name is 'Poa_alpina'")
  expect_refusal(score_diversity(taxa, c("ab", NA)), "name 2 is NA")
  expect_refusal(score_diversity(taxa, 1), "must be names")
  sites <- data.frame(`Poa alpina` = 1, ab = 0, AB = 1)
  expect_equal(suppressMessages(score_diversity(taxa, sites = sites)), 4)
})

test_that("names keep their letters in any encoding", {
  utf8 <- c("Ca\u00f1a", "\u677e")
  latin1 <- iconv(utf8[1], "UTF-8", "latin1")
  expect_equal(score_diversity(star(utf8), latin1), 1)
  expect_identical(maximize_diversity(star(c("A", latin1)), 1)$taxa, utf8[1])
  expect_equal(maximize_diversity(star(utf8), 1, setNames(1:2, c(latin1, utf8[2])))$taxa, utf8[1])
  path <- file_with(sprintf("(%s:1,%s:2);", utf8[1], utf8[2]))
  expect_identical(rank_taxa(path)$taxon, rev(utf8))
  expect_equal(score_diversity(path, rawToChar(charToRaw(utf8[2]))), 2)
  expect_refusal(score_diversity(transform(star(utf8), length = c(1, NA))), utf8[2])
  skip_if_not(l10n_info()$`UTF-8`)
  expect_refusal(score_diversity(path, "Ca\xf1a"), "Ca<f1>a' is in an unknown encoding")
})

test_that("bad arguments are refused by name", {
  expect_refusal(maximize_diversity(hybrid), "either `budget` or `target`")
  expect_refusal(maximize_diversity(hybrid, 1, target = 1), "either `budget` or `target`")
  for (budget in list(NA, -1, 1:2, "1", "101%")) {
    expect_refusal(maximize_diversity(hybrid, budget), "`budget`")
  }
  expect_refusal(maximize_diversity(hybrid, 1, measure = "max"), "`measure` must be one of")
  expect_refusal(maximize_diversity(hybrid, 1, require = "A"), "unknown argument `require`")
  expect_refusal(maximize_diversity(hybrid, 1, required = "A", excluded = "A"), "'A' is both")
  expect_refusal(diversity_curve(hybrid, points = 1), "`points`")
  expect_refusal(rank_taxa(hybrid, time_limit = NA), "`time_limit`")
  expect_refusal(score_diversity(hybrid, inheritance = 0.5), "one evonet only")
})
