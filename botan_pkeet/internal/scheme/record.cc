#include "botan_pkeet/internal/scheme/record.h"

#include "botan_pkeet/errors.h"

#include <algorithm>
#include <bit>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;
using Serial = std::array<uint8_t, sizeof(uint64_t)>;
using Length = std::array<uint8_t, sizeof(uint32_t)>;

constexpr std::array<uint8_t, 4> record_magic = {'P', 'K', 'E', 'R'};
constexpr uint8_t tagged_version = 1;
constexpr uint8_t indexed_version = 2;

/// It ends the header of an indexed record.
size_t read_index_size(Bytes record) {
   if(record.size() < record_header_size(min_index_size)) {
      throw PKEET_Error(Cause::Truncated, "truncated record: only " + std::to_string(record.size()) + " bytes");
   }
   take(record, record_header_size(std::nullopt));
   const size_t size = std::bit_cast<uint32_t>(take_array<Length>(record));
   if(size < min_index_size || size > max_index_size) {
      throw PKEET_Error(Cause::Malformed, "malformed record: it claims an index of " + std::to_string(size) +
                                             " bytes, where one has 16 to 65536");
   }
   return size;
}

void check_length(size_t length, IndexSize index_size) {
   if(length > record_size(max_record_input_size, index_size)) {
      throw PKEET_Error(Cause::Malformed, "record too long: its message would exceed 1 MiB");
   }
   const size_t shortest = record_size(0, index_size);
   if(length < shortest || (length - shortest) % padding_block != 0) {
      throw PKEET_Error(Cause::Truncated, "truncated or extended record: " + std::to_string(length) +
                                             " bytes, where a record " + (index_size ? "with its index " : "") +
                                             "has " + std::to_string(shortest) + ", or more in steps of 128");
   }
}

}  // namespace

void write_record_header(const RecordHeader& header, MutableBytes record) {
   const auto index_length = std::bit_cast<Length>(static_cast<uint32_t>(header.index_size.value_or(0)));
   put(record, {record_magic, std::array{header.index_size ? indexed_version : tagged_version}, header.batch_id,
                header.context_id, std::bit_cast<Serial>(header.serial), header.index_size ? index_length : Bytes()});
}

RecordHeader read_record_header(Bytes record) {
   Bytes rest = record;
   expect_magic(rest, record_magic, "a record of a PKEET batch");
   const uint8_t version = rest.empty() ? tagged_version : take(rest, 1)[0];
   if(version != tagged_version && version != indexed_version) {
      throw PKEET_Error(Cause::UnknownVersion, "unknown PKEET record version " + std::to_string(version));
   }
   const IndexSize index_size = version == indexed_version ? IndexSize(read_index_size(record)) : std::nullopt;
   check_length(record.size(), index_size);
   return {take_array<BatchId>(rest), take_array<ContextId>(rest), std::bit_cast<uint64_t>(take_array<Serial>(rest)),
           index_size};
}

}  // namespace botan_pkeet::scheme
