// A document is a body of any length, which nobody can compare, with up to 4,096 keywords, which a tester can. It holds
// only their tags, and each is the tag that a ciphertext of the keyword's bytes would have.
//
// Everyone sees a document's exact length and its count of keywords. Nothing makes a sender's keywords true: only the
// owner can check them against the body, with PKEET_Context::tag.
#pragma once

#include "botan_pkeet/document_head.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace botan_pkeet {

/// Takes the next bytes of an output, which last only for the call. It may throw.
using PKEET_Sink = std::function<void(std::span<const uint8_t>)>;

/// Writes one document, in constant memory. Not thread-safe.
///
/// A nonce that was used twice would give the body away. So it cannot be copied, and it throws Botan::Invalid_State
/// rather than go on after finish(), after an exception, or in a forked process.
class BOTAN_PKEET_API PKEET_DocumentEncryptor final {
   public:
      /// Gives the sink the head. Throws as PKEET_Encryptor does, and Botan::Invalid_Argument for too many keywords.
      PKEET_DocumentEncryptor(const Botan::Public_Key& key,
                              Botan::RandomNumberGenerator& rng,
                              const PKEET_Sink& sink,
                              const std::vector<std::string>& keywords = {},
                              const PKEET_Context& context = {},
                              std::span<const uint8_t> associated_data = {});
      ~PKEET_DocumentEncryptor();

      PKEET_DocumentEncryptor(const PKEET_DocumentEncryptor& other) = delete;
      PKEET_DocumentEncryptor& operator=(const PKEET_DocumentEncryptor& other) = delete;

      /// Takes the next bytes of the body, or all that a stream has left.
      void update(std::span<const uint8_t> body);
      void update(Botan::DataSource& body);

      /// A document that was not finished does not decrypt.
      void finish();

   private:
      std::unique_ptr<scheme::ChunkStream> m_chunks;
};

/// Reads one document, in constant memory, and needs no context. Not thread-safe.
///
/// The sink gets each 64 KiB of the body once they are checked. The body is whole only when finish() has returned, so
/// after an error discard what came before. Bad data is PKEET_Error, and any later call is Botan::Invalid_State.
class BOTAN_PKEET_API PKEET_DocumentDecryptor final {
   public:
      /// Throws Botan::Invalid_Argument unless the key is a PKEET key.
      PKEET_DocumentDecryptor(const Botan::Private_Key& key,
                              const PKEET_DocumentHead& head,
                              const PKEET_Sink& sink,
                              std::span<const uint8_t> associated_data = {});
      ~PKEET_DocumentDecryptor();

      PKEET_DocumentDecryptor(const PKEET_DocumentDecryptor& other) = delete;
      PKEET_DocumentDecryptor& operator=(const PKEET_DocumentDecryptor& other) = delete;

      /// Takes the next bytes that follow the head, or all that a stream has left.
      void update(std::span<const uint8_t> rest);
      void update(Botan::DataSource& rest);

      /// Returns the keywords' tags, which are now known to be those that the sender wrote.
      std::vector<PKEET_Tag> finish();

   private:
      std::unique_ptr<scheme::ChunkStream> m_chunks;
      std::vector<PKEET_Tag> m_tags;
};

/// A decrypted document.
struct PKEET_Document {
      Botan::secure_vector<uint8_t> body;
      std::vector<PKEET_Tag> tags;
};

/// The same two for bytes in memory. They are thread-safe, and throw as the classes do.
BOTAN_PKEET_API std::vector<uint8_t> encrypt_document(const Botan::Public_Key& key,
                                                      Botan::RandomNumberGenerator& rng,
                                                      std::span<const uint8_t> body,
                                                      const std::vector<std::string>& keywords = {},
                                                      const PKEET_Context& context = {},
                                                      std::span<const uint8_t> associated_data = {});
BOTAN_PKEET_API PKEET_Document decrypt_document(const Botan::Private_Key& key,
                                                std::span<const uint8_t> document,
                                                std::span<const uint8_t> associated_data = {});

}  // namespace botan_pkeet
