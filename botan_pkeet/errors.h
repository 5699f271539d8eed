#pragma once

#include "botan_pkeet/api.h"

#include <botan/exceptn.h>

#include <string>

namespace botan_pkeet {

/// A ciphertext, record, document, key, keyset, trapdoor, token, grant or tag was refused.
class BOTAN_PKEET_API PKEET_Error final : public Botan::Decoding_Error {
   public:
      enum class Cause {
         Malformed,        ///< Not the expected kind of object, or a value out of range.
         Truncated,        ///< Shorter than its parameter set requires, or of a length that it never has.
         UnknownVersion,   ///< A format version that this library does not read.
         UnknownSet,       ///< A parameter set that this library does not have, or a loader does not allow.
         WrongKey,         ///< Made for another key or in another batch, or a keyset lacks the key.
         WrongContext,     ///< Made in another context. A batch's capsule has one of its own.
         WrongPassphrase,  ///< An encrypted key's passphrase is missing or wrong.
         BadSignature,     ///< Changed, or bound to other associated data, in a signed set. Otherwise see Refused.
         Refused,          ///< A check that uses a secret failed. All such failures look the same, and an unsigned
                           ///< ciphertext or a record that was changed after its header is one.
      };

      /// The message must not depend on a secret.
      PKEET_Error(Cause cause, const std::string& message) : Botan::Decoding_Error(message), m_cause(cause) {}

      /// For programs; what() says more, for people.
      Cause cause() const noexcept { return m_cause; }

   private:
      Cause m_cause;
};

}  // namespace botan_pkeet
