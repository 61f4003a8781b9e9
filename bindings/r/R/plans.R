# From the library's selections to lists with the program's keys.

# What is reported beside an answer must not hold it up for long, nor lose it to a limit.
if_in_reach <- function(code, what) {
  tryCatch(code, scanpd_limit = function(limit) {
    note(what, " is out of reach")
    NA_real_
  })
}

plan_from <- function(found, dataset, total = NULL) {
  if (is.null(total)) {
    total <- if_in_reach(diversity_of(dataset, dataset$all_taxa, time_limit = 10),
                         "the diversity of all taxa")
  }
  chosen <- if (is.null(dataset$sites)) found$taxa else found$sites
  plan <- list(
    taxa = dataset$network$name[found$taxa],
    costs = dataset$prices[chosen],
    cost = found$cost,
    diversity = found$diversity,
    optimal = found$optimal,
    reason = reason_or_na(found$reason),
    upper_bound = found$upper_bound,
    gap = found$gap,
    total_diversity = total,
    share = if (isTRUE(total == 0)) 1 else min(found$diversity / total, 1),
    measure = dataset$measure,
    method = found$method
  )
  if (!is.null(dataset$risks)) {
    plan$baseline <- baseline_of(dataset)
    plan$gain <- max(plan$diversity - plan$baseline, 0)
  }
  if (!is.null(dataset$sites)) {
    plan$sites <- name_of_item(dataset, chosen)
    plan$contributions <- contributions_of(dataset, chosen)
  }
  if (!plan$optimal) {
    warn_unproved("not proved optimal: ", why_unproved(plan$reason, found$gap_in_words))
  }
  # plot() needs the network, and print() what was on offer.
  structure(plan, class = "scanpd_plan", network = dataset$network, items = dataset$items$names,
            gap_in_words = found$gap_in_words)
}

contributions_of <- function(dataset, chosen) {
  if (length(chosen) == 0) {
    return(numeric())
  }
  values <- if_in_reach(ask(cpp_contributions, dataset, sites = dataset$sites[chosen],
                            time_limit = 10),
                        "what each site contributes")
  rep_len(values, length(chosen))
}

# From the most needed to the least wanted, so that the close calls meet in the middle.
explanations_from <- function(columns, dataset) {
  rows <- data.frame(name_of_item(dataset, columns$item), columns[c("chosen", "loss", "proved")])
  names(rows)[1] <- dataset$items$one
  loss <- ifelse(is.na(rows$loss), Inf, rows$loss)
  rows <- rows[order(!rows$chosen, ifelse(rows$chosen, -loss, loss), columns$item), ]
  rownames(rows) <- NULL
  if (!all(rows$proved)) {
    warn_unproved(sum(!rows$proved), " of ", nrow(rows), " losses are not proved, and are at most ",
                  "what is given. ",
                  if (dataset$gap > 0) "Drop `gap`" else "Raise `time_limit` or `memory_limit`")
  }
  rows
}

chosen_items <- function(plan) if (is.null(plan[["sites"]])) plan$taxa else plan$sites

sample_of <- function(plans, loaded) {
  items <- unique(unlist(lapply(plans, attr, "items")))
  chosen <- tabulate(match(unlist(lapply(plans, chosen_items)), items), length(items))
  frequencies <- data.frame(items, chosen, share = chosen / length(plans))[order(-chosen), ]
  names(frequencies)[1] <- if (is.null(plans[[1]][["sites"]])) "taxon" else "site"
  rownames(frequencies) <- NULL
  for (i in seq_along(plans)) {
    plans[[i]][c("network", "name")] <- list(loaded$positions[i], loaded$names[i])
  }
  structure(
    list(
      networks = plans,
      frequencies = frequencies,
      optimal = all(vapply(plans, `[[`, TRUE, "optimal")),
      reason = first_reason(vapply(plans, `[[`, "", "reason"))
    ),
    class = "scanpd_sample"
  )
}
