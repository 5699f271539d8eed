// A batch's records, beside release 1.1's way of making them, and on one thread and two.
#include "botan_pkeet/compat_calls.h"
#include "botan_pkeet/internal/scheme/record.h"
#include "tests/benchmarks/registry.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/aead.h>
#include <botan/mac.h>

namespace botan_pkeet::testing {

namespace {

/// That of a row of eight columns in `pkeet link`.
constexpr size_t index_size = 514;

struct Batch {
      SeededRng rng{"records"};
      PKEET_PrivateKey key{rng};
      PKEET_BatchEncryptor sender{key, rng};
      PKEET_BatchDecryptor owner{key, sender.capsule()};
      PKEET_BatchTester tester{key.trapdoor(rng), sender.capsule()};
      ByteVector message = rng.bytes(12);
      ByteVector index = rng.bytes(index_size);
      ByteVector record = sender.encrypt(message);
      ByteVector indexed = sender.encrypt_indexed(message, index);
};

/// Botan's AES-SIV, kept keyed and with its buffers, as in release 1.1.
class BotansSiv final {
   public:
      explicit BotansSiv(Botan::Cipher_Dir direction) :
            m_mode(Botan::AEAD_Mode::create_or_throw("AES-256/SIV", direction)) {
         m_mode->set_key(SeededRng("key").bytes(64));
      }

      void process(std::initializer_list<Bytes> associated_data, Bytes in, MutableBytes out) {
         m_associated_data.clear();
         for(const Bytes part : associated_data) {
            m_associated_data.insert(m_associated_data.end(), part.begin(), part.end());
         }
         m_buffer.reserve(in.size() + scheme::Siv::overhead);
         m_buffer.assign(in.begin(), in.end());
         m_mode->set_associated_data(m_associated_data.data(), m_associated_data.size());
         m_mode->start();
         m_mode->finish(m_buffer);
         put(out, {m_buffer});
      }

   private:
      std::unique_ptr<Botan::AEAD_Mode> m_mode;
      ByteVector m_associated_data;
      SecretBytes m_buffer;
};

/// The calls to Botan that release 1.1 made for a record, and its wiping. It leaves out what made them thread-safe.
class ReleasedBatch final {
   public:
      ByteVector encrypt() {
         const ct::StackWiper wiper;
         ByteVector record(scheme::record_size(m_message.size(), std::nullopt));
         const scheme::RecordRegions regions(MutableBytes(record), std::nullopt);
         scheme::write_record_header({}, regions.header);
         const MutableBytes padded = regions.sealed_message.subspan(scheme::Siv::overhead);
         pad(m_message, padded);
         m_message_sealer.process({regions.header, no_data}, padded, regions.sealed_message);
         m_tag_sealer.process({regions.header, no_data, regions.sealed_message}, tag_of_message(), regions.test_part);
         return record;
      }

      Digest read_tag() {
         const ct::StackWiper wiper;
         const scheme::RecordRegions regions(Bytes(m_record), scheme::read_record_header(m_record).index_size);
         Digest tag;
         m_tag_opener.process({regions.header, no_data, regions.sealed_message}, regions.test_part, tag);
         return tag;
      }

   private:
      static constexpr std::array<uint8_t, 4> no_data = {};

      Digest tag_of_message() {
         static constexpr std::array<uint8_t, 64> zeros = {};
         Digest tag;
         m_hmac->set_key(m_context_key.data(), m_context_key.size());
         m_hmac->update(m_message);
         m_hmac->final(tag.data());
         // Two blocks hide the message's length, and an empty key wipes the true one.
         m_hmac->update(zeros.data(), zeros.size());
         m_hmac->update(zeros.data(), zeros.size());
         m_hmac->set_key(zeros.data(), 0);
         return tag;
      }

      std::unique_ptr<Botan::MessageAuthenticationCode> m_hmac =
         Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)");
      BotansSiv m_message_sealer{compat::encryption};
      BotansSiv m_tag_sealer{compat::encryption};
      BotansSiv m_tag_opener{compat::decryption};
      Digest m_context_key = hash("context", {});
      ByteVector m_message = ByteVector(12);
      ByteVector m_record = encrypt();
};

}  // namespace

void add_records() {
   const std::string target = target_names().front();
   const auto add = [&](const std::string& name, auto operation) {
      add_benchmark(
         "record/" + name, target, [] { return Batch(); }, operation);
      add_on_one_and_two_threads(
         "record/" + name, 20'000, [] { return Batch(); }, operation);
   };
   const auto add_released = [&](const std::string& name, auto operation) {
      add_benchmark(
         "record/" + name + as_in_release_1_1, target, [] { return ReleasedBatch(); }, operation);
   };
   add_released("encrypt", [](ReleasedBatch& b) { return b.encrypt(); });
   add("encrypt", [](const Batch& b) { return b.sender.encrypt(b.message); });
   add_released("tag", [](ReleasedBatch& b) { return b.read_tag(); });
   add("tag", [](const Batch& b) { return b.tester.tag(b.record); });
   add("decrypt", [](const Batch& b) { return b.owner.decrypt(b.record); });
   add("encrypt_indexed", [](const Batch& b) { return b.sender.encrypt_indexed(b.message, b.index); });
   add("index", [](const Batch& b) { return b.tester.index(b.indexed); });
   add("read_index", [](const Batch& b) {
      std::array<uint8_t, index_size> index;
      b.tester.read_index(index, b.indexed);
      return index[0];
   });
}

}  // namespace botan_pkeet::testing
