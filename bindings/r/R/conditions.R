# Errors, notes and warnings, each with a class that a caller can catch.

fail <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "scanpd_error")))
}

note <- function(...) {
  condition <- simpleMessage(paste0(..., "\n"))
  class(condition) <- c("scanpd_note", class(condition))
  message(condition)
}

warn_unproved <- function(...) {
  warning(warningCondition(paste0(...), class = "scanpd_unproved"))
}

quoted <- function(name) paste0("'", name, "'")

counted <- function(count, one, many) paste(count, if (count == 1) one else many)

# Such as "2 taxa have no cost, first 'A'".
some_lack <- function(names, items, lacked) {
  subject <- counted(length(names), paste(items$one, "has"), paste(items$many, "have"))
  paste0(subject, " no ", lacked, ", first ", quoted(names[1]))
}

# Evaluates `code`, and tells where an error arose.
within_context <- function(context, code) {
  tryCatch(code, scanpd_error = function(error) {
    error$message <- paste0(context, ": ", conditionMessage(error))
    stop(error)
  })
}

# By the cause of an error, or the reason why an answer is not proved.
ways_out <- c(
  "missing-length" = "Give them one with `missing_length`",
  "negative-length" = "Count them as 0 with `negative_length = \"zero\"`",
  "homonyms" = "Number them and go on with `homonyms = \"number\"`",
  "missing-probability" = "Let them share what is left with `missing_probability = \"equal\"`",
  "time-limit" = "Raise `time_limit`",
  "memory-limit" = "Raise `memory_limit`, or for a curve give `points`",
  "width" = "Raise `memory_limit`"
)

with_way_out <- function(problem, cause) {
  if (cause %in% names(ways_out)) paste0(problem, ". ", ways_out[[cause]]) else problem
}

why_unproved <- function(reason, gap_in_words) {
  words <- c(
    "time-limit" = "the time limit was reached",
    "memory-limit" = "the memory limit was reached",
    "width" = "the network is too wide for the tables",
    "heuristic" = "the method gives no proof",
    "gap" = "the search stopped at the `gap` that was asked for"
  )
  cause <- if (reason %in% names(words)) words[[reason]] else reason
  paste0(with_way_out(paste0(cause, "; ", gap_in_words), reason),
         if (reason == "time-limit") ", or give a `gap` that is close enough")
}

# Calls the library with the fields of `request` and `...`, and raises what it reports.
ask <- function(routine, request = list(), ...) {
  changes <- list(...)
  request[names(changes)] <- changes
  reply <- .Call(routine, request)
  for (text in reply$notes) note(text)
  if (!is.null(reply$error)) {
    fail(with_way_out(reply$error, reply$cause), class = if (reply$is_limit) "scanpd_limit")
  }
  reply$value
}
