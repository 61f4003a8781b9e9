#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <scanpd/detail/number_text.hpp>
#include <scanpd/detail/plain_vector.hpp>
#include <scanpd/io/detail/admixture/admixture_graph.hpp>
#include <scanpd/io/detail/admixture/dot_scanner.hpp>
#include <scanpd/io/detail/network/format.hpp>

namespace scanpd::detail {

/// The DOT of `qpGraph -d` and of ADMIXTOOLS 2's `write_dot`. It claims any DOT, so as to refuse
/// the others: their labels need not be thousandths of a length.
class qpgraph_dot_reader {
 public:
  explicit qpgraph_dot_reader(std::string_view text) : dot_(text) {}

  /// Takes all up to the graph's `{`, and tells whether the text is DOT.
  SCANPD_DETAIL_COLD bool take_opening() {
    const auto take_keyword = [&] { return to_lower(dot_.take_id().value_or(placed_word{}).text); };
    std::string kind = take_keyword();
    if (kind == "strict") kind = take_keyword();
    if (kind != "digraph" && kind != "graph") return false;
    dot_.take_id();
    return dot_.take("{");
  }

  raw_network read(const note_callback& on_note) && {
    take_opening();
    for (std::size_t depth = 1; depth > 0;) {
      if (dot_.take("{")) {
        ++depth;
      } else if (dot_.take("}")) {
        --depth;
      } else if (!dot_.take(";")) {
        read_statement();
      }
    }
    if (!dot_.done()) dot_.refuse("nothing after the graph");
    if (!has_signature_) refuse_style(nowhere, "it has neither their page size nor an admixture");
    if (has_lengths_) tell(on_note, "the lengths in qpGraph's DOT are rounded to thousandths");
    return std::move(graph_).finish(on_note);
  }

 private:
  struct attributes {
    placed_word label{};
    bool is_dotted = false;
    bool is_redirected = false;
  };

  [[noreturn]] static void refuse_style(std::size_t offset, std::string_view reason) {
    throw fault(offset, {"DOT is read only as qpGraph and ADMIXTOOLS write it, but ", reason});
  }

  void note_setting(std::string_view key, std::string_view value) {
    has_signature_ = has_signature_ || (key == "size" && value == "7.5,10");
  }

  SCANPD_DETAIL_COLD attributes take_attributes() {
    attributes found;
    while (dot_.take("[")) {
      while (!dot_.take("]")) {
        const std::string_view key = dot_.expect_id("an attribute or ']'").text;
        if (!dot_.take("=")) dot_.refuse("'='");
        const placed_word value = dot_.expect_id("a value");
        note_setting(key, value.text);
        if (key == "label") found.label = {trim(value.text), value.offset};
        if (key == "style") found.is_dotted = contains(value.text, "dotted");
        found.is_redirected = found.is_redirected || (key == "dir" && value.text == "back") ||
                              (key == "style" && contains(value.text, "invis"));
        if (!dot_.take(",")) dot_.take(";");
      }
    }
    return found;
  }

  SCANPD_DETAIL_COLD void read_statement() {
    plain_vector<placed_word> path{dot_.expect_id("a vertex or '}'")};
    const placed_word first = path[0];
    if (dot_.take("=")) return note_setting(first.text, dot_.expect_id("a value").text);
    if (first.text == "subgraph") return static_cast<void>(dot_.take_id());
    while (dot_.take("->")) {
      path.push_back(dot_.expect_id("a vertex"));
      check_item_count(path.size(), "vertices");
    }
    if (dot_.take("--")) refuse_style(first.offset, "this edge has no direction");
    const attributes given = take_attributes();
    for (std::size_t i = 1; i < path.size(); ++i) add_edge(path[i - 1], path[i], given);
    if (path.size() > 1 || first.text == "graph" || first.text == "node") return;
    if (first.text == "edge") {
      if (given.is_dotted || given.is_redirected || !given.label.text.empty())
        refuse_style(first.offset, "this changes the meaning of all later edges");
      return;
    }
    const index_t v = graph_.vertex(first);
    if (!given.label.text.empty() && given.label.text != "\\N")
      graph_.label(v, dot_scanner::unescaped(given.label.text), given.label.offset);
  }

  SCANPD_DETAIL_COLD void add_edge(const placed_word& from, const placed_word& to,
                                   const attributes& given) {
    if (given.is_redirected) refuse_style(from.offset, "this edge is reversed or invisible");
    const std::string_view label = given.label.text;
    const bool is_percentage = label.ends_with('%');
    // qpGraph may add a population size to a length.
    const std::string_view number =
        trim(label.substr(0, is_percentage ? label.size() - 1 : label.find_first_of(":_")));
    std::optional<double> value = parse_number(number);
    if ((!value && !label.empty() && !means_missing(number)) ||
        (value && given.is_dotted != is_percentage)) {
      refuse_style(given.label.offset, concat({excerpt(label), given.is_dotted ? " is no percentage"
                                                                               : " is no length"}));
    }
    if (value) *value = *value / (is_percentage ? 100 : 1000) + 0.0;
    const index_t tail = graph_.vertex(from);
    const index_t head = graph_.vertex(to);
    if (given.is_dotted) {
      graph_.add_admixture(tail, head, value, from.offset);
      has_signature_ = has_signature_ || is_percentage;
    } else {
      graph_.add_drift(tail, head, value, from.offset);
      has_lengths_ = has_lengths_ || value;
    }
  }

  dot_scanner dot_;
  admixture_graph graph_;
  bool has_signature_ = false;  ///< Something shows that one of the two programs wrote it.
  bool has_lengths_ = false;
};

SCANPD_DETAIL_COLD inline network_entries read_qpgraph_dot(const network_source& source) {
  if (!qpgraph_dot_reader(source.text).take_opening()) return {};
  return {{[](std::string_view text, const note_callback& on_note) {
    return qpgraph_dot_reader(text).read(on_note);
  }}};
}

}  // namespace scanpd::detail
