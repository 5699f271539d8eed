#include "botan_pkeet/document.h"

#include "botan_pkeet/internal/scheme/chunks.h"
#include "botan_pkeet/internal/scheme/document.h"
#include "botan_pkeet/internals.h"

namespace botan_pkeet {

using scheme::ChunkStream;

PKEET_DocumentEncryptor::PKEET_DocumentEncryptor(const Botan::Public_Key& key,
                                                 Botan::RandomNumberGenerator& rng,
                                                 const PKEET_Sink& sink,
                                                 const std::vector<std::string>& keywords,
                                                 const PKEET_Context& context,
                                                 std::span<const uint8_t> associated_data) {
   const ct::StackWiper wiper;
   const scheme::NewDocument document = start_document(Internals::of(as_pkeet_key<PKEET_PublicKey>(key)),
                                                       Internals::of(context), keywords, associated_data, rng);
   m_chunks = std::make_unique<ChunkStream>(ChunkStream::Direction::Seal, document.body_key, sink);
   sink(document.head);
}

PKEET_DocumentEncryptor::~PKEET_DocumentEncryptor() = default;

void PKEET_DocumentEncryptor::update(std::span<const uint8_t> body) {
   m_chunks->update(body);
}

void PKEET_DocumentEncryptor::update(Botan::DataSource& body) {
   m_chunks->update(body);
}

void PKEET_DocumentEncryptor::finish() {
   m_chunks->finish();
}

PKEET_DocumentDecryptor::PKEET_DocumentDecryptor(const Botan::Private_Key& key,
                                                 const PKEET_DocumentHead& head,
                                                 const PKEET_Sink& sink,
                                                 std::span<const uint8_t> associated_data) {
   const ct::StackWiper wiper;
   const scheme::OpenedDocument document =
      open_document(Internals::of(as_pkeet_key<PKEET_PrivateKey>(key)), Internals::of(head), associated_data);
   m_chunks = std::make_unique<ChunkStream>(ChunkStream::Direction::Open, document.body_key, sink);
   m_tags = Internals::make_tags(document.tags);
}

PKEET_DocumentDecryptor::~PKEET_DocumentDecryptor() = default;

void PKEET_DocumentDecryptor::update(std::span<const uint8_t> rest) {
   m_chunks->update(rest);
}

void PKEET_DocumentDecryptor::update(Botan::DataSource& rest) {
   m_chunks->update(rest);
}

std::vector<PKEET_Tag> PKEET_DocumentDecryptor::finish() {
   m_chunks->finish();
   return std::move(m_tags);
}

std::vector<uint8_t> encrypt_document(const Botan::Public_Key& key,
                                      Botan::RandomNumberGenerator& rng,
                                      std::span<const uint8_t> body,
                                      const std::vector<std::string>& keywords,
                                      const PKEET_Context& context,
                                      std::span<const uint8_t> associated_data) {
   std::vector<uint8_t> document;
   PKEET_DocumentEncryptor encryptor(
      key, rng, [&](Bytes bytes) { document.insert(document.end(), bytes.begin(), bytes.end()); }, keywords, context,
      associated_data);
   document.reserve(document.size() + scheme::sealed_body_size(body.size()));
   encryptor.update(body);
   encryptor.finish();
   return document;
}

PKEET_Document decrypt_document(const Botan::Private_Key& key,
                                std::span<const uint8_t> document,
                                std::span<const uint8_t> associated_data) {
   const PKEET_DocumentHead head(document);
   take(document, head.bytes().size());
   MutableBytes room;
   PKEET_DocumentDecryptor decryptor(
      key, head, [&](Bytes bytes) { put(take(room, bytes.size()), {bytes}); }, associated_data);
   SecretBytes body(scheme::plain_body_size(document.size()));
   room = body;
   decryptor.update(document);
   std::vector<PKEET_Tag> tags = decryptor.finish();
   return {std::move(body), std::move(tags)};
}

}  // namespace botan_pkeet
