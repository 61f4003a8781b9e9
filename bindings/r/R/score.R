score_diversity <- function(network, taxa, measure = "all-paths", risk = NULL, sites = NULL, ...,
                            chosen, taxa_file = NULL, chosen_file = NULL) {
  settings <- settings_from(measure, ...)
  check_set(sites, !missing(taxa) || !is.null(taxa_file), !missing(chosen) || !is.null(chosen_file))
  # Only an argument that is left out means all: NULL is what an empty subset often is.
  set <- if (!missing(taxa)) list(taxa = taxa) else if (!missing(chosen)) list(chosen = chosen)
  given <- list(risk = risk, sites = sites, taxa_file = taxa_file, chosen_file = chosen_file)
  answer <- answer_for("score", network, settings, c(given, set))
  scores <- unlist(from_each(answer, "diversity"))
  names <- vapply(answer$members, `[[`, "", "name")
  if (answer$is_sample && any(nzchar(names))) names(scores) <- names
  with_reductions(scores, answer)
}

check_set <- function(sites, names_taxa, names_sites) {
  if (is.null(sites) && names_sites) fail("`chosen` names sites, so it needs `sites`")
  if (!is.null(sites) && names_taxa) fail("with `sites`, name the set in `chosen`")
}
