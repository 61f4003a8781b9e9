rank_taxa <- function(network, risk = NULL, ...) {
  settings <- settings_from("all-paths", ...)
  loaded <- load_networks(network, settings)
  frames <- for_each_network(loaded, function(one) ranks_for(dataset_of(one, settings, risk)))
  structure(
    stack_frames(frames, loaded),
    class = c("scanpd_ranks", "data.frame"),
    ranked_by = if (is.null(risk)) "distinctiveness" else "edge2"
  )
}

ranks_for <- function(dataset) {
  found <- ask(cpp_rank, dataset)
  ranks <- data.frame(taxon = dataset$network$name[found$taxon], found["distinctiveness"])
  if (is.null(dataset$risks)) {
    return(ranks)
  }
  data.frame(ranks, risk = dataset$risks[found$taxon], found[c("ed2", "edge2")])
}
