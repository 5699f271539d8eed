#include "examples/tables/link/sketch.h"

#include <botan/block_cipher.h>
#include <botan/kdf.h>
#include <botan/mac.h>
#include <botan/mem_ops.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <functional>
#include <limits>

namespace pkeet::tables {

namespace {

constexpr size_t secret_size = 32;

/// As a vector, it is written whole, and so AES can read it back without a stall.
using Block [[gnu::vector_size(16)]] = uint64_t;

/// Of little-endian numbers, modulo 2^128.
Block sum_of(Block a, Block b) {
   const uint64_t low = a[0] + b[0];
   return Block{low, a[1] + b[1] + (low < a[0] ? 1 : 0)};
}

template <typename T>
void wipe(std::vector<T>& items) {
   Botan::secure_scrub_memory(items.data(), items.size() * sizeof(T));
}

void encrypt(const Botan::BlockCipher& cipher, std::span<Block> blocks) {
   auto* const bytes = reinterpret_cast<uint8_t*>(blocks.data());
   cipher.encrypt_n(bytes, bytes, blocks.size());
}

/// The first byte of each block of the columns that are present.
template <size_t ColumnSize>
void write_parts(ColumnSet present, const Block* blocks, uint8_t* parts) {
   const auto* const bytes = reinterpret_cast<const uint8_t*>(blocks);
   for(unsigned columns = present; columns != 0; columns &= columns - 1) {
      const size_t first = static_cast<size_t>(std::countr_zero(columns)) * ColumnSize;
#pragma GCC unroll 4
      for(size_t part = 0; part < ColumnSize; ++part) {
         parts[first + part] = bytes[(first + part) * sizeof(Block)];
      }
   }
}

}  // namespace

/// One thread's ciphers and buffers.
class Sketcher::Workspace final {
   public:
      explicit Workspace(const Sketcher& sketcher) :
            m_plan(sketcher.m_plan),
            m_shape(sketcher.m_shape),
            m_keys(sketcher.m_keys),
            m_rng(sketcher.m_rng),
            m_hmac(Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)")),
            m_inner(Botan::BlockCipher::create_or_throw("AES-256")),
            m_outer(Botan::BlockCipher::create_or_throw("AES-256")),
            m_digests(m_shape.columns * m_shape.column_size()),
            m_salts(m_keys.size()),
            m_blocks(std::max<size_t>(m_keys.size(), 1) * (1 + m_digests.size())),
            m_known(m_digests.size() * known_for_a_part),
            m_random(random_blocks_at_a_time) {
         const std::span<const uint8_t> secrets = sketcher.m_secrets;
         m_hmac->set_key(secrets.data(), secret_size);
         m_inner->set_key(secrets.subspan(secret_size).data(), secret_size);
         m_outer->set_key(secrets.subspan(2 * secret_size).data(), secret_size);
      }

      Workspace(const Workspace&) = delete;
      Workspace& operator=(const Workspace&) = delete;

      ~Workspace() {
         wipe(m_digests);
         wipe(m_salts);
         wipe(m_blocks);
         wipe(m_known);
         wipe(m_random);
      }

      void sketch(const RowParts& row, ColumnSet common, std::span<uint8_t> sketch) {
         make_digests(row, common);
         std::ranges::transform(m_keys, m_salts.begin(), [&](const UsedKey& key) { return combine(key); });
         encrypt(*m_inner, m_salts);

         auto block = m_blocks.begin();
         for(const Block salt : m_salts) {
            *block++ = salt;
            block = std::transform(m_digests.begin(), m_digests.end(), block,
                                   [salt](const Block& digest) { return salt ^ digest; });
         }
         encrypt(*m_outer, m_blocks);

         std::memcpy(sketch.data(), &row.present, sizeof(row.present));
         for(size_t key = 0; key < m_keys.size(); ++key) {
            if((m_keys[key].columns & ~row.present) == 0) {
               write_entry(row.present, &m_blocks[key * (1 + m_digests.size())],
                           &sketch[m_shape.start_of(m_keys[key].place)]);
            }
         }
      }

   private:
      /// Most parts are short and recur, so their digests are kept. A slot holds the last that fell into it.
      struct alignas(32) Known {
            uint8_t size = std::numeric_limits<uint8_t>::max();
            std::array<char, 15> text = {};
            Block digest = {};
      };

      static constexpr size_t known_for_a_part = 2048;
      static constexpr size_t random_blocks_at_a_time = 256;

      void make_digests(const RowParts& row, ColumnSet common) {
         for(size_t column = 0; column < m_shape.columns; ++column) {
            for(size_t part = 0; part < parts_of_a_value; ++part) {
               __builtin_prefetch(&slot_of(column, part, row.hashes[column].parts[part]));
            }
         }
         for(size_t column = 0; column < m_shape.columns; ++column) {
            if(!row.has(column)) {
               continue;
            }
            Block* const digests = &m_digests[column * m_shape.column_size()];
            for(size_t part = 0; part < parts_of_a_value; ++part) {
               digests[part] = digest_of(m_plan.digest_column(column), part, row.texts[column][part],
                                         slot_of(column, part, row.hashes[column].parts[part]));
            }
            if(m_shape.has_fourth_parts()) {
               digests[parts_of_a_value] = fourth_digest(row, column, (common >> column & 1) != 0);
            }
         }
      }

      Block fourth_digest(const RowParts& row, size_t column, bool is_common) {
         const bool is_date = m_plan.columns[column].has_whole_dates();
         if(is_date ? !has_birthday(row.wholes[column]) : is_common) {
            return random_block();
         }
         return digest_of(column, parts_of_a_value, is_date ? "" : row.wholes[column],
                          slot_of(column, parts_of_a_value, is_date ? 0 : row.hashes[column].whole));
      }

      Block random_block() {
         if(m_unused_random == 0) {
            m_rng.randomize(reinterpret_cast<uint8_t*>(m_random.data()), m_random.size() * sizeof(Block));
            m_unused_random = m_random.size();
         }
         return m_random[--m_unused_random];
      }

      Known& slot_of(size_t column, size_t part, uint32_t hash) {
         return m_known[(column * m_shape.column_size() + part) * known_for_a_part + hash % known_for_a_part];
      }

      Block digest_of(size_t column, size_t part, std::string_view text, Known& known) {
         // The texts are too short to be worth a call of memcmp.
         if(text.size() == known.size && text.size() <= known.text.size() &&
            std::equal(text.begin(), text.end(), known.text.begin(), std::equal_to())) {
            return known.digest;
         }
         const std::array place = {static_cast<uint8_t>(column), static_cast<uint8_t>(part)};
         m_hmac->update(place.data(), place.size());
         m_hmac->update(reinterpret_cast<const uint8_t*>(text.data()), text.size());
         m_hmac->final(reinterpret_cast<uint8_t*>(m_blocks.data()));
         if(text.size() <= known.text.size()) {
            known.size = static_cast<uint8_t>(text.copy(known.text.data(), text.size()));
            known.digest = m_blocks.front();
         }
         return m_blocks.front();
      }

      /// The second version adds, since XOR would cancel a part that the two names share.
      Block combine(const UsedKey& key) const {
         const bool adds = m_shape.version != PlanVersion::First;
         Block all = {adds ? key.place : 0, 0};
         for(const size_t part : key.parts) {
            all = adds ? sum_of(all, m_digests[part]) : all ^ m_digests[part];
         }
         return all;
      }

      void write_entry(ColumnSet present, const Block* blocks, uint8_t* entry) const {
         const uint64_t value = m_shape.value_in(reinterpret_cast<const uint8_t*>(blocks));
         std::memcpy(entry, &value, sizeof(value));
         uint8_t* const parts = entry + m_shape.value_size();
         m_shape.has_fourth_parts() ? write_parts<parts_of_a_value + 1>(present, blocks + 1, parts)
                                    : write_parts<parts_of_a_value>(present, blocks + 1, parts);
      }

      const Plan& m_plan;
      SketchShape m_shape;
      std::span<const UsedKey> m_keys;
      Botan::RandomNumberGenerator& m_rng;
      std::unique_ptr<Botan::MessageAuthenticationCode> m_hmac;
      std::unique_ptr<Botan::BlockCipher> m_inner;
      std::unique_ptr<Botan::BlockCipher> m_outer;
      std::vector<Block> m_digests;  // Those of a missing column are an earlier row's, and nothing of them is written.
      std::vector<Block> m_salts;
      std::vector<Block> m_blocks;  // For each key, one for its value and one for each part. It has room for an HMAC.
      std::vector<Known> m_known;
      std::vector<Block> m_random;
      size_t m_unused_random = 0;
};

Sketcher::Sketcher(const Plan& plan,
                   KeySet left_out,
                   std::string_view label,
                   std::span<const uint8_t> secret,
                   Botan::RandomNumberGenerator& rng) :
      m_plan(plan),
      m_shape(SketchShape::of(plan)),
      m_secrets(Botan::KDF::create_or_throw("HKDF(SHA-256)")
                   ->derive_key(3 * secret_size,
                                Botan::secure_vector<uint8_t>(secret.begin(), secret.end()),
                                "",
                                std::string(label))),
      m_rng(rng) {
   for(size_t place = 0; place < plan.keys.size(); ++place) {
      if(left_out[place]) {
         continue;
      }
      UsedKey& key = m_keys.emplace_back(UsedKey{place, columns_of(plan.keys[place]), {}});
      for(size_t column = 0; column < m_shape.columns; ++column) {
         for(size_t part = 0; part < parts_of_a_value; ++part) {
            if((plan.keys[place].at(column) >> part & 1) != 0) {
               key.parts.push_back(column * m_shape.column_size() + part);
            }
         }
      }
   }
}

Sketcher::~Sketcher() = default;

void Sketcher::sketch(const RowParts& row, ColumnSet common, std::vector<uint8_t>& sketch) const {
   sketch.assign(m_shape.size(), 0);
   m_workspaces.borrow([&] { return std::make_unique<Workspace>(*this); })->sketch(row, common, sketch);
}

}  // namespace pkeet::tables
