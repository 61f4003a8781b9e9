records <- data.frame(site = c("north", "south", "south", "west"), taxon = c("A", "B", "C", "C"),
                      count = c(1, 4, 2, 1))

test_that("sites may be records, or a file", {
  wanted <- plan_with(1, sites = community)
  expect_equal(plan_with(1, sites = records), wanted)
  expect_equal(plan_with(1, sites = transform(records, taxon = factor(taxon))[2:1]), wanted)
  expect_equal(plan_with(1, sites = records[c(1, 3, 2, 4), ]), wanted)
  expect_equal(plan_with(1, sites = csv_of(records, gzfile)), wanted)
  expect_equal(plan_with(1, sites = data.frame(taxon = colnames(community), t(community))), wanted)
  records$geometry <- as.list(1:4)
  expect_equal(plan_with(1, sites = records), wanted)
  expect_refusal(plan_with(1, sites = transform(records[1:3], count = c(1, -4, 2, 1))),
                 "^`sites`: row 2: .*'-4'")
})

test_that("sites may be any sparse matrix, and empty ones are kept", {
  skip_if_not_installed("Matrix")
  dense <- rbind(void = 0, community, Total = 0)
  wanted <- plan_with(1, sites = dense)
  expect_equal(wanted$candidates$site, rownames(dense))
  sparse <- Matrix::Matrix(dense, sparse = TRUE)
  for (form in c("dMatrix", "nMatrix", "lMatrix", "TsparseMatrix", "RsparseMatrix")) {
    expect_equal(plan_with(1, sites = methods::as(sparse, form)), wanted)
  }
  diagonal <- Matrix::Diagonal(3)
  dimnames(diagonal) <- dimnames(community)
  expect_equal(score_diversity(hybrid, sites = diagonal, chosen = "south"), 4.5)
})

test_that("a sparse matrix is never made dense", {
  skip_if_not_installed("Matrix")
  size <- 50000 # It would take 20 GB.
  names <- list(paste0("s", seq_len(size)), c("A", "B", "C", paste0("t", 4:size)))
  sparse <- Matrix::sparseMatrix(c(7, 9, 9), 1:3, dims = c(size, size), dimnames = names)
  expect_equal(suppressMessages(score_diversity(hybrid, sites = sparse, chosen = "s9")), 6.5)
})

test_that("only the columns of taxa hold a community's counts", {
  wanted <- plan_with(1, sites = community)
  expect_equal(plan_with(1, sites = cbind(longitude = -3, community)), wanted)
  expect_equal(plan_with(1, sites = data.frame(plot = 3:1, species = NA, community)), wanted)
})

test_that("costs, risks and sets may be data frames, and tables files", {
  costs <- data.frame(price = prices, species = names(prices), row.names = NULL)
  wanted <- plan_with(4, prices)
  expect_equal(plan_with(4, costs), wanted)
  expect_equal(plan_with(4, data.frame(cost = prices)), wanted)
  expect_equal(plan_with(4, csv_of(costs)), wanted)
  expect_equal(plan_with(costs = file_with(c("4", "A 3.5", "B 1.75", "C 2.25"))), wanted)
  expect_equal(plan_with(4, costs, decimal_mark = "comma"), wanted)
  expect_equal(plan_with(4, transform(costs, price = chartr(".", ",", price))), wanted)
  expect_equal(score_diversity(hybrid, costs[2:3, ]), 6.5)
  risks <- data.frame(taxon = names(prices), risk = c(1 / 3, 0.1, 1e-20))
  ranks <- rank_taxa(hybrid, risks)
  expect_identical(ranks$risk[order(ranks$taxon)], risks$risk)
  expect_equal(rank_taxa(hybrid, csv_of(risks)), ranks)
})

test_that("an argument settles the columns of costs and risks", {
  two <- data.frame(low = 9, high = prices)
  expect_refusal(plan_with(4, two), "`cost_column`")
  for (column in list("high", 2)) {
    expect_equal(plan_with(4, two, cost_column = column), plan_with(4, prices))
  }
  expect_refusal(plan_with(1, risk = two / 10), "`risk_column`")
  expect_equal(plan_with(1, risk = two / 10, risk_column = 2), plan_with(1, risk = prices / 10))
  expect_refusal(plan_with(4, prices, cost_column = 1), "needs a data frame or a file")
  expect_refusal(plan_with(1, min_count = 2), "`min_count` needs `sites`")
  expect_refusal(plan_with(1, sites = community, min_count = Inf), "`min_count` must be")
})

test_that("a table that cannot be had says why", {
  expect_refusal(plan_with(1, file_with("PK\003\004")), "readxl")
  expect_refusal(plan_with(1, risk = "CR"), "`risk`: there is no file 'CR'")
  expect_refusal(plan_with(1, file_with(c("A,1", "B,-1", "C,1"))), "line 2, column 3")
})

test_that("each element is one name, whatever it holds", {
  odd <- c("a,b", "a b", "a", "b", "taxon", "site", "cost", "# no comment", "NA", "7", "a\tc",
           "a;b", "say \"a\"", "'a'", "two\nlines", "Total", "-5", "count", "risk", "#REF!",
           "'-6", "yes", "sum")
  taxa <- star(odd)
  costs <- stats::setNames(seq_along(odd), odd)
  sites <- diag(length(odd))
  dimnames(sites) <- list(odd, odd)
  for (i in seq_along(odd)) {
    expect_equal(score_diversity(taxa, odd[i]), i, info = odd[i])
    expect_equal(score_diversity(taxa, sites = sites, chosen = odd[i]), i, info = odd[i])
  }
  expect_equal(maximize_diversity(taxa, Inf, costs)$costs, seq_along(odd))
  expect_equal(maximize_diversity(taxa, Inf, costs, sites = sites)[c("sites", "costs")],
               list(sites = odd, costs = seq_along(odd)))
  expect_equal(rank_taxa(taxa, costs / 100)$risk, rev(seq_along(odd)) / 100)
  expect_refusal(maximize_diversity(taxa, 1, replace(costs, 17, -1)), "element 17 .'-5'.")
  for (unknown in c("taxon", "species", "# A", "NA", "A,B", "A B", "7")) {
    expect_refusal(score_diversity(hybrid, c(unknown, "A")), "element 1: unknown taxon")
  }
})

test_that("an option is spelt for R, but never within a name", {
  expect_refusal(maximize_diversity(star(c("A", "`column`")), 1, c(A = 1)),
                 "first '`column`'.*`default_cost`")
})

test_that("arguments settle the columns of sites, and the least count", {
  wanted <- plan_with(1, sites = community)
  odd <- stats::setNames(cbind(records, 0, "here"), c("p", "q", "r", "s", "t"))
  expect_refusal(plan_with(1, sites = odd), "`(site|count)_column`")
  expect_equal(plan_with(1, sites = odd, site_column = "p", taxon_column = 2, count_column = 3),
               wanted)
  expect_equal(plan_with(1, sites = transform(records, count = 0), count_column = "none"), wanted)
  for (sites in list(records, community)) {
    expect_equal(plan_with(1, sites = sites, min_count = 3)$diversity, 4.5)
  }
  expect_message(score_diversity(hybrid, sites = community / 5), "`min_count`")
})

test_that("the candidates of a plan name its set", {
  plan <- maximize_diversity(hybrid, 1, sites = community, list_all = TRUE)
  scored <- suppressMessages(score_diversity(hybrid, sites = community, chosen = plan$candidates))
  expect_equal(scored, plan$diversity)
})
