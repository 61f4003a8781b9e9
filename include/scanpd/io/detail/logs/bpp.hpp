#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/logs/bpp_control.hpp>
#include <scanpd/io/detail/logs/bpp_labels.hpp>

namespace scanpd::detail {

/// The networks in what BPP prints, or copied from there. The line above each tells what it is.
class bpp_log {
 public:
  static constexpr std::string_view initial_tree = "Initial species tree:";
  static constexpr std::string_view best_tree = "(D) Best tree";
  /// What follows any of these is a run's start or its summary, and no draw from the posterior.
  static constexpr std::array summary_headings{
      "Initial species tree:",   "Species tree network",        "(A) Best trees in the sample",
      "(A) List of best models", "(C) Majority-rule consensus", "(D) Best tree"};

  explicit bpp_log(const network_source& source) : source_(source), text_(source.text) {
    for (std::size_t at = text_.find('#'); at != nowhere; at = text_.find('#', at + 1))
      blank_theta(text_, at);
  }

  SCANPD_DETAIL_COLD static bool recognizes(std::string_view head) {
    if (any_of(summary_headings, [&](const char* start) { return !log_line(head, start).empty(); }))
      return true;
    // Comments that only BPP writes. With tags, the text is ordinary extended Newick.
    const std::size_t first = find_line(head, "(");
    const std::string_view line = first == nowhere ? "" : cursor(head, first).take_line();
    return !contains(line, "#H") &&
           (contains(line, "tau-parent") || (contains(line, "[&phi=") && !contains(line, "#")) ||
            (contains(line, "_HPD={") && contains(line, "}, theta=")));
  }

  SCANPD_DETAIL_COLD network_entries scan() && {
    cursor at(text_);
    for (at.take_while(is_space); !at.done(); at.take_while(is_space)) {
      const std::size_t start = at.at;
      const std::string_view line = at.take_line();
      is_summary_ = is_summary_ || any_of(summary_headings, [&](const char* heading) {
                      return line.starts_with(heading);
                    });
      const std::size_t open = start_of_network(line);
      if (open == nowhere || line.starts_with(initial_tree)) heading_ = line;
      if (open == nowhere) continue;
      at.at = start + open;
      do {
        read_network(at, std::exchange(heading_, {}));
        at.take_while(is_blank);
      } while (at.peek() == '(');
    }
    if (entries_.found.empty()) throw fault(nowhere, "the BPP log holds no network yet");
    if (entries_.found.size() == 1 && entries_.found[0].name == "start") {
      tell(source_.on_note,
           "the BPP log holds only the tree that its run began with; the estimates for a tree "
           "without hybrids are in the run's FigTree.tre");
    }
    if (!entries_.found[0].is_sampled) result().is_sampled = true;
    return std::move(entries_.found);
  }

 private:
  /// It stands in for the sample, which BPP writes to another file.
  network_entry& result() {
    network_entry* best = entries_.found.data();
    for (network_entry& one : entries_.found) {
      if (one.rank < best->rank || best->name == "start") best = &one;
    }
    return *best;
  }

  /// In a table, the network is the last thing in its row, and a list in parentheses may precede.
  /// The tree of a model with one species is only its name.
  SCANPD_DETAIL_COLD static std::size_t start_of_network(std::string_view line) {
    const bool is_heading = line.size() > 4 && line.substr(2, 2) == ") " && !contains(line, ";");
    if (line.starts_with('(')) return is_heading ? nowhere : 0;
    if (line.starts_with(initial_tree) && (contains(line, "(") || !contains(line, ";")))
      return line.find('(');
    if (line.starts_with(initial_tree)) return initial_tree.size();
    if (line.starts_with('*') || line.starts_with('#') || !trim(line).ends_with(';'))
      return nowhere;
    std::size_t depth = 0;
    for (std::size_t at = line.size(); at-- > 0;) {
      if (line[at] == ')') ++depth;
      if (line[at] != '(' || depth == 0) continue;
      if (--depth > 0) continue;
      const std::size_t end = line.rfind(')') + 1;
      const std::string_view listed = line.substr(at + 1, end - at - 2);
      const std::string_view last = trim(line.substr(end));
      return last.substr(0, last.find_first_of(" :;")) == listed ? end : at;
    }
    return nowhere;
  }

  SCANPD_DETAIL_COLD void read_network(cursor& at, std::string_view heading) {
    const std::size_t offset = at.at;
    if (is_summary_ && at.peek() == '(') mend_bpp_labels(text_, offset);
    written_tree written;
    try {
      written = newick_parser(at).parse();
      if (!at.skip_filler() && !at.take(';') && !at.done())
        throw fault(at.at, {"expected ';', but found ", at.found()});
    } catch (const fault&) {
      if (!entries_.passes_cut_off(source_, offset)) throw;
      at.at = text_.size();
      return;
    }
    // A line from FakeTree.tre has its hybrids rejoined as in any other Newick.
    if (!is_summary_ && has_ghost_tips(written)) return add(std::move(written), heading);
    add(bpp_network(std::move(written), text_).convert(), heading);
  }

  SCANPD_DETAIL_COLD void add(written_tree tree, std::string_view heading) {
    const bool has_lengths = contains(heading, "(tau difference)");
    const bool has_taus = contains(heading, "with taus and thetas");
    const bool is_best = heading.starts_with(best_tree);
    const bool is_start = heading.starts_with(initial_tree);
    if (has_lengths) copy_probabilities(tree);
    if (heading.starts_with("Species tree network:")) with_phi_ = tree;
    const bool is_result = has_lengths || has_taus || is_best;
    const standing rank = is_result                       ? standing::result
                          : is_start || tree.tags.empty() ? standing::plain
                                                          : standing::reticulate;
    const char* const name = has_lengths ? "lengths"
                             : has_taus  ? "taus"
                             : is_best   ? "best"
                             : is_start  ? "start"
                                         : "";
    entries_.make_room();
    entries_.found.push_back(bpp_entry(std::move(tree), name, rank));
    entries_.found.back().is_sampled = !is_summary_;
  }

  /// The line with the lengths has no `phi`, but the same network with it comes just before.
  void copy_probabilities(written_tree& tree) const {
    auto& edges = tree.places.edges;
    const auto& known = with_phi_.places.edges;
    const auto is_alike = [&](const raw_network::edge& a, const raw_network::edge& b) {
      return a.tail == b.tail &&
             (tree.has_children(a.head) || tree.label(a.head) == with_phi_.label(b.head));
    };
    if (!std::equal(edges.begin(), edges.end(), known.begin(), known.end(), is_alike)) return;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      if (!edges[e].inheritance) edges[e].inheritance = known[e].inheritance;
    }
  }

  const network_source& source_;
  std::string text_;  ///< Without population sizes.
  std::string_view heading_;
  bool is_summary_ = false;
  newick_entries entries_{source_.text};
  written_tree with_phi_;
};

/// The samples of species trees that BPP writes are plain Newick, in which `#theta` is a mark.
SCANPD_DETAIL_COLD inline network_entries read_bpp(const network_source& source) {
  const std::string_view head = head_of(source.text);
  // A log may echo its control file.
  const bool is_log = find_line(head, bpp_log::initial_tree) != nowhere;
  const std::size_t option = is_log ? nowhere : find_line(to_lower(head), "species&tree");
  if (option != nowhere) return read_bpp_control(source, option);
  return bpp_log::recognizes(head) ? bpp_log(source).scan() : network_entries();
}

}  // namespace scanpd::detail
