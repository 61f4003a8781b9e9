#include <chrono>
#include <cstdlib>
#include <new>
#include <string>
#include <utility>

#include <scanpd/errors.hpp>

#include "advice.hpp"
#include "all_networks.hpp"
#include "answer.hpp"
#include "console.hpp"
#include "files/check_files.hpp"
#include "files/file_system.hpp"
#include "heap.hpp"
#include "writers/writers.hpp"

namespace cli {
namespace {

const writer& writer_for(const arguments& args) {
  return args.json ? json_writer : args.csv ? csv_writer : text_writer;
}

void run(const arguments& args) {
  check_files(args);
  const instant began = std::chrono::steady_clock::now();
  inputs files(args);
  if (args.all_networks()) return print_for_all(files, args, writer_for(args), began);
  const dataset input = std::move(files).load_chosen();
  const report found = answer(input, args, began);
  clear_progress();
  for (const auto& [path, contents] : found.files) write_file(path, contents);
  write_standard_output(writer_for(args).text_of(found));
  std::exit(answered);  // Returning would free millions of names one by one.
}

int fail(exit_status status, const std::string& message) {
  say("error: " + message);
  return status;
}

}  // namespace
}  // namespace cli

int main(int argc, char** argv) {
  using namespace cli;
  tune_heap();
  std::optional<arguments> args;
  try {
    args = parse_arguments(argc, argv);
    if (args) run(*args);
    return answered;
  } catch (const usage_error& error) {
    return fail(bad_usage, std::string(error.what()) + " (see --help)");
  } catch (const scanpd::limit_exceeded& error) {
    return fail(limit_reached, with_advice(error, args.value_or(arguments{})));
  } catch (const scanpd::internal_error& error) {
    return fail(own_fault, error.what());
  } catch (const std::length_error& error) {
    return fail(limit_reached, error.what());
  } catch (const std::bad_alloc&) {
    return fail(limit_reached, "out of memory; a lower --memory-limit may give an answer");
  } catch (const std::exception& error) {
    return fail(bad_input, error.what());
  }
}
