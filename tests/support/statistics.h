// Tests of distributions. The samples are seeded, so a test that passes once always passes.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

namespace botan_pkeet::testing {

/// A score beyond this many standard errors fails. Chance gives one about once in two million.
constexpr double score_limit = 5;

inline double normal_cdf(double x) {
   return std::erfc(-x / std::numbers::sqrt2) / 2;
}

/// Pearson's statistic as a standard score. Values expected fewer than 10 times share one bin, and
/// `probability` gives each of those from `lowest` to `highest`.
template <typename Samples, typename Probability>
double chi_square_score(const Samples& samples, int64_t lowest, int64_t highest, const Probability& probability) {
   std::vector<double> counts(static_cast<size_t>(highest - lowest + 1));
   for(const auto sample : samples) {
      counts.at(static_cast<size_t>(static_cast<int64_t>(sample) - lowest)) += 1;
   }
   double statistic = 0;
   double degrees = -1;
   double rare_expected = 0;
   double rare_count = 0;
   for(int64_t value = lowest; value <= highest; ++value) {
      const double expected = probability(value) * static_cast<double>(samples.size());
      const double count = counts[static_cast<size_t>(value - lowest)];
      if(expected < 10) {
         rare_expected += expected;
         rare_count += count;
      } else {
         statistic += std::pow(count - expected, 2) / expected;
         degrees += 1;
      }
   }
   statistic += std::pow(rare_count - rare_expected, 2) / std::max(rare_expected, 1.0);
   // Wilson and Hilferty: the cube root is close to normal.
   const double variance = 2 / (9 * degrees);
   return (std::cbrt(statistic / degrees) - 1 + variance) / std::sqrt(variance);
}

/// How far the samples' mean square is from that of a centred Gaussian of this width, as a standard score.
template <typename Samples>
double width_score(const Samples& samples, double width) {
   double sum = 0;
   for(const auto sample : samples) {
      sum += std::pow(static_cast<double>(sample) / width, 2) - 1;
   }
   return std::abs(sum) / std::sqrt(2 * static_cast<double>(samples.size()));
}

/// How far the correlation of two centred sequences is from zero, as a standard score.
template <typename Samples>
double correlation_score(const Samples& a, const Samples& b) {
   double sum = 0;
   double squares = 0;
   for(size_t i = 0; i < a.size(); ++i) {
      const double product = static_cast<double>(a[i]) * static_cast<double>(b[i]);
      sum += product;
      squares += product * product;
   }
   return std::abs(sum) / std::sqrt(squares);
}

inline double gaussian_density(double x, double width) {
   return std::exp(-x * x / (2 * width * width)) / (width * std::sqrt(2 * std::numbers::pi));
}

}  // namespace botan_pkeet::testing
