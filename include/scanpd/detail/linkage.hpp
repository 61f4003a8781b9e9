#pragma once

// With SCANPD_SEPARATE_COMPILATION, public headers only declare what the files in src/ define.
// Otherwise each includes its definitions, which are then inline.
#ifdef SCANPD_SEPARATE_COMPILATION
#define SCANPD_DETAIL_DECL
#else
#define SCANPD_DETAIL_DECL inline
#endif

// A function with many callers is compiled once if it is SHARED, and not again within each of them.
// A COLD one also tells the compiler that the paths to it are rarely taken.
#ifdef __GNUC__
#define SCANPD_DETAIL_SHARED [[gnu::noinline]]
#define SCANPD_DETAIL_COLD [[gnu::noinline, gnu::cold]]
#else
#define SCANPD_DETAIL_SHARED
#define SCANPD_DETAIL_COLD
#endif
