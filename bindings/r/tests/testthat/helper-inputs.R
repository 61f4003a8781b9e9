# B is a hybrid of x and y. All edges add up to 8.5.
hybrid_newick <- "((A:2,(B:1)h#H1:1::0.75)x:1,(#H1:0.5::0.25,C:2)y:1)root;"
hybrid <- data.frame(
  parent = c("root", "root", "x", "x", "y", "y", "h"),
  child = c("x", "y", "A", "h", "h", "C", "B"),
  length = c(1, 1, 2, 1, 0.5, 2, 1),
  inheritance = c(NA, NA, NA, 0.75, 0.25, NA, NA)
)
prices <- c(A = 3.5, B = 1.75, C = 2.25)
community <- rbind(north = c(A = 1, B = 0, C = 0), south = c(0, 4, 2), west = c(0, 0, 1))

newick <- function(text) {
  testthat::skip_if_not_installed("ape")
  ape::read.tree(text = text)
}

star <- function(taxa) data.frame(parent = "root", child = taxa, length = seq_along(taxa))

file_with <- function(lines, path = tempfile(), open = file) {
  connection <- open(path, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, useBytes = TRUE)
  path
}

# The value of `code`, which must give a note that matches.
noting <- function(pattern, code) {
  testthat::expect_message(value <- code, pattern, class = "scanpd_note")
  value
}

expect_refusal <- function(code, pattern) {
  testthat::expect_error(code, pattern, class = "scanpd_error")
}

# Sites that overlap so much that their whole curve takes far longer than any test waits.
hard_problem <- function(size = 300) {
  set.seed(1)
  taxa <- paste0("t", seq_len(size))
  sites <- matrix(stats::runif(size^2) < 0.04, size, dimnames = list(seq_len(size), taxa))
  diag(sites) <- TRUE
  costs <- stats::setNames(sample(900:1100, size, replace = TRUE), rownames(sites))
  list(network = star(taxa), costs = costs, sites = sites)
}

# The parts of a plan for `hybrid` that show how its tables were read.
plan_with <- function(...) {
  plan <- suppressMessages(maximize_diversity(hybrid, ..., list_all = TRUE))
  plan[c("diversity", "candidates")]
}

csv_of <- function(frame, open = file) {
  file_with(utils::capture.output(utils::write.csv(frame, row.names = FALSE)), open = open)
}
