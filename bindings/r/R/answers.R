# Hands a call to the library, and gathers what it reports.

with_tables <- function(request, given) {
  for (option in c("default_risk", "risk_column")) check_needs(request, option, given, "risk")
  for (option in c(site_columns, "min_count")) check_needs(request, option, given, "sites")
  for (option in c("cost_column", "decimal_mark")) check_needs(request, option, given, "costs")
  request <- with_columns_of(request, given[["costs"]], "cost_column")
  request <- with_columns_of(request, given[["risk"]], "risk_column")
  request <- with_columns_of(request, given[["sites"]], site_columns)
  if (!is.null(given[["risk"]])) request$risk <- risk_table(given[["risk"]])
  if (!is.null(given[["sites"]])) {
    fields <- site_fields(given[["sites"]], request)
    request[names(fields)] <- fields
  }
  item <- if (is.null(given[["sites"]])) "taxon" else "site"
  if (!is.null(given[["costs"]])) {
    request$costs <- cost_table(given[["costs"]], item, request$decimal_mark)
  }
  if (!is.null(given[["default_cost"]])) {
    request$default_cost <- as_decimal(at_least_zero(given[["default_cost"]], "default_cost"))
  }
  with_sets(request, given, item)
}

# A string in a set is a name, so a file has an argument of its own.
set_files <- c(taxa = "taxa_file", chosen = "chosen_file", required = "require_file",
               excluded = "exclude_file")

with_sets <- function(request, given, item) {
  for (set in names(set_files)) {
    path <- given[[set_files[[set]]]]
    if (set %in% names(given) || !is.null(path)) {
      request[[set]] <- c(set_tables(given[[set]], paste0("`", set, "`"), item),
                          set_file(path, paste0("`", set_files[[set]], "`")))
    }
  }
  request
}

check_needs <- function(request, option, given, table) {
  if (!is.null(request[[option]]) && is.null(given[[table]])) {
    fail("`", option, "` needs `", table, "`")
  }
}

# Runs a command of the program on the network and the tables and sets that are `given`.
#
# The answer has `members`, one for each network, with its `position`, `name` and `result`. Beside
# them are `optimal`, `reason`, `is_sample`, and for a sample of plans the `frequencies`.
answer_for <- function(command, network, settings, given) {
  saying_once({
    request <- with_networks(c(settings, command = command), network)
    request <- with_tables(request, given)
    answer <- ask(cpp_answer, request)
    answer$members <- lapply(answer$members, function(one) {
      if (isTRUE(request$source$unnamed[one$position])) one$name <- NA_character_
      one
    })
    c(answer, is_sample = request$is_sample)
  })
}

without_nulls <- function(fields) Filter(Negate(is.null), fields)

# What a mean, an unrooted tree or a range target adds to the result of one network.
reductions_of <- function(member) {
  fields <- without_nulls(member$reductions)
  if (!is.null(fields[["ranges"]])) fields$ranges <- data.frame(fields$ranges)
  fields
}

# The same as attributes. In a sample, each network would have its own ranges.
with_reductions <- function(result, answer) {
  fields <- reductions_of(answer$members[[1]])
  if (answer$is_sample) fields[c("ranges", "taxa_at_target")] <- NULL
  do.call(structure, c(list(result), fields))
}

# One field of each network's result.
from_each <- function(answer, field) lapply(answer$members, function(one) one$result[[field]])

# One data frame for all networks. A sample's rows begin with the position of theirs.
stacked_rows <- function(answer) {
  frames <- lapply(from_each(answer, "rows"), function(rows) data.frame(without_nulls(rows)))
  if (!answer$is_sample) {
    return(frames[[1]])
  }
  positions <- vapply(answer$members, `[[`, 1L, "position")
  cbind(network = rep(positions, vapply(frames, nrow, 1L)), do.call(rbind, frames))
}
