#pragma once

#include <new>
#include <stdexcept>
#include <string>

#include <scanpd/errors.hpp>
#include <scanpd/io/decimal.hpp>
#include <scanpd/io/parse_error.hpp>

#include "console.hpp"
#include "unpacking/unpack.hpp"

// What all inputs share. Errors name the file and any option that helps.
namespace cli {

inline std::string label_of(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

/// The error's message, and the option that settles it.
std::string with_way_out(const scanpd::parse_error& error);

/// Runs `read(on_note)`, with `source` in front of its notes and errors.
template <class Read>
auto reading(const std::string& source, Read read) {
  try {
    return read([label = label_of(source)](const std::string& note) { say(label + ": " + note); });
  } catch (const scanpd::parse_error& error) {
    throw std::runtime_error(label_of(source) + ": " + with_way_out(error));
  } catch (const scanpd::limit_exceeded& error) {
    throw std::length_error(label_of(source) + ": " + error.what());
  } catch (const std::bad_alloc&) {  // No --memory-limit applies to reading.
    throw std::length_error(label_of(source) + ": this machine has too little memory to read it");
  }
}

/// A file or standard input, unpacked.
unpacked contents_of(const std::string& path,
                     scanpd::decimal_mark mark = scanpd::decimal_mark::automatic);

}  // namespace cli
