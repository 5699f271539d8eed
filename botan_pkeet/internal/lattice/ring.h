// R_q = Z_q[x] / (x^n + 1), and the constants of its number-theoretic transform.
#pragma once

#include "botan_pkeet/internal/lattice/modulus.h"

#include <cstddef>
#include <vector>

namespace botan_pkeet::lattice {

/// x^n + 1 splits into n / 8 irreducible factors x^8 - zeta. The residue modulo one of them is a slot.
constexpr size_t slot_degree = 8;

/// The most lanes that a vector kernel uses.
constexpr size_t max_lanes = 16;

/// Factors in two rows, so that a vector can load either. A short sequence is repeated to fill a vector.
template <typename Word>
struct FactorTable {
      std::vector<Word> values;
      std::vector<Word> quotients;
};

template <typename Word>
struct Ring {
      /// n is a power of two from 128 to 2048, and q is n / 4 + 1 modulo n / 2.
      Ring(size_t degree, Word q);

      // Polynomials point to their ring.
      Ring(const Ring&) = delete;
      Ring& operator=(const Ring&) = delete;

      size_t slots() const { return n / slot_degree; }

      size_t n;
      Modulus<Word> modulus;

      /// For layer l, the 2^l roots that split its factors, and their inverses.
      std::vector<FactorTable<Word>> roots;
      std::vector<FactorTable<Word>> inverse_roots;

      /// Each slot's zeta.
      FactorTable<Word> zetas;

      /// The NTT domain is in Montgomery form: these are R, and 1 / (R * slots).
      Factor<Word> forward_scale;
      Factor<Word> inverse_scale;
};

}  // namespace botan_pkeet::lattice
