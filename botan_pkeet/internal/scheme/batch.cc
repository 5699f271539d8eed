#include "botan_pkeet/internal/scheme/batch.h"

#include "botan_pkeet/errors.h"

#include <bit>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

constexpr const char* bad_record = "refused: the record is invalid, or was made with other associated data";

std::array<uint8_t, 4> length_of(Bytes associated_data) {
   return std::bit_cast<std::array<uint8_t, 4>>(static_cast<uint32_t>(associated_data.size()));
}

size_t index_size_of(const RecordHeader& header) {
   if(!header.index_size) {
      throw PKEET_Error(Cause::Malformed, "the record has no index: it has a tag instead");
   }
   return *header.index_size;
}

/// The owner can compute a tag again, but not an index. So the message's seal covers that.
Bytes bound_to_message(const RecordHeader& header, Bytes tag_or_index) {
   return header.index_size ? tag_or_index : Bytes();
}

void check_input_sizes(Bytes message, Bytes associated_data) {
   if(std::max(message.size(), associated_data.size()) > max_record_input_size) {
      throw Botan::Invalid_Argument("too long: a record's message and its associated data have at most 1 MiB each");
   }
}

}  // namespace

Digest open_capsule(const Owner& owner, Bytes capsule, Bytes associated_data) {
   const DecodedMessage seed = decrypt(owner, Role::Capsule, Context::of_capsules(), capsule, associated_data);
   refuse_unless(seed.is_valid & ct::Mask::from_public(seed.bytes.size() == sizeof(Digest)),
                 refusal_with(Role::Capsule, associated_data));
   return seed_from(seed.bytes);
}

BatchId batch_id_of(Bytes capsule) {
   const Digest digest = hash("batch-id", {capsule});
   Bytes first = digest;
   return take_array<BatchId>(first);
}

BatchTester::BatchTester(const Tester& tester, Bytes capsule) :
      BatchTester(scheme::read_tag(tester, Role::Capsule, capsule, {}).tag, capsule) {}

BatchTester::BatchTester(const Recipient& recipient, const Token& token, Bytes capsule) :
      BatchTester(read_tag_by_token(recipient, token, Role::Capsule, capsule, {}).tag, capsule) {}

BatchTester::BatchTester(const Tag& capsule_tag, Bytes capsule) :
      m_test_key(Siv::from_seed(hash("batch-test", {capsule_tag}))), m_id(batch_id_of(capsule)) {}

RecordHeader BatchTester::check(Bytes record, Bytes associated_data) const {
   const RecordHeader header = read_record_header(record);
   if(header.batch_id != m_id) {
      throw PKEET_Error(Cause::WrongKey, "wrong batch: the record belongs to another capsule");
   }
   check_readers_data(associated_data);
   return header;
}

ct::Mask BatchTester::open(const RecordRegions<Bytes>& record, Bytes associated_data, MutableBytes tag_or_index) const {
   return m_test_key.open({record.header, length_of(associated_data), associated_data, record.sealed_message},
                          record.test_part, tag_or_index);
}

Reading BatchTester::read_tag(Bytes record, Bytes associated_data) const {
   const RecordHeader header = check(record, associated_data);
   if(header.index_size) {
      throw PKEET_Error(Cause::Malformed, "the record has no tag: it has an index instead");
   }
   Reading reading = {header.context_id, {}};
   refuse_unless(open({record, std::nullopt}, associated_data, reading.tag), bad_record);
   return reading;
}

SecretBytes BatchTester::read_index(Bytes record, Bytes associated_data) const {
   SecretBytes index(index_size_of(check(record, associated_data)));
   refuse_unless(open({record, index.size()}, associated_data, index), bad_record);
   return index;
}

void BatchTester::read_index(Bytes record, Bytes associated_data, MutableBytes index) const {
   if(const size_t size = index_size_of(check(record, associated_data)); size != index.size()) {
      throw PKEET_Error(Cause::Malformed, "the record's index has " + std::to_string(size) + " bytes, not the " +
                                             std::to_string(index.size()) + " that were expected");
   }
   refuse_unless(open({record, index.size()}, associated_data, index), bad_record);
}

BatchOwner::BatchOwner(const Owner& owner, Bytes capsule) : BatchOwner(open_capsule(owner, capsule, {}), capsule) {}

BatchOwner::BatchOwner(const Digest& seed, Bytes capsule) :
      m_message_key(Siv::from_seed(hash("batch-message", {seed}))),
      m_tester(Context::of_capsules().tag(seed, 0), capsule) {}

std::vector<uint8_t> BatchOwner::seal(uint64_t serial,
                                      const Context& context,
                                      Bytes message,
                                      Bytes associated_data) const {
   const Tag tag = context.padded_tag(message);
   return seal_record({m_tester.m_id, context.id, serial, std::nullopt}, message, tag, associated_data);
}

std::vector<uint8_t> BatchOwner::seal_indexed(uint64_t serial,
                                              const Context& context,
                                              Bytes message,
                                              Bytes index,
                                              Bytes associated_data) const {
   return seal_record({m_tester.m_id, context.id, serial, index.size()}, message, index, associated_data);
}

std::vector<uint8_t> BatchOwner::seal_record(const RecordHeader& header,
                                             Bytes message,
                                             Bytes tag_or_index,
                                             Bytes associated_data) const {
   std::vector<uint8_t> record(record_size(message.size(), header.index_size));
   const RecordRegions regions(MutableBytes(record), header.index_size);
   write_record_header(header, regions.header);

   // Padded where it will lie, so that sealing overwrites it.
   const MutableBytes padded = regions.sealed_message.subspan(Siv::overhead);
   const ct::WipeOnThrow guard(padded);
   pad(message, padded);
   const auto length = length_of(associated_data);
   m_message_key.seal({regions.header, length, associated_data, bound_to_message(header, tag_or_index)}, padded,
                      regions.sealed_message);
   m_tester.m_test_key.seal({regions.header, length, associated_data, regions.sealed_message}, tag_or_index,
                            regions.test_part);
   return record;
}

SecretBytes BatchOwner::decrypt(const Context& context, Bytes record, Bytes associated_data) const {
   const RecordHeader header = m_tester.check(record, associated_data);
   Tag tag{};
   SecretBytes index(header.index_size.value_or(0));
   return open_record(context, header, record, associated_data, header.index_size ? MutableBytes(index) : tag);
}

SecretBytes BatchOwner::read_index(const Context& context, Bytes record, Bytes associated_data) const {
   const RecordHeader header = m_tester.check(record, associated_data);
   SecretBytes index(index_size_of(header));
   open_record(context, header, record, associated_data, index);
   return index;
}

SecretBytes BatchOwner::open_record(const Context& context,
                                    const RecordHeader& header,
                                    Bytes record,
                                    Bytes associated_data,
                                    MutableBytes tag_or_index) const {
   expect_context(context.id, header.context_id, "record");
   const RecordRegions regions(record, header.index_size);
   ct::Mask is_authentic = m_tester.open(regions, associated_data, tag_or_index);
   SecretBytes message(regions.sealed_message.size() - Siv::overhead);
   is_authentic &= m_message_key.open(
      {regions.header, length_of(associated_data), associated_data, bound_to_message(header, tag_or_index)},
      regions.sealed_message, message);

   auto [is_valid, length] = unpad(is_authentic, message, padding_block, max_record_input_size);
   message.resize(length);
   if(!header.index_size) {
      is_valid &= ct::Mask::is_equal(tag_or_index, context.padded_tag(message));
   }
   refuse_unless(is_valid, bad_record);
   return message;
}

BatchWriter::BatchWriter(const Recipient& recipient, Botan::RandomNumberGenerator& rng) :
      BatchWriter(recipient, draw_seed(rng), rng) {}

BatchWriter::BatchWriter(const Recipient& recipient, const Digest& seed, Botan::RandomNumberGenerator& rng) :
      m_capsule(scheme::encrypt(recipient, Role::Capsule, Context::of_capsules(), seed, {}, rng)),
      m_keys(seed, m_capsule) {}

std::vector<uint8_t> BatchWriter::encrypt(const Context& context, Bytes message, Bytes associated_data) {
   check_input_sizes(message, associated_data);
   return m_keys.seal(take_serial(), context, message, associated_data);
}

std::vector<uint8_t> BatchWriter::encrypt_indexed(const Context& context,
                                                  Bytes message,
                                                  Bytes index,
                                                  Bytes associated_data) {
   check_input_sizes(message, associated_data);
   if(index.size() < min_index_size || index.size() > max_index_size) {
      throw Botan::Invalid_Argument("a record's index has 16 to 65536 bytes, not " + std::to_string(index.size()));
   }
   return m_keys.seal_indexed(take_serial(), context, message, index, associated_data);
}

}  // namespace botan_pkeet::scheme
