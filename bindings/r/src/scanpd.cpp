// The entry points. This is the only translation unit, so that the engine is compiled once.

#include <array>
#include <exception>

#include <R_ext/Visibility.h>
#include <cpp11/declarations.hpp>

#include <scanpd/app/detail/words/failure.hpp>

#include "binding/calls.hpp"

namespace binding {
namespace {

using call = cpp11::sexp(const cpp11::list& request, exchange& with);

/// Notes and errors go back as data, and R raises them once no frame of C++ is left.
cpp11::sexp reply_to(call* run, SEXP request) {
  exchange with;
  try {
    const cpp11::sexp value = run(request, with);
    return record({"notes"_nm = with.notes, "warnings"_nm = with.warnings, "value"_nm = value});
  } catch (const cpp11::unwind_exception&) {
    throw;  // An interrupt or an error of R's own.
  } catch (const std::exception&) {
    const app::failure failed = app::current_failure(with.asked);
    return record({"notes"_nm = with.notes, "error"_nm = string_of(with.place + failed.message),
                   "is_limit"_nm = failed.why == app::failure::cause::limit});
  }
}

template <call* Answer>
SEXP entry_point(SEXP request) {
  BEGIN_CPP11
  return reply_to(Answer, request);
  END_CPP11
}

template <call* Answer>
R_CallMethodDef routine(const char* name) {
  // R stores every routine as one type. The step between tells the compiler that this is meant.
  const auto untyped = reinterpret_cast<void (*)()>(&entry_point<Answer>);
  return {name, reinterpret_cast<DL_FUNC>(untyped), 1};
}

}  // namespace

extern "C" attribute_visible void R_init_scanpd(DllInfo* library) {
  static const std::array routines{
      routine<open_file>("open_file"),
      routine<known_taxa>("known_taxa"),
      routine<answer>("answer"),
      routine<sketch>("sketch"),
      routine<printable>("printable"),
      routine<summary>("summary"),
      routine<number_texts>("number_texts"),
      R_CallMethodDef{},
  };
  R_registerRoutines(library, nullptr, routines.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}

}  // namespace binding
