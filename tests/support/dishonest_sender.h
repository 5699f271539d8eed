// A sender who puts what it likes into a ciphertext, and signs or MACs the result.
#pragma once

#include "botan_pkeet/internal/constructions/compact/compact_keys.h"
#include "botan_pkeet/internal/constructions/keyed_body.h"
#include "botan_pkeet/internal/constructions/signed_shape.h"
#include "botan_pkeet/internal/scheme/parties.h"
#include "botan_pkeet/pkeet.h"

#include <functional>
#include <map>
#include <vector>

namespace botan_pkeet::testing {

/// What goes into a ciphertext in the default context. In a keyed set, the block is the padded message.
struct Contents {
      scheme::Block block;
      scheme::Tag tag;
      SecretBytes payload;
};

/// The checks that need a secret. In a compact lane, noise breaks the norm, and Z0 and Z1 the other bounds. In
/// ML-KEM it fails the second encryption.
enum class Fault {
   None,
   Tag,
   Padding,
   Payload,
   MessageLaneZ0,
   MessageLaneZ1,
   MessageMac,
   TestLaneZ0,
   TestLaneZ1,
   TestMac,
   MessageLaneNoise,
   TestLaneNoise,
   MessageLanePoint,
   TestLanePoint,
};

std::string name_of(Fault fault);

const scheme::ParameterSet& set_of(const PKEET_PublicKey& key);

class DishonestSender final {
   public:
      using LaneEdit = std::function<void(MutableBytes lanes)>;

      explicit DishonestSender(const PKEET_PublicKey& key);

      bool is_keyed() const { return !m_recipient->set.construction().is_signed(); }

      const scheme::Sizes& sizes() const { return m_recipient->set.sizes(); }

      const scheme::SignedSizes& signed_sizes() const { return signed_key().signed_sizes(); }

      /// A message of this length is the first to lengthen a ciphertext.
      size_t block_size() const;

      /// What an honest sender would use.
      Contents contents_for(Bytes message, Stream& coins) const;

      /// Encrypts the contents, edits the lanes, and authenticates it all.
      std::vector<uint8_t> send(const Contents& contents, Stream& coins, const LaneEdit& edit = {}) const;

      /// Those that a message of this length can have, but None. The last breaks the test lane.
      std::vector<Fault> faults(size_t message_length) const;

      /// A ciphertext of a constant-time set that fails one check only.
      std::vector<uint8_t> send(Fault fault, Bytes message, Stream& coins) const;

   private:
      const scheme::SignedPublicKey& signed_key() const;
      std::vector<uint8_t> start(size_t size) const;
      std::vector<uint8_t> send_signed(const Contents& contents, Stream& coins, const LaneEdit& edit) const;
      std::vector<uint8_t> send_keyed(const Contents& contents, Fault fault, Stream& coins, const LaneEdit& edit) const;

      std::shared_ptr<const scheme::Recipient> m_recipient;

      /// In a keyed set. The lanes are by their fault, and those of None are honest.
      size_t m_lane_size = 0;
      std::shared_ptr<const scheme::CompactSetting> m_compact;
      std::map<Fault, std::shared_ptr<const scheme::KeyedLanes>> m_lanes;
};

/// A ciphertext for each fault, short and long. The first has a sound test lane, and the last does not.
std::vector<std::vector<uint8_t>> secretly_invalid(const PKEET_PublicKey& key);

}  // namespace botan_pkeet::testing
