# Checks of single arguments. Each returns the value in the type that the library takes.

is_string <- function(x) is.character(x) && length(x) == 1 && !is.na(x)

is_number <- function(x) is.numeric(x) && length(x) == 1 && !is.na(x)

one_of <- function(x, what, choices) {
  if (is.factor(x)) x <- as.character(x)
  if (!is_string(x) || !x %in% choices) {
    fail("`", what, "` must be one of ", toString(dQuote(choices, FALSE)))
  }
  unname(x)
}

at_least_zero <- function(x, what, finite = TRUE) {
  if (!is_number(x) || x < 0 || (finite && is.infinite(x))) {
    fail("`", what, "` must be one ", if (finite) "finite ", "number of at least 0")
  }
  as.double(x)
}

whole_number <- function(x, what, least = 0) {
  if (!is_number(x) || x < least || x > .Machine$integer.max || x != round(x)) {
    fail("`", what, "` must be one whole number of at least ", least)
  }
  as.integer(x)
}

true_or_false <- function(x, what) {
  if (!isTRUE(x) && !isFALSE(x)) fail("`", what, "` must be TRUE or FALSE")
  isTRUE(x)
}

# A vector of nothing but NA is logical, and stands for missing numbers too.
are_numbers <- function(x) is.numeric(x) || (is.logical(x) && all(is.na(x)))

numbers <- function(x, what) {
  if (!are_numbers(x)) fail(what, " must be numeric, not ", class(x)[1])
  as.double(x)
}

# The decimal that R shows at 15 digits, as digits / 10^places. So 0.1 + 0.2 is 0.3. A whole number
# keeps all its digits, as it does in a table.
as_decimal <- function(x) {
  if (x == round(x) && x < 2^63) {
    return(list(digits = x, places = 0L))
  }
  written <- sprintf("%.14e", abs(min(x, 1e300)))
  fraction <- sub("0*e.*", "", substring(written, 3))
  list(
    digits = as.double(paste0(substr(written, 1, 1), fraction)),
    places = nchar(fraction) - as.integer(sub(".*e", "", written))
  )
}

# An amount, or a share written as "25%". Its `value` also comes as a decimal.
amount_or_share <- function(x, what, finite = TRUE) {
  if (is.factor(x)) x <- as.character(x)
  percent <- is.character(x)
  if (percent && (!is_string(x) || !grepl("^([0-9]+[.]?[0-9]*|[.][0-9]+) ?%$", x))) {
    fail("`", what, "` must be a number, or a percentage such as \"25%\"")
  }
  value <- if (percent) as.double(sub("%", "", x, fixed = TRUE)) else at_least_zero(x, what, finite)
  c(list(value = value, percent = percent), as_decimal(value))
}

share_of_all <- function(x, what) {
  given <- amount_or_share(x, what)
  share <- if (given$percent) given$value / 100 else given$value
  if (share > 1) fail("`", what, "` must be a share from 0 to 1, or a percentage such as \"2%\"")
  share
}

# A heading, or a column's number.
column_choice <- function(x, what) {
  if (is.numeric(x)) {
    return(whole_number(x, what, least = 1))
  }
  if (!is_string(x) || x == "") fail("`", what, "` must be the name or the number of one column")
  as_utf8(unname(x), paste0("`", what, "`"))
}

chance_or_category <- function(x, what) {
  x <- as.vector(x)
  if (is_number(x)) {
    return(as.double(x))
  }
  if (!is_string(x)) fail("`", what, "` must be one chance, or a category that tells one")
  as_utf8(x, paste0("`", what, "`"))
}
