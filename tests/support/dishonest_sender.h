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

class DishonestSender final {
   public:
      using LaneEdit = std::function<void(MutableBytes lanes)>;

      explicit DishonestSender(const PKEET_PublicKey& key);

      const scheme::Sizes& sizes() const { return m_recipient->set.sizes(); }

      /// What an honest sender would use.
      Contents contents_for(Bytes message, Stream& coins) const;

      /// Encrypts the contents, edits the lanes, and signs.
      std::vector<uint8_t> send(const Contents& contents, Stream& coins, const LaneEdit& edit = {}) const;

   private:
      std::shared_ptr<const scheme::Recipient> m_recipient;
};

}  // namespace botan_pkeet::testing
