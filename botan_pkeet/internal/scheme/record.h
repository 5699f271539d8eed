// The frames of a batch's two kinds of record:
//
//    "PKER" | 1 | batch id | context id | serial                   | sealed message | sealed tag
//    "PKER" | 2 | batch id | context id | serial | length of index | sealed message | sealed index
#pragma once

#include "botan_pkeet/internal/base/padding.h"
#include "botan_pkeet/internal/scheme/context.h"
#include "botan_pkeet/internal/scheme/siv.h"

#include <array>
#include <optional>

namespace botan_pkeet::scheme {

using BatchId = std::array<uint8_t, 16>;

/// Of a record's message, and of its associated data.
constexpr size_t max_record_input_size = size_t{1} << 20;

constexpr size_t min_index_size = 16;
constexpr size_t max_index_size = size_t{1} << 16;

/// Empty for a record with a tag.
using IndexSize = std::optional<size_t>;

struct RecordHeader {
      BatchId batch_id;
      ContextId context_id;
      uint64_t serial;
      IndexSize index_size;
};

constexpr size_t record_header_size(IndexSize index_size) {
   return 4 + 1 + sizeof(BatchId) + sizeof(ContextId) + sizeof(uint64_t) + (index_size ? sizeof(uint32_t) : 0);
}

/// Of the sealed tag or the sealed index.
constexpr size_t test_part_size(IndexSize index_size) {
   return Siv::overhead + index_size.value_or(sizeof(Tag));
}

constexpr size_t record_size(size_t message_size, IndexSize index_size) {
   return record_header_size(index_size) + Siv::overhead + padded_size(message_size) + test_part_size(index_size);
}

static_assert(record_size(0, std::nullopt) == 229 && record_size(0, 16) == 73 + 16 + 128);

/// Views of the parts of a record whose length is valid.
template <typename Span>
struct RecordRegions {
      RecordRegions(Span record, IndexSize index_size) :
            header(take(record, record_header_size(index_size))),
            sealed_message(take(record, record.size() - test_part_size(index_size))),
            test_part(record) {}

      Span header;
      Span sealed_message;
      Span test_part;
};

void write_record_header(const RecordHeader& header, MutableBytes record);

/// Checks the magic, version and lengths. Throws PKEET_Error.
RecordHeader read_record_header(Bytes record);

}  // namespace botan_pkeet::scheme
