# From what a user holds to the tables that the library reads. Only the library matches names.
#
# A table has a `label` for messages, and either a file's `bytes`, or a `header` and `columns` of
# strings and doubles. `origin(row)` then tells where the user finds a row, and numbers are written
# with 15 digits unless they are whole or must be `exact`. Costs may have their decimal `mark`.
# `has_row_names` and `needs_rows` are the hints of that name to the library's readers.

is_path <- function(x) is_string(x) && is.null(names(x))

file_table <- function(path, what, hint = ". A value needs a name") {
  if (!is_file(path)) fail(what, ": there is no file ", quoted(strtrim(path, 200)), hint)
  list(label = enc2utf8(path), bytes = within_context(path, contents_of(path)))
}

# For an object whose columns have known roles.
plain_table <- function(label, columns, origin, exact = FALSE) {
  list(label = label, header = paste(names(columns), collapse = ","), columns = columns,
       origin = function(row) if (row == 0) "its names" else origin(row), exact = exact)
}

vector_table <- function(x, label, headings, exact = FALSE) {
  if (!is.atomic(x) || is.null(names(x))) {
    fail(label, " must be a data frame, a file's path, or a vector with the names of the ",
         if (headings[1] == "site") "sites" else "taxa", ", as setNames(values, names) makes one")
  }
  items <- as_names(names(x), label)
  values <- if (is_integer64(x)) number_texts(x) else as.vector(unname(x))
  columns <- list(items, if (is.character(values)) as_utf8(values, label) else as.double(values))
  names(columns) <- headings
  plain_table(label, columns, function(row) paste0("element ", row, " (", quoted(items[row]), ")"),
              exact)
}

# A list or a matrix within a data frame, such as a map's geometry, is left empty.
cells_of <- function(column, label) {
  if (!is.atomic(column) || NCOL(column) > 1) {
    return(rep(NA_real_, NROW(column)))
  }
  if (is_integer64(column)) column <- number_texts(column)
  if (is.numeric(column)) as.double(column) else as_utf8(as.character(column), label)
}

# Sorting or subsetting leaves whole numbers as row names. They could match numbered sites by
# chance, so they do not count where a first column of text names the rows.
has_row_names <- function(x) {
  begins_with_text <- length(x) > 0 && (is.character(x[[1]]) || is.factor(x[[1]]))
  .row_names_info(x) > 0 && !(is.integer(attr(x, "row.names")) && begins_with_text)
}

# The library chooses among the columns, as it does in a file.
frame_table <- function(frame, label, exact = FALSE) {
  if (ncol(frame) == 0) fail(label, " has no columns")
  columns <- c(if (has_row_names(frame)) list(rownames(frame)), as.list(frame))
  headings <- as_utf8(c(if (has_row_names(frame)) "", names(frame)), label)
  list(label = label, header = paste0("\"", gsub("\"", "\"\"", headings), "\"", collapse = ","),
       columns = lapply(columns, cells_of, label), exact = exact,
       has_row_names = has_row_names(frame),
       origin = function(row) if (row == 0) "the headings" else paste("row", row))
}

# What the library calls a frame's column. A heading is the safest, since another column may have
# the number as its heading.
column_in <- function(frame, number, option) {
  if (number > ncol(frame)) fail("`", option, "`: the table has no column ", quoted(number))
  heading <- names(frame)[number]
  is_clear <- grepl("^[[:alnum:]_.]+$", heading) && tolower(heading) != "none" &&
    sum(names(frame) %in% heading) == 1
  if (is_clear) column_choice(heading, option) else as.character(number)
}

# Turns those of `options` that are given into text.
with_columns_of <- function(request, table, options) {
  for (option in options) {
    column <- request[[option]]
    if (is.null(column)) next
    has_columns <- is.data.frame(table) || is_path(table)
    if (!has_columns) fail("`", option, "` needs a data frame or a file")
    is_digits <- grepl("^[1-9][0-9]{0,8}$", column) && !column %in% names(table)
    is_own_number <- is.data.frame(table) && (is.numeric(column) || is_digits)
    request[[option]] <-
      if (is_own_number) column_in(table, as.integer(column), option) else as.character(column)
  }
  request
}

with_decimal_commas <- function(cells) {
  if (is.character(cells)) cells else chartr(".", ",", number_texts(cells))
}

cost_table <- function(costs, item, mark) {
  if (is_path(costs)) {
    return(c(file_table(costs, "`costs`"), mark = mark))
  }
  if (!is.data.frame(costs)) {
    if (is.atomic(costs)) numbers(costs, "`costs`")
    # With a default cost, a vector in which no name fits would pass as if there were none.
    return(c(vector_table(costs, "`costs`", c(item, "cost")), mark = "point", needs_rows = TRUE))
  }
  table <- frame_table(costs, "`costs`")
  if (identical(mark, "comma")) table$columns <- lapply(table$columns, with_decimal_commas)
  # R's own numbers leave no doubt about the mark, but a column of text may.
  texts <- unlist(Filter(is.character, table$columns), use.names = FALSE)
  if (is.null(mark) && !any(grepl("[0-9],[0-9]", texts))) mark <- "point"
  c(table, mark = mark)
}

risk_table <- function(risk) {
  if (is_path(risk)) {
    return(file_table(risk, "`risk`"))
  }
  if (is.data.frame(risk)) {
    return(frame_table(risk, "`risk`", exact = TRUE))
  }
  if (is.atomic(risk) && !are_numbers(risk) && !is.character(as.vector(risk))) {
    fail("a risk must be a chance or a category, not ", class(risk)[1])
  }
  vector_table(risk, "`risk`", c("taxon", "risk"), exact = TRUE)
}

# A set of taxa or sites, as a list of the tables that name it. The empty set has none.
set_tables <- function(set, label, item) {
  if (is.data.frame(set)) {
    return(if (nrow(set) > 0) list(frame_table(set, label)) else list())
  }
  columns <- list(if (!is.null(set)) as_names(set, label))
  names(columns) <- item
  if (length(set) == 0) {
    return(list())
  }
  list(plain_table(label, columns, function(row) paste("element", row)))
}

set_file <- function(path, label) {
  if (is.null(path)) {
    return(list())
  }
  if (!is_string(path)) fail(label, " must be one path")
  list(file_table(path, label, hint = NULL))
}
