#include "botan_pkeet/batch_info.h"

#include "botan_pkeet/internal/scheme/batch.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

PKEET_CapsuleInfo inspect_capsule(std::span<const uint8_t> capsule) {
   const scheme::Header header = scheme::read_header(scheme::Role::Capsule, capsule);
   return {Internals::make<PKEET_Parameters>(*header.set), header.key_id, scheme::batch_id_of(capsule)};
}

PKEET_RecordInfo inspect_record(std::span<const uint8_t> record) {
   const scheme::RecordHeader header = scheme::read_record_header(record);
   return {header.batch_id, header.context_id, header.serial};
}

std::optional<size_t> record_index_length(std::span<const uint8_t> record) {
   return scheme::read_record_header(record).index_size;
}

}  // namespace botan_pkeet
