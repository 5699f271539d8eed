// The secret keys of a construction whose lanes have a trapdoor each, which is stored as its seed.
//
// The construction's public key class `Key` supplies the type `Trapdoor` and the two functions that open lanes.
#pragma once

#include "botan_pkeet/internal/scheme/construction.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace botan_pkeet::scheme {

inline Digest seed_from(Bytes bytes) {
   Digest seed;
   require(bytes.size() == seed.size(), "PKEET: a seed has 32 bytes");
   std::ranges::copy(bytes, seed.begin());
   return seed;
}

/// Decryption has no generator to draw from. These coins are a secret function of the lanes' tag, so a sender who
/// varies the lanes under one tag can learn one preimage at most, which says nothing of the trapdoor.
inline Digest preimage_coins(const Digest& secret, const Digest& tag_seed) {
   return hash("preimage", {secret, tag_seed});
}

template <typename Key>
class SeededTrapdoorKey final : public TrapdoorKey {
   public:
      SeededTrapdoorKey(const Key& key, const Digest& seed, typename Key::Trapdoor trapdoor) :
            m_key(key), m_seed(seed), m_trapdoor(std::move(trapdoor)) {}

      const typename Key::Trapdoor& trapdoor() const { return m_trapdoor; }

      void encode(MutableBytes out) const override { std::ranges::copy(m_seed, out.begin()); }

      ct::Mask read_tag(const Lanes& lanes, MutableBytes tag, MutableBytes token) const override {
         return m_key.open_test_lane(m_trapdoor, lanes, tag, token);
      }

   private:
      const Key& m_key;
      Digest m_seed;
      typename Key::Trapdoor m_trapdoor;
};

template <typename Key>
class SeededSecretKey final : public SecretKey {
   public:
      SeededSecretKey(std::shared_ptr<const Key> key,
                      const KeySeeds& seeds,
                      typename Key::Trapdoor message_lane,
                      typename Key::Trapdoor test_lane) :
            m_key(std::move(key)),
            m_message_lane(std::move(message_lane)),
            m_test_lane(std::make_shared<SeededTrapdoorKey<Key>>(*m_key, seeds.test_lane, std::move(test_lane))) {}

      std::shared_ptr<const PublicKey> public_key() const override { return m_key; }

      ct::Mask decrypt(const Lanes& lanes, MutableBytes block, MutableBytes tag) const override {
         return m_key->open_both_lanes(m_message_lane, m_test_lane->trapdoor(), lanes, block, tag);
      }

      std::shared_ptr<const TrapdoorKey> trapdoor(Botan::RandomNumberGenerator& /*rng*/) const override {
         return m_test_lane;
      }

   private:
      std::shared_ptr<const Key> m_key;
      typename Key::Trapdoor m_message_lane;
      std::shared_ptr<const SeededTrapdoorKey<Key>> m_test_lane;
};

}  // namespace botan_pkeet::scheme
