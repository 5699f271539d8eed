// Documents. C has no sinks, so each call works out its output's length first, and a short buffer changes nothing.
#include "botan_pkeet/ffi/handles.h"
#include "botan_pkeet/ffi/random.h"
#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/base/wiped_string.h"
#include "botan_pkeet/internal/scheme/chunks.h"
#include "botan_pkeet/internal/scheme/document.h"

#include <memory>

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;
using scheme::plain_chunk_size;
using scheme::sealed_chunk_size;

static_assert(BOTAN_PKEET_DOCUMENT_START_LENGTH == PKEET_DocumentHead::start_length);
static_assert(BOTAN_PKEET_MAX_DOCUMENT_TAGS_LENGTH == scheme::max_keywords * BOTAN_PKEET_TAG_LENGTH);

namespace {

WipedStrings keywords_in(const botan_pkeet_list* list) {
   const size_t count = list != nullptr ? list->count : 0;
   std::vector<std::string_view> keywords;
   for(ListReader reader(list, count); keywords.size() < count;) {
      const Bytes keyword = reader.next();
      keywords.emplace_back(reinterpret_cast<const char*>(keyword.data()), keyword.size());
   }
   return WipedStrings(keywords);
}

void put_tags(const std::vector<PKEET_Tag>& tags, MutableBytes room) {
   for(const PKEET_Tag& tag : tags) {
      put(take(room, BOTAN_PKEET_TAG_LENGTH), {tag.serialize()});
   }
}

template <typename Authority>
void write_tags(const Authority& authority,
                botan_pkeet_context_t context,
                Bytes document,
                Bytes associated_data,
                uint8_t* tags,
                size_t* tags_len) {
   const PKEET_DocumentHead head(document);
   const std::vector<PKEET_Tag> found =
      head.tags_in(id_of(context).value_or(head.context_id()), authority, associated_data);
   put_tags(found, claim(found.size() * BOTAN_PKEET_TAG_LENGTH, tags, tags_len));
}

class Encryption final {
   public:
      Encryption(botan_pkeet_pubkey_t key,
                 botan_pkeet_context_t context,
                 const botan_pkeet_list* keywords,
                 Bytes associated_data) :
            m_encryptor(
               object_of(key),
               kernel_random(),
               [this](Bytes bytes) { receive(bytes); },
               keywords_in(keywords).texts,
               context_of(context),
               associated_data) {}

      void process(Bytes body, bool is_last, uint8_t* out, size_t* out_len) {
         const size_t size = m_held + body.size();
         m_room = claim(
            m_head.size() + (is_last ? scheme::sealed_body_size(size) : size / plain_chunk_size * sealed_chunk_size),
            out, out_len);
         put(take(m_room, m_head.size()), {m_head});
         m_head.clear();
         m_held = size % plain_chunk_size;
         m_encryptor.update(body);
         if(is_last) {
            m_encryptor.finish();
         }
      }

   private:
      /// The head comes before any call has a buffer for it.
      void receive(Bytes bytes) {
         m_room.empty() ? m_head.assign(bytes.begin(), bytes.end()) : put(take(m_room, bytes.size()), {bytes});
      }

      std::vector<uint8_t> m_head;
      MutableBytes m_room;
      size_t m_held = 0;  // Of a chunk that is not yet whole.
      PKEET_DocumentEncryptor m_encryptor;
};

class Decryption final {
   public:
      Decryption(botan_pkeet_privkey_t key, const PKEET_DocumentHead& head, Bytes associated_data) :
            m_tags_size(head.keyword_count() * BOTAN_PKEET_TAG_LENGTH),
            m_decryptor(
               object_of(key),
               head,
               [this](Bytes bytes) { put(take(m_room, bytes.size()), {bytes}); },
               associated_data) {}

      void update(Bytes rest, uint8_t* out, size_t* out_len) {
         const size_t size = m_held + rest.size();
         m_room = claim(size / sealed_chunk_size * plain_chunk_size, out, out_len);
         m_held = size % sealed_chunk_size;
         const ct::WipeOnThrow guard(m_room);
         m_decryptor.update(rest);
      }

      void finish(Bytes rest, uint8_t* out, size_t* out_len, uint8_t* tags, size_t* tags_len) {
         // Were this length reported too, a caller who retries with a larger `out` alone would overrun `tags`.
         if(tags_len != nullptr && room_in(tags, tags_len).size() < m_tags_size) {
            throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "the tags need " + std::to_string(m_tags_size) + " bytes");
         }
         m_room = claim(scheme::plain_body_size(m_held + rest.size()), out, out_len);
         const ct::WipeOnThrow guard(m_room);
         m_decryptor.update(rest);
         const std::vector<PKEET_Tag> found = m_decryptor.finish();
         if(tags_len != nullptr) {
            put_tags(found, claim(m_tags_size, tags, tags_len));
         }
      }

   private:
      size_t m_tags_size;
      MutableBytes m_room;
      size_t m_held = 0;
      PKEET_DocumentDecryptor m_decryptor;
};

}  // namespace

struct botan_pkeet_document_encryptor_struct final : Handle<std::unique_ptr<Encryption>, 12> {};

struct botan_pkeet_document_decryptor_struct final : Handle<std::unique_ptr<Decryption>, 13> {};

int botan_pkeet_document_encrypt(botan_pkeet_pubkey_t key,
                                 botan_pkeet_context_t context,
                                 uint8_t out[],
                                 size_t* out_len,
                                 const uint8_t body[],
                                 size_t body_len,
                                 const botan_pkeet_list* keywords,
                                 const uint8_t ad[],
                                 size_t ad_len) {
   return guarded([&] {
      Encryption(key, context, keywords, span_of(ad, ad_len)).process(span_of(body, body_len), true, out, out_len);
   });
}

int botan_pkeet_document_decrypt(botan_pkeet_privkey_t key,
                                 uint8_t out[],
                                 size_t* out_len,
                                 uint8_t tags[],
                                 size_t* tags_len,
                                 const uint8_t document[],
                                 size_t document_len,
                                 const uint8_t ad[],
                                 size_t ad_len) {
   return guarded([&] {
      const Bytes whole = span_of(document, document_len);
      const PKEET_DocumentHead head(whole);
      Decryption(key, head, span_of(ad, ad_len))
         .finish(whole.subspan(head.bytes().size()), out, out_len, tags, tags_len);
   });
}

int botan_pkeet_document_head_length(size_t* head_len, const uint8_t start[], size_t start_len) {
   return guarded([&] { *required(head_len) = PKEET_DocumentHead::length_of(span_of(start, start_len)); });
}

int botan_pkeet_trapdoor_document_tags(botan_pkeet_trapdoor_t trapdoor,
                                       botan_pkeet_context_t context,
                                       uint8_t tags[],
                                       size_t* tags_len,
                                       const uint8_t head[],
                                       size_t head_len,
                                       const uint8_t ad[],
                                       size_t ad_len) {
   return guarded(
      [&] { write_tags(object_of(trapdoor), context, span_of(head, head_len), span_of(ad, ad_len), tags, tags_len); });
}

int botan_pkeet_grant_document_tags(botan_pkeet_grant_t grant,
                                    botan_pkeet_context_t context,
                                    uint8_t tags[],
                                    size_t* tags_len,
                                    const uint8_t head[],
                                    size_t head_len,
                                    const uint8_t ad[],
                                    size_t ad_len) {
   return guarded(
      [&] { write_tags(object_of(grant), context, span_of(head, head_len), span_of(ad, ad_len), tags, tags_len); });
}

int botan_pkeet_grant_create_for_document(botan_pkeet_grant_t* grant,
                                          botan_pkeet_trapdoor_t trapdoor,
                                          const uint8_t head[],
                                          size_t head_len,
                                          const uint8_t ad[],
                                          size_t ad_len) {
   return create(grant, [&] {
      return PKEET_DocumentHead(span_of(head, head_len)).grant(object_of(trapdoor), span_of(ad, ad_len));
   });
}

int botan_pkeet_document_encryptor_create(botan_pkeet_document_encryptor_t* encryptor,
                                          botan_pkeet_pubkey_t key,
                                          botan_pkeet_context_t context,
                                          const botan_pkeet_list* keywords,
                                          const uint8_t ad[],
                                          size_t ad_len) {
   return create(encryptor, [&] { return std::make_unique<Encryption>(key, context, keywords, span_of(ad, ad_len)); });
}

int botan_pkeet_document_encryptor_update(botan_pkeet_document_encryptor_t encryptor,
                                          uint8_t out[],
                                          size_t* out_len,
                                          const uint8_t in[],
                                          size_t in_len) {
   return guarded([&] { object_of(encryptor)->process(span_of(in, in_len), false, out, out_len); });
}

int botan_pkeet_document_encryptor_finish(botan_pkeet_document_encryptor_t encryptor, uint8_t out[], size_t* out_len) {
   return guarded([&] { object_of(encryptor)->process({}, true, out, out_len); });
}

int botan_pkeet_document_encryptor_destroy(botan_pkeet_document_encryptor_t encryptor) {
   return destroy(encryptor);
}

int botan_pkeet_document_decryptor_create(botan_pkeet_document_decryptor_t* decryptor,
                                          botan_pkeet_privkey_t key,
                                          const uint8_t head[],
                                          size_t head_len,
                                          const uint8_t ad[],
                                          size_t ad_len) {
   return create(decryptor, [&] {
      const PKEET_DocumentHead parsed(span_of(head, head_len));
      if(parsed.bytes().size() != head_len) {
         throw CallError(BOTAN_PKEET_ERROR_BAD_PARAMETER, "bytes follow the head: give those to the decryptor");
      }
      return std::make_unique<Decryption>(key, parsed, span_of(ad, ad_len));
   });
}

int botan_pkeet_document_decryptor_update(botan_pkeet_document_decryptor_t decryptor,
                                          uint8_t out[],
                                          size_t* out_len,
                                          const uint8_t in[],
                                          size_t in_len) {
   return guarded([&] { object_of(decryptor)->update(span_of(in, in_len), out, out_len); });
}

int botan_pkeet_document_decryptor_finish(botan_pkeet_document_decryptor_t decryptor,
                                          uint8_t out[],
                                          size_t* out_len,
                                          uint8_t tags[],
                                          size_t* tags_len) {
   return guarded([&] { object_of(decryptor)->finish({}, out, out_len, tags, tags_len); });
}

int botan_pkeet_document_decryptor_destroy(botan_pkeet_document_decryptor_t decryptor) {
   return destroy(decryptor);
}
