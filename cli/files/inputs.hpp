#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "files/dataset.hpp"
#include "files/networks.hpp"

namespace cli {

/// Reads each file once, since it may be a pipe.
class inputs {
 public:
  explicit inputs(const arguments& args);

  [[nodiscard]] const networks& network_file() const { return *networks_; }

  /// May run on several threads at once.
  [[nodiscard]] dataset load(std::size_t index) const;

  /// The chosen network alone. The files' texts are freed as soon as they have been used.
  [[nodiscard]] dataset load_chosen() &&;

 private:
  using graph = scanpd::compact_network;
  using list_reader =
      std::function<std::vector<std::size_t>(const std::string&, const scanpd::note_callback&)>;

  void load_tables(dataset& input) const;
  void load_sites(dataset& input) const;
  [[nodiscard]] scanpd::risk_table load_risks(const graph& g) const;
  [[nodiscard]] scanpd::cost_table load_costs(const graph& g,
                                              const std::vector<std::size_t>& taxa) const;
  [[nodiscard]] scanpd::cost_table load_costs(const scanpd::site_table& sites) const;
  [[nodiscard]] std::vector<std::size_t> load_list(const std::string& option, const name_list& list,
                                                   const list_reader& read) const;
  [[nodiscard]] std::vector<std::size_t> load_taxa(const std::string& option, const name_list& list,
                                                   const graph& g) const;
  [[nodiscard]] std::vector<std::size_t> load_excluded(const graph& g) const;
  [[nodiscard]] const graph& star_of_all_taxa() const;

  const arguments& args_;
  std::unique_ptr<networks> networks_;
  std::map<std::string, std::string> contents_;
  scanpd::decimal_mark cost_mark_ = scanpd::decimal_mark::automatic;

  mutable std::mutex star_mutex_;
  mutable std::optional<graph> star_;  ///< Made when first needed.
};

}  // namespace cli
