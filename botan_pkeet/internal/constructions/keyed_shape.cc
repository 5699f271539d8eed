// All the checks of an operation form one mask, with no early exit: which of them failed could give the trapdoor away.
#include "botan_pkeet/internal/constructions/keyed_shape.h"

#include "botan_pkeet/internal/base/padding.h"
#include "botan_pkeet/internal/constructions/keyed_body.h"

namespace botan_pkeet::scheme {

namespace {

using Regions = KeyedRegions<Bytes>;

class KeyedPublicKey final : public PublicKey {
   public:
      KeyedPublicKey(std::unique_ptr<const KeyedLanes> lanes, size_t lane_size) :
            m_lanes(std::move(lanes)), m_lane_size(lane_size) {}

      void encode(MutableBytes public_key) const override { m_lanes->encode(public_key); }

      void encrypt(Bytes message,
                   const Tag& tag,
                   Bytes associated_data,
                   Stream& coins,
                   MutableBytes ciphertext) const override {
         const KeyedRegions regions(m_lane_size, ciphertext);
         const LaneKey message_key = m_lanes->make(Lane::Message, coins, regions.message_lane);
         const LaneKey test_key = m_lanes->make(Lane::Test, coins, regions.test_lane);
         const ct::WipeOnThrow guard(regions.sealed);
         put(regions.tag, {tag});
         pad(message, regions.padded);
         seal(message_key, test_key, associated_data, regions);
      }

      std::shared_ptr<const TrapdoorKey> decode_trapdoor(const KeyId& key_id, Bytes trapdoor) const override;

      ct::Mask read_tag_by_token(Bytes token, Bytes ciphertext, Bytes associated_data, Tag& tag) const override {
         const Regions regions = regions_of(ciphertext);
         return read_tag(m_lanes->open_by_token(token, regions.test_lane), regions, associated_data, tag);
      }

      Regions regions_of(Bytes ciphertext) const { return {m_lane_size, ciphertext}; }

      ct::Mask read_tag(const LaneKey& test_key, const Regions& regions, Bytes associated_data, Tag& tag) const {
         const LaneSummary message_lane = m_lanes->summarize(Lane::Message, regions.message_lane);
         return unseal_tag(test_key, regions.digest(message_lane, test_key.summary, associated_data), regions, tag);
      }

   private:
      std::unique_ptr<const KeyedLanes> m_lanes;
      size_t m_lane_size;
};

class KeyedTrapdoorKey final : public TrapdoorKey {
   public:
      KeyedTrapdoorKey(const KeyedPublicKey& key, const Digest& seed, std::unique_ptr<const LaneSecret> secret) :
            m_key(key), m_seed(seed), m_secret(std::move(secret)) {}

      const LaneSecret& secret() const { return *m_secret; }

      void encode(MutableBytes out) const override { put(out, {m_seed}); }

      ct::Mask read_tag(Bytes ciphertext, Bytes associated_data, Tag& tag, MutableBytes token) const override {
         const Regions regions = m_key.regions_of(ciphertext);
         const LaneKey test_key =
            token.empty() ? m_secret->open(regions.test_lane) : m_secret->open_for_token(regions.test_lane, token);
         return m_key.read_tag(test_key, regions, associated_data, tag);
      }

   private:
      const KeyedPublicKey& m_key;
      Digest m_seed;
      std::unique_ptr<const LaneSecret> m_secret;
};

std::shared_ptr<const TrapdoorKey> KeyedPublicKey::decode_trapdoor(const KeyId& /*key_id*/, Bytes trapdoor) const {
   const Digest seed = seed_from(trapdoor);
   auto secret = m_lanes->test_secret(seed);
   return secret ? std::make_shared<KeyedTrapdoorKey>(*this, seed, std::move(secret)) : nullptr;
}

class KeyedSecretKey final : public SecretKey {
   public:
      KeyedSecretKey(LaneSecrets secrets, size_t lane_size, const Digest& test_seed) :
            m_key(std::make_shared<KeyedPublicKey>(std::move(secrets.lanes), lane_size)),
            m_message_lane(std::move(secrets.message_lane)),
            m_test_lane(std::make_shared<KeyedTrapdoorKey>(*m_key, test_seed, std::move(secrets.test_lane))) {}

      std::shared_ptr<const PublicKey> public_key() const override { return m_key; }

      DecodedMessage decrypt(const ContextId& context,
                             Bytes ciphertext,
                             Bytes associated_data,
                             Tag& tag) const override {
         expect_context_of(ciphertext, context);
         const Regions regions = m_key->regions_of(ciphertext);
         const LaneKey message_key = m_message_lane->open(regions.message_lane);
         const LaneKey test_key = m_test_lane->secret().open(regions.test_lane);
         const Digest d = regions.digest(message_key.summary, test_key.summary, associated_data);
         return unseal_message(message_key, d, regions, unseal_tag(test_key, d, regions, tag));
      }

      std::shared_ptr<const TrapdoorKey> trapdoor(Botan::RandomNumberGenerator& /*rng*/) const override {
         return m_test_lane;
      }

   private:
      std::shared_ptr<const KeyedPublicKey> m_key;
      std::unique_ptr<const LaneSecret> m_message_lane;
      std::shared_ptr<const KeyedTrapdoorKey> m_test_lane;
};

Sizes sizes_from(const LaneSizes& sizes) {
   return {
      .dimension = sizes.dimension,
      .public_key = sizes.public_key,
      .trapdoor = sizeof(Digest),
      .token = sizes.token,
   };
}

}  // namespace

KeyedConstruction::KeyedConstruction(std::unique_ptr<const LaneKind> kind) :
      m_kind(std::move(kind)), m_lane_size(m_kind->sizes().lane), m_sizes(sizes_from(m_kind->sizes())) {}

size_t KeyedConstruction::ciphertext_size(size_t message_size) const {
   return keyed_overhead(m_lane_size) + padded_size(message_size);
}

size_t KeyedConstruction::longest_message_in(size_t size) const {
   const size_t room = std::max(size, ciphertext_size(0)) - keyed_overhead(m_lane_size);
   return room / padding_block * padding_block - 1;
}

std::unique_ptr<const SecretKey> KeyedConstruction::expand(const KeySeeds& seeds) const {
   return std::make_unique<KeyedSecretKey>(m_kind->expand(seeds), m_lane_size, seeds.test_lane);
}

std::shared_ptr<const PublicKey> KeyedConstruction::decode_public_key(Bytes public_key) const {
   auto lanes = m_kind->decode(public_key);
   return lanes ? std::make_shared<KeyedPublicKey>(std::move(lanes), m_lane_size) : nullptr;
}

}  // namespace botan_pkeet::scheme
