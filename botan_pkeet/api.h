// What every public header needs: the language check and the export macro.
#pragma once

#if __cplusplus < 202002L
   #error "botan_pkeet needs C++20: compile with -std=c++20 (Bazel: --cxxopt=-std=c++20)."
#endif

#define BOTAN_PKEET_API __attribute__((visibility("default")))
