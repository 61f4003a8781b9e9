// Linked with level.cpp: a definition in a header that is not inline would appear twice.

#include <scanpd/io.hpp>
#include <scanpd/scanpd.hpp>
