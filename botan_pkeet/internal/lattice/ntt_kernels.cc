#include "botan_pkeet/internal/lattice/ntt_kernels.h"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "botan_pkeet/internal/lattice/ntt_kernels.cc"
#include <hwy/foreach_target.h>

#include "botan_pkeet/internal/lattice/lanes-inl.h"

HWY_BEFORE_NAMESPACE();

namespace botan_pkeet::lattice::HWY_NAMESPACE {

// The transform has Pease's constant geometry: a layer pairs word i with word i + n/2, and writes them side by side.
// That rotates the bits of the index, so stopping three layers early leaves the slots transposed at no cost.
// The butterflies are Harvey's, which keep values below 4q.
template <typename L>
class Ntt final : public NttKernels<typename L::Word> {
   public:
      using Word = typename L::Word;
      using V = typename L::V;

      void forward(const Ring<Word>& ring, Word* values, Word* scratch) const override {
         const Field<L> field(ring.modulus);
         const V two_q = field.q + field.q;
         const size_t half = ring.n / 2;
         Word* from = values;
         Word* to = scratch;
         for(const FactorTable<Word>& roots : ring.roots) {
            const size_t period = roots.values.size();
            for(size_t start = 0; start < period; start += L::count) {
               const V root = L::load(&roots.values[start]);
               const V quotient = L::load(&roots.quotients[start]);
               for(size_t i = start; i < half; i += period) {
                  const V x = L::reduce_once(L::load(from + i), two_q);
                  const V y = field.scale_lazily(L::load(from + half + i), root, quotient);
                  L::store_pairs(x + y, x - y + two_q, to + 2 * i);
               }
            }
            std::swap(from, to);
         }
         finish(ring, from, ring.forward_scale, values);
      }

      void inverse(const Ring<Word>& ring, Word* values, Word* scratch) const override {
         const Field<L> field(ring.modulus);
         const V two_q = field.q + field.q;
         const size_t half = ring.n / 2;
         Word* from = values;
         Word* to = scratch;
         for(auto roots = ring.inverse_roots.rbegin(); roots != ring.inverse_roots.rend(); ++roots) {
            const size_t period = roots->values.size();
            for(size_t start = 0; start < period; start += L::count) {
               const V root = L::load(&roots->values[start]);
               const V quotient = L::load(&roots->quotients[start]);
               for(size_t i = start; i < half; i += period) {
                  V x;
                  V y;
                  L::load_pairs(from + 2 * i, x, y);
                  L::store(L::reduce_once(x + y, two_q), to + i);
                  L::store(field.scale_lazily(x - y + two_q, root, quotient), to + half + i);
               }
            }
            std::swap(from, to);
         }
         finish(ring, from, ring.inverse_scale, values);
      }

      void multiply(const Ring<Word>& ring, const Word* a, const Word* b, Word* product) const override {
         for(size_t slot = 0; slot < ring.slots(); slot += L::count) {
            const SlotArithmetic arithmetic(ring, slot);
            arithmetic.store(arithmetic.multiply(arithmetic.load(a), arithmetic.load(b)), product);
         }
      }

      void invert(const Ring<Word>& ring, const Word* a, Word* inverse) const override {
         for(size_t slot = 0; slot < ring.slots(); slot += L::count) {
            const SlotArithmetic arithmetic(ring, slot);
            arithmetic.store(arithmetic.invert(arithmetic.load(a)), inverse);
         }
      }

   private:
      /// For each lane, a polynomial modulo y^Degree - zeta.
      template <size_t Degree>
      struct Slots {
            // GCC would compile an implicit constructor without the target's features, which NEON's vectors need.
            HWY_INLINE Slots() {}

            V at[Degree];
      };

      /// Works on one vector of neighbouring slots.
      class SlotArithmetic {
         public:
            HWY_INLINE SlotArithmetic(const Ring<Word>& ring, size_t slot) :
                  m_field(ring.modulus),
                  m_zeta(L::load(&ring.zetas.values[slot])),
                  m_zeta_quotient(L::load(&ring.zetas.quotients[slot])),
                  m_exponent(ring.modulus.q() - 2),
                  m_exponent_bits(ring.modulus.bits()),
                  m_slot(slot),
                  m_stride(ring.slots()) {}

            HWY_INLINE Slots<slot_degree> load(const Word* in) const {
               Slots<slot_degree> slots;
#pragma GCC unroll 8
               for(size_t r = 0; r < slot_degree; ++r) {
                  slots.at[r] = L::load(in + r * m_stride + m_slot);
               }
               return slots;
            }

            HWY_INLINE void store(const Slots<slot_degree>& slots, Word* out) const {
#pragma GCC unroll 8
               for(size_t r = 0; r < slot_degree; ++r) {
                  L::store(slots.at[r], out + r * m_stride + m_slot);
               }
            }

            /// Schoolbook, with one reduction for each output.
            template <size_t Degree>
            HWY_INLINE Slots<Degree> multiply(const Slots<Degree>& a, const Slots<Degree>& b) const {
               Slots<Degree> wrapped;
#pragma GCC unroll 8
               for(size_t r = 1; r < Degree; ++r) {
                  wrapped.at[r] = m_field.scale_lazily(b.at[r], m_zeta, m_zeta_quotient);
               }
               Slots<Degree> product;
#pragma GCC unroll 8
               for(size_t r = 0; r < Degree; ++r) {
                  // At most 15 q^2, as wrapped is below 2q; that is below q * 2^W.
                  typename L::Wide sum = L::multiply_wide(a.at[0], b.at[r]);
#pragma GCC unroll 8
                  for(size_t i = 1; i < Degree; ++i) {
                     sum =
                        L::add_wide(sum, L::multiply_wide(a.at[i], i <= r ? b.at[r - i] : wrapped.at[Degree + r - i]));
                  }
                  product.at[r] = m_field.reduce(sum);
               }
               return product;
            }

            /// By norms: a(y) * a(-y) is a polynomial in y^2 of half the degree, so 1 / a(y) = a(-y) / that.
            template <size_t Degree>
            Slots<Degree> invert(const Slots<Degree>& a) const {
               constexpr size_t half = Degree / 2;
               Slots<half> even;
               Slots<half> odd;
               for(size_t r = 0; r < half; ++r) {
                  even.at[r] = a.at[2 * r];
                  odd.at[r] = a.at[2 * r + 1];
               }

               // With z = y^2, the norm is even(z)^2 - z * odd(z)^2.
               Slots<half> norm = multiply(even, even);
               const Slots<half> odd_squared = multiply(odd, odd);
               norm.at[0] =
                  m_field.subtract(norm.at[0], m_field.scale(odd_squared.at[half - 1], m_zeta, m_zeta_quotient));
               for(size_t r = 1; r < half; ++r) {
                  norm.at[r] = m_field.subtract(norm.at[r], odd_squared.at[r - 1]);
               }

               const Slots<half> inverse_norm = invert(norm);
               even = multiply(even, inverse_norm);
               odd = multiply(odd, inverse_norm);
               Slots<Degree> inverse;
               for(size_t r = 0; r < half; ++r) {
                  inverse.at[2 * r] = even.at[r];
                  inverse.at[2 * r + 1] = m_field.subtract(L::splat(0), odd.at[r]);
               }
               return inverse;
            }

            /// By Fermat: a^(q - 2). The exponent is odd.
            Slots<1> invert(const Slots<1>& a) const {
               Slots<1> power = a;
               Slots<1> square = a;
               for(unsigned bit = 1; bit < m_exponent_bits; ++bit) {
                  square = multiply(square, square);
                  if(((m_exponent >> bit) & 1) != 0) {
                     power = multiply(power, square);
                  }
               }
               return power;
            }

         private:
            Field<L> m_field;
            V m_zeta;
            V m_zeta_quotient;
            Word m_exponent;
            unsigned m_exponent_bits;
            size_t m_slot;
            size_t m_stride;
      };

      /// Scales any words into [0, q).
      static HWY_INLINE void finish(const Ring<Word>& ring, const Word* in, Factor<Word> factor, Word* out) {
         const Field<L> field(ring.modulus);
         const V value = L::splat(factor.value);
         const V quotient = L::splat(factor.quotient);
         for(size_t i = 0, n = ring.n; i < n; i += L::count) {
            L::store(field.scale(L::load(in + i), value, quotient), out + i);
         }
      }
};

const NttKernels<uint32_t>* ntt_kernels() {
   static constexpr Ntt<BestLanes> kernels;
   return &kernels;
}

}  // namespace botan_pkeet::lattice::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace botan_pkeet::lattice {

HWY_EXPORT(ntt_kernels);

template <>
const NttKernels<uint32_t>& NttKernels<uint32_t>::best() {
   return *HWY_DYNAMIC_DISPATCH(ntt_kernels)();
}

template <>
const NttKernels<uint64_t>& NttKernels<uint64_t>::best() {
   static constexpr HWY_NAMESPACE::Ntt<HWY_NAMESPACE::OneLane<uint64_t>> kernels;
   return kernels;
}

}  // namespace botan_pkeet::lattice
#endif
