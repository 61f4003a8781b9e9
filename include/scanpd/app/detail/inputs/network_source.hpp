#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <scanpd/io/network.hpp>
#include <scanpd/io/network_options.hpp>
#include <scanpd/io/read_network.hpp>

namespace scanpd::detail::app {

/// The networks that a user gave, in a file or as a front's own objects. The members mean what
/// those of `network_file` do.
class network_source {
 public:
  network_source() = default;
  virtual ~network_source() = default;
  network_source(const network_source&) = delete;
  network_source& operator=(const network_source&) = delete;

  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual const std::string& name(std::size_t index) const = 0;
  [[nodiscard]] virtual std::vector<std::size_t> sample(std::size_t burn_in) const = 0;
  [[nodiscard]] virtual std::size_t default_index(std::size_t burn_in) const = 0;
  [[nodiscard]] virtual compact_network read(std::size_t index,
                                             const network_options& options) const = 0;
};

class file_source final : public network_source {
 public:
  file_source(std::string_view bytes, const note_callback& on_note,
              const companion_reader& companion)
      : file_(bytes, on_note, companion) {}

  [[nodiscard]] std::size_t size() const override { return file_.size(); }
  [[nodiscard]] const std::string& name(std::size_t index) const override {
    return file_.name(index);
  }
  [[nodiscard]] std::vector<std::size_t> sample(std::size_t burn_in) const override {
    return file_.sample(burn_in);
  }
  [[nodiscard]] std::size_t default_index(std::size_t burn_in) const override {
    return file_.default_index(burn_in);
  }
  [[nodiscard]] compact_network read(std::size_t index,
                                     const network_options& options) const override {
    return file_.read<compact_network>(index, options);
  }

 private:
  network_file file_;
};

}  // namespace scanpd::detail::app
