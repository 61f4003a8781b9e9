# Results as the program prints them: a few labelled lines, and a table.

readable <- function(number) format(number, digits = 10, scientific = 10)

print_lines <- function(...) {
  lines <- c(...)
  cat(paste0(format(names(lines)), "  ", lines, "\n"), "\n", sep = "")
}

proof_in_words <- function(optimal, reason) {
  if (optimal) "yes" else paste0("not proved (", reason, ")")
}

print_rows <- function(rows, ...) {
  rows <- as.data.frame(rows)
  for (i in which(vapply(rows, is.character, TRUE))) {
    rows[[i]] <- replace(printable(rows[[i]]), is.na(rows[[i]]), NA)
  }
  print(rows, ...)
}

plan_table <- function(plan) {
  if (!is.null(plan$candidates)) {
    return(plan$candidates)
  }
  if (!is.null(plan$explanations)) {
    verdicts <- attr(plan, "verdicts")
    rows <- plan$explanations
    rows$verdict <- verdicts$verdict[match(rows[[1]], verdicts$item)]
    return(rows)
  }
  if (is.null(plan$sites)) {
    return(data.frame(taxon = plan$taxa, cost = plan$costs))
  }
  data.frame(site = plan$sites, cost = plan$costs, contribution = plan$contributions)
}

print.scanpd_plan <- function(x, ...) {
  print_lines(attr(x, "summary"))
  table <- plan_table(x)
  if (nrow(table) > 0) print_rows(table, row.names = FALSE, ...)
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
  print_rows(x$frequencies, row.names = FALSE, ...)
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
  print_rows(x, ...)
  invisible(x)
}

print.scanpd_ranks <- function(x, ...) {
  if (!is.null(attr(x, "ranked_by"))) print_lines(`Ranked by` = attr(x, "ranked_by"))
  print_rows(x, ...)
  invisible(x)
}
