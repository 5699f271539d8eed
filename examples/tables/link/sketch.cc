#include "examples/tables/link/sketch.h"

#include <botan/block_cipher.h>
#include <botan/kdf.h>
#include <botan/mac.h>
#include <botan/mem_ops.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace pkeet::tables {

namespace {

constexpr size_t key_size = 32;

/// As a vector, it is written whole, and so AES can read it back without a stall.
using Block [[gnu::vector_size(16)]] = uint64_t;

}  // namespace

/// One thread's ciphers and buffers.
class Sketcher::Workspace final {
   public:
      Workspace(std::span<const uint8_t> secrets, SketchShape shape) :
            m_hmac(Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)")),
            m_inner(Botan::BlockCipher::create_or_throw("AES-256")),
            m_outer(Botan::BlockCipher::create_or_throw("AES-256")),
            m_shape(shape),
            m_parts(shape.columns * parts_of_a_value),
            m_salts(shape.keys),
            m_blocks(shape.keys * (1 + m_parts.size())),
            m_known(m_parts.size() * known_for_a_part) {
         m_hmac->set_key(secrets.data(), key_size);
         m_inner->set_key(secrets.subspan(key_size).data(), key_size);
         m_outer->set_key(secrets.subspan(2 * key_size).data(), key_size);
      }

      Workspace(const Workspace&) = delete;
      Workspace& operator=(const Workspace&) = delete;

      ~Workspace() {
         wipe(m_parts);
         wipe(m_salts);
         wipe(m_blocks);
         wipe(m_known);
      }

      void sketch(const RowParts& row, std::span<const Key> keys, std::span<uint8_t> sketch) {
         for(size_t part = 0; part < m_parts.size(); ++part) {
            __builtin_prefetch(&slot_of(row, part));
         }
         for(size_t part = 0; part < m_parts.size(); ++part) {
            m_parts[part] = row.has(part / parts_of_a_value) ? digest_of(row, part) : Block();
         }
         for(size_t key = 0; key < keys.size(); ++key) {
            Block sum = {};
            for(const size_t part : keys[key].parts) {
               sum = sum ^ m_parts[part];
            }
            m_salts[key] = sum;
         }
         encrypt(*m_inner, m_salts);

         auto block = m_blocks.begin();
         for(const Block salt : m_salts) {
            *block++ = salt;
            block =
               std::transform(m_parts.begin(), m_parts.end(), block, [salt](const Block& part) { return salt ^ part; });
         }
         encrypt(*m_outer, m_blocks);

         std::memcpy(sketch.data(), &row.present, sizeof(row.present));
         for(size_t key = 0; key < keys.size(); ++key) {
            if((keys[key].columns & ~row.present) == 0) {
               write_entry(row.present, &m_blocks[key * (1 + m_parts.size())], &sketch[m_shape.start_of(key)]);
            }
         }
      }

   private:
      /// Most parts are short and recur, so their digests are kept. A slot holds the last that fell into it.
      struct alignas(32) Known {
            uint8_t size;
            std::array<char, 15> text;
            Block digest;
      };

      static constexpr size_t known_for_a_part = 2048;

      template <typename T>
      static void wipe(std::vector<T>& items) {
         Botan::secure_scrub_memory(items.data(), items.size() * sizeof(T));
      }

      static void encrypt(const Botan::BlockCipher& cipher, std::span<Block> blocks) {
         auto* const bytes = reinterpret_cast<uint8_t*>(blocks.data());
         cipher.encrypt_n(bytes, bytes, blocks.size());
      }

      Known& slot_of(const RowParts& row, size_t part) {
         return m_known[part * known_for_a_part + row.hashes[part] % known_for_a_part];
      }

      Block digest_of(const RowParts& row, size_t part) {
         const std::string_view text = row.texts[part];
         Known& known = slot_of(row, part);
         if(text == std::string_view(known.text.data(), known.size)) {
            return known.digest;
         }
         const std::array place = {static_cast<uint8_t>(part / parts_of_a_value),
                                   static_cast<uint8_t>(part % parts_of_a_value)};
         m_hmac->update(place.data(), place.size());
         m_hmac->update(reinterpret_cast<const uint8_t*>(text.data()), text.size());
         m_hmac->final(reinterpret_cast<uint8_t*>(m_blocks.data()));
         if(text.size() <= known.text.size()) {
            known.size = static_cast<uint8_t>(text.copy(known.text.data(), text.size()));
            known.digest = m_blocks.front();
         }
         return m_blocks.front();
      }

      static void write_entry(ColumnSet present, const Block* blocks, uint8_t* entry) {
         std::memcpy(entry, blocks, SketchShape::value_size);
         uint8_t* const parts = entry + SketchShape::value_size;
         const auto* const bytes = reinterpret_cast<const uint8_t*>(blocks + 1);
         for(unsigned columns = present; columns != 0; columns &= columns - 1) {
            const size_t first = static_cast<size_t>(std::countr_zero(columns)) * parts_of_a_value;
#pragma GCC unroll 3
            for(size_t part = 0; part < parts_of_a_value; ++part) {
               parts[first + part] = bytes[(first + part) * sizeof(Block)];
            }
         }
      }

      std::unique_ptr<Botan::MessageAuthenticationCode> m_hmac;
      std::unique_ptr<Botan::BlockCipher> m_inner;
      std::unique_ptr<Botan::BlockCipher> m_outer;
      SketchShape m_shape;
      std::vector<Block> m_parts;
      std::vector<Block> m_salts;
      std::vector<Block> m_blocks;  // For each key, one for its value and one for each part. It has room for an HMAC.
      std::vector<Known> m_known;
};

Sketcher::Sketcher(const Plan& plan, std::string_view label, std::span<const uint8_t> secret) :
      m_shape{plan.columns.size(), plan.keys.size()},
      m_secrets(Botan::KDF::create_or_throw("HKDF(SHA-256)")
                   ->derive_key(3 * key_size,
                                Botan::secure_vector<uint8_t>(secret.begin(), secret.end()),
                                "",
                                std::string(label))) {
   for(const PlanKey& planned : plan.keys) {
      Key& key = m_keys.emplace_back(Key{columns_of(planned), {}});
      for(size_t part = 0; part < m_shape.columns * parts_of_a_value; ++part) {
         if((planned.at(part / parts_of_a_value) >> part % parts_of_a_value & 1) != 0) {
            key.parts.push_back(part);
         }
      }
   }
}

Sketcher::~Sketcher() = default;

void Sketcher::sketch(const RowParts& row, std::vector<uint8_t>& sketch) const {
   sketch.assign(m_shape.size(), 0);
   m_workspaces.borrow([&] { return std::make_unique<Workspace>(m_secrets, m_shape); })->sketch(row, m_keys, sketch);
}

}  // namespace pkeet::tables
