#include "botan_pkeet/internal/constructions/ring/ring_construction.h"

#include "botan_pkeet/internal/constructions/ring/ring_key_factory.h"
#include "botan_pkeet/internal/constructions/ring/ring_lane.h"
#include "botan_pkeet/internal/lattice/polynomial_codec.h"

namespace botan_pkeet::scheme {

namespace {

using lattice::packed_size;

constexpr unsigned carrier_bits = 2;

// A token is Pack(s + 256, 9). No coefficient of an s that passes the norm check reaches 256.
constexpr uint32_t token_offset = 256;
constexpr unsigned token_bits = 9;

/// The constants, and where the lanes lie in a body: both carriers, then the rest of each lane.
struct Setting : RingSetting<uint32_t> {
      explicit Setting(const RingInversionConstants& constants) :
            RingSetting(constants.ring),
            noise{constants.ring.gamma, constants.y_norm2, constants.z_max},
            z_bits(constants.z_bits) {}

      size_t message_bits(Lane lane) const { return lane == Lane::Message ? ring.n : 8 * sizeof(Tag); }

      size_t carrier_size(Lane lane) const { return packed_size(message_bits(lane), carrier_bits); }

      size_t carriers_size() const { return carrier_size(Lane::Message) + carrier_size(Lane::Test); }

      size_t rest_size() const { return full_size(ring) + g.length() * packed_size(ring.n, z_bits); }

      size_t token_size() const { return packed_size(ring.n, token_bits); }

      size_t lanes_size() const { return carriers_size() + 2 * rest_size(); }

      template <typename Span>
      Span carrier_of(Span lanes, Lane lane) const {
         return lanes.subspan(lane == Lane::Message ? 0 : carrier_size(Lane::Message), carrier_size(lane));
      }

      template <typename Span>
      Span rest_of(Span lanes, Lane lane) const {
         return lanes.subspan(carriers_size() + (lane == Lane::Message ? 0 : rest_size()), rest_size());
      }

      /// Compresses one lane into its places among the format's lanes.
      void pack(RingLaneCiphertext ciphertext, Lane lane, MutableBytes lanes) const {
         pack_compressed(std::move(ciphertext.carrier), carrier_bits, message_bits(lane), carrier_of(lanes, lane));
         MutableBytes rest = rest_of(lanes, lane);
         pack_full(ciphertext.c, take(rest, full_size(ring)));
         for(auto& c_j : ciphertext.c_gadget) {
            pack_compressed(std::move(c_j), z_bits, ring.n, take(rest, packed_size(ring.n, z_bits)));
         }
      }

      RingLaneCiphertext unpack(Bytes lanes, Lane lane) const {
         Bytes rest = rest_of(lanes, lane);
         RingLaneCiphertext ciphertext = {
            .carrier = unpack_compressed(ring, carrier_of(lanes, lane), carrier_bits, message_bits(lane)),
            .c = unpack_full(ring, take(rest, full_size(ring))).value(),
            .c_gadget = {},
         };
         while(!rest.empty()) {
            ciphertext.c_gadget.push_back(
               unpack_compressed(ring, take(rest, packed_size(ring.n, z_bits)), z_bits, ring.n));
         }
         return ciphertext;
      }

      RingLaneNoise noise;
      unsigned z_bits;
};

class Key final : public RingPublicKey<uint32_t> {
   public:
      using Trapdoor = lattice::RingTrapdoor<uint32_t>;

      Key(const Setting& setting, RingPublicValues<uint32_t> values) :
            RingPublicKey(setting, setting.lanes_size(), std::move(values)), m_setting(setting) {}

      static Trapdoor prepare(Trapdoor t, const Digest& /*seed*/) { return t; }

      void encrypt_lanes(const Head& head,
                         const Block& block,
                         const Tag& tag,
                         Stream& coins,
                         MutableBytes lanes) const override {
         const auto h = m_setting.identity(head.hash);
         m_setting.pack(under(h, Lane::Message).encrypt(block.bytes, coins), Lane::Message, lanes);
         m_setting.pack(under(h, Lane::Test).encrypt(tag, coins), Lane::Test, lanes);
      }

      bool is_canonical(Bytes lanes) const override {
         const auto is_reduced = [&](Lane lane) {
            const Bytes c = m_setting.rest_of(lanes, lane).first(full_size(m_setting.ring));
            return unpack_full(m_setting.ring, c).has_value();
         };
         return is_reduced(Lane::Message) && is_reduced(Lane::Test);
      }

      ct::Mask open_both_lanes(const Trapdoor& message_lane,
                               const Trapdoor& test_lane,
                               const Lanes& lanes,
                               Block& block,
                               Tag& tag) const {
         const auto h = m_setting.identity(lanes.head.hash);
         const auto h_inverse = inverse(h);
         const auto open = [&](Lane lane, const Trapdoor& trapdoor, MutableBytes out) {
            return under(h, lane).open(trapdoor, h_inverse, m_setting.unpack(lanes.bytes, lane), out).is_valid;
         };
         const ct::Mask message_is_valid = open(Lane::Message, message_lane, block.bytes);
         return message_is_valid & open(Lane::Test, test_lane, tag);
      }

      ct::Mask open_test_lane(const Trapdoor& trapdoor, const Lanes& lanes, Tag& tag, MutableBytes token) const {
         const auto h = m_setting.identity(lanes.head.hash);
         auto opened = under(h, Lane::Test).open(trapdoor, inverse(h), m_setting.unpack(lanes.bytes, Lane::Test), tag);
         if(!token.empty()) {
            pack_offset(zero_unless(opened.is_valid, std::move(opened.s)), token_offset, token_bits, token);
         }
         return opened.is_valid;
      }

      ct::Mask open_by_token(Bytes token, const Lanes& lanes, Tag& tag) const override {
         const auto h = m_setting.identity(lanes.head.hash);
         const auto s = unpack_offset(m_setting.ring, token, token_offset, token_bits);
         return under(h, Lane::Test).open(s, m_setting.unpack(lanes.bytes, Lane::Test), tag);
      }

      std::shared_ptr<const TrapdoorKey> decode_trapdoor(const KeyId& /*key_id*/, Bytes encoded) const override {
         const Digest seed = seed_from(encoded);
         auto trapdoor = expand_test_trapdoor(seed);
         return trapdoor ? std::make_shared<SeededTrapdoorKey<Key>>(*this, seed, std::move(*trapdoor)) : nullptr;
      }

   private:
      RingLane under(const RingLane::NttPoly& h, Lane lane) const {
         return {m_setting.g, m_setting.noise, vector_of(lane), u(), h};
      }

      const Setting& m_setting;
};

}  // namespace

std::unique_ptr<const Construction> make_construction(const RingInversionConstants& constants) {
   return std::make_unique<RingKeyFactory<Setting, Key>>(constants);
}

}  // namespace botan_pkeet::scheme
