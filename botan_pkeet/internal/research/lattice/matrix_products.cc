#include "botan_pkeet/internal/research/lattice/matrix_products.h"

#include "botan_pkeet/internal/lattice/kernels/coefficient_kernels.h"
#include "botan_pkeet/internal/research/lattice/dense.h"

#include <bit>
#include <limits>

namespace botan_pkeet::lattice {

namespace {

// A double holds every integer below 2^53. If the magnitudes of a sum's terms add up to less, then every product and
// partial sum is such an integer, in whatever order and with whatever fusing the library adds them.
constexpr unsigned exact_double_bits = std::numeric_limits<double>::digits;

/// The type of std::bit_width's result depends on the standard library's age.
unsigned bits_in(uint64_t value) {
   return static_cast<unsigned>(std::bit_width(value));
}

template <typename T>
uint64_t largest_magnitude(const Matrix<T>& a) {
   T lowest = 0;
   T highest = 0;
   for(const T value : a.values()) {
      lowest = std::min(lowest, value);
      highest = std::max(highest, value);
   }
   return static_cast<uint64_t>(std::max(-static_cast<int64_t>(lowest), static_cast<int64_t>(highest)));
}

/// How many bits a limb may have, if its sums with a vector's entries must stay below 2^sum_bits.
template <typename T>
unsigned limb_bits_for(const Matrix<T>& vectors, unsigned sum_bits) {
   const unsigned taken = bits_in(largest_magnitude(vectors) * vectors.columns());
   require(taken < sum_bits, "PKEET: vectors too long for an exact product");
   return sum_bits - taken;
}

using lattice::product_with_transposed;

/// Compilers turn the inner loop into multiply-adds of 16-bit words.
Matrix<int32_t> product_with_transposed(const Matrix<int16_t>& a, const Matrix<int16_t>& b) {
   Matrix<int32_t> result(a.rows(), b.rows());
   for(size_t i = 0; i < a.rows(); ++i) {
      const std::span<const int16_t> x = a[i];
      for(size_t j = 0; j < b.rows(); ++j) {
         const std::span<const int16_t> y = b[j];
         int32_t sum = 0;
#pragma GCC unroll 4
         for(size_t t = 0; t < x.size(); ++t) {
            sum += x[t] * y[t];
         }
         result[i][j] = sum;
      }
   }
   return result;
}

/// Cuts a's entries into limbs, `block_rows` rows at a time, multiplies those, and puts the sums back together.
template <typename T>
Matrix<uint64_t> images_by_limbs(const ImplicitMatrix& a,
                                 const Matrix<T>& vectors,
                                 unsigned limb_bits,
                                 size_t block_rows) {
   require(vectors.columns() == a.columns, "PKEET: mismatched matrices");
   const size_t limbs = (bits_in(a.q) + limb_bits - 1) / limb_bits;
   const uint64_t limb_mask = (uint64_t{1} << limb_bits) - 1;
   const ImplicitMatrix::Reader read = a.start_reading();
   std::vector<uint64_t> row(a.columns);
   Matrix<uint64_t> result(vectors.rows(), a.rows);

   for(size_t first = 0; first < a.rows; first += block_rows) {
      const size_t count = std::min(block_rows, a.rows - first);
      Matrix<T> block(count * limbs, a.columns);
      for(size_t i = 0; i < count; ++i) {
         read(row);
         for(size_t limb = 0; limb < limbs; ++limb) {
            std::ranges::transform(row, block[i * limbs + limb].begin(), [=](uint64_t value) {
               return static_cast<T>(static_cast<int64_t>(value >> (limb * limb_bits) & limb_mask));
            });
         }
      }
      const auto sums = product_with_transposed(vectors, block);
      for(size_t v = 0; v < vectors.rows(); ++v) {
         for(size_t i = 0; i < count; ++i) {
            int128 total = 0;
            for(size_t limb = 0; limb < limbs; ++limb) {
               total += static_cast<int64_t>(sums[v][i * limbs + limb]) * (int128{1} << (limb * limb_bits));
            }
            result[v][first + i] = reduce(total, a.q);
         }
      }
   }
   return result;
}

}  // namespace

Vector transposed_times(const ImplicitMatrix& a, std::span<const uint64_t> s) {
   require(s.size() == a.rows, "PKEET: mismatched matrices");
   const ImplicitMatrix::Reader read = a.start_reading();
   std::vector<uint64_t> row(a.columns);
   WipedVector<int128> sums(a.columns);
   for(const uint64_t factor : s) {
      read(row);
      for(size_t j = 0; j < row.size(); ++j) {
         sums[j] += static_cast<int128>(uint128{factor} * row[j]);
      }
   }
   Vector result(a.columns);
   std::ranges::transform(sums, result.begin(), [&](int128 sum) { return reduce(sum, a.q); });
   return result;
}

Matrix<uint64_t> images(const ImplicitMatrix& a, const Matrix<int16_t>& vectors) {
   const unsigned limb_bits = std::min(limb_bits_for(vectors, 31), 15U);
   return images_by_limbs(a, vectors, limb_bits, 4);
}

Matrix<uint64_t> images(const ImplicitMatrix& a, const Matrix<int64_t>& vectors) {
   return images_by_limbs(a, Matrix<double>(vectors), limb_bits_for(vectors, exact_double_bits), 256);
}

Matrix<int64_t> exact_product(const Matrix<int64_t>& a, const Matrix<double>& b) {
   require(bits_in(largest_magnitude(b)) <= limb_bits_for(a, exact_double_bits), "PKEET: inexact product");
   return Matrix<int64_t>(product(Matrix<double>(a), b));
}

Matrix<uint64_t> difference(Matrix<uint64_t> a, const Matrix<uint64_t>& b, uint64_t q) {
   require(a.rows() == b.rows() && a.columns() == b.columns(), "PKEET: mismatched matrices");
   CoefficientKernels<uint64_t>::best().subtract(Modulus(q), a.values(), b.values());
   return a;
}

}  // namespace botan_pkeet::lattice
