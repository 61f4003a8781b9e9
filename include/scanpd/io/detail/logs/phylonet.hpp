#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/io/detail/logs/log_text.hpp>

namespace scanpd::detail {

/// What PhyloNet's MCMC_GT, MCMC_SEQ and MCMC_BiMarkers print. A row of numbers announces each
/// sample, and a population size in brackets may stand before any network.
class phylonet_log {
 public:
  explicit phylonet_log(const network_source& source) : source_(source), at_(source.text) {}

  static bool recognizes(std::string_view text) {
    const std::string_view head = head_of(text);
    const std::size_t header = find_line(head, "Iteration;");
    const std::string_view map = log_line(head, map_heading);
    return (header != nowhere && contains(cursor(head, header).take_line(), "#Reticulation")) ||
           (!map.empty() && map.find(';') >= map.size() - 1) ||
           contains(log_line(head, "Rank = 0;"), "Size");
  }

  SCANPD_DETAIL_COLD network_entries scan() && {
    for (at_.take_while(is_space); !at_.done(); at_.take_while(is_space)) {
      read_line(cursor(at_).take_line());
      at_.take_line();
    }
    if (entries_.found.empty()) throw fault(nowhere, "the PhyloNet log holds no network yet");
    if (!announced_.empty()) {
      tell(source_.on_note, {"the log ends before the network that line ",
                             line_of(source_.text, announced_at_), " announces"});
    }
    if (!has_map_)
      tell(source_.on_note, "the PhyloNet log has no 'Overall MAP': its run may not have ended");
    return with_a_sample(std::move(entries_.found));
  }

 private:
  static constexpr std::string_view map_heading = "Overall MAP =";

  SCANPD_DETAIL_COLD void read_line(std::string_view line) {
    const std::string_view number = cursor(line).take_while(is_digit);
    if (!number.empty() && line.substr(number.size()).starts_with(';') && !contains(line, "(")) {
      announce(concat({"sample ", number}));
    } else if (line.starts_with(map_heading)) {
      announce("MAP");
    } else if (line.starts_with("Rank =")) {
      read_rank(line);
    } else if (line.starts_with('(') || (line.starts_with('[') && is_size(line))) {
      read_announced();
    } else if ((contains(line, "((") || contains(line, "):")) && contains(line, ",") &&
               !line.starts_with("MCMC_") && !contains(line, "Dendroscope")) {
      if (contains(line, "(")) at_.at += line.find('(');  // Else the line is refused as a whole.
      read_announced();
    }
  }

  /// As opposed to a message such as `[INFO] ...`.
  static bool is_size(std::string_view line) {
    const std::size_t close = line.find(']');
    return close == nowhere || close + 1 == line.size() ||
           trim(line.substr(close + 1)).starts_with('(');
  }

  void announce(std::string name) {
    if (!announced_.empty()) throw fault(announced_at_, "no network follows this line");
    announced_ = std::move(name);
    announced_at_ = at_.at;
  }

  SCANPD_DETAIL_COLD void read_announced() {
    const std::string name = std::exchange(announced_, {});
    network_entry* const entry = take_network(source_, at_, entries_, name);
    if (name == "MAP") {
      has_map_ = has_map_ || entry != nullptr;
      set_apart(entry, standing::result);
    } else if (name.empty() || name == "sample 0") {
      set_apart(entry);
    }
  }

  /// `Rank = 0; ... MAP = -9.5:NETWORK; Ave=-9.9; NETWORK;`: a topology's best sample and its mean.
  SCANPD_DETAIL_COLD void read_rank(std::string_view line) {
    cursor words(line, line.find('=') + 1);
    words.take_while(is_blank);
    const std::string rank(words.take_while(is_digit).substr(0, 20));
    for (std::string name = "rank " + rank;; name = "rank " + rank + " mean") {
      at_.take_while([](char c) { return c != '(' && c != '\n'; });
      if (at_.peek() != '(') return;
      set_apart(take_network(source_, at_, entries_, name));
    }
  }

  const network_source& source_;
  cursor at_;
  newick_entries entries_{source_.text};
  std::string announced_;  ///< The name of the network that is to come.
  std::size_t announced_at_ = 0;
  bool has_map_ = false;
};

SCANPD_DETAIL_COLD inline network_entries read_phylonet_log(const network_source& source) {
  if (!phylonet_log::recognizes(source.text)) return {};
  return phylonet_log(source).scan();
}

}  // namespace scanpd::detail
