#include "botan_pkeet/internal/scheme/batch.h"

#include "botan_pkeet/errors.h"

#include <bit>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

constexpr const char* bad_record = "refused: the record is invalid, or was made with other associated data";

std::array<uint8_t, 4> length_of(Bytes associated_data) {
   return std::bit_cast<std::array<uint8_t, 4>>(static_cast<uint32_t>(associated_data.size()));
}

Digest open_capsule(const Owner& owner, Bytes capsule) {
   const DecodedMessage seed = decrypt(owner, Role::Capsule, Context::of_capsules(), capsule);
   refuse_unless(seed.is_valid & ct::Mask::from_public(seed.bytes.size() == sizeof(Digest)));
   return seed_from(seed.bytes);
}

}  // namespace

BatchId batch_id_of(Bytes capsule) {
   const Digest digest = hash("batch-id", {capsule});
   Bytes first = digest;
   return take_array<BatchId>(first);
}

BatchTester::BatchTester(const Tester& tester, Bytes capsule) :
      BatchTester(scheme::read_tag(tester, Role::Capsule, capsule).tag, capsule) {}

BatchTester::BatchTester(const Recipient& recipient, const Token& token, Bytes capsule) :
      BatchTester(read_tag_by_token(recipient, token, Role::Capsule, capsule).tag, capsule) {}

BatchTester::BatchTester(const Tag& capsule_tag, Bytes capsule) :
      m_test_key(Siv::from_seed(hash("batch-test", {capsule_tag}))), m_id(batch_id_of(capsule)) {}

RecordHeader BatchTester::check(Bytes record, Bytes associated_data) const {
   const RecordHeader header = read_record_header(record);
   if(header.batch_id != m_id) {
      throw PKEET_Error(Cause::WrongKey, "wrong batch: the record belongs to another capsule");
   }
   if(associated_data.size() > max_record_input_size) {
      throw PKEET_Error(Cause::Malformed, "associated data too long: a record has at most 1 MiB");
   }
   return header;
}

ct::Mask BatchTester::open_tag(Bytes record, Bytes associated_data, Tag& tag) const {
   const RecordRegions regions(record);
   return m_test_key.open({regions.header, length_of(associated_data), associated_data, regions.sealed_message},
                          regions.sealed_tag, tag);
}

Reading BatchTester::read_tag(Bytes record, Bytes associated_data) const {
   Reading reading = {check(record, associated_data).context_id, {}};
   refuse_unless(open_tag(record, associated_data, reading.tag), bad_record);
   return reading;
}

BatchOwner::BatchOwner(const Owner& owner, Bytes capsule) : BatchOwner(open_capsule(owner, capsule), capsule) {}

BatchOwner::BatchOwner(const Digest& seed, Bytes capsule) :
      m_message_key(Siv::from_seed(hash("batch-message", {seed}))),
      m_tester(Context::of_capsules().tag(seed, 0), capsule) {}

std::vector<uint8_t> BatchOwner::seal(uint64_t serial,
                                      const Context& context,
                                      Bytes message,
                                      Bytes associated_data) const {
   std::vector<uint8_t> record(record_size(message.size()));
   const RecordRegions regions((MutableBytes(record)));
   write_record_header({m_tester.m_id, context.id, serial}, regions.header);

   // Padded where it will lie, so that sealing overwrites it.
   const MutableBytes padded = regions.sealed_message.subspan(Siv::overhead);
   const ct::WipeOnThrow guard(padded);
   pad(message, padded);
   const auto length = length_of(associated_data);
   m_message_key.seal({regions.header, length, associated_data}, padded, regions.sealed_message);
   m_tester.m_test_key.seal({regions.header, length, associated_data, regions.sealed_message},
                            context.tag(message, padded.size() - 1), regions.sealed_tag);
   return record;
}

SecretBytes BatchOwner::decrypt(const Context& context, Bytes record, Bytes associated_data) const {
   expect_context(context.id, m_tester.check(record, associated_data).context_id, "record");
   const RecordRegions regions(record);
   Tag tag{};
   const ct::Mask tag_is_authentic = m_tester.open_tag(record, associated_data, tag);
   SecretBytes message(regions.sealed_message.size() - Siv::overhead);
   const ct::Mask message_is_authentic = m_message_key.open(
      {regions.header, length_of(associated_data), associated_data}, regions.sealed_message, message);

   const size_t longest = message.size() - 1;
   const auto [is_padded, length] =
      unpad(tag_is_authentic & message_is_authentic, message, padding_block, max_record_input_size);
   message.resize(length);
   refuse_unless(is_padded & ct::Mask::is_equal(tag, context.tag(message, longest)), bad_record);
   return message;
}

BatchWriter::BatchWriter(const Recipient& recipient, Botan::RandomNumberGenerator& rng) :
      BatchWriter(recipient, draw_seed(rng), rng) {}

BatchWriter::BatchWriter(const Recipient& recipient, const Digest& seed, Botan::RandomNumberGenerator& rng) :
      m_capsule(scheme::encrypt(recipient, Role::Capsule, Context::of_capsules(), seed, rng)),
      m_keys(seed, m_capsule) {}

std::vector<uint8_t> BatchWriter::encrypt(const Context& context, Bytes message, Bytes associated_data) {
   if(std::max(message.size(), associated_data.size()) > max_record_input_size) {
      throw Botan::Invalid_Argument("too long: a record's message and its associated data have at most 1 MiB each");
   }
   return m_keys.seal(m_next_serial.fetch_add(1, std::memory_order_relaxed), context, message, associated_data);
}

}  // namespace botan_pkeet::scheme
