# Checks the names that a user gives, and makes them UTF-8.

as_utf8 <- function(x, what) {
  # A long column mostly repeats a few names in ASCII, and those need nothing.
  if (!any(grepl("[^\\x01-\\x7f]", unique(x), perl = TRUE, useBytes = TRUE))) {
    return(x)
  }
  # Unmarked text in the C locale is most likely UTF-8, which enc2utf8() would garble.
  unmarked <- Encoding(x) == "unknown"
  if (!l10n_info()$`UTF-8`) unmarked <- unmarked & is.na(iconv(x, "", "UTF-8"))
  if (any(unmarked)) Encoding(x[unmarked]) <- "UTF-8"
  x <- enc2utf8(x)
  broken <- x[!validUTF8(x) | Encoding(x) == "bytes"]
  if (length(broken) > 0) {
    fail(what, ": ", quoted(iconv(broken[1], "latin1", "ASCII", sub = "byte")),
         " is in an unknown encoding. Declare it with Encoding(), or when reading the file")
  }
  x
}

as_names <- function(x, what) {
  if (is.factor(x)) x <- as.character(x)
  if (!is.character(x)) fail(what, " must be names, not ", class(x)[1])
  absent <- is.na(x) | x == ""
  if (any(absent)) fail(what, ": name ", which(absent)[1], " is NA or empty")
  as_utf8(as.vector(x), what)
}

# Numbers as the library gets them in a table. This needs no bit64 to read its integer64.
number_texts <- function(x) {
  texts <- ask(cpp_number_texts, numbers = as.double(unclass(x)), are_integer64 = is_integer64(x))
  replace(texts, texts == "", NA)
}

is_integer64 <- function(x) inherits(x, "integer64")

# The same as `as_names` for identifiers, which may be numbers.
as_labels <- function(x, what) as_names(if (is.numeric(x)) number_texts(x) else x, what)
