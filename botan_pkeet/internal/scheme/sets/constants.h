// The constants of each parameter set. tests/scheme/inequalities_test.cc derives and checks them.
#pragma once

#include "botan_pkeet/internal/constructions/compact/compact_construction.h"
#include "botan_pkeet/internal/constructions/hybrid/compact_x25519.h"
#include "botan_pkeet/internal/constructions/hybrid/x_wing.h"
#include "botan_pkeet/internal/constructions/ring/ring_construction.h"
#include "botan_pkeet/internal/research/hibe/hibe_construction.h"
#include "botan_pkeet/internal/research/lwe/lwe_construction.h"
#include "botan_pkeet/internal/research/lwe_frd/lwe_frd_construction.h"
#include "botan_pkeet/internal/research/ring_paper/ring_paper_construction.h"

namespace botan_pkeet::scheme {

inline constexpr RingInversionConstants ring_1024 = {
   .ring = {.n = 1024, .q = 16776961, .base_bits = 6, .gamma = 7865, .t_norm2 = 25375, .w = 36, .b = 4666},
   .y_norm2 = 30198,
   .z_bits = 11,
   .z_max = 98477,
};

inline constexpr RingInversionConstants ring_2048 = {
   .ring = {.n = 2048, .q = 268432897, .base_bits = 7, .gamma = 11122, .t_norm2 = 50751, .w = 31, .b = 17683},
   .y_norm2 = 60397,
   .z_bits = 8,
   .z_max = 657749,
};

inline constexpr CompactConstants compact_1024 = {
   .n = 1024,
   .q = 8386817,
   .gamma = 1750,
   .c_bits = 18,
   .t_norm2 = 9380,
   .y_norm2 = 140141,
   .z0_max = 32790,
   .z1_max = 50261,
};

inline constexpr CompactConstants compact_2048 = {
   .n = 2048,
   .q = 16769537,
   .gamma = 2500,
   .c_bits = 19,
   .t_norm2 = 17390,
   .y_norm2 = 260903,
   .z0_max = 65535,
   .z1_max = 90506,
};

inline constexpr CompactX25519Constants compact_1024_x25519 = {compact_1024};

inline constexpr XWingConstants ml_kem_768_x25519 = {};

inline constexpr RingPaperConstants ring_paper = {
   .ring =
      {.n = 2048, .q = 9007199254740481, .base_bits = 1, .gamma = 11122, .t_norm2 = 50751, .w = 31, .b = 101329869},
   .zeta = 12000,
   .max_singular_value = 520 * lattice::narrow_width,
};

inline constexpr LweConstants lwe_1024 = {
   .lattice = {.n = 1024,
               .q = 16776961,
               .base_bits = 6,
               .t_norm2 = 25375,
               .y_norm2 = 76746,
               .z_norm2 = 97373556572,
               .b = 8,
               .opening = OpeningMethod::Inversion},
};

inline constexpr LweFrdConstants lwe_frd_1024 = [] {
   LweFrdConstants constants = {lwe_1024.lattice};
   constants.lattice.z_norm2 = 380365455;  // R has single signs, not sums of 256.
   return constants;
}();

inline constexpr LweConstants lwe_insecure = {
   .lattice = {.n = 32,
               .q = 2147483629,
               .base_bits = 1,
               .t_norm2 = 792,
               .y_norm2 = 13190,
               .z_norm2 = 4053048524,
               .b = 1,
               .opening = OpeningMethod::SampleLeft},
   .sigma = 680,
};

inline constexpr HibeConstants hibe_1408 = {
   .lattice = {.n = 1408,
               .q = 4294967197,
               .base_bits = 4,
               .t_norm2 = 34891,
               .y_norm2 = 175876,
               .z_norm2 = 4794182778,
               .b = 5,
               .opening = OpeningMethod::Inversion},
   .x1_width = 18000,
   .x2_width = 48,
};

inline constexpr HibeConstants hibe_insecure = {
   .lattice = {.n = 32,
               .q = 274877906837,
               .base_bits = 1,
               .t_norm2 = 792,
               .y_norm2 = 15988,
               .z_norm2 = 47048207,
               .b = 1,
               .opening = OpeningMethod::SampleLeft},
   .x1_width = 730,
   .x2_width = 48,
   .sigma = 264000,
};

}  // namespace botan_pkeet::scheme
