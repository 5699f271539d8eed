#include "botan_pkeet/internal/research/ring_paper/ring_paper_construction.h"

#include "botan_pkeet/internal/constructions/ring/ring_key_factory.h"
#include "botan_pkeet/internal/lattice/polynomial_codec.h"
#include "botan_pkeet/internal/research/lattice/preimage_coins.h"
#include "botan_pkeet/internal/research/lattice/ring_preimages.h"

namespace botan_pkeet::scheme {

namespace {

using lattice::Polys;
using Poly = lattice::Poly<uint64_t>;
using NttPoly = lattice::NttPoly<uint64_t>;

/// The constants, and where the lanes lie in a body: CT1 | CT2 | CT3 | CT4, every element in full.
struct Setting : RingSetting<uint64_t> {
      explicit Setting(const RingPaperConstants& set) : RingSetting(set.ring), constants(set) {}

      size_t m() const { return g.length() + 2; }

      size_t elements() const { return 2 + 2 * m(); }

      static size_t token_size() { return 0; }

      size_t lanes_size() const { return elements() * full_size(ring); }

      static size_t carrier_index(Lane lane) { return lane == Lane::Message ? 0 : 1; }

      size_t vector_index(Lane lane) const { return lane == Lane::Message ? 2 : 2 + m(); }

      template <typename Span>
      Span element(Span lanes, size_t index) const {
         return lanes.subspan(index * full_size(ring), full_size(ring));
      }

      lattice::RingPreimageSampler sampler_for(lattice::RingTrapdoor<uint64_t> trapdoor) const {
         return {g, std::move(trapdoor), lattice::narrow_width, constants.zeta};
      }

      bool is_short(const lattice::RingPreimageSampler& sampler) const {
         return sampler.largest_singular_value() <= constants.max_singular_value;
      }

      RingPaperConstants constants;
};

class Key final : public RingPublicKey<uint64_t> {
   public:
      struct Trapdoor {
            lattice::RingPreimageSampler sampler;
            Digest seed;
      };

      Key(const Setting& setting, RingPublicValues<uint64_t> values) :
            RingPublicKey(setting, setting.lanes_size(), std::move(values)), m_setting(setting) {}

      Trapdoor prepare(lattice::RingTrapdoor<uint64_t> t, const Digest& seed) const {
         return {m_setting.sampler_for(std::move(t)), seed};
      }

      void encrypt_lanes(const Head& head,
                         const Block& block,
                         const Tag& tag,
                         Stream& coins,
                         MutableBytes lanes) const override {
         const NttPoly h = m_setting.identity(head.hash);
         encrypt_lane(Lane::Message, h, block.bytes, coins, lanes);
         encrypt_lane(Lane::Test, h, tag, coins, lanes);
      }

      bool is_canonical(Bytes lanes) const override {
         for(size_t i = 0; i < m_setting.elements(); ++i) {
            if(!unpack_full(m_setting.ring, m_setting.element(lanes, i))) {
               return false;
            }
         }
         return true;
      }

      ct::Mask open_both_lanes(const Trapdoor& message_lane,
                               const Trapdoor& test_lane,
                               const Lanes& lanes,
                               Block& block,
                               Tag& tag) const {
         open_lane(Lane::Message, message_lane, lanes, block.bytes);
         return open_test_lane(test_lane, lanes, tag, {});
      }

      // There is no noise to check: a preimage, unlike an inversion, is independent of the trapdoor.
      ct::Mask open_test_lane(const Trapdoor& trapdoor, const Lanes& lanes, Tag& tag, MutableBytes /*token*/) const {
         open_lane(Lane::Test, trapdoor, lanes, tag);
         return ct::Mask::set();
      }

      std::shared_ptr<const TrapdoorKey> decode_trapdoor(const KeyId& /*key_id*/, Bytes encoded) const override {
         const Digest seed = seed_from(encoded);
         auto t = expand_test_trapdoor(seed);
         if(!t) {
            return nullptr;
         }
         Trapdoor trapdoor = prepare(std::move(*t), seed);
         return m_setting.is_short(trapdoor.sampler)
                   ? std::make_shared<SeededTrapdoorKey<Key>>(*this, seed, std::move(trapdoor))
                   : nullptr;
      }

   private:
      /// The paper's Enc, steps 1 and 4 to 6.
      void encrypt_lane(Lane lane, const NttPoly& h, Bytes message, Stream& coins, MutableBytes lanes) const {
         const auto& ring = m_setting.ring;
         const NttPoly s = ntt(uniform_poly(ring, coins));
         const Poly e = narrow_poly(ring, coins);
         pack_full(inverse_ntt(u() * s) + e + encode_bits(ring, message),
                   m_setting.element(lanes, Setting::carrier_index(lane)));

         const Polys a_h = vector_under(m_setting.g, vector_of(lane), h);
         for(size_t i = 0; i < a_h.size(); ++i) {
            const Poly y_or_z =
               i < 2 ? narrow_poly(ring, coins) : wide_poly(ring, coins, m_setting.constants.ring.gamma);
            pack_full(inverse_ntt(a_h[i] * s) + y_or_z, m_setting.element(lanes, m_setting.vector_index(lane) + i));
         }
      }

      /// The paper's Decrypt, steps 2 to 7, and its Test, step 1.
      void open_lane(Lane lane, const Trapdoor& trapdoor, const Lanes& lanes, MutableBytes message) const {
         const auto element = [&](size_t index) {
            return unpack_full(m_setting.ring, m_setting.element(lanes.bytes, index)).value();
         };
         Polys ciphertext;
         for(size_t i = 0; i < m_setting.m(); ++i) {
            ciphertext.push_back(ntt(element(m_setting.vector_index(lane) + i)));
         }

         const NttPoly h = m_setting.identity(lanes.head.hash);
         lattice::GaussianSource source(lattice::preimage_coins(trapdoor.seed, lanes.head.hash));
         const Polys x = trapdoor.sampler.sample_pre(vector_under(m_setting.g, vector_of(lane), h), h, u(), source);
         decode_bits(element(Setting::carrier_index(lane)) - inverse_ntt(inner_product(ciphertext, x)), message);
      }

      const Setting& m_setting;
};

class RingPaperConstruction final : public RingKeyFactory<Setting, Key> {
   public:
      using RingKeyFactory::RingKeyFactory;

      bool is_good_seed(const KeySeeds& seeds) const override {
         RingKeyMaterial<uint64_t> key = ring_setup(setting(), seeds);
         return setting().is_short(setting().sampler_for(std::move(key.message_lane))) &&
                setting().is_short(setting().sampler_for(std::move(key.test_lane)));
      }
};

}  // namespace

std::unique_ptr<const Construction> make_construction(const RingPaperConstants& constants) {
   return std::make_unique<RingPaperConstruction>(constants);
}

}  // namespace botan_pkeet::scheme
