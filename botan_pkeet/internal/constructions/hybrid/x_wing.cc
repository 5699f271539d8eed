#include "botan_pkeet/internal/constructions/hybrid/x_wing.h"

#if defined(BOTAN_HAS_ML_KEM)

   #include "botan_pkeet/internal/constructions/hybrid/ml_kem.h"
   #include "botan_pkeet/internal/constructions/hybrid/x25519.h"
   #include "botan_pkeet/internal/constructions/keyed_shape.h"

   #include <botan/hash.h>

namespace botan_pkeet::scheme {

namespace {

LaneKey combine(const Digest& k, const Exchange& x) {
   constexpr std::array<uint8_t, 6> label = {0x5C, 0x2E, 0x2F, 0x2F, 0x5E, 0x5C};
   const auto sha3 = Botan::HashFunction::create_or_throw("SHA-3(256)");
   for(const Bytes part : std::initializer_list<Bytes>{k, x.shared, x.ephemeral, x.recipient, label}) {
      sha3->update(part);
   }
   LaneKey lane = {ct::Mask::set(), {}, {}};
   sha3->final(lane.key.data());
   return lane;
}

/// d | z | x
SecretBytes expand_seed(const Digest& lane_seed) {
   return Botan::HashFunction::create_or_throw("SHAKE-256(768)")->process(lane_seed.data(), lane_seed.size());
}

struct XWingPublicKey {
      static XWingPublicKey take_from(Bytes& rest) {
         return {take_array<EncapsulationKey>(rest), take_array<Point>(rest)};
      }

      bool operator==(const XWingPublicKey& other) const = default;

      EncapsulationKey ml_kem;
      Point point;
};

class XWingSecret final : public LaneSecret {
   public:
      explicit XWingSecret(Bytes expanded) : m_ml_kem(take_array<MlKemSeed>(expanded)), m_x(expanded) {}

      XWingPublicKey public_key() const { return {m_ml_kem.key(), m_x.point()}; }

      LaneKey open(Bytes lane) const override {
         const Digest k = m_ml_kem.decapsulate(take(lane, ml_kem_ciphertext_size));
         return combine(k, m_x.receive(lane));
      }

   private:
      MlKemReceiver m_ml_kem;
      X25519Key m_x;
};

class XWingLanes final : public KeyedLanes {
   public:
      XWingLanes(const XWingPublicKey& message, const XWingPublicKey& test) :
            m_message{MlKemSender(message.ml_kem), message.point}, m_test{MlKemSender(test.ml_kem), test.point} {}

      void encode(MutableBytes public_key) const override {
         put(public_key, {m_message.ml_kem.key(), m_message.point, m_test.ml_kem.key(), m_test.point});
      }

      LaneKey make(Lane which, Stream& coins, MutableBytes lane) const override {
         const Recipient& to = which == Lane::Message ? m_message : m_test;
         const Digest k = to.ml_kem.encapsulate(coins, take(lane, ml_kem_ciphertext_size));
         return combine(k, X25519Key::send(to.point, coins, lane));
      }

      LaneSummary summarize(Lane /*which*/, Bytes /*lane*/) const override { return {}; }

      std::unique_ptr<const LaneSecret> test_secret(const Digest& seed) const override {
         auto secret = std::make_unique<XWingSecret>(expand_seed(seed));
         return secret->public_key() == XWingPublicKey{m_test.ml_kem.key(), m_test.point} ? std::move(secret) : nullptr;
      }

   private:
      struct Recipient {
            MlKemSender ml_kem;
            Point point;
      };

      Recipient m_message;
      Recipient m_test;
};

class XWingKind final : public LaneKind {
   public:
      LaneSizes sizes() const override {
         return {ml_kem_dimension, 2 * (sizeof(EncapsulationKey) + sizeof(Point)),
                 ml_kem_ciphertext_size + sizeof(Point)};
      }

      LaneSecrets expand(const KeySeeds& seeds) const override {
         auto message = std::make_unique<XWingSecret>(expand_seed(seeds.message_lane));
         auto test = std::make_unique<XWingSecret>(expand_seed(seeds.test_lane));
         auto lanes = std::make_unique<XWingLanes>(message->public_key(), test->public_key());
         return {std::move(lanes), std::move(message), std::move(test)};
      }

      std::unique_ptr<const KeyedLanes> decode(Bytes public_key) const override {
         const auto message = XWingPublicKey::take_from(public_key);
         const auto test = XWingPublicKey::take_from(public_key);
         const bool is_valid = MlKemSender::is_valid(message.ml_kem) && MlKemSender::is_valid(test.ml_kem);
         return is_valid ? std::make_unique<XWingLanes>(message, test) : nullptr;
      }
};

}  // namespace

std::unique_ptr<const Construction> make_construction(const XWingConstants& /*constants*/) {
   return std::make_unique<KeyedConstruction>(std::make_unique<XWingKind>());
}

}  // namespace botan_pkeet::scheme

#endif
