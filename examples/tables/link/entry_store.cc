#include "examples/tables/link/entry_store.h"

#include <algorithm>
#include <cstring>

namespace pkeet::tables {

namespace {

constexpr size_t usual_block_size = size_t{1} << 14;

}  // namespace

EntryStore::EntryStore(size_t keys, size_t entry_size) :
      m_entry_size(entry_size),
      m_block_size(usual_block_size / stored_size() * stored_size()),
      m_buckets(keys * buckets_of_a_key) {}

void EntryStore::add(size_t key, std::span<const uint8_t> entry, Ordinal row) {
   Bucket& bucket = m_buckets[key * buckets_of_a_key + entry[0] % buckets_of_a_key];
   if(bucket.filled == m_block_size) {
      if(!m_file) {
         m_file.emplace("the sketches of large tables need");
      }
      m_file->write(bucket.newest.data(), m_block_size);
      bucket.blocks.push_back(m_file_size);
      m_file_size += m_block_size;
      bucket.filled = 0;
   }
   bucket.newest.resize(m_block_size);
   std::memcpy(&bucket.newest[bucket.filled], entry.data(), m_entry_size);
   std::memcpy(&bucket.newest[bucket.filled + m_entry_size], &row, sizeof(row));
   bucket.filled += stored_size();
}

void EntryStore::finish() {
   if(m_file) {
      m_file->rewind();
   }
}

void EntryStore::get(size_t bucket, std::vector<uint8_t>& entries) const {
   entries.resize(size_of(bucket));
   uint8_t* next = entries.data();
   if(m_file) {
      for(const size_t place : m_buckets[bucket].blocks) {
         m_file->read_at(place, next, m_block_size);
         next += m_block_size;
      }
   }
   std::copy_n(m_buckets[bucket].newest.begin(), m_buckets[bucket].filled, next);
}

}  // namespace pkeet::tables
