# Gives the library's plans their data frames and classes.

# The first column holds the names of the plan's items.
item_frame <- function(columns, plan) {
  names(columns)[1] <- if (is.null(plan[["sites"]])) "taxon" else "site"
  data.frame(columns)
}

plan_from <- function(member, budget) {
  plan <- without_nulls(member$result)
  if (isFALSE(budget$percent)) plan$budget <- budget$value # It may be Inf.
  reasons <- plan$explanations
  if (!is.null(reasons)) {
    plan$explanations <- item_frame(reasons[c("item", "chosen", "loss", "proved")], plan)
  }
  if (!is.null(plan$candidates)) {
    shown <- c("item", "cost", "chosen", if (!is.null(plan[["sites"]])) "contribution",
               if (!is.null(reasons)) c("loss", "verdict"))
    plan$candidates <- item_frame(plan$candidates[shown], plan)
  }
  # plot() needs the network, and print() the library's words.
  structure(plan, class = "scanpd_plan", network = member$network,
            summary = structure(member$summary$values, names = member$summary$labels),
            verdicts = reasons[c("item", "verdict")])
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
