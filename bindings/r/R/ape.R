# ape's classes, read without ape.

trees_of <- function(sample) {
  if (length(unclass(sample)) == 0) fail("the multiPhylo holds no tree")
  shared_labels <- attr(sample, "TipLabel")
  lapply(unclass(sample), function(tree) {
    if (!is.null(shared_labels)) tree$tip.label <- shared_labels
    tree
  })
}

check_node_pairs <- function(pairs, what, tips, nodes) {
  if (!is.matrix(pairs) || !is.numeric(pairs) || ncol(pairs) != 2 ||
        !all(pairs %in% seq_len(length(tips) + nodes))) {
    fail("`", what, "` must be a matrix with two columns of node numbers")
  }
  from_tips <- pairs[pairs[, 1] <= length(tips), 1]
  if (length(from_tips) > 0) {
    fail("`", what, "` has an edge out of the tip ", quoted(tips[from_tips[1]]),
         ", which would then be no taxon. Let it start at a node above the tip")
  }
}

# A node without a label is called by ape's number, so that a message can point to it.
node_names <- function(tree) {
  names <- paste("node", length(tree$tip.label) + seq_len(whole_number(tree$Nnode, "Nnode", 1)))
  labels <- as.character(tree$node.label)[seq_along(names)]
  labelled <- !is.na(labels) & labels != ""
  names[labelled] <- as_utf8(labels[labelled], "`node.label`")
  names
}

note_root <- function(tree, settings) {
  if (settings$unrooted) {
    return()
  }
  if (isTRUE(tree$root.edge > 0)) note("the root edge does not count, as it lies above the root")
  children <- sum(tree$edge[, 1] == length(tree$tip.label) + 1)
  if (is.null(tree$root.edge) && children > 2) {
    note("ape takes this tree as unrooted; diversity is rooted, here at node ",
         length(tree$tip.label) + 1, ", unless `unrooted` is given")
  }
}

phylo_network <- function(tree, settings) {
  tips <- as_labels(tree$tip.label, "`tip.label`")
  nodes <- node_names(tree)
  check_node_pairs(tree$edge, "edge", tips, length(nodes))
  childless <- setdiff(length(tips) + seq_along(nodes), tree$edge[, 1])
  if (length(childless) > 0) fail("node ", childless[1], " is no tip, but has no edge below it")
  hybrids <- grep("#(H|R|LGT)?[0-9]+$", tips, value = TRUE)
  hybrids <- hybrids[sub(".*#", "#", hybrids) %in% sub(".*#", "#", nodes)]
  if (length(hybrids) > 0) {
    fail("the tip ", quoted(hybrids[1]), " is a hybrid of extended Newick that was read as a ",
         "tree. Pass the file's path instead")
  }
  count <- nrow(tree$edge)
  lengths <- if (is.null(tree$edge.length)) rep(NA, count) else tree$edge.length
  if (length(lengths) != count) fail("`edge.length` must have one entry for each edge")
  note_root(tree, settings)
  list(
    name = c(tips, nodes),
    parent = as.integer(tree$edge[, 1]),
    child = as.integer(tree$edge[, 2]),
    length = numbers(lengths, "`edge.length`"),
    inheritance = rep(NA_real_, count)
  )
}

# An evonet keeps neither lengths nor probabilities for its reticulation edges.
evonet_network <- function(net, settings) {
  if (any(net$tip.label %in% "")) {
    fail("the evonet has a tip without a name, as read.evonet() leaves one where all children of ",
         "a node are hybrids. Pass the file's path instead")
  }
  network <- phylo_network(net, settings)
  pairs <- net$reticulation
  check_node_pairs(pairs, "reticulation", net$tip.label, net$Nnode)
  for_each_pair <- function(option) {
    if (is.null(settings[[option]])) {
      return(rep(NA_real_, nrow(pairs)))
    }
    values <- numbers(settings[[option]], paste0("`", option, "`"))
    if (!length(values) %in% c(1, nrow(pairs))) {
      fail("`", option, "` must be one number, or one for each row of `reticulation`")
    }
    rep_len(values, nrow(pairs))
  }
  if (is.null(settings$reticulation_length) && is.null(settings$missing_length) &&
        nrow(pairs) > 0 && !all(is.na(network$length))) {
    fail("an evonet has no lengths for its reticulation edges; the first leads to ",
         quoted(network$name[pairs[1, 2]]), ". Give `reticulation_length` or `missing_length`, ",
         "or pass the path of a file that has them")
  }
  network$parent <- c(network$parent, as.integer(pairs[, 1]))
  network$child <- c(network$child, as.integer(pairs[, 2]))
  network$length <- c(network$length, for_each_pair("reticulation_length"))
  network$inheritance <- c(network$inheritance, for_each_pair("inheritance"))
  network
}
