test_that("an unproved answer warns, and has a bound", {
  hard <- hard_problem()
  expect_warning(
    plan <- do.call(maximize_diversity, c(hard, budget = 15000, time_limit = 0)),
    "time limit", class = "scanpd_unproved"
  )
  expect_equal(plan[c("optimal", "reason")], list(optimal = FALSE, reason = "time-limit"))
  expect_equal(plan$diversity, score_diversity(hard$network, plan$taxa))
  expect_gt(plan$upper_bound, plan$diversity)
  expect_warning(curve <- do.call(diversity_curve, c(hard, time_limit = 0)), "not every point")
  expect_false(attr(curve, "optimal"))
})

test_that("a greedy set is not taken for the best", {
  expect_warning(
    plan <- maximize_diversity(star(c("A", "B", "C", "D")), 6, c(A = 9, B = 3, C = 3, D = 4.5),
                               method = "greedy"),
    "the set is a greedy one"
  )
  expect_equal(plan$method, "greedy")
})

test_that("the paper's programs agree with the engine, and refuse what they cannot do", {
  by_dp <- function(...) maximize_diversity(hybrid, ..., method = "dp")
  keys <- c("taxa", "cost", "diversity", "optimal")
  for (measure in c("all-paths", "max-tree")) {
    expect_equal(by_dp(4, prices, measure)[keys],
                 maximize_diversity(hybrid, 4, prices, measure)[keys])
  }
  expect_equal(by_dp(4, prices, excluded = c("B", "C"))$taxa, "A")
  expect_refusal(by_dp(1, measure = "min-tree"), "under min-tree, but do not choose one")
  expect_refusal(by_dp(1, sites = community), "know no sites")
  expect_refusal(by_dp(1, risk = c(A = 0.5, B = 0.5, C = 0.5)), "know no risks")
  expect_refusal(by_dp(1, explain = TRUE), "do not explain")
  expect_refusal(by_dp(target = 1), "need a `budget`")
  expect_error(by_dp(1, memory_limit = 0), "memory_limit", class = "scanpd_limit")
})

test_that("a limit that leaves no answer is an error of its own class", {
  expect_error(score_diversity(hybrid, measure = "min-tree", memory_limit = 0),
               "memory_limit", class = "scanpd_limit")
})

test_that("an interrupt stops a long call, and the next one works", {
  skip_on_os("windows")
  hard <- hard_problem()
  for (threads in 1:2) {
    system(sprintf("(sleep 1; kill -INT %d)", Sys.getpid()), wait = FALSE)
    began <- Sys.time()
    ending <- tryCatch(do.call(diversity_curve, c(hard, threads = threads, time_limit = 120)),
                       interrupt = identity)
    expect_s3_class(ending, "interrupt")
    # R would also raise it after a call that had run on to its limit.
    expect_lt(as.double(Sys.time() - began, units = "secs"), 120)
    expect_equal(score_diversity(hybrid), 8.5)
  }
})

test_that("a gap ends the search, and is put into words", {
  hard <- hard_problem()
  expect_warning(plan <- do.call(maximize_diversity, c(hard, budget = 15000, gap = "20%")),
                 "no plan keeps over [0-9.]+% more", class = "scanpd_unproved")
  expect_equal(plan$reason, "gap")
  expect_equal(plan$gap, 1 - plan$diversity / plan$upper_bound)
  expect_lte(plan$gap, 0.2)
  expect_output(print(plan), "Optimal +not proved; no plan keeps over")
  expect_warning(plan <- do.call(maximize_diversity, c(hard, target = "50%", gap = 0.3)),
                 "no plan reaches the target for over")
  expect_true(0.7 * plan$cost <= plan$cost_bound && plan$cost_bound < plan$cost)
  expect_refusal(maximize_diversity(hybrid, 1, gap = 2), "from 0 to 1")
  expect_refusal(maximize_diversity(hybrid, 1, gap = "101%"), "`gap` must be a share")
  expect_refusal(maximize_diversity(hybrid, 1, gap = -0.1), "at least 0")
})
