# From a community matrix, dense or sparse, to a table with a row for each site and taxon.
#
# A community has the names of its `sites` and its `taxa`, and the `row`, `column` and `count` of
# each cell that is not 0.

site_columns <- c("site_column", "taxon_column", "count_column")

is_count <- function(x) is.numeric(x) || is.logical(x)

not_zero <- function(counts) which(counts != 0 | is.na(counts), useNames = FALSE)

dense_cells <- function(sites) {
  cells <- not_zero(as.vector(sites))
  at <- arrayInd(cells, dim(sites))
  list(row = at[, 1], column = at[, 2], count = as.double(sites[cells]))
}

# A pattern matrix has no values, and a symmetric or triangular one does not store all its cells.
sparse_cells <- function(sites) {
  general <- methods::as(methods::as(sites, "CsparseMatrix"), "generalMatrix")
  count <- if (methods::.hasSlot(general, "x")) as.double(general@x) else rep(1, length(general@i))
  list(row = general@i + 1L, column = rep(seq_len(ncol(general)), diff(general@p)), count = count)
}

matrix_community <- function(sites) {
  is_sparse <- inherits(sites, "Matrix")
  if (!is_sparse && !(is.matrix(sites) && is_count(sites))) {
    fail("`sites` must be a matrix of counts with a row for each site, a data frame or a path")
  }
  if (is.null(colnames(sites))) fail("`sites` needs the taxa as its column names")
  names <- if (is.null(rownames(sites))) seq_len(nrow(sites)) else rownames(sites)
  c(list(sites = names, taxa = as_names(colnames(sites), "the columns of `sites`")),
    if (is_sparse) sparse_cells(sites) else dense_cells(sites))
}

# NULL unless the frame has only counts, and perhaps the sites' names: in a column called `site`, or
# else in a first column of text.
frame_community <- function(sites) {
  holds_counts <- vapply(sites, function(column) is_count(column) && NCOL(column) == 1, TRUE)
  begins_with_text <- ncol(sites) > 0 && !holds_counts[1]
  naming <- utils::head(c(which(tolower(names(sites)) == "site"), if (begins_with_text) 1L), 1)
  taxa <- setdiff(seq_along(sites), naming)
  if (length(taxa) == 0 || !all(holds_counts[taxa])) {
    return(NULL)
  }
  columns <- unclass(sites)[taxa]
  rows <- lapply(columns, not_zero)
  list(
    sites = if (length(naming) == 1) sites[[naming]] else rownames(sites),
    taxa = as_names(names(columns), "the columns of `sites`"),
    row = unlist(rows, use.names = FALSE),
    column = rep(seq_along(rows), lengths(rows)),
    count = as.double(unlist(Map(`[`, columns, rows), use.names = FALSE))
  )
}

# The fields of a request for a community: a table of records, the options that fix its columns, and
# the `site_names`. The table numbers the sites, so that the library takes none for a total.
#
# Only the columns that are `known` as taxa hold counts. Others may hold coordinates, for example.
community_fields <- function(community, known) {
  sites <- as_labels(community$sites, "the rows of `sites`")
  taxa <- community$taxa
  if (length(sites) == 0) fail("`sites` has no rows")
  if (anyDuplicated(sites)) fail("the site ", quoted(sites[anyDuplicated(sites)]), " occurs twice")
  cells <- lapply(community[c("row", "column", "count")], `[`, known[community$column])
  first <- function(holds) {
    at <- which(holds)[1]
    paste(quoted(taxa[cells$column[at]]), "at", quoted(sites[cells$row[at]]))
  }
  if (any(cells$count < 0, na.rm = TRUE)) {
    fail("`sites`: the count of ", first(cells$count < 0), " is below 0")
  }
  if (anyNA(cells$count)) {
    note("`sites`: NA counts as an absence, first for ", first(is.na(cells$count)))
  }
  # Two runs of rows with a count of 0 go before the cells. The first has each column at site 1, so
  # that the library tells of those that are no taxa. The second has each site with one known taxon,
  # so that empty sites are kept, and all stay in order. No other absence is written but an NA.
  columns <- list(
    site = c(rep(1, length(taxa)), seq_along(sites), cells$row),
    taxon = c(taxa, rep(taxa[known][1], length(sites)), taxa[cells$column]),
    count = c(numeric(length(taxa) + length(sites)), pmin(cells$count, .Machine$double.xmax))
  )
  columns$count[is.na(columns$count)] <- 0
  origin <- function(row) paste("the column", quoted(columns$taxon[row]))
  list(sites = plain_table("`sites`", columns, origin, exact = TRUE), site_names = sites,
       site_column = "site", taxon_column = "taxon", count_column = "count")
}

# The fields of a request that describe the sites. There are three routes:
#
# - A path goes to the library as it is.
# - A matrix is a community, and so is a data frame of counts that has a taxon among its headings,
#   unless an option picks its columns. Each row is then a site, and NA is an absence.
# - Any other data frame is written out whole, and the library reads it as it would a file. It may
#   pass over a total, and it takes a record without a count for a presence.
site_fields <- function(sites, request) {
  if (is_path(sites)) {
    return(list(sites = file_table(sites, "`sites`")))
  }
  are_taxa <- function(names) ask(cpp_known_taxa, request, names = names)
  if (is.data.frame(sites)) {
    community <- if (is.null(unlist(request[site_columns]))) frame_community(sites)
    known <- if (!is.null(community)) are_taxa(community$taxa)
    if (any(known)) {
      return(community_fields(community, known))
    }
    return(list(sites = frame_table(sites, "`sites`")))
  }
  community <- matrix_community(sites)
  known <- are_taxa(community$taxa)
  if (!any(known)) {
    is_transposed <- any(are_taxa(as_labels(community$sites, "the rows of `sites`")))
    fail("no column of `sites` names a taxon of the network",
         if (is_transposed) ". Its rows do: pass t(sites)")
  }
  community_fields(community, known)
}
