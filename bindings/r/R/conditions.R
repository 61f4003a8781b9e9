# Errors, notes and warnings, each with a class that a caller can catch.

# Without the control characters that a terminal would act on.
printable <- function(texts) .Call(cpp_printable, list(texts = enc2utf8(texts)))$value

fail <- function(..., class = NULL) {
  stop(errorCondition(printable(paste0(...)), class = c(class, "scanpd_error")))
}

note <- function(...) {
  condition <- simpleMessage(paste0(printable(paste0(...)), "\n"))
  class(condition) <- c("scanpd_note", class(condition))
  message(condition)
}

quoted <- function(name) paste0("'", name, "'")

# Evaluates `code`, and tells where an error arose.
within_context <- function(context, code) {
  tryCatch(code, scanpd_error = function(error) {
    error$message <- paste0(printable(context), ": ", conditionMessage(error))
    stop(error)
  })
}

# Evaluates `code`, and gives each note once. A sample would repeat it for each network.
saying_once <- function(code) {
  said <- character()
  withCallingHandlers(code, scanpd_note = function(condition) {
    if (conditionMessage(condition) %in% said) invokeRestart("muffleMessage")
    said <<- c(said, conditionMessage(condition))
  })
}

# Calls the library with the fields of `request` and `...`, and raises what it reports.
ask <- function(routine, request = list(), ...) {
  reply <- .Call(routine, c(request, list(...)))
  for (text in unique(reply$notes)) note(text)
  for (text in unique(reply$warnings)) {
    warning(warningCondition(printable(text), class = "scanpd_unproved"))
  }
  if (!is.null(reply$error)) fail(reply$error, class = if (reply$is_limit) "scanpd_limit")
  reply$value
}
