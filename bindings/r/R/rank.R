rank_taxa <- function(network, risk = NULL, ...) {
  answer <- answer_for("rank", network, settings_from("all-paths", ...), list(risk = risk))
  structure(stacked_rows(answer), class = c("scanpd_ranks", "data.frame"),
            ranked_by = from_each(answer, "ranked_by")[[1]],
            taxon_count = if (!answer$is_sample) from_each(answer, "taxon_count")[[1]])
}
