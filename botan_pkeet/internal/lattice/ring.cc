#include "botan_pkeet/internal/lattice/ring.h"

#include "botan_pkeet/internal/base/bytes.h"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace botan_pkeet::lattice {

namespace {

template <typename Word>
Word primitive_root_of_unity(const Modulus<Word>& modulus, Word order) {
   const Word minus_one = modulus.q() - 1;
   Word non_residue = 2;
   while(modulus.power(non_residue, minus_one / 2) != minus_one) {
      ++non_residue;
   }
   return modulus.power(non_residue, minus_one / order);
}

template <typename Word>
FactorTable<Word> tabulate(const Modulus<Word>& modulus, Word root, const std::vector<Word>& exponents) {
   FactorTable<Word> table;
   for(size_t i = 0; i < std::max(exponents.size(), max_lanes); ++i) {
      const Factor<Word> factor = modulus.factor(modulus.power(root, exponents[i % exponents.size()]));
      table.values.push_back(factor.value);
      table.quotients.push_back(factor.quotient);
   }
   return table;
}

}  // namespace

template <typename Word>
Ring<Word>::Ring(size_t degree, Word q) :
      n(degree), modulus(q), forward_scale(modulus.factor(modulus.montgomery_one())) {
   require(std::has_single_bit(n) && slots() >= max_lanes && n <= 2048, "PKEET: unusable ring degree");
   require(q % (n / 2) == n / 4 + 1, "PKEET: the factors of x^n + 1 must have degree 8");

   // Every factor is x^d - psi^e. Its halves are x^(d/2) - psi^(e/2) and x^(d/2) + psi^(e/2), and psi^slots = -1.
   const auto half_turn = static_cast<Word>(slots());
   const Word psi = primitive_root_of_unity<Word>(modulus, 2 * half_turn);
   std::vector<Word> factors = {half_turn};
   while(factors.size() < slots()) {
      std::vector<Word> square_roots;
      std::vector<Word> halves;
      for(const Word exponent : factors) {
         square_roots.push_back(exponent / 2);
         halves.push_back(exponent / 2);
         halves.push_back(exponent / 2 + half_turn);
      }
      roots.push_back(tabulate(modulus, psi, square_roots));
      inverse_roots.push_back(tabulate(modulus, modulus.inverse(psi), square_roots));
      factors = halves;
   }
   zetas = tabulate(modulus, psi, factors);
   inverse_scale = modulus.factor(modulus.inverse(modulus.multiply(modulus.montgomery_one(), half_turn)));
}

template struct Ring<uint32_t>;
template struct Ring<uint64_t>;

}  // namespace botan_pkeet::lattice
