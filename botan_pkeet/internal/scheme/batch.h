// A batch's two keys, and what each party does with them. All are thread-safe, and throw PKEET_Error for bad data.
#pragma once

#include "botan_pkeet/internal/scheme/operations.h"
#include "botan_pkeet/internal/scheme/record.h"

#include <atomic>
#include <vector>

namespace botan_pkeet::scheme {

BatchId batch_id_of(Bytes capsule);

/// The seed that it carries.
Digest open_capsule(const Owner& owner, Bytes capsule, Bytes associated_data);

/// Holds test_key.
class BatchTester final {
   public:
      BatchTester(const Tester& tester, Bytes capsule);
      BatchTester(const Recipient& recipient, const Token& token, Bytes capsule);

      /// The capsule's tag is the batch's secret, and may not leave the library.
      BatchTester(const Tag& capsule_tag, Bytes capsule);

      Reading read_tag(Bytes record, Bytes associated_data) const;
      SecretBytes read_index(Bytes record, Bytes associated_data) const;

      /// Refuses a record whose index has another length than `index`.
      void read_index(Bytes record, Bytes associated_data, MutableBytes index) const;

   private:
      friend class BatchOwner;

      /// The public checks.
      RecordHeader check(Bytes record, Bytes associated_data) const;

      ct::Mask open(const RecordRegions<Bytes>& record, Bytes associated_data, MutableBytes tag_or_index) const;

      Siv m_test_key;
      BatchId m_id;
};

/// Holds both keys.
class BatchOwner final {
   public:
      BatchOwner(const Owner& owner, Bytes capsule);

      /// From what the capsule encrypts.
      BatchOwner(const Digest& seed, Bytes capsule);

      std::vector<uint8_t> seal(uint64_t serial, const Context& context, Bytes message, Bytes associated_data) const;
      std::vector<uint8_t> seal_indexed(uint64_t serial,
                                        const Context& context,
                                        Bytes message,
                                        Bytes index,
                                        Bytes associated_data) const;

      /// Of either kind of record.
      SecretBytes decrypt(const Context& context, Bytes record, Bytes associated_data) const;

      /// Refuses all that decrypt does.
      SecretBytes read_index(const Context& context, Bytes record, Bytes associated_data) const;

   private:
      std::vector<uint8_t> seal_record(const RecordHeader& header,
                                       Bytes message,
                                       Bytes tag_or_index,
                                       Bytes associated_data) const;

      /// Returns the message, of a record that has passed the public checks.
      SecretBytes open_record(const Context& context,
                              const RecordHeader& header,
                              Bytes record,
                              Bytes associated_data,
                              MutableBytes tag_or_index) const;

      Siv m_message_key;
      BatchTester m_tester;
};

/// Makes a capsule, and counts its records.
class BatchWriter final {
   public:
      BatchWriter(const Recipient& recipient, Botan::RandomNumberGenerator& rng);

      const std::vector<uint8_t>& capsule() const { return m_capsule; }

      /// Both throw Botan::Invalid_Argument if an input's length is out of range.
      std::vector<uint8_t> encrypt(const Context& context, Bytes message, Bytes associated_data);
      std::vector<uint8_t> encrypt_indexed(const Context& context, Bytes message, Bytes index, Bytes associated_data);

   private:
      BatchWriter(const Recipient& recipient, const Digest& seed, Botan::RandomNumberGenerator& rng);

      uint64_t take_serial() { return m_next_serial.fetch_add(1, std::memory_order_relaxed); }

      std::vector<uint8_t> m_capsule;
      BatchOwner m_keys;

      /// Every thread writes it, so it shares no pair of cache lines with the keys.
      alignas(128) std::atomic<uint64_t> m_next_serial = 0;
};

}  // namespace botan_pkeet::scheme
