// What the keyed shape asks of a kind of lane: that it carry a 32-byte key. Everything here is immutable, and shared
// between threads. Each span of a lane is the whole lane.
#pragma once

#include "botan_pkeet/internal/constructions/construction.h"

#include <memory>

namespace botan_pkeet::scheme {

/// What the MACs cover of a lane: the digest of its front, if it has one, and every byte after that.
struct LaneSummary {
      Bytes digest() const { return front_size != 0 ? Bytes(front_digest) : Bytes(); }

      size_t front_size = 0;
      Digest front_digest = {};
};

/// What making or opening a lane gives. Unless the mask is set, the key is as secret as the trapdoor.
struct LaneKey {
      ct::Mask is_valid;
      Digest key;
      LaneSummary summary;
};

/// The secret of one lane. It may refer to the KeyedLanes that it came with.
class LaneSecret {
   public:
      virtual ~LaneSecret() = default;

      /// Deterministic.
      virtual LaneKey open(Bytes lane) const = 0;

      /// Writes the token too. That is the lane's key, unless the kind has one that can be checked.
      virtual LaneKey open_for_token(Bytes lane, MutableBytes token) const {
         LaneKey opened = open(lane);
         put(token, {opened.key});
         return opened;
      }
};

/// A public key: the means to make both lanes.
class KeyedLanes {
   public:
      virtual ~KeyedLanes() = default;

      virtual void encode(MutableBytes public_key) const = 0;

      /// With a fresh key. Throws PKEET_Error for a public key that was made to force errors.
      virtual LaneKey make(Lane which, Stream& coins, MutableBytes lane) const = 0;

      /// As making or opening the lane would give it.
      virtual LaneSummary summarize(Lane which, Bytes lane) const = 0;

      /// Null unless the seed is the test lane's.
      virtual std::unique_ptr<const LaneSecret> test_secret(const Digest& seed) const = 0;

      virtual LaneKey open_by_token(Bytes token, Bytes test_lane) const {
         return {ct::Mask::set(), seed_from(token), summarize(Lane::Test, test_lane)};
      }
};

/// A private key.
struct LaneSecrets {
      std::unique_ptr<const KeyedLanes> lanes;
      std::unique_ptr<const LaneSecret> message_lane;
      std::unique_ptr<const LaneSecret> test_lane;
};

/// In bytes, but for the dimension.
struct LaneSizes {
      size_t dimension;
      size_t public_key;  ///< Of both lanes.
      size_t lane;
      size_t token = sizeof(Digest);
};

/// A kind of lane, with the constants of one set. It outlives its keys.
class LaneKind {
   public:
      virtual ~LaneKind() = default;

      virtual LaneSizes sizes() const = 0;

      virtual LaneSecrets expand(const KeySeeds& seeds) const = 0;

      /// Null if a value is out of range.
      virtual std::unique_ptr<const KeyedLanes> decode(Bytes public_key) const = 0;

      virtual bool is_token_in_range(Bytes /*token*/) const { return true; }
};

}  // namespace botan_pkeet::scheme
