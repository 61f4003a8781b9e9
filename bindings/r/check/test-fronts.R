# Gives the same files to the program and to the package, and compares what they report.
# It is no part of the package, whose tarball has no program. `run` starts it.

library(scanpd)
library(testthat)
local_edition(3)

program <- Sys.getenv("SCANPD_PROGRAM")
stopifnot("SCANPD_PROGRAM must be the path of the program" = file.exists(program))

demo <- function(name) normalizePath(file.path("../../../examples/data", name), mustWork = TRUE)

file_with <- function(...) {
  path <- tempfile()
  writeLines(c(...), path, useBytes = TRUE)
  path
}

options_for <- function(arguments) {
  renamed <- c(which = "network", required = "require", excluded = "exclude")
  unlist(Map(function(name, value) {
    if (name %in% names(renamed)) name <- renamed[[name]]
    option <- paste0("--", chartr("_", "-", name))
    # R has no -k, and takes a budget without costs for a count.
    if (name == "budget" && is.numeric(value) && is.null(arguments$costs)) option <- "-k"
    c(option, if (!isTRUE(value)) paste(value, collapse = ","))
  }, names(arguments), arguments), use.names = FALSE)
}

by_program <- function(command, network, arguments, form) {
  said <- tempfile()
  words <- c(command, network, options_for(arguments), form)
  printed <- suppressWarnings(system2(program, shQuote(words), stdout = TRUE, stderr = said))
  lines <- readLines(said, encoding = "UTF-8")
  list(printed = printed, said = sub("^scanpd: (error: )?", "", lines),
       failed = !is.null(attr(printed, "status")))
}

by_package <- function(run, network, arguments) {
  said <- character()
  hear <- function(condition) said <<- c(said, trimws(conditionMessage(condition)))
  value <- tryCatch(withCallingHandlers(
    do.call(run, c(list(network), arguments)),
    scanpd_note = function(note) {
      hear(note)
      invokeRestart("muffleMessage")
    },
    scanpd_unproved = function(warning) {
      hear(warning)
      invokeRestart("muffleWarning")
    }
  ), scanpd_error = function(error) {
    hear(error)
    NULL
  })
  list(value = value, said = said)
}

# R's messages as the program would spell their options, in one line.
respelt <- function(messages) {
  text <- gsub("`which", "`network", paste(messages, collapse = "; "))
  text <- gsub("`(require|exclude)d`", "`\\1`", gsub(": element [0-9]+:", ":", text))
  options <- gregexpr("`[a-z_]+( = [^`]+)?`", text)
  regmatches(text, options) <- lapply(regmatches(text, options), function(found) {
    paste0("--", gsub("[`\"]| =", "", chartr("_", "-", found)), recycle0 = TRUE)
  })
  text
}

# Without what only the program has: a value's placeholder, and a pointer to its help.
trimmed <- function(messages) {
  gsub("(--[a-z-]+) [NX]\\b| \\(see --help\\)", "\\1", paste(messages, collapse = "; "))
}

# A null of the program's is NA in R.
expect_same <- function(ours, theirs, key) {
  if (is.data.frame(ours)) {
    expect_setequal(names(ours), names(theirs))
    for (column in names(ours)) expect_same(ours[[column]], theirs[[column]], paste(key, column))
  } else if (all(is.na(theirs))) {
    expect_true(all(is.na(ours)), label = key)
  } else {
    expect_equal(ours, theirs, tolerance = 0, label = key)
  }
}

expect_same_plan <- function(plan, json) {
  expect_setequal(names(plan), setdiff(names(json), c("seconds", "points")))
  for (key in names(plan)) expect_same(plan[[key]], json[[key]], key)
}

# Makes an array a vector, or a data frame if it holds objects.
simplified <- function(value) {
  if (!is.list(value)) {
    return(if (is.null(value)) NA else value)
  }
  if (!is.null(names(value))) {
    return(lapply(value, simplified))
  }
  entries <- lapply(value, simplified)
  if (!any(vapply(entries, is.list, TRUE))) {
    return(unlist(entries))
  }
  do.call(rbind, lapply(entries, data.frame))
}

stacked <- function(networks, key) {
  do.call(rbind, lapply(networks, function(one) {
    if (is.null(one$network)) one[[key]] else cbind(network = one$network, one[[key]])
  }))
}

expect_same_values <- function(value, json) {
  whole <- jsonlite::parse_json(json)
  networks <- lapply(if (is.null(whole$networks)) list(whole) else whole$networks, simplified)
  if (inherits(value, "scanpd_plan")) {
    expect_same_plan(value, networks[[1]])
  } else if (inherits(value, "scanpd_sample")) {
    Map(expect_same_plan, value$networks, networks)
    for (key in c("frequencies", "optimal", "reason")) {
      expect_same(value[[key]], simplified(whole[[key]]), key)
    }
  } else if (inherits(value, "scanpd_curve")) {
    expect_same(value, stacked(networks, "points"), "points")
    for (key in c("optimal", "reason")) expect_same(attr(value, key), whole[[key]], key)
  } else if (inherits(value, c("scanpd_ranks", "scanpd_site_ranks"))) {
    expect_same(value, stacked(networks, "ranks"), "ranks")
  } else {
    expect_same(c(value), vapply(networks, `[[`, 0, "diversity"), "diversity")
    for (key in names(attributes(value))) expect_same(attr(value, key), networks[[1]][[key]], key)
  }
}

# Returns R's value, which is NULL after an error.
compare <- function(command, network, ...) {
  arguments <- list(...)
  run <- switch(command, score = score_diversity,
                rank = if (is.null(arguments$sites)) rank_taxa else rank_sites,
                if (command == "curve" && is.null(arguments$target)) diversity_curve
                else maximize_diversity)
  ours <- by_package(run, network, arguments)
  theirs <- by_program(command, network, arguments, "--json")
  expect_equal(respelt(ours$said), trimmed(theirs$said))
  expect_equal(is.null(ours$value), theirs$failed)
  if (!theirs$failed) expect_same_values(ours$value, theirs$printed)
  if (inherits(ours$value, c("scanpd_plan", "data.frame")) && is.null(arguments$which)) {
    # The program gives the reason on standard error only.
    above_rows <- function(lines) lines[cumsum(lines == "") == 0 & !startsWith(lines, "Reason ")]
    expect_equal(above_rows(capture.output(print(ours$value))),
                 above_rows(by_program(command, network, arguments, NULL)$printed))
  }
  if (isTRUE(arguments$explain) && !theirs$failed) {
    rows <- read.csv(text = by_program(command, network, arguments, "--csv")$printed)
    expect_equal(scanpd:::plan_table(ours$value)$verdict, rows$verdict)
  }
  invisible(ours$value)
}

agree <- function(...) expect_false(is.null(compare(...)))
both_refuse <- function(...) expect_null(compare(...))

meadow <- demo("meadow.enewick")
costs <- demo("meadow-costs.csv")
risk <- demo("meadow-redlist.csv")
sites <- demo("meadow-sites.csv")
site_costs <- demo("meadow-site-costs.csv")

test_that("every command under every measure", {
  for (measure in c("all-paths", "max-tree", "min-tree", "average-tree")) {
    agree("maximize", meadow, budget = "12.5%", costs = costs, measure = measure)
    agree("maximize", meadow, budget = 2, sites = sites, measure = measure, list_all = TRUE)
    agree("curve", meadow, target = "40%", costs = costs, measure = measure)
    agree("curve", meadow, points = 4, costs = costs, measure = measure)
    agree("score", meadow, taxa = c("Fen_sedge", "relict arum"), measure = measure)
  }
  agree("curve", meadow)
  agree("rank", meadow)
})

test_that("risks and sites", {
  with_risks <- function(...) agree(..., risk = risk, default_risk = "VU", risk_scale = "iucn50")
  with_risks("rank", meadow)
  with_risks("score", meadow, sites = sites, chosen = c("Old_wood", "Long_fen"))
  with_risks("curve", meadow, sites = sites, costs = site_costs)
  with_risks("curve", meadow, sites = sites, costs = site_costs, target = 100, list_all = TRUE)
  with_risks("maximize", meadow, sites = sites, costs = site_costs, budget = "35%", explain = TRUE,
             required = "Long_fen", excluded = "High_crag")
})

test_that("explanations with ties", {
  twins <- file_with("((b:1,a:1):3,(D:1,C:1):3,e:4,f:0.5);")
  agree("maximize", twins, budget = 2, explain = TRUE)
  agree("maximize", twins, budget = 2, explain = TRUE, list_all = TRUE)
  agree("rank", twins)
})

test_that("answers that are not proved", {
  agree("maximize", meadow, budget = "10%", costs = costs, gap = "10%")
  agree("maximize", meadow, budget = "10%", costs = costs, gap = "10%", explain = TRUE)
  agree("maximize", meadow, budget = 70, costs = costs, method = "greedy")
  agree("maximize", meadow, budget = "50%", method = "dp")
})

test_that("samples", {
  trees <- file_with("(z:9,b:2,A:1);", "(z:3,b:1,A:1);", "(z:1,b:5,A:1);", "(z:1,b:1,A:4,Y:2);")
  for (burn_in in list(0, 1, "49%")) {
    agree("maximize", trees, budget = 1, which = "all", burn_in = burn_in)
  }
  agree("curve", trees, target = "50%", which = "all", excluded = "Y")
  for (command in c("curve", "score", "rank")) agree(command, trees, which = "all", burn_in = 2)
  agree("score", trees, burn_in = "50%")
  agree("score", trees, which = 2)
  both_refuse("score", trees, which = 1, burn_in = 1)
  both_refuse("score", trees, burn_in = 4)
})

test_that("means, unrooted trees, range targets and ranks of sites", {
  trees <- demo("meadow-sample.nwk")
  counts <- demo("meadow-counts.csv")
  for (command in c("curve", "score", "rank")) agree(command, trees, mean = TRUE, burn_in = 1)
  agree("maximize", trees, budget = "25%", costs = costs, mean = TRUE, unrooted = TRUE)
  agree("maximize", meadow, budget = 3, mean = TRUE, measure = "min-tree")
  agree("score", file_with("[&U] (A:1,B:2,C:3);"))
  with_ranges <- function(...) agree(..., sites = counts, range_target = "30%")
  with_ranges("maximize", trees, budget = 120, costs = site_costs, mean = TRUE)
  with_ranges("curve", meadow, costs = site_costs)
  with_ranges("score", meadow, chosen = "Old_wood")
  with_ranges("rank", meadow, costs = site_costs)
  agree("rank", meadow, sites = sites, risk = risk, default_risk = "VU", required = "Great_heath")
  both_refuse("score", meadow, unrooted = TRUE)
  both_refuse("score", meadow, sites = counts, range_target = "0%")
})

test_that("no-break spaces", {
  tree <- file_with("(Poa_alpina:1,Poa_annua:2);")
  agree("score", tree, taxa = "Poa\u00a0alpina")
  table <- file_with("taxon,cost", "Poa\u00a0alpina\u00a0,1", "poa annua,2")
  agree("maximize", tree, budget = 2, costs = table)
  vector <- stats::setNames(1:2, c("Poa\u00a0alpina\u00a0", "poa annua"))
  expect_equal(suppressMessages(maximize_diversity(tree, 2, vector)$taxa), "Poa_annua")
})

test_that("the options for columns", {
  tree <- file_with("((A:1,B:2):3,C:4);")
  values <- file_with("taxon;a;b", "A;1,200;0,1", "B;2,500;0,2", "C;1,750;0,3")
  agree("maximize", tree, budget = 3, costs = values, cost_column = "a", decimal_mark = "comma")
  agree("rank", tree, risk = values, risk_column = 3)
  both_refuse("maximize", tree, budget = 3, costs = values)
  records <- file_with("u,v,w,p,q", "n,x,A,1,5", "n,y,B,4,0", "s,y,C,2,1")
  with_records <- function(...) {
    agree("maximize", tree, budget = 1, sites = records, list_all = TRUE, ...)
  }
  with_records(site_column = "u", taxon_column = 3, count_column = "p", min_count = 2)
  with_records(site_column = 2, count_column = "none")
  with_records(site_column = "v")
  compare("score", tree, sites = records)
})

test_that("sets in files", {
  taxa <- file_with("Fen_sedge")
  agree("score", meadow, taxa_file = taxa, taxa = "Relict_arum")
  agree("score", meadow, sites = sites, chosen_file = file_with("Old_wood"))
  agree("maximize", meadow, budget = 2, require_file = taxa)
  agree("curve", meadow, exclude_file = taxa)
  both_refuse("curve", meadow, exclude_file = file_with("taxon,chosen", "Fen_sedge,no"))
})

test_that("errors", {
  both_refuse("curve", meadow, target = "101%")
  both_refuse("maximize", meadow, budget = "100.5%", costs = costs)
  both_refuse("maximize", meadow, budget = 1, costs = costs, required = "Relict_arum")
  both_refuse("maximize", meadow, budget = 1, required = "Fen_sedge", excluded = "Fen_sedge")
  both_refuse("maximize", meadow, budget = 1, costs = file_with("Fen_sedge,1"))
  both_refuse("maximize", meadow, budget = 1, explain = TRUE, method = "greedy")
  both_refuse("score", meadow, risk = risk)
  both_refuse("score", meadow, risk = risk, measure = "max-tree")
  both_refuse("score", file_with("(A:1,B:-1);"))
})
