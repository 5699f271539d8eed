// The secret keys of the signed shape: verify, then open the lanes.
#pragma once

#include "botan_pkeet/internal/constructions/signed_shape.h"

#include <algorithm>
#include <memory>
#include <utility>

namespace botan_pkeet::scheme {

class SignedTrapdoorKey : public TrapdoorKey {
   public:
      explicit SignedTrapdoorKey(const SignedPublicKey& key) : m_verifier(key) {}

      ct::Mask read_tag(Bytes ciphertext, Bytes associated_data, Tag& tag, MutableBytes token) const final {
         return open_test_lane(m_verifier.verify(ciphertext, associated_data), tag, token);
      }

      virtual ct::Mask open_test_lane(const Lanes& lanes, Tag& tag, MutableBytes token) const = 0;

   private:
      const SignedPublicKey& m_verifier;
};

class SignedSecretKey : public SecretKey {
   public:
      explicit SignedSecretKey(const SignedPublicKey& key) : m_verifier(key) {}

      DecodedMessage decrypt(const ContextId& context, Bytes ciphertext, Bytes associated_data, Tag& tag) const final {
         const Lanes lanes = m_verifier.verify(ciphertext, associated_data);
         expect_context_of(ciphertext, context);
         const SignedSizes& sizes = m_verifier.signed_sizes();
         Block block = {SecretBytes(sizes.block)};
         const ct::Mask lanes_are_valid = open_both_lanes(lanes, block, tag);
         return decode_message(lanes_are_valid, std::move(block), SignedRegions(sizes, ciphertext).payload);
      }

      virtual ct::Mask open_both_lanes(const Lanes& lanes, Block& block, Tag& tag) const = 0;

   private:
      const SignedPublicKey& m_verifier;
};

/// For a construction whose lanes have a trapdoor each, which is stored as its seed. Its public key class `Key`
/// supplies the type `Trapdoor` and the two functions that open lanes.
template <typename Key>
class SeededTrapdoorKey final : public SignedTrapdoorKey {
   public:
      SeededTrapdoorKey(const Key& key, const Digest& seed, typename Key::Trapdoor trapdoor) :
            SignedTrapdoorKey(key), m_key(key), m_seed(seed), m_trapdoor(std::move(trapdoor)) {}

      const typename Key::Trapdoor& trapdoor() const { return m_trapdoor; }

      void encode(MutableBytes out) const override { put(out, {m_seed}); }

      ct::Mask open_test_lane(const Lanes& lanes, Tag& tag, MutableBytes token) const override {
         return m_key.open_test_lane(m_trapdoor, lanes, tag, token);
      }

   private:
      const Key& m_key;
      Digest m_seed;
      typename Key::Trapdoor m_trapdoor;
};

template <typename Key>
class SeededSecretKey final : public SignedSecretKey {
   public:
      SeededSecretKey(std::shared_ptr<const Key> key,
                      const KeySeeds& seeds,
                      typename Key::Trapdoor message_lane,
                      typename Key::Trapdoor test_lane) :
            SignedSecretKey(*key),
            m_key(std::move(key)),
            m_message_lane(std::move(message_lane)),
            m_test_lane(std::make_shared<SeededTrapdoorKey<Key>>(*m_key, seeds.test_lane, std::move(test_lane))) {}

      std::shared_ptr<const PublicKey> public_key() const override { return m_key; }

      ct::Mask open_both_lanes(const Lanes& lanes, Block& block, Tag& tag) const override {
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
