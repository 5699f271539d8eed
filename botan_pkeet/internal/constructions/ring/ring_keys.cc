#include "botan_pkeet/internal/constructions/ring/ring_keys.h"

#include "botan_pkeet/internal/lattice/polynomial_codec.h"
#include "botan_pkeet/internal/lattice/polynomial_samplers.h"

#include <array>

namespace botan_pkeet::scheme {

using lattice::NttPoly;

namespace {

/// The format's a_bar, b_bar and u: the public values without the parts that come from trapdoors.
template <typename Word>
RingPublicValues<Word> expand_rho(const lattice::Ring<Word>& ring, const Digest& rho) {
   const auto uniform = [&](uint8_t index) { return uniform_from_seed(ring, rho, index); };
   return {.rho = rho, .u = uniform(2), .message_lane = {uniform(0), {}}, .test_lane = {uniform(1), {}}};
}

/// One lane's trapdoor, and the format's a_j or b_j that it makes.
template <typename Word>
lattice::RingKeyPair<Word> expand_lane(const RingSetting<Word>& setting,
                                       const NttPoly<Word>& a_bar,
                                       const Digest& seed) {
   Stream stream(seed);
   return trap_gen(setting.g, a_bar, NttPoly<Word>::zero(setting.ring), setting.t_norm2, stream);
}

}  // namespace

template <typename Word>
RingSetting<Word>::RingSetting(const RingConstants& constants) :
      ring(constants.n, static_cast<Word>(constants.q)),
      g(ring.modulus, constants.base_bits),
      signature(ring, constants.w, constants.b),
      t_norm2(constants.t_norm2) {}

template <typename Word>
Sizes RingSetting<Word>::sizes(size_t token) const {
   return {
      .dimension = ring.n,
      .public_key = sizeof(Digest) + 2 * g.length() * full_size(ring),
      .trapdoor = sizeof(Digest),
      .token = token,
   };
}

template <typename Word>
SignedSizes RingSetting<Word>::signed_sizes(size_t lanes) const {
   return {
      .block = ring.n / 8,
      .verification_key = signature.verification_key_size(),
      .lanes = lanes,
      .signature = signature.signature_size(),
   };
}

template <typename Word>
NttPoly<Word> RingSetting<Word>::identity(const Digest& head_hash) const {
   Stream stream(hash("frd", {head_hash}));
   return ntt(full_rank_difference(ring, stream));
}

template <typename Word>
RingKeyMaterial<Word> ring_setup(const RingSetting<Word>& setting, const KeySeeds& seeds) {
   RingPublicValues<Word> values = expand_rho(setting.ring, seeds.rho);
   auto message_lane = expand_lane(setting, values.message_lane.a_bar, seeds.message_lane);
   auto test_lane = expand_lane(setting, values.test_lane.a_bar, seeds.test_lane);
   values.message_lane = std::move(message_lane.vector);
   values.test_lane = std::move(test_lane.vector);
   return {std::move(values), std::move(message_lane.trapdoor), std::move(test_lane.trapdoor)};
}

template <typename Word>
std::optional<RingPublicValues<Word>> decode_ring_public_values(const RingSetting<Word>& setting, Bytes public_key) {
   RingPublicValues<Word> values = expand_rho(setting.ring, seed_from(take(public_key, sizeof(Digest))));
   for(auto* vector : {&values.message_lane, &values.test_lane}) {
      while(vector->a.size() < setting.g.length()) {
         auto a_j = unpack_full(setting.ring, take(public_key, full_size(setting.ring)));
         if(!a_j) {
            return std::nullopt;
         }
         vector->a.push_back(ntt(std::move(*a_j)));
      }
   }
   return values;
}

template <typename Word>
RingPublicKey<Word>::RingPublicKey(const RingSetting<Word>& setting, size_t lanes_size, RingPublicValues<Word> values) :
      SignedPublicKey(setting.signed_sizes(lanes_size)), m_setting(setting), m_values(std::move(values)) {}

template <typename Word>
void RingPublicKey<Word>::encode(MutableBytes public_key) const {
   std::ranges::copy(m_values.rho, take(public_key, sizeof(Digest)).begin());
   for(const Lane lane : {Lane::Message, Lane::Test}) {
      for(const NttPoly<Word>& a_j : vector_of(lane).a) {
         pack_full(inverse_ntt(a_j), take(public_key, full_size(m_setting.ring)));
      }
   }
}

template <typename Word>
std::unique_ptr<OneTimeKey> RingPublicKey<Word>::generate_one_time_key(Stream& coins,
                                                                       MutableBytes verification_key) const {
   return m_setting.signature.generate_key(m_values.message_lane.a_bar, coins, verification_key);
}

template <typename Word>
bool RingPublicKey<Word>::verify_signature(Bytes verification_key, const Digest& digest, Bytes signature) const {
   return m_setting.signature.verify(m_values.message_lane.a_bar, verification_key, digest, signature);
}

template <typename Word>
std::optional<lattice::RingTrapdoor<Word>> RingPublicKey<Word>::expand_test_trapdoor(const Digest& seed) const {
   auto pair = expand_lane(m_setting, m_values.test_lane.a_bar, seed);
   ct::Mask matches = ct::Mask::set();
   for(size_t j = 0; j < m_setting.g.length(); ++j) {
      matches &= is_equal(pair.vector.a[j], m_values.test_lane.a[j]);
   }
   // The caller learns whether the trapdoor loaded.
   if(!matches.declassify()) {
      return std::nullopt;
   }
   return std::move(pair.trapdoor);
}

template struct RingSetting<uint32_t>;
template struct RingSetting<uint64_t>;
template class RingPublicKey<uint32_t>;
template class RingPublicKey<uint64_t>;
template RingKeyMaterial<uint32_t> ring_setup(const RingSetting<uint32_t>&, const KeySeeds&);
template RingKeyMaterial<uint64_t> ring_setup(const RingSetting<uint64_t>&, const KeySeeds&);
template std::optional<RingPublicValues<uint32_t>> decode_ring_public_values(const RingSetting<uint32_t>&, Bytes);
template std::optional<RingPublicValues<uint64_t>> decode_ring_public_values(const RingSetting<uint64_t>&, Bytes);

}  // namespace botan_pkeet::scheme
