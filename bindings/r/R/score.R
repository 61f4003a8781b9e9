score_diversity <- function(network, taxa, measure = "all-paths", risk = NULL, sites = NULL, ...,
                            chosen) {
  settings <- settings_from(measure, ...)
  if (is.null(sites) && !missing(chosen)) fail("`chosen` names sites, so it needs `sites`")
  if (!is.null(sites) && !missing(taxa)) fail("with `sites`, name the set in `chosen`")
  # Only an argument that is left out means all: NULL is what an empty subset often is.
  set <- if (!missing(taxa)) list(taxa = taxa) else if (!missing(chosen)) list(chosen = chosen)
  answer <- answer_for("score", network, settings, c(list(risk = risk, sites = sites), set))
  scores <- unlist(from_each(answer, "diversity"))
  names <- vapply(answer$members, `[[`, "", "name")
  if (answer$is_sample && any(nzchar(names))) names(scores) <- names
  scores
}
