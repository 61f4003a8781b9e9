# Results as the program prints them: a few labelled lines, and a table.

readable <- function(number) format(number, digits = 10, scientific = 10)

print_lines <- function(...) {
  lines <- c(...)
  cat(paste0(format(names(lines)), "  ", lines, "\n"), "\n", sep = "")
}

# The library's lines for a result of this kind. The program gives the `reason` on standard error
# only, but R's warning is long gone when a result is printed.
summary_of <- function(kind, fields, reason = NA) {
  lines <- ask(cpp_summary, fields, kind = kind)
  c(structure(lines$values, names = lines$labels), Reason = if (!is.na(reason)) reason)
}

# A decimal with the `places` of the costs, as far as a double has digits for them.
as_money <- function(x, places) {
  money <- as_decimal(x)
  zeros <- max(0L, places - money$places)
  digits <- money$digits * 10^zeros
  if (digits < 2^53) list(digits = digits, places = money$places + zeros) else money
}

plan_summary <- function(plan) {
  fields <- c(unclass(plan), list(
    chosen_count = length(chosen_items(plan)), item_count = length(attr(plan, "items")),
    taxon_count = length(taxa_of(attr(plan, "network"))$names)
  ))
  amounts <- intersect(c("cost", "budget", "cost_bound"), names(plan))
  fields[amounts] <- lapply(fields[amounts], as_money, attr(plan, "places"))
  lines <- summary_of("plan", fields, plan$reason)
  # To the library, so large a budget is none.
  if (isTRUE(plan$budget >= 2^63)) {
    lines["Cost"] <- paste(lines["Cost"], "of a budget of", readable(plan$budget))
  }
  lines
}

sample_summary <- function(sample) {
  unproved <- Filter(function(plan) !plan$optimal, sample$networks)
  gaps <- vapply(unproved, function(plan) {
    if (is.null(plan$target)) plan$gap else 1 - plan$cost_bound / plan$cost
  }, 0)
  widest <- c(unlist(lapply(unproved[which.max(gaps)], attr, "gap_in_words")), "")[[1]]
  size <- length(sample$networks)
  summary_of("sample", list(size = size, proved = size - length(unproved), widest_gap = widest),
             sample$reason)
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
  print_lines(plan_summary(x))
  table <- plan_table(x)
  if (nrow(table) > 0) print_rows(table, row.names = FALSE, ...)
  invisible(x)
}

print.scanpd_sample <- function(x, ...) {
  diversities <- vapply(x$networks, `[[`, 0, "diversity")
  print_lines(
    Measure = x$networks[[1]]$measure,
    Diversity = paste(readable(min(diversities)), "to", readable(max(diversities))),
    sample_summary(x)
  )
  print_rows(x$frequencies, row.names = FALSE, ...)
  invisible(x)
}

print.scanpd_curve <- function(x, ...) {
  if (!is.null(attr(x, "measure"))) { # A subset of the columns has lost the attributes.
    fields <- c(attributes(x), rows = nrow(x))
    if (length(fields$baseline) > 1) fields$baseline <- NULL # Each network of a sample has its own.
    print_lines(summary_of("curve", fields, attr(x, "reason")))
  }
  print_rows(x, ...)
  invisible(x)
}

print.scanpd_site_ranks <- function(x, ...) {
  if (!is.null(attr(x, "site_count"))) { # The ranks of a sample have none.
    print_lines(summary_of("site_ranks", c(attributes(x), rows = nrow(x))))
  }
  print_rows(x, ...)
  invisible(x)
}

print.scanpd_ranks <- function(x, ...) {
  if (!is.null(attr(x, "ranked_by"))) {
    count <- attr(x, "taxon_count") # The ranks of a sample have none.
    lines <- summary_of("ranks", list(has_risks = attr(x, "ranked_by") == "edge2", rows = nrow(x),
                                      taxon_count = max(count, 0L),
                                      sample_size = attr(x, "sample_size")))
    print_lines(lines[names(lines) != "Taxa" | !is.null(count)])
  }
  print_rows(x, ...)
  invisible(x)
}
