test_that("an evonet's reticulation edges have no length until they are given one", {
  skip_if_not_installed("ape")
  net <- ape::read.evonet(text = "((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);")
  expect_refusal(score_diversity(net), "no lengths for its reticulation edges")
  expect_refusal(score_diversity(net, reticulation_length = NA), "1 of 7 edges has no length")
  expect_equal(noting("each counts 0", score_diversity(net, missing_length = 0)), 8)
  expect_equal(
    score_diversity(net, "B", "average-tree", reticulation_length = 0.5, inheritance = 0.25), 2.875
  )
  expect_refusal(score_diversity(net, reticulation_length = 1:2), "one for each row")
  from_tip <- ape::evonet(newick("((A:2,B:1):1,C:4);"), 3, 5)
  expect_refusal(score_diversity(from_tip, missing_length = 1), "out of the tip 'C'")
})

test_that("a doubtful phylo is refused or noted", {
  expect_refusal(score_diversity(newick("((A:2,(B:1)#H1:1):1,(#H1:0.5,C:2):1);")), "'#H1'")
  expect_equal(noting("unrooted", score_diversity(newick("(A:1,B:2,C:3);"))), 6)
  expect_equal(noting("each counts 1", score_diversity(newick("((A,B),C);"))), 4)
  twins <- newick("(A:1,A:2);")
  expect_refusal(score_diversity(twins), "'A' occurs twice")
  expect_equal(noting("numbered", score_diversity(twins, "A_2", homonyms = "number")), 2)
  twins$edge[1, 2] <- 9L
  expect_refusal(score_diversity(twins), "node numbers")
})

test_that("a data frame may hold factors, numbers and gaps", {
  factors <- transform(hybrid, parent = factor(parent), child = factor(child))
  expect_equal(score_diversity(factors, factor("B")), 4.5)
  expect_equal(score_diversity(data.frame(parent = 1, child = c(2, 1e5), length = 3:4), "100000"),
               4)
  with_length <- function(value) transform(hybrid, length = replace(length, 3, value))
  expect_refusal(score_diversity(with_length(NA)), "leads to 'A'.*missing_length")
  expect_refusal(score_diversity(with_length(-1)), "leads to 'A'.*negative_length")
  expect_refusal(score_diversity(with_length(Inf)), "'A'")
  expect_equal(noting("negative", score_diversity(with_length(-1), negative_length = "zero")), 6.5)
  expect_refusal(score_diversity(transform(hybrid, length = factor(length))), "not factor")
  expect_refusal(score_diversity(hybrid[-3]), "no column `length`")
  expect_refusal(score_diversity(star(c("A", NA))), "name 2 is NA")
  expect_refusal(score_diversity(rbind(hybrid, list("h", "root", 1, NA))), "cycle")
  expect_refusal(score_diversity(list()), "must be a phylo")
})

test_that("only average-tree reads probabilities", {
  wrong <- transform(hybrid, inheritance = 0.9)
  expect_equal(score_diversity(wrong), 8.5)
  expect_refusal(score_diversity(wrong, measure = "average-tree"), "hybrid 'h'")
  expect_equal(noting("equal shares", score_diversity(hybrid[1:3], "B", "average-tree")), 2.75)
})

test_that("files are read plain or packed, but not cut off", {
  expect_equal(score_diversity(file_with(hybrid_newick), "B", "average-tree"), 2.875)
  packed <- file_with(hybrid_newick, open = gzfile)
  expect_equal(score_diversity(packed), 8.5)
  bytes <- readBin(packed, "raw", 1000)
  writeBin(c(bytes, bytes), packed)
  expect_equal(score_diversity(packed, which = "all"), c(8.5, 8.5))
  for (lost in c(1, 8, 20)) {
    writeBin(head(c(bytes, bytes), -lost), packed)
    expect_refusal(score_diversity(packed), "cut off")
  }
  expect_refusal(score_diversity(file_with("((A:1,B:x):1);")), "line 1, column")
  expect_refusal(score_diversity(tempfile()), "there is no file")
})

test_that("TreeMix's other file is found", {
  stem <- tempfile()
  edges <- file_with(c("0 2 1 1 NOT_MIG", "0 3 2 1 NOT_MIG"), paste0(stem, ".edges"))
  expect_refusal(score_diversity(edges), "half of a TreeMix graph")
  vertices <- file_with(
    c("0 NA ROOT NOT_MIG NOT_TIP", "2 A NOT_ROOT NOT_MIG TIP", "3 B NOT_ROOT NOT_MIG TIP"),
    paste0(stem, ".vertices.gz"), gzfile
  )
  expect_equal(score_diversity(edges, "B"), 2)
  expect_equal(score_diversity(vertices), 3)
  writeBin(head(readBin(vertices, "raw", 1000), -12), vertices)
  expect_refusal(score_diversity(edges), "vertices.gz: the gzip stream is cut off")
})

test_that("each network of a sample is solved", {
  texts <- c("(A:1,B:2);", "(A:3,B:1);", "(A:1,B:5);")
  trees <- newick(texts)
  expect_equal(score_diversity(ape::.compressTipLabel(trees), "B"), c(2, 1, 5))
  expect_equal(noting("network 2 of 3", score_diversity(trees, which = 2)), 4)
  numbered <- stats::setNames(trees, 3:1)
  expect_equal(noting("network 3 of 3", score_diversity(numbered, which = "1")), 6)
  expect_equal(noting("first 1", score_diversity(trees, burn_in = "50%")), c(4, 6))
  expect_equal(noting("network 1 of 3", score_diversity(file_with(texts))), 3)
  expect_equal(maximize_diversity(trees, 1)$frequencies,
               data.frame(taxon = c("B", "A"), chosen = 2:1, share = 2:1 / 3))
  expect_equal(rank_taxa(trees)$network, rep(1:3, each = 2))
  expect_equal(diversity_curve(trees)$diversity, c(0, 2, 3, 0, 3, 4, 0, 5, 6))
  expect_refusal(score_diversity(trees, burn_in = 3), "leaves no network")
  expect_refusal(score_diversity(trees, which = 4), "from 1 to 3")
})

test_that("a sample's networks may differ in their taxa", {
  trees <- newick(c("(A:1,B:2);", "(A:1,C:5);"))
  plans <- suppressMessages(maximize_diversity(trees, 1, excluded = "C"))
  expect_equal(lapply(plans$networks, `[[`, "taxa"), list("B", "A"))
  expect_refusal(maximize_diversity(trees, 1, required = "B"),
                 "network 2 of 2: .*unknown taxon 'B'")
  expect_refusal(maximize_diversity(trees, 1, excluded = "D"), "unknown taxon 'D'")
})
