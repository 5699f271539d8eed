// Documents, beside Botan's bare AES-256-GCM on the same chunks.
#include "botan_pkeet/compat_calls.h"
#include "tests/benchmarks/registry.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/aead.h>

namespace botan_pkeet::testing {

namespace {

constexpr size_t chunk_size = 65536;
constexpr size_t chunks = 512;

struct Letter {
      SeededRng rng{"documents"};
      PKEET_PrivateKey key{rng, "Compact-1024-X25519"};
      ByteVector body = rng.bytes(chunks * chunk_size);
      ByteVector document = encrypt_document(key, rng, body);
};

Letter& letter() {
   static Letter shared;
   return shared;
}

void discard(Bytes bytes) {
   benchmark::DoNotOptimize(bytes.data());
}

/// Where bare GCM works. Botan's modes work in place, so whoever keeps the input must copy it first.
enum class Buffer { CachedChunkWithoutCopy, Chunk, NewOutput };

template <typename Output>
void add_bare_gcm(const std::string& name, Botan::Cipher_Dir direction, Buffer buffer) {
   const auto prepare = [direction] {
      letter();
      auto gcm = Botan::AEAD_Mode::create_or_throw("AES-256/GCM", direction);
      gcm->set_key(ByteVector(32));
      return gcm;
   };
   add_benchmark(name, target_names().front(), prepare, [buffer](const std::unique_ptr<Botan::AEAD_Mode>& gcm) {
      Output output(buffer == Buffer::NewOutput ? chunks * chunk_size : chunk_size);
      for(size_t at = 0; at < chunks * chunk_size; at += chunk_size) {
         uint8_t* chunk = &output[at % output.size()];
         if(buffer != Buffer::CachedChunkWithoutCopy) {
            std::copy_n(&letter().body[at], chunk_size, chunk);
         }
         gcm->reset();
         gcm->start(ByteVector(12));
         gcm->process(chunk, chunk_size);
      }
      return output[0];
   });
}

template <typename Output>
void add_baselines_of(const std::string& name, Botan::Cipher_Dir direction) {
   add_bare_gcm<Output>(name + of_bare_gcm, direction, Buffer::Chunk);
   add_bare_gcm<Output>(name + of_cached_gcm, direction, Buffer::CachedChunkWithoutCopy);
   add_bare_gcm<Output>(name + "_in_memory" + of_bare_gcm, direction, Buffer::NewOutput);
}

}  // namespace

void add_documents() {
   const std::string target = target_names().front();
   add_baselines_of<ByteVector>("document/encrypt", compat::encryption);
   add_baselines_of<SecretBytes>("document/decrypt", compat::decryption);
   add_benchmark("document/encrypt", target, letter, [](Letter& l) {
      PKEET_DocumentEncryptor encryptor(l.key, l.rng, discard);
      encryptor.update(l.body);
      encryptor.finish();
      return 0;
   });
   add_benchmark("document/decrypt", target, letter, [](Letter& l) {
      const PKEET_DocumentHead head(l.document);
      PKEET_DocumentDecryptor decryptor(l.key, head, discard);
      decryptor.update(Bytes(l.document).subspan(head.bytes().size()));
      return decryptor.finish();
   });
   add_benchmark("document/encrypt_in_memory", target, letter,
                 [](Letter& l) { return encrypt_document(l.key, l.rng, l.body); });
   add_benchmark("document/decrypt_in_memory", target, letter,
                 [](Letter& l) { return decrypt_document(l.key, l.document); });
}

}  // namespace botan_pkeet::testing
