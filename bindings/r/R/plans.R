# Gives the library's plans their data frames and classes.

# The first column holds the names of the plan's items.
item_frame <- function(columns, plan) {
  names(columns)[1] <- if (is.null(plan[["sites"]])) "taxon" else "site"
  data.frame(columns)
}

# The numbers that the user gave as costs, with the names that they had.
own_costs <- function(costs, default_cost) {
  is_plain <- is.numeric(costs) && !is_integer64(costs)
  c(if (is_plain) structure(as.double(costs), names = names(costs)), as.double(default_cost))
}

# The library has each cost at 15 digits. This finds the user's `own` number again, such as 1 / 3.
# Two may look alike at 15 digits, so the one with the item's name goes first.
as_given <- function(costs, items, own) {
  if (all(own == round(own), na.rm = TRUE)) {
    return(costs)
  }
  shown <- number_texts(costs)
  named <- unname(own[match(items, names(own))])
  alike <- unname(own[match(shown, number_texts(own))])
  fits <- !is.na(named) & number_texts(named) == shown
  costs[!is.na(alike)] <- alike[!is.na(alike)]
  replace(costs, fits, named[fits])
}

chosen_items <- function(plan) if (is.null(plan[["sites"]])) plan$taxa else plan$sites

plan_from <- function(member, budget, own) {
  plan <- c(without_nulls(member$result), reductions_of(member))
  plan$costs <- as_given(plan$costs, chosen_items(plan), own)
  if (isFALSE(budget$percent)) plan$budget <- budget$value # It may be Inf.
  reasons <- plan$explanations
  if (!is.null(reasons)) {
    plan$explanations <- item_frame(reasons[c("item", "chosen", "loss", "proved")], plan)
  }
  if (!is.null(plan$candidates)) {
    plan$candidates$cost <- as_given(plan$candidates$cost, plan$candidates$item, own)
    shown <- c("item", "cost", "chosen", if (!is.null(plan[["sites"]])) "contribution",
               if (!is.null(reasons)) c("loss", "verdict"))
    plan$candidates <- item_frame(plan$candidates[shown], plan)
  }
  attributes(plan) <- c(list(names = names(plan), class = "scanpd_plan"), member$attributes)
  structure(plan, verdicts = reasons[c("item", "verdict")])
}

sample_of <- function(plans, answer) {
  for (i in seq_along(plans)) {
    plans[[i]][c("network", "name")] <- answer$members[[i]][c("position", "name")]
  }
  structure(
    list(
      networks = plans,
      frequencies = item_frame(answer$frequencies, plans[[1]]),
      optimal = answer$optimal,
      reason = answer$reason
    ),
    class = "scanpd_sample"
  )
}
