// The kernels that divide without a division are exact for every input, on every target. Correctness and the proof's
// Lemma 1 are worst-case claims, so one wrong residue would break them.
#include "botan_pkeet/internal/lattice/kernels/coefficient_kernels.h"
#include "botan_pkeet/internal/lattice/kernels/subring_kernels.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"
#include "tests/support/targets.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace botan_pkeet::testing {
namespace {

using Words = std::span<uint32_t>;

struct Target {
      std::string name;
      const lattice::CoefficientKernels<uint32_t>* coefficients;
      const lattice::SubringKernels* subring;
};

std::vector<Target> all_targets() {
   std::vector<Target> targets;
   for(const std::string& name : target_names()) {
      const ForcedTarget forced(name);
      targets.push_back({name, &lattice::CoefficientKernels<uint32_t>::best(), &lattice::SubringKernels::best()});
   }
   return targets;
}

/// Compares `kernel(target, words)` with `definition(x)` for every x below `end`.
template <typename Kernel, typename Definition>
void expect_exact_below(uint64_t end, const Kernel& kernel, const Definition& definition) {
   const std::vector<Target> targets = all_targets();
   ASSERT_FALSE(targets.empty());
   constexpr size_t run = 2048;
   alignas(64) std::array<uint32_t, run> inputs = {};
   alignas(64) std::array<uint32_t, run> expected = {};
   for(uint64_t first = 0; first < end; first += run) {
      for(size_t i = 0; i < run; ++i) {
         inputs[i] = static_cast<uint32_t>(std::min(first + i, end - 1));
         expected[i] = static_cast<uint32_t>(definition(uint64_t{inputs[i]}));
      }
      for(const Target& target : targets) {
         alignas(64) std::array<uint32_t, run> found = inputs;
         kernel(target, found);
         if(found != expected) {
            const auto wrong = static_cast<size_t>(std::ranges::mismatch(found, expected).in1 - found.begin());
            FAIL() << target.name << " is wrong at " << inputs[wrong];
         }
      }
   }
}

/// The modulus is a constant so that the compiler makes the definitions' divisions cheap.
template <uint64_t Q>
void check_rounding(std::initializer_list<unsigned> widths) {
   const lattice::Modulus<uint32_t> q(Q);
   for(const unsigned bits : widths) {
      SCOPED_TRACE(std::to_string(bits) + " bits");
      const uint64_t steps = uint64_t{1} << bits;
      expect_exact_below(
         Q, [&](const Target& target, Words words) { target.coefficients->compress(q, words, bits); },
         [&](uint64_t x) { return ((x << bits) + Q / 2) / Q & (steps - 1); });
      expect_exact_below(
         steps, [&](const Target& target, Words words) { target.coefficients->decompress(q, words, bits); },
         [&](uint64_t y) { return (y * Q + steps / 2) >> bits; });
   }
   SCOPED_TRACE("decoding");
   expect_exact_below(
      Q, [&](const Target& target, Words words) { target.coefficients->round_to_bits(q, words); },
      [](uint64_t x) { return std::min(x, Q - x) > Q / 4; });
}

template <uint64_t Q>
void check_small_prime() {
   const lattice::Modulus<uint32_t> q(Q);
   constexpr int64_t modulus = Q;
   const auto definition = [](uint64_t x) {
      const int64_t centred = static_cast<int64_t>(x) - (x > Q / 2 ? modulus : 0);
      return ((centred % 59 + 59 + 29) % 59 - 29 + modulus) % modulus;
   };
   expect_exact_below(
      Q, [&](const Target& target, Words words) { target.subring->reduce_modulo_small_prime(q, words); }, definition);
}

constexpr unsigned carrier_bits = 2;
constexpr unsigned back_bits = 7;

TEST(EveryResidue, Ring1024) {
   check_rounding<scheme::ring_1024.ring.q>({carrier_bits, scheme::ring_1024.z_bits});
}

TEST(EveryResidue, Ring2048) {
   check_rounding<scheme::ring_2048.ring.q>({carrier_bits, scheme::ring_2048.z_bits});
}

TEST(EveryResidue, Compact1024) {
   check_rounding<scheme::compact_1024.q>({carrier_bits, back_bits, scheme::compact_1024.c_bits});
   check_small_prime<scheme::compact_1024.q>();
}

TEST(EveryResidue, Compact2048) {
   check_rounding<scheme::compact_2048.q>({carrier_bits, back_bits, scheme::compact_2048.c_bits});
   check_small_prime<scheme::compact_2048.q>();
}

}  // namespace
}  // namespace botan_pkeet::testing
