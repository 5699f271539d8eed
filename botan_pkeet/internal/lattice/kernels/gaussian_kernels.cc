#include "botan_pkeet/internal/lattice/kernels/gaussian_kernels.h"

#include "botan_pkeet/internal/lattice/kernels/ranges.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numbers>

#ifdef __FAST_MATH__
   #error "-ffast-math reorders the samplers' arithmetic, which must be exact."
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "botan_pkeet/internal/lattice/kernels/gaussian_kernels.cc"
#include "hwy/foreach_target.h"

#include "hwy/highway.h"

HWY_BEFORE_NAMESPACE();

namespace botan_pkeet::lattice::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using DWord = hn::CappedTag<uint64_t, 8>;
using DReal = hn::Rebind<double, DWord>;
using Words = hn::Vec<DWord>;
using Reals = hn::Vec<DReal>;
constexpr size_t vector_words = hn::MaxLanes(DWord());

// floor(2^63 * Pr[|X| <= i]), X the discrete Gaussian of width 3.2.
constexpr std::array<uint64_t, 29> narrow_cumulative = {
   1149872835429266008, 3340023666152832877, 5231742854224525755, 6713673034491318533, 7766573326200196558,
   8445050402542556633, 8841576285654612683, 9051758678878186096, 9152802451769415979, 9196859074767746705,
   9214281206174004120, 9220529764022708440, 9222562339745873205, 9223161995634596963, 9223322447917711088,
   9223361386320111732, 9223369956674611011, 9223371667508612690, 9223371977254386295, 9223372028116140532,
   9223372035690845298, 9223372036713969870, 9223372036839307001, 9223372036853232777, 9223372036854636067,
   9223372036854764319, 9223372036854774950, 9223372036854775749, 9223372036854775804};

/// (-1)^i / (2i + parity)!: in x^2, the series of cos x and of sin x / x. The rest is below 2^-55 for |x| <= pi/2.
consteval std::array<double, 11> trigonometric_series(int parity) {
   std::array<double, 11> series = {1};
   for(size_t i = 1; i < series.size(); ++i) {
      const int order = 2 * static_cast<int>(i) + parity;
      series[i] = -series[i - 1] / (order * (order - 1));
   }
   return series;
}

/// 1 / (2i + 1): in x^2, the series of atanh x / x. The rest is below 2^-55 for |x| <= 3 - sqrt(8).
consteval std::array<double, 10> atanh_series() {
   std::array<double, 10> series = {};
   for(size_t i = 0; i < series.size(); ++i) {
      series[i] = 1 / static_cast<double>(2 * i + 1);
   }
   return series;
}

constexpr auto cosine_terms = trigonometric_series(0);
constexpr auto sine_terms = trigonometric_series(1);
constexpr auto atanh_terms = atanh_series();

HWY_INLINE Words word(uint64_t value) {
   return hn::Set(DWord(), value);
}

HWY_INLINE Reals real(double value) {
   return hn::Set(DReal(), value);
}

template <int Count>
HWY_INLINE Words low_bits(Words words) {
   return words & word((uint64_t{1} << Count) - 1);
}

/// Exact below 2^52, where an integer is the mantissa of itself plus 2^52.
HWY_INLINE Reals to_real(Words words) {
   return hn::BitCast(DReal(), words | word(std::bit_cast<uint64_t>(0x1p52))) - real(0x1p52);
}

HWY_INLINE void store_low_halves(Words words, int32_t* out) {
   const hn::Rebind<uint32_t, DWord> halves;
   const hn::Rebind<int32_t, DWord> integers;
   hn::StoreU(hn::BitCast(integers, hn::TruncateTo(halves, words)), integers, out);
}

template <size_t Terms>
HWY_INLINE Reals evaluate(const std::array<double, Terms>& series, Reals x) {
   Reals sum = real(series[Terms - 1]);
#pragma GCC unroll 16
   for(size_t i = 2; i <= Terms; ++i) {
      sum = sum * x + real(series[Terms - i]);
   }
   return sum;
}

/// For u in [2^-89, 1].
HWY_INLINE Reals logarithm(Reals u) {
   // u = m * 2^exponent, with m in [sqrt(1/2), sqrt(2)).
   constexpr auto one = std::bit_cast<uint64_t>(1.0);
   constexpr auto root_half = std::bit_cast<uint64_t>(std::numbers::sqrt2 / 2);
   const Words shifted = hn::BitCast(DWord(), u) + word(one - root_half);
   const Reals exponent = to_real(hn::ShiftRight<52>(shifted)) - real(1023);
   const Reals m = hn::BitCast(DReal(), low_bits<52>(shifted) + word(root_half));

   // ln m = 2 atanh(e / (1 + e)) for e = (m - 1) / 2, and 1 / (1 + e) = (1 - e)(1 + e^2)(1 + e^4)...
   // The tiny term keeps the last power of e from becoming subnormal, which some CPUs handle slowly.
   const Reals e = (m - real(1)) * real(0.5);
   Reals ratio = e * (real(1) - e);
   Reals power = e * e + real(0x1p-100);
#pragma GCC unroll 4
   for(int i = 0; i < 3; ++i) {
      ratio = ratio * (real(1) + power);
      power = power * power;
   }
   ratio = ratio * (real(1) + power);
   return exponent * real(std::numbers::ln2) + (ratio + ratio) * evaluate(atanh_terms, ratio * ratio);
}

/// For normal, positive x.
HWY_INLINE Reals square_root(Reals x) {
   // Halving and negating the bits' logarithm gives 1 / sqrt(x) within 4%, and each Newton step squares the error.
   constexpr auto offset = static_cast<uint64_t>(1.5 * 0x1p52 * (1023 - 0.045));
   Reals inverse = hn::BitCast(DReal(), word(offset) - hn::ShiftRight<1>(hn::BitCast(DWord(), x)));
   const Reals half_x = x * real(0.5);
#pragma GCC unroll 4
   for(int i = 0; i < 4; ++i) {
      inverse = inverse * (real(1.5) - half_x * inverse * inverse);
   }
   return x * inverse;
}

void narrow_kernel(std::span<const uint64_t> words, std::span<int32_t> out) {
   for(size_t i = 0; i < words.size(); i += vector_words) {
      const Words r = hn::LoadU(DWord(), &words[i]);
      const Words uniform = hn::ShiftRight<1>(r);
      Words magnitude = word(0);
#pragma GCC unroll 32
      for(const uint64_t entry : narrow_cumulative) {
         magnitude = magnitude + hn::ShiftRight<63>(word(entry - 1) - uniform);
      }
      const Words negative = word(0) - low_bits<1>(r);
      store_low_halves((magnitude ^ negative) - negative, &out[i]);
   }
}

// The search below looks up secrets, which is safe only where TableLookupBytes is one shuffle instruction. Elsewhere,
// as on SSE2, it is a loop that indexes memory. So a target compares with every entry until it is checked and listed.
#if !(HWY_TARGET & (HWY_SSSE3 | HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_AVX3_DL | HWY_AVX3_ZEN4 | HWY_AVX3_SPR | HWY_NEON))

void narrow_planes_kernel(std::span<const uint8_t> planes, std::span<int32_t> out) {
   for(size_t first = 0; first < out.size(); first += 16) {
      std::array<uint64_t, 16> words = {};
      for(size_t i = 0; i < words.size(); ++i) {
         for(size_t plane = 0; plane < 8; ++plane) {
            words[i] |= uint64_t{planes[plane * out.size() + first + i]} << (8 * plane);
         }
      }
      narrow_kernel(words, out.subspan(first, words.size()));
   }
}

#else

/// A binary search of the table, in five steps. Entry [step][plane][answers so far] is a byte of the largest word that
/// is below the next pivot, minus 128.
alignas(16) constexpr auto narrow_pivots = [] {
   std::array<std::array<std::array<int8_t, 16>, 8>, 5> pivots = {};
   for(size_t step = 0; step < pivots.size(); ++step) {
      for(size_t answers = 0; answers < size_t{1} << step; ++answers) {
         const size_t index = ((2 * answers + 1) << (4 - step)) - 1;
         const uint64_t below = index < narrow_cumulative.size() ? 2 * narrow_cumulative[index] - 1 : ~uint64_t{0};
         for(size_t plane = 0; plane < 8; ++plane) {
            pivots[step][plane][answers] = static_cast<int8_t>((below >> (8 * plane)) ^ 0x80);
         }
      }
   }
   return pivots;
}();

void narrow_planes_kernel(std::span<const uint8_t> planes, std::span<int32_t> out) {
   const hn::CappedTag<int8_t, 64> d;
   const hn::CappedTag<int32_t, 16> integers;
   const hn::Rebind<int8_t, decltype(integers)> few;
   constexpr size_t group = 256;
   for(size_t first = 0; first < out.size(); first += group) {
      const auto* bytes = reinterpret_cast<const int8_t*>(planes.data()) + first;
      const size_t count = std::min(group, out.size() - first);
      alignas(64) int8_t values[group] = {};

      // A search is one long chain of dependent steps, so the searches of a group take each step side by side.
      for(const auto& pivots : narrow_pivots) {
         for(size_t i = 0; i < count; i += hn::Lanes(d)) {
            const auto answers = hn::Load(d, values + i);
            // -1 where the word exceeds the pivot. From the lowest byte up, equal bytes keep the answer so far.
            auto exceeds = hn::Zero(d);
   #pragma GCC unroll 8
            for(size_t plane = 0; plane < 8; ++plane) {
               const auto byte = hn::LoadU(d, bytes + plane * out.size() + i) ^ hn::Set(d, -128);
               const auto pivot = hn::TableLookupBytes(hn::LoadDup128(d, pivots[plane].data()), answers);
               exceeds = hn::VecFromMask(d, hn::SaturatedSub(byte, pivot) > exceeds);
            }
            hn::Store(answers + answers - exceeds, d, values + i);
         }
      }
      for(size_t i = 0; i < count; i += hn::Lanes(d)) {
         const auto negative = hn::Zero(d) - (hn::LoadU(d, bytes + i) & hn::Set(d, 1));
         hn::Store((hn::Load(d, values + i) ^ negative) - negative, d, values + i);
      }
      for(size_t i = 0; i < count; i += hn::Lanes(integers)) {
         hn::StoreU(hn::PromoteTo(integers, hn::LoadU(few, values + i)), integers, &out[first + i]);
      }
   }
}

#endif

// Three short loops, rather than one long chain of dependent steps, let the CPU overlap iterations.
void normal_kernel(std::span<const uint64_t> words, std::span<double> out) {
   const size_t pairs = words.size() / 2;
   for(size_t i = 0; i < pairs; i += vector_words) {
      const Words first = hn::LoadU(DWord(), &words[i]);
      const Words second = hn::LoadU(DWord(), &words[pairs + i]);
      const Reals coarse = to_real(hn::ShiftRight<12>(first));
      const Reals fine = to_real(hn::ShiftLeft<24>(low_bits<12>(first)) | hn::ShiftRight<40>(second));
      const Reals u = coarse * real(0x1p-52) + (fine + real(0.5)) * real(0x1p-88);
      // The tiny term keeps the square positive when u rounds to 1.
      hn::StoreU(real(0x1p-100) - real(2) * logarithm(u), DReal(), &out[i]);
   }
   for(size_t i = 0; i < pairs; i += vector_words) {
      hn::StoreU(square_root(hn::LoadU(DReal(), &out[i])), DReal(), &out[i]);
   }
   for(size_t i = 0; i < pairs; i += vector_words) {
      // 39 bits give an angle in (-pi/2, pi/2), and the 40th mirrors it into the other half of the circle.
      const Words second = hn::LoadU(DWord(), &words[pairs + i]);
      const Reals angle = (to_real(low_bits<39>(second)) + real(0.5 - 0x1p38)) * real(std::numbers::pi * 0x1p-39);
      const Reals mirror = hn::BitCast(DReal(), hn::ShiftLeft<63>(hn::ShiftRight<39>(second)));
      const Reals radius = hn::LoadU(DReal(), &out[i]);
      hn::StoreU(hn::Xor(radius * evaluate(cosine_terms, angle * angle), mirror), DReal(), &out[i]);
      hn::StoreU(radius * angle * evaluate(sine_terms, angle * angle), DReal(), &out[pairs + i]);
   }
}

void rounding_kernel(std::span<const double> values, double width, std::span<int32_t> out) {
   for(size_t i = 0; i < values.size(); i += vector_words) {
      // Adding 1.5 * 2^52 leaves the nearest integer in the low bits of the mantissa.
      const Reals shifted = hn::LoadU(DReal(), &values[i]) * real(width) + real(0x1.8p52);
      store_low_halves(hn::BitCast(DWord(), shifted), &out[i]);
   }
}

}  // namespace botan_pkeet::lattice::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace botan_pkeet::lattice {

HWY_EXPORT(narrow_kernel);
HWY_EXPORT(narrow_planes_kernel);
HWY_EXPORT(normal_kernel);
HWY_EXPORT(rounding_kernel);

void words_to_narrow(std::span<const uint64_t> words, std::span<int32_t> out) {
   check_range(words.size() == out.size() && out.size() % 16 == 0);
   HWY_DYNAMIC_DISPATCH(narrow_kernel)(words, out);
}

void planes_to_narrow(std::span<const uint8_t> planes, std::span<int32_t> out) {
   check_range(planes.size() == 8 * out.size() && out.size() % 64 == 0);
   HWY_DYNAMIC_DISPATCH(narrow_planes_kernel)(planes, out);
}

void words_to_normal(std::span<const uint64_t> words, std::span<double> out) {
   check_range(words.size() == out.size() && out.size() % 16 == 0);
   HWY_DYNAMIC_DISPATCH(normal_kernel)(words, out);
}

void round_scaled(std::span<const double> values, double width, std::span<int32_t> out) {
   check_range(values.size() == out.size() && out.size() % 16 == 0 && width < 0x1p27);
   HWY_DYNAMIC_DISPATCH(rounding_kernel)(values, width, out);
}

}  // namespace botan_pkeet::lattice
#endif
