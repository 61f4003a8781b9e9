test_that("a multiPhylo has a mean, and ape's unrooted trees need no root", {
  trees <- newick("(A:1,B:2,C:4);(A:7,B:2,C:2);")
  plan <- expect_silent(maximize_diversity(trees, 2, mean = TRUE, unrooted = TRUE))
  expect_equal(plan[c("taxa", "diversity", "lowest_diversity", "highest_diversity", "sample_size")],
               list(taxa = c("A", "C"), diversity = 7, lowest_diversity = 5, highest_diversity = 9,
                    sample_size = 2L))
  expect_output(print(plan), "2 networks, where the set keeps 5 to 9")
  expect_refusal(plot(plan), "no one network")
  expect_refusal(score_diversity(trees, mean = TRUE, which = 1), "whole sample")
  expect_equal(c(score_diversity(trees[[1]], "C", unrooted = TRUE)), 0)
})

test_that("a community's counts are its amounts", {
  score <- score_diversity(hybrid, sites = community, chosen = "west", range_target = 0.5)
  expect_equal(attr(score, "ranges")$share, c(0, 1 / 3, 0))
  expect_equal(c(score), 2 * 2 / 3 + 2 / 5)
  expect_refusal(score_diversity(hybrid, sites = community, range_target = 30), "from 0 to 1")
})

test_that("sites are ranked, printed and plotted", {
  ranks <- rank_sites(hybrid, community, c(north = 1, south = 9, west = 2))
  expect_equal(ranks$site, c("north", "west", "south"))
  expect_equal(ranks$cost, c(1, 3, 12))
  expect_equal(ranks$diversity, c(3, 6, 8.5))
  expect_output(print(ranks), "gain-for-cost")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(ranks), ranks)
  expect_s3_class(plot(maximize_diversity(star(c("A", "B")), 2, unrooted = TRUE)), "scanpd_plan")
  expect_refusal(rank_sites(hybrid), "give the `sites`")
})
