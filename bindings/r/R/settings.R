# The measure, and the options that all functions take through `...`. See ?scanpd_options.

default_settings <- list(
  missing_length = NULL, negative_length = "error", homonyms = "error",
  reticulation_length = NULL, inheritance = NULL, missing_probability = "error",
  which = NULL, burn_in = 0, mean = FALSE, unrooted = FALSE, range_target = NULL,
  cost_column = NULL, decimal_mark = NULL,
  risk_scale = "edge2", risk_column = NULL, default_risk = NULL,
  site_column = NULL, taxon_column = NULL, count_column = NULL, min_count = NULL,
  time_limit = 60, memory_limit = 2^31, threads = 1, gap = NULL
)

settings_from <- function(measure, ...) {
  given <- list(...)
  if (sum(nzchar(names(given))) < length(given)) fail("further arguments must be named")
  unknown <- setdiff(names(given), names(default_settings))
  if (length(unknown) > 0) fail("unknown argument `", unknown[1], "`; see ?scanpd_options")
  if (anyDuplicated(names(given))) {
    fail("`", names(given)[anyDuplicated(names(given))], "` is given twice")
  }
  settings <- default_settings
  settings[names(given)] <- given
  settings$measure <- measure
  checked_settings(settings)
}

checked_settings <- function(settings) {
  choices <- list(
    measure = c("all-paths", "max-tree", "min-tree", "average-tree"),
    negative_length = c("error", "zero"),
    homonyms = c("error", "number"),
    missing_probability = c("error", "equal"),
    risk_scale = c("edge2", "iucn50", "iucn100", "iucn500")
  )
  for (name in names(choices)) settings[[name]] <- one_of(settings[[name]], name, choices[[name]])
  optional <- list(
    missing_length = at_least_zero, min_count = at_least_zero, default_risk = chance_or_category,
    decimal_mark = function(x, what) one_of(x, what, c("point", "comma")),
    cost_column = column_choice, risk_column = column_choice, site_column = column_choice,
    taxon_column = column_choice, count_column = column_choice,
    gap = share_of_all, range_target = share_of_all
  )
  for (name in names(without_nulls(settings[names(optional)]))) {
    settings[[name]] <- optional[[name]](settings[[name]], name)
  }
  settings$burn_in <- amount_or_share(settings$burn_in, "burn_in")
  settings$time_limit <- at_least_zero(settings$time_limit, "time_limit", finite = FALSE)
  bytes <- at_least_zero(settings$memory_limit, "memory_limit", finite = FALSE)
  settings$memory_limit <- min(bytes, 2^62)
  settings$threads <- whole_number(settings$threads, "threads")
  for (name in c("mean", "unrooted")) settings[[name]] <- true_or_false(settings[[name]], name)
  settings
}
