// A batch pays for the lattice once. Its capsule is one ciphertext that carries two symmetric keys, and its records
// take 229 bytes for a message of up to 127. A record has the tag that a ciphertext of its message would have.
// An indexed record has an index instead: bytes of the sender's choosing, which the tester reads.
//
// Everyone sees which records share a batch, their serials and context ids, and their lengths in steps of 128 bytes.
// Everyone also sees an index's exact length. Anyone can drop or repeat whole records.
#pragma once

#include "botan_pkeet/batch_info.h"
#include "botan_pkeet/context.h"
#include "botan_pkeet/grant.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/tag.h"
#include "botan_pkeet/trapdoor.h"

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace botan_pkeet {

/// Makes one batch, whose messages only the key's owner can read. It does not authenticate the sender, and it holds
/// the batch's keys until its last copy is destroyed. Copies and threads share one count of serials.
class BOTAN_PKEET_API PKEET_BatchEncryptor final {
   public:
      /// Makes the capsule. Throws as PKEET_Encryptor does.
      PKEET_BatchEncryptor(const Botan::Public_Key& key, Botan::RandomNumberGenerator& rng);

      PKEET_BatchEncryptor(const PKEET_BatchEncryptor& other) = default;
      PKEET_BatchEncryptor& operator=(const PKEET_BatchEncryptor& other) = default;

      /// Store it with the records: none opens without it.
      const std::vector<uint8_t>& capsule() const;

      /// The next record. Its serial counts up from 0. The associated data is not stored, and a reader must give the
      /// same. Throws Botan::Invalid_Argument if that or the message exceeds 1 MiB.
      std::vector<uint8_t> encrypt(std::span<const uint8_t> message,
                                   const PKEET_Context& context = {},
                                   std::span<const uint8_t> associated_data = {}) const;

      /// The same, with an index in place of the tag. The tester learns the index, so it must hide what the tester may
      /// not know. Throws Botan::Invalid_Argument too unless it has 16 to 65,536 bytes.
      std::vector<uint8_t> encrypt_indexed(std::span<const uint8_t> message,
                                           std::span<const uint8_t> index,
                                           const PKEET_Context& context = {},
                                           std::span<const uint8_t> associated_data = {}) const;

   private:
      std::shared_ptr<scheme::BatchWriter> m_writer;
};

/// Decrypts the records of one batch. It refuses a record that anyone but the batch's sender made or changed, though
/// it cannot tell who that sender was.
class BOTAN_PKEET_API PKEET_BatchDecryptor final {
   public:
      /// Opens the capsule. Throws PKEET_Error, and Botan::Invalid_Argument unless the key is a PKEET key.
      PKEET_BatchDecryptor(const Botan::Private_Key& key, std::span<const uint8_t> capsule);

      PKEET_BatchDecryptor(const PKEET_BatchDecryptor& other) = default;
      PKEET_BatchDecryptor& operator=(const PKEET_BatchDecryptor& other) = default;

      /// Opens both kinds of record. Throws PKEET_Error: Refused for one that was changed or has other associated data,
      /// and WrongKey for one of another batch. A change to the header or the length may instead give the cause that
      /// it suggests.
      Botan::secure_vector<uint8_t> decrypt(std::span<const uint8_t> record,
                                            const PKEET_Context& context = {},
                                            std::span<const uint8_t> associated_data = {}) const;

      /// The index that the sender wrote. It refuses all that decrypt does, and a record with a tag (Malformed).
      Botan::secure_vector<uint8_t> index(std::span<const uint8_t> record,
                                          const PKEET_Context& context = {},
                                          std::span<const uint8_t> associated_data = {}) const;

   private:
      std::shared_ptr<const scheme::BatchOwner> m_owner;
};

/// Reads the tags and indexes of one batch's records, and cannot decrypt them. Whoever can build one can also alter or
/// invent records that another tester will believe.
class BOTAN_PKEET_API PKEET_BatchTester final {
   public:
      /// Each opens the capsule, and throws PKEET_Error. The token is from PKEET_Trapdoor::batch_token.
      PKEET_BatchTester(const PKEET_Trapdoor& trapdoor, std::span<const uint8_t> capsule);
      PKEET_BatchTester(const PKEET_Token& token, const Botan::Public_Key& key, std::span<const uint8_t> capsule);
      PKEET_BatchTester(const PKEET_Grant& grant, std::span<const uint8_t> capsule);

      PKEET_BatchTester(const PKEET_BatchTester& other) = default;
      PKEET_BatchTester& operator=(const PKEET_BatchTester& other) = default;

      /// Throws PKEET_Error as PKEET_BatchDecryptor::decrypt does, and Malformed for an indexed record.
      PKEET_Tag tag(std::span<const uint8_t> record, std::span<const uint8_t> associated_data = {}) const;

      /// The same, but a record of another context is an error (WrongContext).
      PKEET_Tag tag_in(const PKEET_ContextId& context,
                       std::span<const uint8_t> record,
                       std::span<const uint8_t> associated_data = {}) const;

      /// Throws PKEET_Error as PKEET_BatchDecryptor::decrypt does, and Malformed for a record with a tag.
      Botan::secure_vector<uint8_t> index(std::span<const uint8_t> record,
                                          std::span<const uint8_t> associated_data = {}) const;

      /// The same, but a record of another context is an error (WrongContext).
      Botan::secure_vector<uint8_t> index_in(const PKEET_ContextId& context,
                                             std::span<const uint8_t> record,
                                             std::span<const uint8_t> associated_data = {}) const;

      /// As index, but it allocates nothing, so threads do not queue for Botan's locked memory. An index of another
      /// length than `out` is Malformed. `out` overlaps no input, and gets nothing of a record that is refused.
      void read_index(std::span<uint8_t> out,
                      std::span<const uint8_t> record,
                      std::span<const uint8_t> associated_data = {}) const;

   private:
      std::shared_ptr<const scheme::BatchTester> m_tester;
};

}  // namespace botan_pkeet
