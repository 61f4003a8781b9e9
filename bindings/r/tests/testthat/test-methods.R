test_that("results print their figures", {
  expect_output(
    print(maximize_diversity(hybrid, 4, prices)),
    "Taxa +2 of 3\nCost +4.00 of a budget of 4.00\nDiversity +6.5 of 8.5 \\(76.5%\\)"
  )
  expect_output(print(maximize_diversity(hybrid, Inf, prices)), "Cost +7.50 of a budget of Inf\n")
  expect_output(print(maximize_diversity(hybrid, 3, prices, explain = TRUE)), "A .* unaffordable")
  expect_output(print(maximize_diversity(hybrid, 1, sites = community)), "Sites +1 of 3.*south")
  expect_output(print(diversity_curve(hybrid, points = 2)), "Points +2, for some budgets only")
  expect_output(print(rank_taxa(hybrid)), "Ranked by  distinctiveness")
  expect_output(print(rank_taxa(hybrid)["taxon"]), "^  taxon")
  expect_output(print(maximize_diversity(newick(c("(A:1,B:2);", "(A:3,B:1);")), 1)), "2 to 3")
})

# The arguments of each call to a routine of base graphics that plot(x) makes.
drawn <- function(x, routine) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  margins <- graphics::par("mai")
  plot(x)
  testthat::expect_equal(graphics::par("mai"), margins)
  calls <- lapply(grDevices::recordPlot()[[1]], function(entry) as.list(entry[[2]]))
  lapply(Filter(function(call) identical(call[[1]]$name, routine), calls), `[`, -1)
}

test_that("a plan's plot marks the taxa and the edges that count", {
  plan <- maximize_diversity(hybrid, 2, prices, "min-tree")
  labels <- drawn(plan, "C_text")[[1]]
  expect_equal(labels[[2]], c("A", "C", "B"))
  expect_equal(labels[[1]]$x, c(3, 3, 3))
  kept <- Filter(function(call) call$col != "grey70", drawn(plan, "C_segments"))
  expect_equal(sum(vapply(kept, function(call) sum(call[[3]] > call[[1]]), 0)), 3)
})

test_that("curves are drawn as steps, and ranks and frequencies as bars", {
  expect_equal(drawn(diversity_curve(hybrid), "C_plotXY")[[2]][[1]]$y, c(0, 4.5, 6.5, 8.5))
  expect_equal(drawn(rank_taxa(hybrid), "C_rect")[[1]][[3]], c(2.5, 2.5, 3.5))
  plans <- maximize_diversity(newick(c("(A:1,B:2);", "(A:1,B:3);")), 1)
  expect_equal(drawn(plans, "C_rect")[[1]][[3]], c(0, 1))
})

test_that("no control character of a name is printed or signalled", {
  name <- "a\u001b[2J\u009b\u202e\u2066\u2028\u007fz"
  shown <- "a?[2J?????z"
  taxa <- star(c("A", name))
  sites <- matrix(1, dimnames = list(name, name))
  path <- file_with(rep(sprintf("(A:1,'%s':2);", name), 2))
  results <- suppressMessages(list(
    maximize_diversity(taxa, 1), maximize_diversity(taxa, 1, explain = TRUE), rank_taxa(taxa),
    maximize_diversity(taxa, 1, sites = sites, list_all = TRUE),
    maximize_diversity(path, 1, which = "all")
  ))
  for (result in results) expect_output(print(result), shown, fixed = TRUE)
  expect_identical(results[[1]]$taxa, name)
  expect_error(maximize_diversity(taxa, 1, c(A = 1)), "[2J?????z", fixed = TRUE)
  expect_message(maximize_diversity(taxa, 1, c(A = 1), default_cost = 1), "[2J?????z", fixed = TRUE)
  expect_error(score_diversity(taxa, sites = rbind(sites, sites)), shown, fixed = TRUE)
})

test_that("no control character of a name is drawn, or warned of", {
  name <- "a\u001b[2J\u009b\u202ez"
  taxa <- star(c("A", name))
  path <- file_with(rep(sprintf("(A:1,'%s':2);", name), 2))
  expect_equal(drawn(maximize_diversity(taxa, 1), "C_text")[[1]][[2]], c("A", "a?[2J??z"))
  for (result in list(rank_taxa(taxa), maximize_diversity(path, 1, which = "all"))) {
    expect_equal(drawn(result, "C_axis")[[1]][[3]], c("A", "a?[2J??z"))
  }
  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  Sys.setlocale("LC_CTYPE", "C")
  expect_no_warning(expect_refusal(score_diversity(name), "there is no file"))
  expect_no_warning(expect_refusal(rank_taxa(taxa, name), "there is no file"))
})

test_that("an unproved result prints its gap and its reason", {
  plan <- suppressWarnings(maximize_diversity(hybrid, 3, prices, method = "greedy"))
  expect_output(print(plan), paste("not proved;", attr(plan, "gap_in_words")), fixed = TRUE)
  expect_output(print(plan), "Reason +heuristic")
  path <- file_with(rep(hybrid_newick, 2))
  plans <- suppressWarnings(maximize_diversity(path, 3, prices, method = "greedy", which = "all"))
  expect_output(print(plans), paste("proved in 0; in the others,", attr(plan, "gap_in_words")),
                fixed = TRUE)
})

test_that("results of earlier versions print and plot", {
  keep <- function(x, ...) `attributes<-`(x, attributes(x)[c("names", "class", ...)])
  plan <- keep(maximize_diversity(hybrid, 1, sites = community), "network", "items", "gap_in_words")
  expect_equal(attr(plan, "items"), rownames(community))
  expect_output(print(plan), "Sites +1 of 3\nTaxa +2 of 3\nCost +1 of a budget of 1\n")
  expect_match(drawn(plan, "C_title")[[1]][[1]], "diversity 6.5 of 8.5")
  expect_output(print(head(rank_taxa(hybrid), 2)), "Taxa +2 of 3")
  expect_output(print(keep(rank_taxa(hybrid), "row.names", "ranked_by")), "distinctiveness\n\n")
})
