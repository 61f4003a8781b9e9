# From what a user holds to the tables that the library reads. Only the library matches names.
#
# A table has a `label` for messages, and either a file's `bytes`, or a `header` and `columns` of
# strings and doubles. `origin(row)` then tells where the user finds a row, and numbers are written
# with 15 digits unless they must be `exact`. Costs may have their decimal `mark`.

is_path <- function(x) is_string(x) && is.null(names(x))

file_table <- function(path, what) {
  if (!utils::file_test("-f", path)) {
    fail(what, ": there is no file ", quoted(strtrim(path, 200)), ". A value needs a name")
  }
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
  values <- as.vector(unname(x))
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
  if (is.numeric(column)) as.double(column) else as_utf8(as.character(column), label)
}

has_row_names <- function(x) is.data.frame(x) && .row_names_info(x) > 0

# The library chooses among the columns, as it does in a file.
frame_table <- function(frame, label, exact = FALSE) {
  if (ncol(frame) == 0) fail(label, " has no columns")
  columns <- c(if (has_row_names(frame)) list(rownames(frame)), as.list(frame))
  headings <- as_utf8(c(if (has_row_names(frame)) "", names(frame)), label)
  list(label = label, header = paste0("\"", gsub("\"", "\"\"", headings), "\"", collapse = ","),
       columns = lapply(columns, cells_of, label), exact = exact,
       origin = function(row) if (row == 0) "the headings" else paste("row", row))
}

# Turns those of `options` that are given into text. Row names are written as a first column.
with_columns_of <- function(request, table, options) {
  for (option in options) {
    column <- request[[option]]
    if (is.null(column)) next
    has_columns <- is.data.frame(table) || is_path(table)
    if (!has_columns) fail("`", option, "` needs a data frame or a file")
    if (is.numeric(column)) request[[option]] <- as.character(column + has_row_names(table))
  }
  request
}

with_decimal_commas <- function(cells) {
  if (is.character(cells)) {
    return(cells)
  }
  ifelse(is.na(cells), NA_character_, chartr(".", ",", sprintf("%.15g", cells)))
}

cost_table <- function(costs, item, mark) {
  if (is_path(costs)) {
    return(c(file_table(costs, "`costs`"), mark = mark))
  }
  if (!is.data.frame(costs)) {
    if (is.atomic(costs)) numbers(costs, "`costs`")
    return(c(vector_table(costs, "`costs`", c(item, "cost")), mark = "point"))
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
