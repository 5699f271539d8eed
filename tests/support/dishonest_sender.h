// A sender who puts what it likes into a ciphertext, and signs the result.
#pragma once

#include "botan_pkeet/internal/scheme/parties.h"
#include "botan_pkeet/pkeet.h"

#include <functional>
#include <vector>

namespace botan_pkeet::testing {

/// What goes into a ciphertext in the default context.
struct Contents {
      std::vector<uint8_t> block;
      std::vector<uint8_t> tag;
      std::vector<uint8_t> payload;
};

/// The checks that need a secret.
enum class Fault { None, Tag, Padding, Payload, MessageLaneNoise, TestLaneNoise };

std::string name_of(Fault fault);

class DishonestSender final {
   public:
      using LaneEdit = std::function<void(MutableBytes lanes)>;

      explicit DishonestSender(const PKEET_PublicKey& key);

      const scheme::Sizes& sizes() const { return m_recipient->set.sizes(); }

      /// What an honest sender would use.
      Contents contents_for(Bytes message, Stream& coins) const;

      /// Encrypts the contents, edits the lanes, and signs.
      std::vector<uint8_t> send(const Contents& contents, Stream& coins, const LaneEdit& edit = {}) const;

      /// A ring ciphertext that fails one check only.
      std::vector<uint8_t> send(Fault fault, Bytes message, Stream& coins) const;

   private:
      std::shared_ptr<const scheme::Recipient> m_recipient;
};

/// A ring ciphertext for each fault, in each mode that has it. The first has a sound test lane, and the last does not.
std::vector<std::vector<uint8_t>> secretly_invalid(const PKEET_PublicKey& key);

}  // namespace botan_pkeet::testing
