test_that("each measure scores a hybrid as its definition says", {
  expect_equal(score_diversity(hybrid), 8.5)
  expect_equal(score_diversity(hybrid, NULL), 0)
  expect_equal(score_diversity(hybrid, "B"), 4.5)
  expect_equal(score_diversity(hybrid, "B", "max-tree"), 3)
  expect_equal(score_diversity(hybrid, "B", "min-tree"), 2.5)
  expect_equal(score_diversity(hybrid, "B", "average-tree"), 0.75 * 3 + 0.25 * 2.5)
})

test_that("on a tree, diversity is what keep.tip leaves and the way from the root to it", {
  skip_if_not_installed("ape")
  set.seed(2)
  for (size in c(2, 2, 3, 5, 12, 30)) {
    tree <- ape::rtree(30)
    taxa <- sample(tree$tip.label, size)
    stem <- ape::node.depth.edgelength(tree)[ape::getMRCA(tree, taxa)]
    for (measure in c("all-paths", "max-tree", "min-tree", "average-tree")) {
      expect_equal(score_diversity(tree, taxa, measure),
                   sum(ape::keep.tip(tree, taxa)$edge.length) + stem)
    }
  }
  rooted <- newick("((A:2,B:1):1,C:4):9;")
  expect_equal(noting("root edge", score_diversity(rooted, c("A", "B"))), 4)
})

test_that("plans and curves agree with trying every set", {
  sets <- lapply(0:7, function(bits) names(prices)[bitwAnd(bits, c(1, 2, 4)) > 0])
  cost <- vapply(sets, function(set) sum(prices[set]), 0)
  for (measure in c("all-paths", "max-tree", "min-tree", "average-tree")) {
    value <- vapply(sets, function(set) score_diversity(hybrid, set, measure), 0)
    curve <- diversity_curve(hybrid, prices, measure)
    for (budget in cost) {
      best <- max(value[cost <= budget])
      expect_equal(maximize_diversity(hybrid, budget, prices, measure)$diversity, best)
      expect_equal(max(curve$diversity[curve$cost <= budget]), best)
    }
  }
})

test_that("a plan has the program's keys", {
  plan <- maximize_diversity(hybrid, 4, prices)
  expect_mapequal(unclass(plan)[names(plan) != "method"], list(
    taxa = c("C", "B"), costs = c(2.25, 1.75), cost = 4, budget = 4, diversity = 6.5,
    optimal = TRUE, reason = NA_character_, upper_bound = 6.5, gap = 0, total_diversity = 8.5,
    share = 6.5 / 8.5, measure = "all-paths"
  ))
})

test_that("decimals are exact", {
  taxa <- star(c("A", "B"))
  expect_identical(maximize_diversity(taxa, 0.3, c(A = 0.1, B = 0.2))$cost, 0.3)
  expect_equal(maximize_diversity(taxa, 0.2999999999, c(A = 0.1, B = 0.2))$taxa, "B")
  expect_equal(maximize_diversity(taxa, 1e6, c(A = 1e-3, B = 1e6))$taxa, "B")
  expect_equal(maximize_diversity(taxa, Inf, c(A = 0, B = 1200))$cost, 1200)
  expect_equal(maximize_diversity(hybrid, "50%", prices)$budget, 3.75)
  expect_refusal(maximize_diversity(taxa, 1, c(A = 1 / 3, B = 1e9)), "round the costs")
  expect_equal(maximize_diversity(taxa, 1 / 3, c(A = 1 / 3, B = 2 / 3))$taxa, "A")
  expect_equal(maximize_diversity(taxa, 1 / 3e8, c(A = 1 / 3e8, B = 2 / 3e8))$taxa, "A")
  expect_silent(maximize_diversity(taxa, 2, c(A = 1.125, B = 1.375)))
  expect_equal(maximize_diversity(taxa, 4, default_cost = 2.5)$cost, 2.5)
})

test_that("required and excluded taxa and targets hold", {
  expect_equal(maximize_diversity(hybrid, 4, prices, required = "A")$taxa, "A")
  expect_equal(maximize_diversity(hybrid, 6, prices, excluded = "B")$taxa, c("A", "C"))
  expect_equal(diversity_curve(hybrid, prices, required = "A")$cost, c(3.5, 5.25, 7.5))
  expect_equal(maximize_diversity(hybrid, target = 5, costs = prices)$cost, 4)
  expect_equal(maximize_diversity(hybrid, target = "50%", costs = prices)[c("taxa", "target")],
               list(taxa = "B", target = 4.25))
  expect_refusal(maximize_diversity(hybrid, 3, prices, required = "A"), "cost 3.50, and it is 3.00")
  expect_refusal(maximize_diversity(hybrid, target = 9), "target exceeds")
})

test_that("explanations give the loss of deciding otherwise", {
  expect_equal(
    maximize_diversity(hybrid, 3, prices, explain = TRUE)$explanations,
    data.frame(taxon = c("B", "C", "A"), chosen = c(TRUE, FALSE, FALSE), loss = c(1.5, 1.5, NA),
               proved = TRUE)
  )
})

test_that("risks give expected diversity and EDGE2", {
  tree <- newick("((A:2,B:1):1,C:4);")
  risk <- c(A = 0.5, B = 0.2, C = 0.1)
  plan <- maximize_diversity(tree, 1, risk = risk)
  expect_equal(plan[c("taxa", "baseline", "gain")], list(taxa = "A", baseline = 6.3, gain = 1.1))
  expect_equal(score_diversity(tree, "C", risk = risk), 6.7)
  expect_equal(diversity_curve(tree, risk = risk)$gain, c(0, 1.1, 1.5, 1.7))
  expect_equal(rank_taxa(tree)$distinctiveness, c(4, 2.5, 1.5))
  expect_equal(c(rank_taxa(tree, risk)), list(
    taxon = c("A", "C", "B"), distinctiveness = c(2.5, 4, 1.5), risk = c(0.5, 0.1, 0.2),
    ed2 = c(2.2, 4, 1.5), edge2 = c(1.1, 0.4, 0.3)
  ))
  expect_equal(score_diversity(hybrid, NULL, "average-tree", c(A = 1, B = 0.5, C = 1)), 2.875 / 2)
  expect_refusal(maximize_diversity(tree, 1, measure = "max-tree", risk = risk), "all-paths")
})

test_that("sites keep all their taxa", {
  plan <- maximize_diversity(hybrid, 2, sites = community, explain = TRUE)
  expect_equal(plan[c("sites", "diversity", "contributions")],
               list(sites = c("north", "south"), diversity = 8.5, contributions = c(2, 5.5)))
  expect_equal(plan$explanations$site, c("south", "north", "west"))
  expect_equal(plan$explanations$loss, c(2.5, 2, 2))
  costs <- c(north = 1.5, south = 9, west = 0.5)
  expect_equal(maximize_diversity(hybrid, 2, costs, sites = community)$taxa, c("A", "C"))
  expect_equal(maximize_diversity(hybrid, 1, sites = community, required = "west")$taxa, "C")
  expect_equal(maximize_diversity(hybrid, 9, sites = community, excluded = "south")$diversity, 6)
  expect_equal(maximize_diversity(hybrid, target = 6, costs = costs, sites = community)$cost, 2)
  expect_equal(maximize_diversity(hybrid, 0, sites = community)$sites, character())
  expect_equal(diversity_curve(hybrid, sites = community)$diversity, c(0, 6.5, 8.5))
  expect_equal(score_diversity(hybrid, sites = community, chosen = "south"), 6.5)
})

test_that("a plan lists every candidate in the order of the input", {
  expect_equal(
    maximize_diversity(hybrid, 1, sites = community, list_all = TRUE)$candidates,
    data.frame(site = rownames(community), cost = 1, chosen = c(FALSE, TRUE, FALSE),
               contribution = c(NA, 6.5, NA))
  )
  expect_equal(
    maximize_diversity(hybrid, 3, prices, explain = TRUE, list_all = TRUE)$candidates,
    data.frame(taxon = c("A", "C", "B"), cost = c(3.5, 2.25, 1.75), chosen = c(FALSE, FALSE, TRUE),
               loss = c(NA, 1.5, 1.5),
               verdict = c("unaffordable", "in no best plan", "irreplaceable"))
  )
})
