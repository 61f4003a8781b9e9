# What R writes for the library must mean what the user's object did.

tree <- data.frame(parent = c("r", "r", "x", "x", "y", "y"), child = c("x", "y", LETTERS[1:4]),
                   length = c(3, 16, 1, 2, 4, 8))
quietly <- suppressMessages

test_that("a column `chosen` cannot leave no taxon required or excluded", {
  candidates <- maximize_diversity(tree, 1, list_all = TRUE)$candidates
  others <- candidates[!candidates$chosen, ]
  expect_refusal(maximize_diversity(tree, 2, excluded = others), "says no to every row")
  expect_refusal(maximize_diversity(tree, 2, required = others), "says no to every row")
  expect_equal(maximize_diversity(tree, 2, excluded = others$taxon)$taxa, "D")
})

test_that("headings are never data", {
  expect_equal(score_diversity(tree, data.frame(a = "D")), 24)
  risks <- data.frame(a = LETTERS[1:4], b = 1:4 / 10, c = 4:1 / 10)
  ranks <- quietly(rank_taxa(tree, risks, risk_column = "c"))
  expect_equal(ranks$risk[order(ranks$taxon)], risks$c)
})

test_that("a whole number keeps all its digits", {
  ids <- c(1234567890123456, 1234567890123457)
  sites_in <- function(...) quietly(maximize_diversity(tree, 1, sites = data.frame(...))$sites)
  expect_equal(sites_in(site = ids, taxon = c("A", "D")), "1234567890123457")
  expect_equal(sites_in(site = ids, A = 1:0, D = 0:1), "1234567890123457")
  # These are 2^60 and 2^60 + 1, as bit64 holds them.
  bits <- readBin(as.raw(c(rep(0, 7), 16, 1, rep(0, 6), 16)), "double", 2, endian = "little")
  large <- list2DF(list(site = structure(bits, class = "integer64"), taxon = c("A", "D")))
  expect_equal(maximize_diversity(tree, 1, sites = large)$sites, "1152921504606846977")
  costs <- c(A = ids[1], B = ids[2])
  expect_equal(maximize_diversity(star(c("A", "B")), ids[1], costs)$taxa, "A")
})

test_that("a vector of costs needs a name that fits, even with a default", {
  with_default <- function(costs, ...) maximize_diversity(tree, 2, costs, default_cost = 1, ...)
  expect_refusal(with_default(c(a1 = 5, b1 = 9)), "names no taxon .* 'a1' where .* has 'A'")
  expect_refusal(quietly(with_default(c(A = 5), sites = community)), "names no site")
  expect_equal(quietly(with_default(c(a1 = 5, d = 9)))$taxa, c("B", "C"))
})

test_that("a plan has the user's own costs", {
  thirds <- c(A = 1, B = 1, C = 1, d = 1) / 3
  plan <- quietly(maximize_diversity(tree, 2, thirds, list_all = TRUE))
  expect_identical(plan$costs, unname(thirds))
  expect_identical(plan$candidates$cost, unname(thirds))
  alike <- c(A = 0.3, B = 0.1 + 0.2)
  expect_identical(quietly(maximize_diversity(tree, 9, alike, default_cost = 2 / 3))$costs,
                   c(0.3, 0.1 + 0.2, 2 / 3, 2 / 3))
})

test_that("a tree's name may be NA", {
  trees <- newick(c("(A:1,B:2);", "(A:3,B:1);"))
  names(trees) <- c("u", NA)
  expect_identical(is.na(names(score_diversity(trees))), c(FALSE, TRUE))
  expect_true(is.na(maximize_diversity(trees, 1)$networks[[2]]$name))
})

test_that("columns have the frame's own numbers", {
  costs <- data.frame(taxon = LETTERS[1:4], cost = 1:4)
  expect_silent(maximize_diversity(tree, 4, costs[4:1, ]))
  expect_refusal(maximize_diversity(tree, 4, costs[4:1, ], cost_column = 3), "no column '3'")
  named <- data.frame(`2` = 9, `1` = 1:4, row.names = LETTERS[1:4], check.names = FALSE)
  expect_refusal(maximize_diversity(tree, 4, named), "columns 1 and 2 .'2' and '1'.")
  plan <- noting("from column 2 .'1'.", maximize_diversity(tree, Inf, named, cost_column = 2))
  expect_equal(plan$costs, 1:4)
  numbered <- data.frame(cost = 5:6, row.names = c(102L, 101L))
  expect_equal(maximize_diversity(star(c("101", "102")), Inf, numbered)$costs, 6:5)
})

test_that("a community keeps every row, and any other frame is read as a file is", {
  sites_in <- function(...) {
    quietly(maximize_diversity(tree, 0, sites = data.frame(...), list_all = TRUE))$candidates$site
  }
  expect_equal(sites_in(site = c("Total", "q"), A = 1:0, B = 0:1), c("Total", "q"))
  expect_equal(sites_in(site = c("Total", "q"), A = 1:0, B = 0:1, notes = "x"), "q")
  records <- data.frame(site = "s", taxon = c("A", "D"), count = c(1, NA))
  expect_equal(quietly(score_diversity(tree, sites = records)), 28)
  expect_equal(quietly(score_diversity(tree, sites = data.frame(A = 1, D = NA))), 4)
  expect_equal(quietly(score_diversity(tree, data.frame(taxon = c("D", NA), cost = 1))), 24)
})

test_that("a set may be in a file", {
  path <- file_with("D")
  expect_equal(score_diversity(tree, taxa_file = path), 24)
  expect_equal(score_diversity(tree, "A", taxa_file = path), 28)
  expect_equal(score_diversity(hybrid, sites = community, chosen_file = file_with("south")), 6.5)
  expect_equal(maximize_diversity(tree, 1, exclude_file = path)$taxa, "C")
  expect_equal(maximize_diversity(tree, 1, require_file = file_with("A"))$taxa, "A")
  expect_equal(max(diversity_curve(tree, excluded = "C", exclude_file = path)$diversity), 6)
  expect_refusal(score_diversity(tree, chosen_file = path), "needs `sites`")
  expect_refusal(score_diversity(tree, taxa_file = "absent"), "`taxa_file`: there is no file")
})
