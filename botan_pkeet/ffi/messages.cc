// Single ciphertexts, and the equality test.
#include "botan_pkeet/ffi/handles.h"
#include "botan_pkeet/ffi/random.h"

using namespace botan_pkeet;
using namespace botan_pkeet::ffi;

namespace {

void write_tag(const PKEET_Authorization& tester, botan_pkeet_context_t context, Bytes ciphertext, uint8_t* tag) {
   const PKEET_Tag found =
      context != nullptr ? tester.tag_in(object_of(context).id, ciphertext) : tester.tag(ciphertext);
   std::ranges::copy(found.serialize(), required(tag));
}

}  // namespace

int botan_pkeet_encrypt(botan_pkeet_pubkey_t key,
                        botan_pkeet_context_t context,
                        uint8_t out[],
                        size_t* out_len,
                        const uint8_t message[],
                        size_t message_len) {
   return botan_pkeet_encrypt_bound(key, context, out, out_len, message, message_len, nullptr, 0);
}

int botan_pkeet_encrypt_bound(botan_pkeet_pubkey_t key,
                              botan_pkeet_context_t context,
                              uint8_t out[],
                              size_t* out_len,
                              const uint8_t message[],
                              size_t message_len,
                              const uint8_t ad[],
                              size_t ad_len) {
   return guarded([&] {
      const PKEET_Encryptor encryptor(object_of(key), context_of(context), span_of(ad, ad_len));
      const Bytes plain = span_of(message, message_len);
      const std::span<uint8_t> room = claim(encryptor.ciphertext_length(plain.size()), out, out_len);
      std::ranges::copy(encryptor.encrypt(plain.data(), plain.size(), kernel_random()), room.begin());
   });
}

int botan_pkeet_decrypt(botan_pkeet_privkey_t key,
                        botan_pkeet_context_t context,
                        uint8_t out[],
                        size_t* out_len,
                        const uint8_t ciphertext[],
                        size_t ciphertext_len) {
   return botan_pkeet_decrypt_bound(key, context, out, out_len, ciphertext, ciphertext_len, nullptr, 0);
}

int botan_pkeet_decrypt_bound(botan_pkeet_privkey_t key,
                              botan_pkeet_context_t context,
                              uint8_t out[],
                              size_t* out_len,
                              const uint8_t ciphertext[],
                              size_t ciphertext_len,
                              const uint8_t ad[],
                              size_t ad_len) {
   return guarded([&] {
      const PKEET_Decryptor decryptor(object_of(key), context_of(context), span_of(ad, ad_len));
      write_output(decryptor.decrypt(span_of(ciphertext, ciphertext_len)), out, out_len);
   });
}

int botan_pkeet_ciphertext_key_id(uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH],
                                  const uint8_t ciphertext[],
                                  size_t ciphertext_len) {
   return guarded(
      [&] { std::ranges::copy(inspect_ciphertext(span_of(ciphertext, ciphertext_len)).key_id, required(id)); });
}

int botan_pkeet_trapdoor_tag(botan_pkeet_trapdoor_t trapdoor,
                             botan_pkeet_context_t context,
                             uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                             const uint8_t ciphertext[],
                             size_t ciphertext_len) {
   return botan_pkeet_trapdoor_tag_bound(trapdoor, context, tag, ciphertext, ciphertext_len, nullptr, 0);
}

int botan_pkeet_trapdoor_tag_bound(botan_pkeet_trapdoor_t trapdoor,
                                   botan_pkeet_context_t context,
                                   uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                   const uint8_t ciphertext[],
                                   size_t ciphertext_len,
                                   const uint8_t ad[],
                                   size_t ad_len) {
   return guarded([&] {
      write_tag({object_of(trapdoor), span_of(ad, ad_len)}, context, span_of(ciphertext, ciphertext_len), tag);
   });
}

int botan_pkeet_token_create(botan_pkeet_token_t* token,
                             botan_pkeet_trapdoor_t trapdoor,
                             const uint8_t ciphertext[],
                             size_t ciphertext_len) {
   return botan_pkeet_token_create_bound(token, trapdoor, ciphertext, ciphertext_len, nullptr, 0);
}

int botan_pkeet_token_create_bound(botan_pkeet_token_t* token,
                                   botan_pkeet_trapdoor_t trapdoor,
                                   const uint8_t ciphertext[],
                                   size_t ciphertext_len,
                                   const uint8_t ad[],
                                   size_t ad_len) {
   return create(token, [&] {
      return PKEET_Token(object_of(trapdoor), span_of(ciphertext, ciphertext_len), span_of(ad, ad_len));
   });
}

int botan_pkeet_token_tag(botan_pkeet_token_t token,
                          botan_pkeet_pubkey_t key,
                          botan_pkeet_context_t context,
                          uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                          const uint8_t ciphertext[],
                          size_t ciphertext_len) {
   return botan_pkeet_token_tag_bound(token, key, context, tag, ciphertext, ciphertext_len, nullptr, 0);
}

int botan_pkeet_token_tag_bound(botan_pkeet_token_t token,
                                botan_pkeet_pubkey_t key,
                                botan_pkeet_context_t context,
                                uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                const uint8_t ciphertext[],
                                size_t ciphertext_len,
                                const uint8_t ad[],
                                size_t ad_len) {
   return guarded([&] {
      write_tag({object_of(token), object_of(key), span_of(ad, ad_len)}, context, span_of(ciphertext, ciphertext_len),
                tag);
   });
}

int botan_pkeet_test(int* is_equal,
                     const uint8_t first[BOTAN_PKEET_TAG_LENGTH],
                     const uint8_t second[BOTAN_PKEET_TAG_LENGTH]) {
   return guarded([&] {
      *required(is_equal) = 0;
      *is_equal =
         PKEET_Tag(span_of(first, BOTAN_PKEET_TAG_LENGTH)) == PKEET_Tag(span_of(second, BOTAN_PKEET_TAG_LENGTH)) ? 1
                                                                                                                 : 0;
   });
}
