#pragma once

// With SCANPD_SEPARATE_COMPILATION, public headers only declare what the files in src/ define.
// Otherwise each includes its definitions, which are then inline.
#ifdef SCANPD_SEPARATE_COMPILATION
#define SCANPD_DETAIL_DECL
#else
#define SCANPD_DETAIL_DECL inline
#endif

// These hints to the compiler change only how long it takes and how fast its code is.
// - SHARED: the function has many callers, and is compiled once and not again within each.
// - COLD: it also takes little of any call's time, so it is compiled for size, which is quicker.
// - PASS: it is a pass over all vertices, and inlines all that it calls. In a large file, compilers
//   otherwise run out of their budget for inlining.
// - FOLD: it is a thin public call. Inlined, it lets the compiler see a constant measure.
#ifdef __GNUC__
#define SCANPD_DETAIL_SHARED [[gnu::noinline]]
#define SCANPD_DETAIL_COLD [[gnu::noinline, gnu::cold]]
#define SCANPD_DETAIL_PASS [[gnu::flatten]]
#define SCANPD_DETAIL_FOLD [[gnu::always_inline]] inline
#else
#define SCANPD_DETAIL_SHARED
#define SCANPD_DETAIL_COLD
#define SCANPD_DETAIL_PASS
#define SCANPD_DETAIL_FOLD inline
#endif
