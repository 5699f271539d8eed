// The C interface, as a careless caller uses it. The tests in tests/python cover its results.
#include "botan_pkeet/ffi.h"

#include "tests/support/objects.h"

#include <botan/ffi.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <set>
#include <thread>
#include <tuple>

namespace botan_pkeet::testing {

namespace {

using ::testing::Each;
using ::testing::HasSubstr;

#define SAME_AS_BOTANS(NAME) static_assert(int{BOTAN_PKEET_##NAME} == int{BOTAN_FFI_##NAME})
SAME_AS_BOTANS(SUCCESS);
SAME_AS_BOTANS(ERROR_INVALID_INPUT);
SAME_AS_BOTANS(ERROR_INSUFFICIENT_BUFFER_SPACE);
SAME_AS_BOTANS(ERROR_EXCEPTION_THROWN);
SAME_AS_BOTANS(ERROR_OUT_OF_MEMORY);
SAME_AS_BOTANS(ERROR_SYSTEM_ERROR);
SAME_AS_BOTANS(ERROR_INTERNAL_ERROR);
SAME_AS_BOTANS(ERROR_INVALID_OBJECT_STATE);
SAME_AS_BOTANS(ERROR_BAD_FLAG);
SAME_AS_BOTANS(ERROR_NULL_POINTER);
SAME_AS_BOTANS(ERROR_BAD_PARAMETER);
SAME_AS_BOTANS(ERROR_NOT_IMPLEMENTED);
SAME_AS_BOTANS(ERROR_INVALID_OBJECT);
SAME_AS_BOTANS(ERROR_UNKNOWN_ERROR);

constexpr int too_short = BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE;
constexpr uint8_t untouched = 0xEE;

constexpr auto destroyers = std::make_tuple(botan_pkeet_privkey_destroy,
                                            botan_pkeet_pubkey_destroy,
                                            botan_pkeet_trapdoor_destroy,
                                            botan_pkeet_token_destroy,
                                            botan_pkeet_grant_destroy,
                                            botan_pkeet_context_destroy,
                                            botan_pkeet_batch_encryptor_destroy,
                                            botan_pkeet_batch_decryptor_destroy,
                                            botan_pkeet_batch_tester_destroy,
                                            botan_pkeet_keyset_destroy,
                                            botan_pkeet_keyring_destroy,
                                            botan_pkeet_document_encryptor_destroy,
                                            botan_pkeet_document_decryptor_destroy);

template <typename T>
constexpr bool is_handle = std::apply([](auto... each) { return (std::is_same_v<decltype(each), int (*)(T)> || ...); },
                                      destroyers);

template <typename Handle>
int destroy(Handle handle) {
   return std::get<int (*)(Handle)>(destroyers)(handle);
}

using Writer = std::function<int(uint8_t* out, size_t* out_len)>;

/// Buffers are exactly as long as they claim to be, so that ASan sees a byte too many.
ByteVector output_of(const Writer& write) {
   size_t length = 0;
   EXPECT_EQ(write(nullptr, &length), too_short);
   ByteVector out(length);
   EXPECT_EQ(write(out.data(), &length), 0) << botan_pkeet_error_last_exception_message();
   EXPECT_EQ(length, out.size());
   return out;
}

class Ffi : public ::testing::Test {
   protected:
      void SetUp() override {
         ASSERT_EQ(botan_pkeet_privkey_create(&key, "Compact-1024"), 0);
         ASSERT_EQ(botan_pkeet_privkey_export_pubkey(&pubkey, key), 0);
         ASSERT_EQ(botan_pkeet_trapdoor_create(&trapdoor, key), 0);
         ASSERT_EQ(botan_pkeet_context_create(&context, text.data(), text.size(), nullptr, 0), 0);
         ASSERT_EQ(botan_pkeet_batch_encryptor_create(&encryptor, pubkey), 0);
         sealed = output_of(writers["encrypt"]);
         capsule = output_of(writers["capsule"]);
         ASSERT_EQ(botan_pkeet_token_create(&token, trapdoor, sealed.data(), sealed.size()), 0);
         ASSERT_EQ(botan_pkeet_grant_create(&grant, trapdoor, capsule.data(), capsule.size()), 0);
         ASSERT_EQ(botan_pkeet_batch_decryptor_create(&decryptor, key, capsule.data(), capsule.size()), 0);
         ASSERT_EQ(botan_pkeet_batch_tester_from_grant(&tester, grant, capsule.data(), capsule.size()), 0);
         record_bytes = output_of(writers["records"]);
         record_lengths = lengths;
         records = {record_bytes.data(), record_lengths.data(), 2};
         indexed_bytes = output_of(writers["indexed records"]);
         indexed_lengths = lengths;
         indexed = {indexed_bytes.data(), indexed_lengths.data(), 2};

         ASSERT_EQ(botan_pkeet_keyset_create(&keyset, key, names.data(), names.size()), 0);
         ASSERT_EQ(botan_pkeet_keyring_create(&keyring, &trapdoor, 1), 0);
         document = output_of(writers["document"]);
         ASSERT_EQ(botan_pkeet_document_head_length(&head_size, document.data(), BOTAN_PKEET_DOCUMENT_START_LENGTH), 0);
         ASSERT_EQ(botan_pkeet_document_encryptor_create(&document_encryptor, pubkey, context, &texts, nullptr, 0), 0);
         ASSERT_EQ(
            botan_pkeet_document_decryptor_create(&document_decryptor, key, document.data(), head_size, nullptr, 0), 0);
      }

      void TearDown() override {
         for_each_handle([](auto handle) { EXPECT_EQ(destroy(handle), 0); });
      }

      template <typename Visit>
      void for_each_handle(const Visit& visit) {
         std::apply([&](auto... each) { (visit(each), ...); },
                    std::tuple(key, pubkey, trapdoor, token, grant, context, encryptor, decryptor, tester, keyset,
                               keyring, document_encryptor, document_decryptor));
      }

      /// The call must work. Then each pointer in turn is null, unless it is optional, and each handle is of every
      /// other type.
      template <typename... Parameters>
      void expect_checked(const char* name,
                          int (*function)(Parameters...),
                          const std::set<size_t>& optional,
                          std::type_identity_t<Parameters>... good) {
         SCOPED_TRACE(name);
         const auto call = [&](const std::tuple<Parameters...>& arguments) {
            room = buffer.size();
            return std::apply(function, arguments);
         };
         const auto is_room = [&](auto argument) {
            if constexpr(std::is_same_v<decltype(argument), size_t*>) {
               return argument == &room;
            }
            return false;
         };
         const bool has_length = (is_room(good) || ...);
         const auto spoil = [&]<size_t Place>(std::integral_constant<size_t, Place>) {
            std::tuple<Parameters...> arguments(good...);
            using Type = std::tuple_element_t<Place, decltype(arguments)>;
            if constexpr(std::is_pointer_v<Type>) {
               const bool is_buffer = static_cast<const void*>(std::get<Place>(arguments)) == buffer.data();
               std::get<Place>(arguments) = nullptr;
               // As in Botan, an output whose length is reported may be null, whatever size it claims.
               if(!optional.contains(Place)) {
                  EXPECT_EQ(call(arguments), is_buffer && has_length ? too_short : BOTAN_PKEET_ERROR_NULL_POINTER)
                     << Place;
               }
            }
            if constexpr(is_handle<Type>) {
               for_each_handle([&](auto other) {
                  if(!std::is_same_v<decltype(other), Type>) {
                     std::get<Place>(arguments) = reinterpret_cast<Type>(other);
                     EXPECT_EQ(call(arguments), BOTAN_PKEET_ERROR_INVALID_OBJECT) << Place;
                  }
               });
            }
         };
         [&]<size_t... Places>(std::index_sequence<Places...>) {
            (spoil(std::integral_constant<size_t, Places>()), ...);
         }
         (std::index_sequence_for<Parameters...>());

         const std::tuple<Parameters...> arguments(good...);
         EXPECT_EQ(call(arguments), 0) << botan_pkeet_error_last_exception_message();
         if constexpr(is_handle<std::remove_pointer_t<std::tuple_element_t<0, std::tuple<Parameters...>>>>) {
            EXPECT_EQ(destroy(*std::get<0>(arguments)), 0);
         }
      }

      botan_pkeet_privkey_t key = nullptr;
      botan_pkeet_pubkey_t pubkey = nullptr;
      botan_pkeet_trapdoor_t trapdoor = nullptr;
      botan_pkeet_token_t token = nullptr;
      botan_pkeet_grant_t grant = nullptr;
      botan_pkeet_context_t context = nullptr;
      botan_pkeet_batch_encryptor_t encryptor = nullptr;
      botan_pkeet_batch_decryptor_t decryptor = nullptr;
      botan_pkeet_batch_tester_t tester = nullptr;
      botan_pkeet_keyset_t keyset = nullptr;
      botan_pkeet_keyring_t keyring = nullptr;
      botan_pkeet_document_encryptor_t document_encryptor = nullptr;
      botan_pkeet_document_decryptor_t document_decryptor = nullptr;

      const ByteVector text = to_vector("sixteen bytes, and then sixteen.");
      const std::vector<size_t> halves = {16, 16};
      const botan_pkeet_list texts = {text.data(), halves.data(), 2};
      const std::array<const char*, 2> names = {"ssn", "mail/1970"};
      size_t head_size = 0;
      ByteVector document, sealed, capsule, record_bytes, indexed_bytes;
      std::vector<size_t> record_lengths, indexed_lengths;
      botan_pkeet_list records = {}, indexed = {};

      ByteVector buffer = ByteVector(100'000);
      size_t room = 0;
      std::vector<size_t> lengths = {0, 0};
      size_t failed = 0;

      std::map<std::string, Writer> writers = {
         {"key", [this](uint8_t* out, size_t* n) { return botan_pkeet_privkey_export(key, out, n, nullptr, 0); }},
         {"pubkey", [this](uint8_t* out, size_t* n) { return botan_pkeet_pubkey_export(pubkey, out, n, 0); }},
         {"set", [this](uint8_t* out,
                        size_t* n) { return botan_pkeet_pubkey_set_name(pubkey, reinterpret_cast<char*>(out), n); }},
         {"trapdoor", [this](uint8_t* out, size_t* n) { return botan_pkeet_trapdoor_export(trapdoor, out, n, 0); }},
         {"token", [this](uint8_t* out, size_t* n) { return botan_pkeet_token_export(token, out, n, 0); }},
         {"grant", [this](uint8_t* out, size_t* n) { return botan_pkeet_grant_export(grant, out, n, 1); }},
         {"encrypt",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_encrypt(pubkey, context, out, n, text.data(), text.size());
          }},
         {"decrypt",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_decrypt(key, context, out, n, sealed.data(), sealed.size());
          }},
         {"keyset", [this](uint8_t* out, size_t* n) { return botan_pkeet_keyset_export(keyset, out, n, 0); }},
         {"names", [this](uint8_t* out,
                          size_t* n) { return botan_pkeet_keyset_names(keyset, reinterpret_cast<char*>(out), n); }},
         {"document",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_document_encrypt(pubkey, context, out, n, text.data(), text.size(), &texts, nullptr, 0);
          }},
         {"body",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_document_decrypt(key, out, n, nullptr, nullptr, document.data(), document.size(),
                                                 nullptr, 0);
          }},
         {"keywords",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_trapdoor_document_tags(trapdoor, context, out, n, document.data(), head_size, nullptr,
                                                       0);
          }},
         {"capsule",
          [this](uint8_t* out, size_t* n) { return botan_pkeet_batch_encryptor_capsule(encryptor, out, n); }},
         {"records",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_batch_encrypt(encryptor, context, out, n, lengths.data(), &texts, nullptr, nullptr,
                                              &failed);
          }},
         {"indexed records",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_batch_encrypt(encryptor, context, out, n, lengths.data(), &texts, &texts, nullptr,
                                              &failed);
          }},
         {"messages",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_batch_decrypt(decryptor, context, out, n, lengths.data(), &records, nullptr, &failed);
          }},
         {"tags",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_batch_tags(tester, context, out, n, lengths.data(), &records, nullptr, &failed);
          }},
         {"indexes",
          [this](uint8_t* out, size_t* n) {
             return botan_pkeet_batch_indexes(tester, context, out, n, lengths.data(), &indexed, nullptr, &failed);
          }},
      };
};

#define EXPECT_CHECKED(FUNCTION, ...) expect_checked(#FUNCTION, botan_pkeet_##FUNCTION, __VA_ARGS__)

TEST_F(Ffi, MakersRefuseNullAndWrongHandles) {
   auto [new_key, new_pubkey, new_trapdoor, new_token, new_grant, new_context, new_encryptor, new_decryptor,
         new_tester] = std::tuple(key, pubkey, trapdoor, token, grant, context, encryptor, decryptor, tester);
   ByteVector stored = output_of(writers["key"]);
   EXPECT_CHECKED(privkey_load, {3, 4}, &new_key, stored.data(), stored.size(), nullptr, nullptr);
   stored = output_of(writers["pubkey"]);
   EXPECT_CHECKED(pubkey_load, {3}, &new_pubkey, stored.data(), stored.size(), nullptr);
   stored = output_of(writers["trapdoor"]);
   EXPECT_CHECKED(trapdoor_load, {3}, &new_trapdoor, stored.data(), stored.size(), nullptr);
   stored = output_of(writers["token"]);
   EXPECT_CHECKED(token_load, {3}, &new_token, stored.data(), stored.size(), nullptr);
   stored = output_of(writers["grant"]);
   EXPECT_CHECKED(grant_load, {3}, &new_grant, stored.data(), stored.size(), nullptr);
   EXPECT_CHECKED(privkey_create, {1}, &new_key, nullptr);
   EXPECT_CHECKED(privkey_export_pubkey, {}, &new_pubkey, key);
   EXPECT_CHECKED(trapdoor_create, {}, &new_trapdoor, key);
   EXPECT_CHECKED(token_create, {}, &new_token, trapdoor, sealed.data(), sealed.size());
   EXPECT_CHECKED(grant_create, {}, &new_grant, trapdoor, capsule.data(), capsule.size());
   EXPECT_CHECKED(context_create, {}, &new_context, text.data(), 1, text.data(), 16);
   EXPECT_CHECKED(batch_encryptor_create, {}, &new_encryptor, pubkey);
   EXPECT_CHECKED(batch_decryptor_create, {}, &new_decryptor, key, capsule.data(), capsule.size());
   EXPECT_CHECKED(batch_tester_from_trapdoor, {}, &new_tester, trapdoor, capsule.data(), capsule.size());
   EXPECT_CHECKED(batch_tester_from_grant, {}, &new_tester, grant, capsule.data(), capsule.size());
}

TEST_F(Ffi, OperationsRefuseNullAndWrongHandles) {
   uint8_t* out = buffer.data();
   int is_equal = 0;
   EXPECT_CHECKED(privkey_export, {3}, key, out, &room, nullptr, 1);
   EXPECT_CHECKED(pubkey_export, {}, pubkey, out, &room, 1);
   EXPECT_CHECKED(trapdoor_export, {}, trapdoor, out, &room, 1);
   EXPECT_CHECKED(token_export, {}, token, out, &room, 1);
   EXPECT_CHECKED(grant_export, {}, grant, out, &room, 0);
   EXPECT_CHECKED(pubkey_set_name, {}, pubkey, reinterpret_cast<char*>(out), &room);
   EXPECT_CHECKED(pubkey_key_id, {}, pubkey, out);
   EXPECT_CHECKED(trapdoor_key_id, {}, trapdoor, out);
   EXPECT_CHECKED(ciphertext_key_id, {}, out, sealed.data(), sealed.size());
   EXPECT_CHECKED(encrypt, {}, pubkey, context, out, &room, text.data(), text.size());
   EXPECT_CHECKED(decrypt, {}, key, context, out, &room, sealed.data(), sealed.size());
   EXPECT_CHECKED(trapdoor_tag, {1}, trapdoor, context, out, sealed.data(), sealed.size());
   EXPECT_CHECKED(token_tag, {2}, token, pubkey, context, out, sealed.data(), sealed.size());
   EXPECT_CHECKED(test, {}, &is_equal, out, out);
   EXPECT_CHECKED(batch_encryptor_capsule, {}, encryptor, out, &room);
   EXPECT_CHECKED(batch_encrypt, {6, 7, 8}, encryptor, context, out, &room, lengths.data(), &texts, &texts, &texts,
                  &failed);
   EXPECT_CHECKED(batch_decrypt, {6, 7}, decryptor, context, out, &room, lengths.data(), &records, nullptr, &failed);
   EXPECT_CHECKED(batch_tags, {1, 6, 7}, tester, context, out, &room, lengths.data(), &records, nullptr, &failed);
   EXPECT_CHECKED(batch_indexes, {1, 6, 7}, tester, context, out, &room, lengths.data(), &indexed, nullptr, &failed);
}

TEST_F(Ffi, BoundOperationsRefuseNullAndWrongHandles) {
   uint8_t* out = buffer.data();
   const uint8_t* row = text.data();
   EXPECT_CHECKED(encrypt_bound, {}, pubkey, context, out, &room, text.data(), text.size(), row, 3);
   const ByteVector bound(out, out + room);
   EXPECT_CHECKED(decrypt_bound, {}, key, context, out, &room, bound.data(), bound.size(), row, 3);
   EXPECT_CHECKED(trapdoor_tag_bound, {1}, trapdoor, context, out, bound.data(), bound.size(), row, 3);
   botan_pkeet_token_t issued = nullptr;
   EXPECT_CHECKED(token_create_bound, {}, &issued, trapdoor, bound.data(), bound.size(), row, 3);
   ASSERT_EQ(botan_pkeet_token_create_bound(&issued, trapdoor, bound.data(), bound.size(), row, 3), 0);
   EXPECT_CHECKED(token_tag_bound, {2}, issued, pubkey, context, out, bound.data(), bound.size(), row, 3);
   EXPECT_EQ(botan_pkeet_token_tag(issued, pubkey, context, out, bound.data(), bound.size()),
             BOTAN_PKEET_ERROR_REFUSED);
   EXPECT_EQ(destroy(issued), 0);
}

TEST_F(Ffi, KeysetsAndContextsRefuseNullAndWrongHandles) {
   auto [new_key, new_pubkey, new_trapdoor, new_context, new_keyset, new_keyring] =
      std::tuple(key, pubkey, trapdoor, context, keyset, keyring);
   uint8_t* out = buffer.data();
   const ByteVector stored = output_of(writers["keyset"]);
   size_t bits = 0;
   EXPECT_CHECKED(privkey_derive, {}, &new_key, key, "ssn");
   EXPECT_CHECKED(keyset_create, {}, &new_keyset, key, names.data(), 2);
   EXPECT_CHECKED(keyset_load, {3}, &new_keyset, stored.data(), stored.size(), nullptr);
   EXPECT_CHECKED(keyset_export, {}, keyset, out, &room, 1);
   EXPECT_CHECKED(keyset_id, {}, keyset, out);
   EXPECT_CHECKED(keyset_names, {}, keyset, reinterpret_cast<char*>(out), &room);
   EXPECT_CHECKED(keyset_pubkey, {}, &new_pubkey, keyset, "ssn");
   EXPECT_CHECKED(keyset_pubkey_at, {}, &new_pubkey, keyset, "mail", 0);
   EXPECT_CHECKED(keyset_privkey_for, {}, &new_key, keyset, key, sealed.data(), sealed.size());
   EXPECT_CHECKED(keyring_create, {}, &new_keyring, &trapdoor, 1);
   EXPECT_CHECKED(keyring_trapdoor_for, {}, &new_trapdoor, keyring, sealed.data(), sealed.size());
   EXPECT_CHECKED(key_id_of, {}, out, capsule.data(), capsule.size());
   EXPECT_CHECKED(grant_key_id, {}, grant, out);
   EXPECT_CHECKED(pubkey_estimated_strength, {}, pubkey, &bits);
   EXPECT_CHECKED(trapdoor_estimated_strength, {}, trapdoor, &bits);
   EXPECT_EQ(bits, 128U);
   EXPECT_CHECKED(context_create_with_secret, {}, &new_context, text.data(), 1, text.data(), 16);
   EXPECT_CHECKED(context_tag, {}, context, out, text.data(), text.size());
   EXPECT_CHECKED(context_id, {}, context, out);
   EXPECT_CHECKED(context_from_id, {}, &new_context, out);
   EXPECT_EQ(botan_pkeet_keyset_pubkey_at(&new_pubkey, keyset, "mail", INT64_MIN), BOTAN_PKEET_ERROR_BAD_PARAMETER);
   EXPECT_EQ(botan_pkeet_context_create_with_secret(&new_context, text.data(), 1, nullptr, 0),
             BOTAN_PKEET_ERROR_BAD_PARAMETER);
}

TEST_F(Ffi, AContextsIdServesOnlyATester) {
   botan_pkeet_context_t by_id = nullptr;
   uint8_t* out = buffer.data();
   ASSERT_EQ(botan_pkeet_context_id(context, out), 0);
   ASSERT_EQ(botan_pkeet_context_from_id(&by_id, out), 0);
   EXPECT_EQ(botan_pkeet_trapdoor_tag(trapdoor, by_id, out, sealed.data(), sealed.size()), 0);
   EXPECT_EQ(botan_pkeet_context_tag(by_id, out, nullptr, 0), BOTAN_PKEET_ERROR_BAD_PARAMETER);
   std::swap(context, by_id);
   for(const char* name : {"encrypt", "decrypt", "records", "messages", "document"}) {
      room = buffer.size();
      EXPECT_EQ(writers[name](out, &room), BOTAN_PKEET_ERROR_BAD_PARAMETER) << name;
   }
   EXPECT_EQ(destroy(by_id), 0);
}

TEST_F(Ffi, DocumentsRefuseNullAndWrongHandles) {
   auto [new_grant, new_encryptor, new_decryptor] = std::tuple(grant, document_encryptor, document_decryptor);
   uint8_t* out = buffer.data();
   const uint8_t* head = document.data();
   size_t length = 0;
   EXPECT_CHECKED(document_encrypt, {6}, pubkey, context, out, &room, text.data(), 1, &texts, text.data(), 1);
   EXPECT_CHECKED(document_decrypt, {3, 4, 7}, key, out, &room, nullptr, nullptr, head, document.size(), nullptr, 0);
   EXPECT_CHECKED(document_head_length, {}, &length, head, head_size);
   EXPECT_CHECKED(trapdoor_document_tags, {1, 6}, trapdoor, context, out, &room, head, head_size, nullptr, 0);
   EXPECT_CHECKED(grant_create_for_document, {4}, &new_grant, trapdoor, head, head_size, nullptr, 0);
   ASSERT_EQ(botan_pkeet_grant_create_for_document(&new_grant, trapdoor, head, head_size, nullptr, 0), 0);
   EXPECT_CHECKED(grant_document_tags, {1, 6}, new_grant, context, out, &room, head, head_size, nullptr, 0);
   EXPECT_EQ(destroy(new_grant), 0);
   EXPECT_CHECKED(document_encryptor_create, {3}, &new_encryptor, pubkey, context, &texts, text.data(), 1);
   EXPECT_CHECKED(document_decryptor_create, {4}, &new_decryptor, key, head, head_size, nullptr, 0);
   EXPECT_EQ(botan_pkeet_document_decryptor_create(&new_decryptor, key, head, head_size + 1, nullptr, 0),
             BOTAN_PKEET_ERROR_BAD_PARAMETER);
   EXPECT_CHECKED(document_encryptor_update, {}, document_encryptor, out, &room, text.data(), text.size());
   EXPECT_CHECKED(document_encryptor_finish, {}, document_encryptor, out, &room);
   EXPECT_CHECKED(document_decryptor_update, {1}, document_decryptor, out, &room, head + head_size,
                  document.size() - head_size);
   EXPECT_CHECKED(document_decryptor_finish, {3, 4}, document_decryptor, out, &room, nullptr, nullptr);
   room = buffer.size();
   EXPECT_EQ(botan_pkeet_document_encryptor_finish(document_encryptor, out, &room),
             BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE);
}

// output_of asks for the length before each call.
TEST_F(Ffi, AShortBufferDoesNotMoveAStreamAndARefusalLeavesNoPlaintext) {
   const ByteVector piece(70'000, 'x');
   ByteVector stream;
   const auto add = [&](const Writer& write) { std::ranges::copy(output_of(write), std::back_inserter(stream)); };
   for(int i = 0; i < 2; ++i) {
      add([&](uint8_t* out, size_t* n) {
         return botan_pkeet_document_encryptor_update(document_encryptor, out, n, piece.data(), piece.size());
      });
   }
   add([&](uint8_t* out, size_t* n) { return botan_pkeet_document_encryptor_finish(document_encryptor, out, n); });

   ByteVector body(140'000);
   ByteVector tags(80);
   size_t tags_size = 79;
   const auto decrypt = [&] {
      return botan_pkeet_document_decrypt(key, body.data(), &room, tags.data(), &tags_size, stream.data(),
                                          stream.size(), nullptr, 0);
   };
   room = 0;
   EXPECT_EQ(decrypt(), BOTAN_PKEET_ERROR_BAD_PARAMETER);
   EXPECT_EQ(tags_size++, 79U);
   EXPECT_EQ(decrypt(), too_short);
   EXPECT_EQ(room, body.size());
   EXPECT_EQ(decrypt(), 0);
   EXPECT_TRUE(body == ByteVector(140'000, 'x'));
   EXPECT_EQ(tags, output_of(writers["keywords"]));
   stream.back() ^= 1;
   EXPECT_EQ(decrypt(), BOTAN_PKEET_ERROR_REFUSED);
   EXPECT_TRUE(body == ByteVector(140'000));
}

TEST_F(Ffi, DestroysOnlyItsOwnType) {
   for_each_handle([&]<typename Handle>(Handle) {
      EXPECT_EQ(destroy<Handle>(nullptr), 0);
      for_each_handle([](auto other) {
         if(!std::is_same_v<decltype(other), Handle>) {
            EXPECT_EQ(destroy(reinterpret_cast<Handle>(other)), BOTAN_PKEET_ERROR_INVALID_OBJECT);
         }
      });
   });
}

TEST_F(Ffi, AShortBufferGetsTheLengthAndNoResult) {
   for(const auto& [name, write] : writers) {
      const size_t needed = output_of(write).size();
      ByteVector out(needed - 1, untouched);
      size_t length = out.size();
      EXPECT_EQ(write(out.data(), &length), too_short) << name;
      EXPECT_EQ(length, needed) << name;
      EXPECT_THAT(out, Each(::testing::AnyOf(0, untouched))) << name;

      length = 2 * needed;
      EXPECT_EQ(write(nullptr, &length), too_short) << name;
      EXPECT_EQ(length, needed) << name;
   }
}

TEST_F(Ffi, AListsLengthCanBeAskedWithNoBuffers) {
   EXPECT_EQ(botan_pkeet_batch_decrypt(decryptor, context, nullptr, &room, nullptr, &records, nullptr, nullptr),
             too_short);
   EXPECT_EQ(room, text.size());
}

TEST_F(Ffi, AShortBufferUsesNoSerial) {
   const uint64_t before = inspect_record(Bytes(indexed_bytes).last(indexed_lengths[1])).serial;
   const ByteVector next = output_of(writers["records"]);
   EXPECT_EQ(inspect_record(Bytes(next).first(lengths[0])).serial, before + 1);
}

TEST_F(Ffi, ABadRecordIsNamedAndLeavesNoPlaintext) {
   record_bytes.back() ^= 1;
   ByteVector out(text.size());
   room = out.size();
   EXPECT_EQ(writers["messages"](out.data(), &room), BOTAN_PKEET_ERROR_REFUSED);
   EXPECT_EQ(failed, 1U);
   EXPECT_THAT(botan_pkeet_error_last_exception_message(), ::testing::StartsWith("item 1: "));
   EXPECT_THAT(out, Each(0));
}

TEST_F(Ffi, RefusesBadLists) {
   const auto encrypt = [&](const botan_pkeet_list& messages, const botan_pkeet_list& indexes,
                            const botan_pkeet_list& bound) {
      room = buffer.size();
      return botan_pkeet_batch_encrypt(encryptor, context, buffer.data(), &room, lengths.data(), &messages, &indexes,
                                       &bound, nullptr);
   };
   const botan_pkeet_list one = {text.data(), halves.data(), 1};
   const std::vector<size_t> endless = {SIZE_MAX, SIZE_MAX};
   EXPECT_EQ(encrypt(texts, one, texts), BOTAN_PKEET_ERROR_BAD_PARAMETER);
   EXPECT_EQ(encrypt(texts, texts, one), BOTAN_PKEET_ERROR_BAD_PARAMETER);
   EXPECT_EQ(encrypt({text.data(), endless.data(), 2}, texts, texts), BOTAN_PKEET_ERROR_BAD_PARAMETER);
   EXPECT_EQ(encrypt({nullptr, halves.data(), 2}, texts, texts), BOTAN_PKEET_ERROR_NULL_POINTER);
   EXPECT_EQ(encrypt({text.data(), nullptr, 2}, texts, texts), BOTAN_PKEET_ERROR_NULL_POINTER);
   EXPECT_EQ(encrypt({}, {}, {}), 0);
   EXPECT_EQ(room, 0U);
}

TEST_F(Ffi, LoadersRefuseBadBytesAndLeaveNoHandle) {
   const auto expect_refusals = [&](const char* name, auto handle, auto load) {
      const ByteVector good = output_of(writers[name]);
      for(const ByteVector& bad : {ByteVector(), text, sealed, to_vector(Bytes(good).first(good.size() / 2))}) {
         const bool is_cut_off = std::ranges::mismatch(bad, good).in1 == bad.end();
         auto loaded = handle;
         EXPECT_EQ(load(&loaded, bad.data(), bad.size(), nullptr),
                   is_cut_off ? BOTAN_PKEET_ERROR_TRUNCATED : BOTAN_PKEET_ERROR_MALFORMED)
            << name;
         EXPECT_EQ(loaded, nullptr);
      }
      EXPECT_EQ(load(&handle, good.data(), good.size(), "Ring-1024,Ring-2048"), BOTAN_PKEET_ERROR_UNKNOWN_SET) << name;
      EXPECT_LT(load(&handle, good.data(), good.size(), ""), 0) << name;
   };
   expect_refusals("key", key, [](auto* out, const uint8_t* in, size_t n, const char* sets) {
      return botan_pkeet_privkey_load(out, in, n, nullptr, sets);
   });
   expect_refusals("pubkey", pubkey, botan_pkeet_pubkey_load);
   expect_refusals("trapdoor", trapdoor, botan_pkeet_trapdoor_load);
   expect_refusals("token", token, botan_pkeet_token_load);
   expect_refusals("grant", grant, botan_pkeet_grant_load);
   expect_refusals("keyset", keyset, botan_pkeet_keyset_load);
}

TEST_F(Ffi, GivesTheCauseOfABadCiphertext) {
   const auto with_changed = [&](size_t place) {
      ByteVector changed = sealed;
      changed[place] ^= 0x40;
      return changed;
   };
   // The header is the magic, the version, the set, the key id and the context id.
   const std::map<int, ByteVector> cases = {
      {BOTAN_PKEET_ERROR_MALFORMED, with_changed(0)},
      {BOTAN_PKEET_ERROR_UNKNOWN_VERSION, with_changed(4)},
      {BOTAN_PKEET_ERROR_UNKNOWN_SET, with_changed(5)},
      {BOTAN_PKEET_ERROR_WRONG_KEY, with_changed(6)},
      {BOTAN_PKEET_ERROR_WRONG_CONTEXT, with_changed(38)},
      {BOTAN_PKEET_ERROR_REFUSED, with_changed(1000)},
      {BOTAN_PKEET_ERROR_TRUNCATED, to_vector(Bytes(sealed).first(1000))},
   };
   for(const auto& [code, bad] : cases) {
      room = buffer.size();
      EXPECT_EQ(botan_pkeet_decrypt(key, context, buffer.data(), &room, bad.data(), bad.size()), code);
      EXPECT_EQ(botan_pkeet_trapdoor_tag(trapdoor, context, buffer.data(), bad.data(), bad.size()), code);
      EXPECT_STRNE(botan_pkeet_error_description(code), botan_pkeet_error_description(1));
      EXPECT_THAT(buffer, Each(0));
   }
}

TEST_F(Ffi, RefusesUnknownFlagsAndVersions) {
   room = buffer.size();
   EXPECT_EQ(botan_pkeet_pubkey_export(pubkey, buffer.data(), &room, 2), BOTAN_PKEET_ERROR_BAD_FLAG);
   EXPECT_EQ(botan_pkeet_ffi_supports_api(botan_pkeet_ffi_api_version()), 0);
   EXPECT_EQ(botan_pkeet_ffi_supports_api(20261221), 0);
   EXPECT_NE(botan_pkeet_ffi_supports_api(BOTAN_PKEET_FFI_API_VERSION + 1), 0);
}

TEST_F(Ffi, EachThreadHasItsOwnMessage) {
   EXPECT_NE(botan_pkeet_pubkey_key_id(nullptr, buffer.data()), 0);
   std::thread([&] {
      EXPECT_STREQ(botan_pkeet_error_last_exception_message(), "");
      botan_pkeet_privkey_t unmade = nullptr;
      EXPECT_NE(botan_pkeet_privkey_create(&unmade, "Round-1024"), 0);
      EXPECT_THAT(botan_pkeet_error_last_exception_message(), HasSubstr("Round-1024"));
   }).join();
   // It also outlasts cleaning up.
   EXPECT_EQ(botan_pkeet_pubkey_destroy(nullptr), 0);
   EXPECT_THAT(botan_pkeet_error_last_exception_message(), HasSubstr("null"));
}

}  // namespace

}  // namespace botan_pkeet::testing
