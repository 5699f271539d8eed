#include "botan_pkeet/internal/constructions/ring/ring_lane.h"

#include "botan_pkeet/internal/lattice/polynomial_codec.h"
#include "botan_pkeet/internal/lattice/polynomial_samplers.h"

namespace botan_pkeet::scheme {

static_assert(lattice::normal_max < 12, "The format bounds z by 12 gamma, and encrypt() never draws z again.");

RingLaneCiphertext RingLane::encrypt(Bytes message, Stream& coins) const {
   const auto& ring = m_u.ring();
   auto [s_coefficients, y] = short_pair(ring, coins, m_noise.y_norm2);
   const NttPoly s = ntt(std::move(s_coefficients));
   const Poly e = small_poly(ring, coins, lattice::sample_narrow, 8 * message.size());

   RingLaneCiphertext ciphertext = {
      .carrier = inverse_ntt(m_u * s) + e + encode_bits(ring, message),
      .c = inverse_ntt(m_vector.a_bar * s) + y,
      .c_gadget = {},
   };
   const NttPoly hs = m_h * s;
   for(size_t j = 0; j < m_g.length(); ++j) {
      const Poly z = wide_poly(ring, coins, m_noise.gamma);
      ciphertext.c_gadget.push_back(inverse_ntt(m_vector.a[j] * s + m_g[j] * hs) + z);
   }
   return ciphertext;
}

RingLane::OpenedLane RingLane::open(const lattice::RingTrapdoor<uint32_t>& trapdoor,
                                    const NttPoly& h_inverse,
                                    const RingLaneCiphertext& ciphertext,
                                    MutableBytes message) const {
   // Steps 1 and 2 of the format's Open a lane.
   Poly hs = invert(m_g, trapdoor, ciphertext.c, ciphertext.c_gadget);
   const NttPoly s_ntt = h_inverse * ntt(hs);
   Poly s = inverse_ntt(s_ntt);
   const ct::Mask is_valid = check_and_read(s, s_ntt, std::move(hs), ciphertext, message);
   return {is_valid, std::move(s)};
}

ct::Mask RingLane::open(const Poly& s, const RingLaneCiphertext& ciphertext, MutableBytes message) const {
   const NttPoly s_ntt = ntt(s);
   return check_and_read(s, s_ntt, inverse_ntt(m_h * s_ntt), ciphertext, message);
}

// Inversion finds every s that this accepts, whatever the trapdoor. So a sender who watches which ciphertexts are
// refused learns nothing about the trapdoor, and a token's issuer has no second s to offer.
ct::Mask RingLane::check_and_read(const Poly& s,
                                  const NttPoly& s_ntt,
                                  Poly hs,
                                  const RingLaneCiphertext& ciphertext,
                                  MutableBytes message) const {
   // Step 3.
   const Poly minus_y = inverse_ntt(m_vector.a_bar * s_ntt) - ciphertext.c;
   ct::Mask is_valid = norm2_at_most(s, minus_y, m_noise.y_norm2);
   for(size_t j = 0; j < m_g.length(); ++j) {
      const Poly minus_z = inverse_ntt(m_vector.a[j] * s_ntt) + hs - ciphertext.c_gadget[j];
      is_valid &= max_norm_at_most(minus_z, m_noise.z_max);
      hs *= m_g[1];  // Round j needs B^j h s.
   }
   // Step 4.
   decode_bits(inverse_ntt(m_u * s_ntt) - ciphertext.carrier, message);
   return is_valid;
}

}  // namespace botan_pkeet::scheme
