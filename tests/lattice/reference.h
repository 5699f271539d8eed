// Plain arithmetic to check the kernels against.
#pragma once

#include "botan_pkeet/internal/lattice/polynomial.h"

#include <vector>

namespace botan_pkeet::testing {

using lattice::int128;
using lattice::uint128;

template <typename Word>
int64_t centred(Word value, Word q) {
   return value > q / 2 ? -static_cast<int64_t>(q - value) : static_cast<int64_t>(value);
}

template <typename Word>
Word reduced(int128 value, Word q) {
   return static_cast<Word>((value % q + q) % q);
}

template <typename Word, lattice::Domain In>
std::vector<Word> words_of(const lattice::Element<Word, In>& a) {
   return {a.words().begin(), a.words().end()};
}

template <typename Word>
std::vector<int64_t> centred(const lattice::Poly<Word>& a) {
   std::vector<int64_t> values;
   for(const Word word : a.words()) {
      values.push_back(centred(word, a.modulus().q()));
   }
   return values;
}

/// The polynomial whose coefficient i is coefficient(i) modulo q.
template <typename Word, typename Function>
lattice::Poly<Word> make_poly(const lattice::Ring<Word>& ring, Function coefficient) {
   auto a = lattice::Poly<Word>::zero(ring);
   for(size_t i = 0; i < ring.n; ++i) {
      a.words()[i] = reduced<Word>(coefficient(i), ring.modulus.q());
   }
   return a;
}

template <typename Word>
lattice::Poly<Word> schoolbook_product(const lattice::Poly<Word>& a, const lattice::Poly<Word>& b) {
   const size_t n = a.ring().n;
   const Word* x = a.words().data();
   const Word* y = b.words().data();
   return make_poly(a.ring(), [&](size_t k) {
      int128 sum = 0;
      for(size_t i = 0; i < n; ++i) {
         sum += i <= k ? int128{x[i]} * y[k - i] : -int128{x[i]} * y[n + k - i];
      }
      return sum;
   });
}

}  // namespace botan_pkeet::testing
