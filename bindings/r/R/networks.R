# From what a user holds to networks that the library checks.
#
# A network is a list of each vertex's `name`, and of each edge's `parent`, `child`, `length` and
# `inheritance`.

# A tree is converted only when the library asks for it, since a sample may have thousands.
object_source <- function(network, settings) {
  is_multi <- inherits(network, "multiPhylo")
  members <- if (is_multi) trees_of(network) else list(network)
  read <- function(position) {
    convert <- function() unchecked_network(members[[position]], settings)
    if (!is_multi) {
      return(convert())
    }
    within_context(paste("in network", position, "of", length(members)), convert())
  }
  names <- if (is.null(names(members))) character(length(members)) else enc2utf8(names(members))
  list(label = "`network`", names = replace(names, is.na(names), ""), unnamed = is.na(names),
       read = read)
}

# Adds the `source` of the networks, and which of them are wanted.
with_networks <- function(request, network) {
  for (option in c("reticulation_length", "inheritance")) {
    if (!is.null(request[[option]]) && !inherits(network, "evonet")) {
      fail("`", option, "` is for one evonet only")
    }
  }
  source <- if (is.character(network)) file_source(network) else object_source(network, request)
  c(with_choice(request, inherits(network, "multiPhylo")), list(source = source))
}

with_choice <- function(request, is_multi) {
  wanted <- request[["which"]]
  request$is_sample <- identical(wanted, "all") || (is.null(wanted) && is_multi && !request$mean)
  request$which_is_name <- is_string(wanted)
  if (is_number(wanted)) {
    request$which <- sprintf("%.15g", wanted)
  } else if (!is.null(wanted) && !is_string(wanted)) {
    fail("`which` must be \"all\", or the name or the number of one network")
  }
  request
}

unchecked_network <- function(x, settings) {
  if (inherits(x, "evonet")) {
    return(evonet_network(x, settings))
  }
  if (inherits(x, "phylo")) {
    return(phylo_network(x, settings))
  }
  if (is.data.frame(x)) {
    return(frame_network(x))
  }
  fail("`network` must be a phylo, an evonet, a multiPhylo, a data frame of edges or a file's ",
       "path, not ", class(x)[1])
}

frame_network <- function(edges) {
  absent <- setdiff(c("parent", "child", "length"), names(edges))
  if (length(absent) > 0) fail("the data frame of edges has no column `", absent[1], "`")
  if (nrow(edges) == 0) fail("the data frame of edges has no rows")
  parent <- as_labels(edges[["parent"]], "the column `parent`")
  child <- as_labels(edges[["child"]], "the column `child`")
  name <- unique(as.vector(rbind(parent, child)))
  inheritance <- if ("inheritance" %in% names(edges)) edges[["inheritance"]] else NA
  list(
    name = name,
    parent = match(parent, name),
    child = match(child, name),
    length = numbers(edges[["length"]], "the column `length`"),
    inheritance = rep_len(numbers(inheritance, "the column `inheritance`"), nrow(edges))
  )
}
