// The shape without a signature: each lane carries a key, and MACs under those keys hold the ciphertext together.
// docs/format.md has the bytes and docs/proof.md the argument. It is constant-time if its lanes are.
#pragma once

#include "botan_pkeet/internal/constructions/keyed_lanes.h"

namespace botan_pkeet::scheme {

class KeyedConstruction final : public Construction {
   public:
      explicit KeyedConstruction(std::unique_ptr<const LaneKind> kind);

      const LaneKind& kind() const { return *m_kind; }

      const Sizes& sizes() const override { return m_sizes; }

      bool is_signed() const override { return false; }

      size_t ciphertext_size(size_t message_size) const override;
      size_t longest_message_in(size_t ciphertext_size) const override;
      std::unique_ptr<const SecretKey> expand(const KeySeeds& seeds) const override;
      std::shared_ptr<const PublicKey> decode_public_key(Bytes public_key) const override;

      bool is_token_in_range(Bytes token) const override { return m_kind->is_token_in_range(token); }

   private:
      std::unique_ptr<const LaneKind> m_kind;
      size_t m_lane_size;
      Sizes m_sizes;
};

}  // namespace botan_pkeet::scheme
