// Derives each set's constants again, and checks the inequalities that correctness and the signatures rest on.
#include "botan_pkeet/internal/lattice/kernels/gaussian_kernels.h"
#include "botan_pkeet/internal/research/lattice/gaussian_source.h"
#include "botan_pkeet/internal/scheme/sets/constants.h"
#include "tests/support/seeded_rng.h"
#include "tests/support/statistics.h"

#include <botan/numthry.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>

namespace botan_pkeet::testing {
namespace {

using namespace scheme;

constexpr double sigma = lattice::narrow_width;
constexpr double tail = 12;

template <typename T>
double real(T value) {
   return static_cast<double>(value);
}

struct GadgetShape {
      GadgetShape(uint64_t modulus, unsigned base_bits) :
            q(real(modulus)), base(std::exp2(base_bits)), k(std::ceil(std::log2(q) / base_bits)) {
         SeededRng rng("primes");
         EXPECT_TRUE(Botan::is_prime(Botan::BigInt(modulus), rng));
      }

      void expect_decodes(double noise) const {
         EXPECT_LT(2 * (base + 1) * noise, q);
         EXPECT_LT(2 * noise, std::pow(base, k - 1));
      }

      double q;
      double base;
      double k;
};

/// The paper's theorem on Ring-SIS signatures with m = 2, and the constants that all ring sets derive alike.
void check_ring(const RingConstants& c, double security) {
   const double n = real(c.n);
   EXPECT_EQ(c.q % (c.n / 2), c.n / 4 + 1) << "x^n + 1 must have factors of degree 8";
   EXPECT_EQ(c.gamma, std::ceil(2 * tail * sigma * sigma * std::sqrt(n)));
   EXPECT_EQ(c.t_norm2, std::floor(1.21 * 2 * n * sigma * sigma));

   const double log2_challenges =
      (std::lgamma(n + 1) - std::lgamma(c.w + 1) - std::lgamma(n - c.w + 1)) / std::log(2) + c.w;
   EXPECT_GE(log2_challenges, 256);
   EXPECT_GE(c.b, std::round(std::sqrt(std::exp2((log2_challenges + security) / n) * real(c.q))));
   EXPECT_GT(c.q, uint64_t{8} * c.w * c.b);
   EXPECT_GE(8 * std::log2(real(c.q)), security - 0.001) << "the identities h must be too many to collide with";
}

TEST(Inequalities, InvertingRings) {
   for(const auto& [c, security] : {std::pair(ring_1024, 128), {ring_2048, 192}}) {
      check_ring(c.ring, security);
      const GadgetShape g(c.ring.q, c.ring.base_bits);
      EXPECT_EQ(c.y_norm2, std::floor(1.44 * 2 * real(c.ring.n) * sigma * sigma));
      EXPECT_EQ(c.z_max, tail * c.ring.gamma + std::ceil(g.q / std::exp2(c.z_bits + 1)) + 1);
      g.expect_decodes(c.z_max + std::sqrt(real(c.ring.t_norm2) * c.y_norm2));

      // A carrier keeps 2 bits, and a token 9.
      EXPECT_LT(lattice::narrow_max + std::ceil(g.q / 8) + 1, std::floor(g.q / 4));
      EXPECT_LT(c.y_norm2, 256U * 256U);
   }
}

/// Chernoff's bound, as a logarithm to base 2, on a sum of squares exceeding `limit`. Each group has `count`
/// independent values of one distribution, which is over [-size / 2, size / 2].
double log2_tail(const std::vector<std::vector<double>>& groups, double count, double limit) {
   double best = 0;
   for(double t = 0.0001; t < 0.2; t *= 1.01) {
      double exponent = -t * limit;
      for(const std::vector<double>& probabilities : groups) {
         double moment = 0;
         for(size_t i = 0; i < probabilities.size(); ++i) {
            moment += probabilities[i] * std::exp(t * std::pow(real(i) - real(probabilities.size() - 1) / 2, 2));
         }
         exponent += count * std::log(moment);
      }
      best = std::min(best, exponent / std::log(2));
   }
   return best;
}

std::vector<double> convolved(const std::vector<double>& a, const std::vector<double>& b) {
   std::vector<double> sum(a.size() + b.size() - 1);
   for(size_t i = 0; i < a.size(); ++i) {
      for(size_t j = 0; j < b.size(); ++j) {
         sum[i + j] += a[i] * b[j];
      }
   }
   return sum;
}

std::vector<double> binomial(int bits) {
   return bits == 0 ? std::vector{1.0} : convolved(binomial(bits - 1), {0.5, 0.5});
}

/// The distribution of x - Decompress(Compress(x)) for a uniform x, over [-limit, limit].
std::vector<double> rounding_errors(int64_t q, unsigned bits, int64_t limit) {
   std::vector<double> errors(static_cast<size_t>(2 * limit + 1));
   for(int64_t x = 0; x < q; ++x) {
      const int64_t rounded = (((x << bits) + q / 2) / q * q + (int64_t{1} << (bits - 1))) >> bits;
      errors.at(static_cast<size_t>(x - rounded + limit)) += 1 / real(q);
   }
   return errors;
}

TEST(Inequalities, Compact) {
   for(const auto& [c, planted_norm2] : {std::pair(compact_1024, 2598.0), {compact_2048, 4863.0}}) {
      const double n = real(c.n);
      const double q = GadgetShape(c.q, 1).q;
      constexpr double p = lattice::small_prime;
      EXPECT_EQ(c.q % (c.n / 2), c.n / 4 + 1) << "x^n + 1 must have factors of degree 8";
      EXPECT_EQ(lattice::small_prime % 8, 3U);
      EXPECT_GT(p, 30) << "two identities must differ modulo p";

      // The z bounds leave room for the largest error of rounding, and no more.
      const int64_t largest_error = c.z0_max - lattice::narrow_max;
      const std::vector<double> errors = rounding_errors(c.q, 7, largest_error);
      EXPECT_GT(errors.front() + errors.back(), 0);
      EXPECT_EQ(c.z1_max, 10 * c.gamma + real(largest_error));

      // Each norm is exceeded with probability below 2^-64.
      std::vector<double> narrow;
      for(int x = -lattice::narrow_max; x <= lattice::narrow_max; ++x) {
         narrow.push_back(gaussian_density(x, sigma));
      }
      EXPECT_LT(log2_tail({binomial(14)}, 2 * n, c.t_norm2), -64);
      EXPECT_LT(log2_tail({binomial(4)}, 2 * n, planted_norm2), -64);
      EXPECT_LT(log2_tail({narrow, convolved(narrow, rounding_errors(c.q, c.c_bits, 16))}, n, c.y_norm2), -64);
      EXPECT_LT(c.y_norm2, lattice::norm_clamp * lattice::norm_clamp);

      // Lemma 1, for the real trapdoor and for the planted one.
      EXPECT_LT(64 * 30 * 29 + p * (c.z0_max + std::sqrt(real(c.t_norm2) * c.y_norm2)), q / 2);
      EXPECT_LT(64 * 30 * 29 + p * (c.z1_max + std::sqrt(planted_norm2 * c.y_norm2)), q / 2);
      EXPECT_LT(lattice::narrow_max + std::ceil(q / 8) + 1, std::floor(q / 4)) << "a carrier keeps 2 bits";

      // Lemma 2.
      const double radius = 2 * std::sqrt(c.y_norm2);
      const double log_pairs =
         n * std::log(std::numbers::pi) + 2 * n * std::log(radius + std::sqrt(2 * n) / 2) - std::lgamma(n + 1);
      EXPECT_LT((log_pairs + n * std::log(radius / q)) / std::log(2), -1200);
   }
}

/// The statistical distance of one value of Narrow from the discrete Gaussian, in fixed point with 256 bits.
double narrow_distance() {
   using Botan::BigInt;
   constexpr size_t point = 256;
   const BigInt one = BigInt::power_of_2(point);
   static_assert(sigma == 3.2, "1 / (2 sigma^2) is 25 / 512");
   BigInt ratio = one;
   BigInt term = one;
   for(uint64_t i = 1; i < 64; ++i) {
      term = term * BigInt(25) / BigInt(512 * i);
      ratio += i % 2 == 0 ? term : -term;
   }

   // The weight of magnitude k is 2 ratio^(k^2), or 1 for zero. Beyond 63 it is below 2^-256.
   std::vector<BigInt> weights = {one};
   BigInt total = one;
   BigInt power = one;
   for(BigInt step = ratio; weights.size() < 64; step = step * ratio * ratio >> 2 * point) {
      power = power * step >> point;
      total += weights.emplace_back(power << 1);
   }

   // How many of the sampler's 2^63 inputs give a magnitude of at most k.
   const auto inputs_up_to = [](size_t k) {
      uint64_t last = 0;
      for(uint64_t bit = uint64_t{1} << 62; bit != 0; bit >>= 1) {
         const std::array<uint64_t, 16> words = {2 * (last | bit)};
         std::array<int32_t, 16> values = {};
         lattice::words_to_narrow(words, values);
         last |= static_cast<size_t>(values[0]) <= k ? bit : 0;
      }
      return last + 1;
   };
   BigInt differences;
   for(size_t k = 0; k < weights.size(); ++k) {
      const BigInt inputs(inputs_up_to(k) - (k == 0 ? 0 : inputs_up_to(k - 1)));
      differences += ((inputs << (point - 63)) - (weights[k] << point) / total).abs();
   }
   const BigInt scaled = differences >> (point - 80);
   EXPECT_LE(scaled.bits(), 32U);
   return real(scaled.word_at(0)) * 0x1p-80 / 2;
}

/// The mean distance of the wide sampler's value, before it is rounded, from Box and Muller's for the same words.
double measured_wide_error(double width) {
   static_assert(std::numeric_limits<long double>::digits >= 64);
   constexpr size_t pairs = size_t{1} << 20;
   std::vector<uint64_t> words(2 * pairs);
   seeded_stream("wide").read_words(std::span(words));
   std::vector<double> normals(words.size());
   lattice::words_to_normal(words, normals);
   long double sum = 0;
   for(size_t i = 0; i < pairs; ++i) {
      const uint64_t second = words[pairs + i];
      const long double u = words[i] * 0x1p-64L + ((second >> 40) + 0.5L) * 0x1p-88L;
      const long double radius = width * std::sqrt(-2 * std::log(u));
      const long double angle = ((second << 24 >> 24) + 0.5L - 0x1p38L) * std::numbers::pi_v<long double> * 0x1p-39L;
      const long double sign = (second >> 39 & 1) != 0 ? -1 : 1;
      sum += std::abs(normals[i] * width - radius * std::cos(angle));
      sum += std::abs(normals[pairs + i] * width - sign * radius * std::sin(angle));
   }
   return static_cast<double>(sum / (2 * pairs));
}

/// The table in "Limits of the argument" of docs/proof.md.
TEST(Inequalities, CompactStatisticalDistance) {
   const double narrow_value = narrow_distance();
   EXPECT_NEAR(std::log2(narrow_value), -60.76, 0.005);

   using Row = std::array<double, 6>;
   for(const auto& [c, documented] : {std::pair(compact_1024, Row{-55.3, -49.6, -49.9, -48.1, -47.2, -44.3}),
                                      {compact_2048, Row{-54.3, -48.6, -49.1, -47.1, -46.7, -43.5}}}) {
      const double n = real(c.n);

      // An exact Gaussian makes s exceed 29, z_1 exceeds 10 gamma, or the norm is too large.
      double over_29 = 0;
      for(int x = 30; x < 64; ++x) {
         over_29 += 2 * gaussian_density(x, sigma);
      }
      const double game_0 = n * (over_29 + 2 * normal_cdf(-10)) + 0x1p-64;

      // Chernoff's bound on S^2 / n at each of n/2 roots, where it is a sum of four sub-Gaussian squares.
      const double singular_value = n / 2 * std::pow(49.0 / 2, 2) * std::exp(2 - 49);

      // Splitting off a Gaussian of width 2, from (s, y) given the hint, and from e and z_0.
      const auto split = [](double count, double width) {
         return 2 * count * std::exp(-2 * std::pow(std::numbers::pi, 2) * 4 * (1 - 4 / (width * width)));
      };
      const double width_given_hint = 1 / std::sqrt(1 / (sigma * sigma) + 49 * n / (c.gamma * c.gamma));
      EXPECT_GT(width_given_hint, 2.95);
      const double convolution = split(2 * n, width_given_hint) + split(n + 256, sigma);

      // For both lanes. An error in z_1 shows only if it crosses one of the 128 thresholds of c_1.
      const double narrow = 2 * (3 * n + 256) * narrow_value;
      const double wide = 2 * n * measured_wide_error(c.gamma) * 128 / c.q;

      // For each of two messages, Theorem 1 replaces the samplers once and passes through the games six times.
      const double planted_norms = 2 * 0x1p-64;
      const double total = 2 * (narrow + wide + 6 * (game_0 + singular_value + convolution + planted_norms));

      const Row computed = {game_0, singular_value, convolution, narrow, wide, total};
      for(size_t i = 0; i < computed.size(); ++i) {
         EXPECT_NEAR(std::log2(computed[i]), documented[i], 0.05) << "n = " << n << ", row " << i;
      }
      EXPECT_LT(game_0, 0x1p-54);
      EXPECT_LT(std::max(singular_value, convolution), 0x1p-48);
      EXPECT_LT(total, 0x1p-43);
   }
}

TEST(Inequalities, RingPaper) {
   const RingPaperConstants& c = ring_paper;
   check_ring(c.ring, 128);
   const GadgetShape g(c.ring.q, c.ring.base_bits);
   const double n = real(c.ring.n);
   EXPECT_EQ(g.k, 53);

   // Section 3.2, item 6.
   EXPECT_LT(tail * sigma * std::sqrt(n) + 2 * tail * tail * sigma * c.zeta * n +
                tail * tail * c.ring.gamma * c.zeta * g.k * n,
             std::floor(g.q / 4));

   // The perturbation's covariance leaves room to smooth.
   const double alpha = sigma * std::sqrt(5);
   EXPECT_GE(sigma, lattice::smoothing_width);
   EXPECT_GT(c.zeta, std::hypot(alpha * std::hypot(c.max_singular_value, 1), lattice::smoothing_width));
}

TEST(Inequalities, SmoothingWidth) {
   EXPECT_GE(lattice::smoothing_width, std::sqrt(std::log(2 + 0x1p129) / 2) / std::numbers::pi);
}

struct IntegerShape : GadgetShape {
      IntegerShape(const IntegerConstants& constants, double blocks, double signs) :
            GadgetShape(constants.q, constants.base_bits), c(constants), n(real(c.n)), nk(n * k), m(2 * n + nk) {
         // Each bound is 1.1 times the typical norm. Rounding a Gaussian adds 1/12 to its variance.
         EXPECT_EQ(c.t_norm2, std::floor(1.21 * 2 * n * sigma * sigma));
         EXPECT_EQ(real(c.y_norm2), std::floor(1.21 * m * (sigma * sigma + 1.0 / 12)));
         EXPECT_EQ(real(c.z_norm2), std::floor(1.21 * blocks * nk * signs * real(c.y_norm2)));

         // The owner's inversion finds every s that the noise check accepts, whatever the trapdoor.
         expect_decodes(std::sqrt((c.t_norm2 + 1) * real(c.y_norm2)));
         EXPECT_LT(carrier_noise, q / 4 - 1);

         // The paper's theorem on SIS signatures.
         constexpr double w = SisSignature::weight;
         EXPECT_EQ(c.b, std::ceil((std::pow(q, n / m) * std::exp2(128 / m) - 1) / 2));
         EXPECT_GE(q, 2 * w * c.b * std::sqrt(m * n));
      }

      /// Of a Gaussian matrix. The largest singular value strays from its mean by far less than one width.
      static double singular_value(double rows, double columns, double width) {
         return width * (std::sqrt(rows) + std::sqrt(columns) + 5);
      }

      void expect_hides(double width, double trapdoor_singular_value) const {
         const double alpha = lattice::smoothing_width * std::hypot(base, 1);
         EXPECT_GT(width, std::hypot(alpha * trapdoor_singular_value, lattice::smoothing_width));
      }

      void expect_hides_r(double width) const { expect_hides(width, std::hypot(singular_value(2 * n, nk, sigma), 1)); }

      void expect_sample_left_decrypts(double width) const {
         EXPECT_LT(carrier_noise + tail * width * std::sqrt(real(c.y_norm2 + c.z_norm2)), q / 4 - 1);
      }

      const IntegerConstants& c;
      double n;
      double nk;
      double m;
      double carrier_noise = std::ceil(lattice::normal_max * sigma);
};

TEST(Inequalities, Lwe) {
   EXPECT_EQ(IntegerShape(lwe_1024.lattice, 1, LweConstants::l).m, 6144);
   EXPECT_EQ(IntegerShape(lwe_frd_1024.lattice, 1, 1).m, 6144);
   EXPECT_EQ(lwe_frd_1024.lattice.q % 4, 1U);

   const IntegerShape small(lwe_insecure.lattice, 1, LweConstants::l);
   small.expect_hides_r(lwe_insecure.sigma);
   small.expect_sample_left_decrypts(lwe_insecure.sigma);
}

TEST(Inequalities, Hibe) {
   for(const HibeConstants& c : {hibe_1408, hibe_insecure}) {
      const IntegerShape shape(c.lattice, 2, 1);
      EXPECT_EQ(c.lattice.q % 8, 5U);
      shape.expect_hides_r(c.x1_width);

      // G X_2 must be uniform, or the tester could undo it and open the message lane.
      EXPECT_GE(c.x2_width, lattice::smoothing_width * std::hypot(shape.base, 1));

      if(c.lattice.opening == OpeningMethod::Inversion) {
         // The tester's noise is Gaussian in the trapdoor's entries: a 12-width bound, not a worst case.
         shape.expect_decodes(tail * std::hypot(c.x1_width * std::sqrt(real(c.lattice.y_norm2)),
                                                c.x2_width * std::sqrt(real(c.lattice.z_norm2))));
      } else {
         shape.expect_hides(c.sigma, std::hypot(IntegerShape::singular_value(shape.m, shape.nk, c.x1_width),
                                                IntegerShape::singular_value(shape.nk, shape.nk, c.x2_width)));
         shape.expect_sample_left_decrypts(c.sigma);
      }
   }
}

}  // namespace
}  // namespace botan_pkeet::testing
