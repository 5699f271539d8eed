// The constants of each parameter set. tests/scheme/inequalities_test.cc derives and checks them.
#pragma once

#include "botan_pkeet/internal/scheme/ring_construction.h"

namespace botan_pkeet::scheme {

inline constexpr CompactRingConstants ring_1024 = {
   .ring = {.n = 1024, .q = 16776961, .base_bits = 6, .gamma = 7865, .t_norm2 = 25375, .w = 36, .b = 4666},
   .y_norm2 = 30198,
   .z_bits = 11,
   .z_max = 98477,
};

inline constexpr CompactRingConstants ring_2048 = {
   .ring = {.n = 2048, .q = 268432897, .base_bits = 7, .gamma = 11122, .t_norm2 = 50751, .w = 31, .b = 17683},
   .y_norm2 = 60397,
   .z_bits = 8,
   .z_max = 657749,
};

}  // namespace botan_pkeet::scheme
