#include <string_view>

#include "writers/json_objects.hpp"
#include "writers/writers.hpp"

namespace cli {
namespace {

std::string written(timings seconds) {
  return json::record({{"read", seconds.read}, {"solve", seconds.solve}});
}

json::object timed_object(const report& found) {
  json::object object = result_object(found);
  object.add_written("seconds", written(found.seconds));
  return object;
}

std::string whole_json(const report& found) { return timed_object(found).written("", "\n"); }

page json_page(const sample::member& member) {
  json::object object = timed_object(member.found);
  object.add({{"network", member.place.number}, {"name", member.name}});
  return {.verbatim = object.written(member.place.is_first ? "" : ",")};
}

void print_json(const sample& all, const spooled_pages& pages) {
  const auto frequency = [&](std::string& text, const sample::frequency& of) {
    json::append_record(
        text,
        {{"chosen", of.chosen}, {"share", of.share}, {item_label(all.chooses_sites()), of.item}});
  };
  json::object object{{"complete", all.size() == all.expected()},
                      {"optimal", all.proved() == all.expected()}};
  object.add_written("seconds", written(all.seconds()));
  if (const auto reason = all.reason()) object.add({{"reason", reason_or_null(*reason)}});
  if (all.chooses()) object.add_written("frequencies", json::array(all.frequencies(), frequency));
  // The networks go where the line breaks, which nothing else in the object does.
  object.add_written("networks", "[\n]");
  const std::string frame = object.written("", "\n");
  const std::size_t gap = frame.find('\n');
  write_standard_output(std::string_view(frame).substr(0, gap));
  pages.verbatim.replay(write_standard_output);
  write_standard_output(std::string_view(frame).substr(gap + 1));
}

}  // namespace

const writer json_writer{whole_json, json_page, print_json};

}  // namespace cli
