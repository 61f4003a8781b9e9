#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <scanpd/io/detail/newick/newick_tags.hpp>
#include <scanpd/io/detail/newick/nexus_matrix.hpp>
#include <scanpd/io/detail/text/name_map.hpp>

namespace scanpd::detail {

/// Follows the blocks that list taxa, so that a tree may give its taxa by their numbers.
class nexus_taxa {
 public:
  void begin_block(const std::string& kind) {
    is_taxa_block_ = kind == "taxa";
    has_matrix_ = kind == "data" || kind == "characters";
    settings_ = {};
    title_.clear();
    link_.clear();
    is_listed_ = false;
  }

  /// `text` is after the command's name. Commands about other things are left alone.
  SCANPD_DETAIL_COLD void read_command(const std::string& command, cursor& text) {
    if (command == "title") {
      title_ = title_key(take_nexus_word(text));
      if (is_listed_) titled_[title_] = latest_;
    } else if (command == "link") {
      nexus_settings links;
      read_nexus_settings(text, links);
      if (links.contains("taxa")) link_ = title_key(links["taxa"]);
    } else if (has_matrix_ && (command == "dimensions" || command == "format")) {
      read_nexus_settings(text, settings_);
    } else if (command == "taxlabels" && (is_taxa_block_ || has_matrix_)) {
      std::vector<std::string> labels;
      for_each_nexus_word(text, [&](std::string label) {
        check_item_count(labels.size() + 1, "taxa");
        labels.push_back(std::move(label));
      });
      define({numbered(labels), false});
    } else if (command == "matrix" && has_matrix_ && !is_listed_ &&
               (!has_taxa_block_ || settings_.contains("newtaxa"))) {
      const std::vector<std::string> labels = nexus_matrix(text, settings_).names();
      define({numbered(labels), labels.empty()});
    }
  }

  /// The numbers of the linked block, or else of the latest. Null if there are none. A list that
  /// cannot be had is an error only for a tree that needs it.
  [[nodiscard]] std::shared_ptr<const translation> numbers_for(const written_tree& tree) const {
    const taxon_list* linked = link_.empty() ? nullptr : titled_.find(link_);
    // A lone block without a title is the only one that a link can mean.
    if (linked == nullptr && !link_.empty() && !(lists_ == 1 && titled_.contains("")))
      return refuse_numbers(tree, concat({"no block of taxa has the title ", excerpt(link_)}));
    const taxon_list& list = linked == nullptr ? latest_ : *linked;
    if (!list.is_unreadable) return list.numbers;
    return refuse_numbers(tree, "the matrix has no row names that fit its DIMENSIONS and FORMAT");
  }

 private:
  struct taxon_list {
    std::shared_ptr<const translation> numbers;
    bool is_unreadable = false;
  };

  static std::string title_key(std::string_view title) {
    std::string key = to_lower(title);
    std::replace(key.begin(), key.end(), '_', ' ');
    return key;
  }

  /// A number stands for a taxon's place, unless numbers are names themselves.
  SCANPD_DETAIL_COLD static std::shared_ptr<const translation> numbered(
      const std::vector<std::string>& labels) {
    translation numbers;
    for (const std::string& label : labels) numbers.insert(digits_of(numbers.size() + 1), label);
    const bool clash = any_of(labels, [&](const auto& label) { return numbers.contains(label); });
    return clash ? nullptr : std::make_shared<const translation>(std::move(numbers));
  }

  static std::shared_ptr<const translation> refuse_numbers(const written_tree& tree,
                                                           std::string_view reason) {
    for (const index_t place : indices(tree.size())) {
      const std::string& label = tree.label(place);
      if (tree.has_children(place) || label.empty() || !all_of(label, is_digit)) {
        continue;
      }
      throw fault(tree.places.vertices[place].offset,
                  {"cannot tell which taxon is number ", excerpt(label), ": ", reason});
    }
    return nullptr;
  }

  void define(taxon_list list) {
    latest_ = std::move(list);
    titled_[title_] = latest_;
    has_taxa_block_ = has_taxa_block_ || is_taxa_block_;
    is_listed_ = true;
    ++lists_;
  }

  name_map<taxon_list> titled_;
  taxon_list latest_;
  std::size_t lists_ = 0;
  bool has_taxa_block_ = false;  ///< Then a matrix's rows may come in any order.

  // Of the block being read.
  nexus_settings settings_;
  std::string title_;
  std::string link_;
  bool is_taxa_block_ = false;
  bool has_matrix_ = false;
  bool is_listed_ = false;
};

}  // namespace scanpd::detail
