# Pictures in base graphics. `...` overrides the arguments of the call that sets up each plot.

kept_colour <- "#0b7a53"
lost_colour <- "grey70"

draw_with <- function(draw, defaults, ...) do.call(draw, utils::modifyList(defaults, list(...)))

# The size at which each of `rows` lines of text has room.
text_size_for <- function(rows) min(1, graphics::par("pin")[2] / (rows * graphics::par("csi")))

# Sets a margin to the width of `labels`, and returns the old margins.
make_room_for <- function(labels, side, size) {
  margins <- graphics::par("mai")
  width <- max(graphics::strwidth(labels, "inches", cex = size, font = 2)) + 0.3
  margins[side] <- min(width, graphics::par("fin")[1] / 2)
  graphics::par(mai = margins)
}

# An edge of the tree is an elbow, and one more into a hybrid is straight and dashed.
draw_edges <- function(network, layout, edges, ...) {
  in_tree <- edges %in% layout$tree_edge
  x0 <- layout$depth[network$parent[edges]]
  y0 <- layout$row[network$parent[edges]]
  x1 <- layout$depth[network$child[edges]]
  y1 <- layout$row[network$child[edges]]
  graphics::segments(x0[in_tree], y0[in_tree], x0[in_tree], y1[in_tree], ...)
  graphics::segments(x0, ifelse(in_tree, y1, y0), x1, y1, lty = ifelse(in_tree, 1, 2), ...)
}

# Each taxon has its vertex as its `position`.
taxa_of <- function(network) {
  position <- which(tabulate(as.integer(network$parent), length(network$name)) == 0)
  list(names = network$name[position], position = position)
}

plot.scanpd_plan <- function(x, ...) {
  if (!is.null(x$sample_size)) fail("a plan for a mean has no one network to draw")
  network <- attr(x, "network")
  taxa <- taxa_of(network)
  kept <- taxa$names %in% x$taxa
  settings <- settings_from(x$measure, unrooted = isTRUE(x$unrooted))
  layout <- ask(cpp_sketch, settings, network = network, taxa = taxa$position[kept])
  chances <- layout$chances
  size <- text_size_for(max(layout$row) + 1)
  labels <- printable(taxa$names) # A device warns of what it cannot draw, and quotes the label.
  old <- make_room_for(labels, side = 4, size)
  on.exit(graphics::par(old))
  draw_with(graphics::plot, list(
    x = range(layout$depth), y = range(layout$row), ylim = rev(range(layout$row)), type = "n",
    yaxt = "n", bty = "n", xlab = "Length from the root", ylab = "", cex.main = 1,
    main = paste0(sum(kept), " of ", length(kept), " taxa for ", readable(x$cost),
                  if (!x$optimal) ", not proved optimal", "\n",
                  if (settings$unrooted) "unrooted" else x$measure, " diversity ",
                  plan_summary(x)["Diversity"])
  ), ...)
  draw_edges(network, layout, which(chances == 0), col = lost_colour)
  counting <- which(chances > 0)
  for (edges in split(counting, round(chances[counting], 1))) {
    draw_edges(network, layout, edges, col = kept_colour, lwd = 1 + 2 * chances[edges[1]])
  }
  graphics::text(layout$depth[taxa$position], layout$row[taxa$position], labels, pos = 4,
                 cex = size, xpd = NA, font = 1 + kept, col = ifelse(kept, kept_colour, "grey40"))
  invisible(x)
}

plot.scanpd_curve <- function(x, ...) {
  draw_with(graphics::plot, list(
    x = range(x$cost), y = range(0, x$diversity), type = "n", las = 1, xlab = "Budget",
    ylab = if (is.null(x[["gain"]])) "Diversity" else "Expected diversity"
  ), ...)
  curves <- if (is.null(x[["network"]])) list(x) else split(x, x$network)
  for (curve in curves) {
    graphics::lines(curve$cost, curve$diversity, type = "s", col = kept_colour)
    # Between the points of an incomplete curve, the steps are only a lower bound.
    if (isFALSE(attr(x, "complete"))) {
      graphics::points(curve$cost, curve$diversity, pch = 19, col = kept_colour)
    }
  }
  invisible(x)
}

plot.scanpd_site_ranks <- function(x, ...) {
  draw_with(plot.scanpd_curve, list(
    x = x, xlim = range(0, x$cost), xlab = "Cost of the sites so far",
    ylab = if (is.null(attr(x, "baseline"))) "Diversity" else "Expected diversity"
  ), ...)
}

draw_top_bars <- function(values, labels, top, axis, ...) {
  shown <- rev(utils::head(order(-values), whole_number(top, "top", least = 1)))
  labels <- printable(labels[shown])
  size <- text_size_for(length(shown))
  old <- make_room_for(labels, side = 2, size)
  on.exit(graphics::par(old))
  draw_with(graphics::barplot, list(
    height = values[shown], names.arg = labels, horiz = TRUE, las = 1, cex.names = size,
    col = kept_colour, border = NA, xlab = axis
  ), ...)
}

plot.scanpd_ranks <- function(x, top = 30, ...) {
  has_risks <- "edge2" %in% names(x)
  scores <- if (has_risks) x$edge2 else x$distinctiveness
  means <- tapply(scores, factor(x$taxon, unique(x$taxon)), mean)
  axis <- paste0(if (has_risks) "EDGE2" else "Evolutionary distinctiveness",
                 if (length(means) < nrow(x)) ", mean over the networks")
  draw_top_bars(as.vector(means), names(means), top, axis, ...)
  invisible(x)
}

plot.scanpd_sample <- function(x, top = 30, ...) {
  draw_top_bars(x$frequencies$share, x$frequencies[[1]], top, "Share of the plans", ...)
  invisible(x)
}
