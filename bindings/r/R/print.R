# Results as the program prints them: a few labelled lines, and a table.

readable <- function(number) format(number, digits = 10, scientific = 10)

# Rounded down at the top, so that 100% means all.
percentage <- function(share) {
  sprintf("%.1f%%", if (share < 1 - 1e-12) min(100 * share, 99.9) else 100)
}

print_lines <- function(...) {
  lines <- c(...)
  cat(paste0(format(names(lines)), "  ", lines, "\n"), "\n", sep = "")
}

proof_in_words <- function(optimal, reason) {
  if (optimal) "yes" else paste0("not proved (", reason, ")")
}

diversity_in_words <- function(plan) {
  paste0(
    readable(plan$diversity),
    if (!is.na(plan$share)) {
      paste0(" of ", readable(plan$total_diversity), " (", percentage(plan$share), ")")
    },
    if (!is.null(plan$baseline)) ", expected"
  )
}

plan_table <- function(plan) {
  if (!is.null(plan$explanations)) {
    return(plan$explanations)
  }
  if (is.null(plan$sites)) {
    return(data.frame(taxon = plan$taxa, cost = plan$costs))
  }
  data.frame(site = plan$sites, cost = plan$costs, contribution = plan$contributions)
}

print.scanpd_plan <- function(x, ...) {
  print_lines(
    Measure = x$measure,
    Sites = if (!is.null(x$sites)) paste(length(x$sites), "of", length(attr(x, "items"))),
    Taxa = paste(length(x$taxa), "of", length(taxa_of(attr(x, "network"))$names)),
    Cost = paste(c(readable(x$cost), if (!is.null(x$budget)) readable(x$budget)),
                 collapse = " of a budget of "),
    Target = if (!is.null(x$target)) readable(x$target),
    Diversity = diversity_in_words(x),
    Baseline = if (!is.null(x$baseline)) readable(x$baseline),
    Gain = if (!is.null(x$gain)) readable(x$gain),
    Optimal = proof_in_words(x$optimal, x$reason),
    Gap = if (!x$optimal) attr(x, "gap_in_words"),
    Bound = if (!x$optimal) readable(if (is.null(x$target)) x$upper_bound else x$cost_bound)
  )
  table <- plan_table(x)
  if (nrow(table) > 0) print(table, row.names = FALSE, ...)
  invisible(x)
}

print.scanpd_sample <- function(x, ...) {
  diversities <- vapply(x$networks, `[[`, 0, "diversity")
  print_lines(
    Measure = x$networks[[1]]$measure,
    Networks = length(x$networks),
    Diversity = paste(readable(min(diversities)), "to", readable(max(diversities))),
    Optimal = proof_in_words(x$optimal, x$reason)
  )
  print(x$frequencies, row.names = FALSE, ...)
  invisible(x)
}

print.scanpd_curve <- function(x, ...) {
  if (!is.null(attr(x, "measure"))) { # A subset of the columns has lost the attributes.
    print_lines(
      Measure = attr(x, "measure"),
      Points = paste0(nrow(x), if (!attr(x, "complete")) ", for some budgets only"),
      Optimal = proof_in_words(attr(x, "optimal"), attr(x, "reason"))
    )
  }
  print(as.data.frame(x), ...)
  invisible(x)
}

print.scanpd_ranks <- function(x, ...) {
  if (!is.null(attr(x, "ranked_by"))) print_lines(`Ranked by` = attr(x, "ranked_by"))
  print(as.data.frame(x), ...)
  invisible(x)
}
