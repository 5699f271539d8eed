#include "botan_pkeet/internal/constructions/compact/compact_lane.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/lattice/polynomial_codec.h"
#include "botan_pkeet/internal/lattice/polynomial_samplers.h"

namespace botan_pkeet::scheme {

namespace {

using lattice::packed_size;
using lattice::SubringElement;
using Poly = CompactLane::Poly;

constexpr size_t key_bits = 8 * sizeof(Digest);
constexpr unsigned carrier_bits = 2;
constexpr unsigned back_bits = 7;
constexpr int max_draws = 4;

static_assert(lattice::narrow_max == lattice::small_prime / 2, "s must be its own centred residue.");

/// 64 odd coefficients, so that h, and the difference of any two, is a unit modulo the small prime.
SubringElement identity_from(const Digest& digest) {
   SubringElement h = {};
   for(size_t i = 0; i < digest.size(); ++i) {
      h[2 * i] = 2 * (digest[i] & 15) - 15;
      h[2 * i + 1] = 2 * (digest[i] >> 4) - 15;
   }
   return h;
}

}  // namespace

LaneCoins LaneCoins::draw(const CompactSetting& setting, Stream& coins) {
   const auto& ring = setting.ring;
   const auto narrow = [&](size_t count) { return small_poly(ring, coins, lattice::sample_narrow_noise, count); };
   Digest key;
   coins.read(key);
   return {
      .key = key,
      .s = narrow(ring.n),
      .y = narrow(ring.n),
      .e = narrow(key_bits),
      .z_0 = narrow(ring.n),
      .z_1 = wide_poly(ring, coins, setting.gamma),
   };
}

size_t front_size(const CompactSetting& setting) {
   return packed_size(setting.n, setting.c_bits) + packed_size(key_bits, carrier_bits);
}

size_t back_size(const CompactSetting& setting) {
   return 2 * packed_size(setting.n, back_bits);
}

// Lemma 1: r = h * s + p * (z - t0 * s + t1 * y) over the integers.
Poly find_s(const CompactSetting& setting,
            const CompactLane::NttPoly& t1,
            const SubringElement& h,
            const Poly& c,
            const Poly& c_j) {
   Poly r = setting.subring.p * (inverse_ntt(t1 * ntt(c)) + c_j);
   return divide_modulo_small_prime(setting.subring, std::move(r), h);
}

LaneKey CompactLane::make(Stream& coins, MutableBytes out) const {
   for(int draw = 0; draw < max_draws; ++draw) {
      LaneKey lane = write(LaneCoins::draw(m_setting, coins), out);
      // A draw that is dropped says nothing about the one that is kept.
      if(lane.is_valid.declassify()) {
         return lane;
      }
   }
   throw PKEET_Error(PKEET_Error::Cause::Malformed,
                     "malformed public key: it makes a sender's noise too large, as no honest key does");
}

LaneKey CompactLane::write(const LaneCoins& coins, MutableBytes out) const {
   const Bytes front = out.first(front_size(m_setting));
   const auto write_rounded = [&](Poly a, unsigned bits) {
      return pack_and_round(std::move(a), bits, take(out, packed_size(m_setting.n, bits)));
   };
   const NttPoly s = ntt(coins.s);
   Poly a_s = inverse_ntt(m_values.a * s);
   const Poly c = write_rounded(a_s + coins.y, m_setting.c_bits);
   pack_compressed(inverse_ntt(m_values.u * s) + coins.e + encode_bits(m_setting.ring, coins.key), carrier_bits,
                   key_bits, take(out, packed_size(key_bits, carrier_bits)));

   // The front is sent, or else dropped with all that was drawn for it.
   ct::declassify(front.data(), front.size());
   const LaneSummary summary = summarize(front);

   auto [v_s, w_s] = back_products(identity_from(summary.front_digest), s);
   const Poly c_0 = write_rounded(v_s + coins.z_0, back_bits);
   const Poly c_1 = write_rounded(w_s + coins.z_1, back_bits);
   return {check(coins.s, std::move(a_s) - c, std::move(v_s) - c_0, std::move(w_s) - c_1), coins.key, summary};
}

LaneSummary CompactLane::summarize(Bytes bytes) const {
   const Bytes front = bytes.first(front_size(m_setting));
   return {front.size(), hash("lane", {std::array{static_cast<uint8_t>(m_lane)}, front})};
}

ReceivedLane CompactLane::receive(Bytes bytes) const {
   const LaneSummary summary = summarize(bytes);
   const auto read = [&](unsigned bits, size_t count) {
      return unpack_compressed(m_setting.ring, take(bytes, packed_size(count, bits)), bits, count);
   };
   return {
      .summary = summary,
      .h = identity_from(summary.front_digest),
      .c = read(m_setting.c_bits, m_setting.n),
      .carrier = read(carrier_bits, key_bits),
      .c_0 = read(back_bits, m_setting.n),
      .c_1 = read(back_bits, m_setting.n),
   };
}

LaneKey CompactLane::open(const Poly& s, const ReceivedLane& lane) const {
   const NttPoly s_ntt = ntt(s);
   auto [v_s, w_s] = back_products(lane.h, s_ntt);
   LaneKey opened = {
      check(s, inverse_ntt(m_values.a * s_ntt) - lane.c, std::move(v_s) - lane.c_0, std::move(w_s) - lane.c_1),
      {},
      lane.summary,
   };
   decode_bits(inverse_ntt(m_values.u * s_ntt) - lane.carrier, opened.key);
   return opened;
}

CompactLane::BackProducts CompactLane::back_products(const SubringElement& h, const NttPoly& s) const {
   const lattice::NttScalars g_h(m_setting.subring, h, m_setting.subring.p_inverse);
   return {inverse_ntt((m_values.v(m_lane) + g_h) * s), inverse_ntt((m_values.w + g_h) * s)};
}

// The bound on z_1 looks useless, since no key opens c_1. It is what lets the reduction open c_1 in place of c_0.
ct::Mask CompactLane::check(const Poly& s, const Poly& y, const Poly& z_0, const Poly& z_1) const {
   return norm2_at_most(s, y, m_setting.y_norm2) & max_norm_at_most<uint32_t>(s, lattice::narrow_max) &
          max_norm_at_most(z_0, m_setting.z0_max) & max_norm_at_most(z_1, m_setting.z1_max);
}

}  // namespace botan_pkeet::scheme
