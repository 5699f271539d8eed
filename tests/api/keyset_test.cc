// Derived keys, keysets and keyrings.
#include "botan_pkeet/internal/containers/der.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/x509_key.h>
#include <gmock/gmock.h>

#include <set>

namespace botan_pkeet::testing {
namespace {

using containers::DerType;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using namespace std::chrono;

ByteVector element(DerType type, const std::vector<ByteVector>& parts) {
   ByteVector der;
   for(const ByteVector& part : parts) {
      der.insert(der.end(), part.begin(), part.end());
   }
   const ByteVector header = containers::der_header(type, der.size());
   der.insert(der.begin(), header.begin(), header.end());
   return der;
}

ByteVector entry(std::string_view name, const ByteVector& key_info) {
   return element(DerType::Sequence, {element(DerType::Utf8String, {to_vector(name)}), key_info});
}

/// A start, and then one byte for ever.
class EndlessSource final : public Botan::DataSource {
   public:
      EndlessSource(ByteVector start, uint8_t filler) : m_start(std::move(start)), m_filler(filler) {}

      size_t read(uint8_t out[], size_t length) override {
         m_read += peek(out, length, 0);
         return length;
      }

      size_t peek(uint8_t out[], size_t length, size_t offset) const override {
         for(size_t i = 0; i < length; ++i) {
            out[i] = m_read + offset + i < m_start.size() ? m_start[m_read + offset + i] : m_filler;
         }
         return length;
      }

      bool check_available(size_t /*length*/) override { return true; }

      bool end_of_data() const override { return false; }

      size_t get_bytes_read() const override { return m_read; }

   private:
      ByteVector m_start;
      uint8_t m_filler;
      size_t m_read = 0;
};

class Keysets : public ::testing::Test {
   protected:
      ByteVector encrypt(const PKEET_PublicKey& key) { return PKEET_Encryptor(key).encrypt(message, rng); }

      ByteVector info_of(std::string_view name) const { return Botan::X509::BER_encode(root.derive(name)); }

      static std::string refusal_of_list(const std::vector<ByteVector>& entries) {
         return message_of<PKEET_Error>([&] { load_from(element(DerType::Sequence, entries), load_keyset); });
      }

      SeededRng rng{"keysets"};
      const PKEET_PrivateKey root{rng, "Compact-1024-X25519"};
      const PKEET_Keyset keyset{root, {"ssn", "mail/2027-02", "mail/2027-01", "mail"}};
      const ByteVector message = to_vector("Ada");
};

TEST_F(Keysets, ANameIsShortUtf8WithoutControls) {
   std::set<PKEET_KeyId> ids = {root.key_id()};
   const std::vector<std::string> good = {"a",
                                          "A",
                                          " a",
                                          "~",
                                          "\xC2\xA0",
                                          "\xC3\xA9",
                                          "e\xCC\x81",
                                          "\xED\x9F\xBF",
                                          "\xEE\x80\x80",
                                          "\xF4\x8F\xBF\xBF",
                                          std::string(255, 'a')};
   for(const std::string& name : good) {
      ids.insert(root.derive(name).key_id());
   }
   EXPECT_EQ(ids.size(), 1 + good.size());
   for(const std::string& name :
       std::vector<std::string>{"", std::string(256, 'a'), std::string("a\0b", 3), "\x1F", "\x7F", "\xC2\x80",
                                "\xC2\x9F", "\x80", "\xC3", "\xC3\xC3", "\xC1\xA1", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF",
                                "\xED\xA0\x80", "\xED\xBF\xBF", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80\x80", "\xFF"}) {
      EXPECT_THROW(root.derive(name), Botan::Invalid_Argument) << hex(bytes_of(name));
      EXPECT_THROW(PKEET_Keyset(root, {"good", name}), Botan::Invalid_Argument);
      EXPECT_THAT(refusal_of_list({entry(name, info_of("a"))}), HasSubstr("name is 1 to 255 bytes"));
   }
   EXPECT_THROW(PKEET_PrivateKey(rng, "LWE-Insecure").derive("a"), Botan::Not_Implemented);
}

// As a tester, who even rewrites the key id to be that of its own trapdoor.
TEST_F(Keysets, ATrapdoorOpensNoParentSiblingOrChild) {
   const std::vector<PKEET_PrivateKey> family = {root, root.derive("mail"), root.derive("mail/2027-01"),
                                                 root.derive("mail/2027-02"), root.derive("mail").derive("2027-01")};
   for(const PKEET_PrivateKey& owner : family) {
      for(const PKEET_PrivateKey& other : family) {
         ByteVector ciphertext = encrypt(other);
         const PKEET_Trapdoor trapdoor = owner.trapdoor(rng);
         if(&owner == &other) {
            EXPECT_EQ(trapdoor.tag(ciphertext), PKEET_Context().tag(message));
            continue;
         }
         EXPECT_EQ(refusal_of([&] { trapdoor.tag(ciphertext); }), Cause::WrongKey);
         put(MutableBytes(ciphertext).subspan(6), {owner.key_id()});
         EXPECT_EQ(refusal_of([&] { trapdoor.tag(ciphertext); }), Cause::Refused);
      }
   }
}

TEST_F(Keysets, SendersFindAKeyByNameOrPeriodAndNeverAnother) {
   EXPECT_THAT(keyset.names(), ElementsAre("mail", "mail/2027-01", "mail/2027-02", "ssn"));
   EXPECT_EQ(keyset.key("ssn").key_id(), root.derive("ssn").key_id());
   const sys_days february = 2027y / 2 / 1;
   EXPECT_EQ(keyset.name_of(keyset.key_at("mail", february - 1ns).key_id()), "mail/2027-01");
   EXPECT_EQ(keyset.name_of(keyset.key_at("mail", february).key_id()), "mail/2027-02");
   EXPECT_EQ(keyset.name_of(root.key_id()), std::nullopt);
   EXPECT_THAT(message_of<PKEET_Error>([&] { keyset.key_at("mail", february + days(28)); }),
               AllOf(HasSubstr("'mail'"), HasSubstr("2027-03-01")));
   EXPECT_EQ(refusal_of([&] { keyset.key_at("ssn", february); }), Cause::WrongKey);
   EXPECT_EQ(refusal_of([&] { keyset.key("SSN"); }), Cause::WrongKey);
   EXPECT_THAT(message_of<PKEET_Error>([&] { keyset.key_at("", sys_seconds(-1s)); }), HasSubstr("1969-12-31"));
}

TEST_F(Keysets, TheOwnerAndTheTesterFindTheKeyOfAnythingEncrypted) {
   const PKEET_PublicKey key = keyset.key("mail/2027-02");
   const ByteVector document = encrypt_document(key, rng, message);
   const PKEET_Keyring ring{root.derive("ssn").trapdoor(rng), root.derive("mail/2027-02").trapdoor(rng)};
   const PKEET_Keyring others{root.trapdoor(rng)};
   for(const ByteVector& encrypted : {encrypt(key), PKEET_BatchEncryptor(key, rng).capsule(), document,
                                      to_vector(PKEET_DocumentHead(document).bytes())}) {
      EXPECT_EQ(key_id_of(encrypted), key.key_id());
      EXPECT_EQ(keyset.private_key_for(root, encrypted).private_key_bits(),
                root.derive("mail/2027-02").private_key_bits());
      EXPECT_EQ(ring.key_for(encrypted).key_id(), key.key_id());
      EXPECT_EQ(refusal_of([&] { others.key_for(encrypted); }), Cause::WrongKey);
      EXPECT_EQ(refusal_of([&] { key_id_of(Bytes(encrypted).first(100)); }), Cause::Truncated);
   }
   EXPECT_EQ(keyset.private_key_for(root, encrypt(root)).key_id(), root.key_id());
   EXPECT_EQ(refusal_of([&] { keyset.private_key_for(root, encrypt(root.derive("other"))); }), Cause::WrongKey);
   EXPECT_EQ(refusal_of([&] { key_id_of(message); }), Cause::Malformed);
}

TEST_F(Keysets, AKeyThatWasSwappedInChangesTheIdAndTheOwnerRefusesIt) {
   const PKEET_PrivateKey stranger(rng, "Compact-1024-X25519");
   const PKEET_Keyset forged(stranger, keyset.names());
   EXPECT_NE(forged.id(), keyset.id());
   const ByteVector ciphertext = encrypt(forged.key("ssn"));
   for(const char* set : {"Compact-1024-X25519", "Ring-1024", "LWE-Insecure"}) {
      EXPECT_THAT(message_of<PKEET_Error>([&] { forged.private_key_for(PKEET_PrivateKey(rng, set), ciphertext); }),
                  HasSubstr("'ssn' was not derived"));
   }
}

TEST_F(Keysets, AreStoredAndLoaded) {
   for(const ByteVector& stored : {keyset.BER_encode(), to_vector(keyset.PEM_encode())}) {
      EXPECT_EQ(load_from(stored, load_keyset).id(), keyset.id());
      EXPECT_EQ(refusal_of([&] {
                   load_from(stored, std::bind_front(&PKEET_Loader::keyset, PKEET_Loader({PKEET_Parameters()})));
                }),
                Cause::UnknownSet);
      EXPECT_EQ(refusal_of([&] { load_from(Bytes(stored).first(stored.size() - 30), load_keyset); }), Cause::Truncated);
      EXPECT_EQ(refusal_of([&] { load_from(stored, load_pkeet_public_key); }), Cause::Malformed);
   }
   EXPECT_THAT(keyset.PEM_encode(), ::testing::StartsWith("-----BEGIN PKEET KEYSET-----"));
   EXPECT_TRUE(PKEET_Keyset(root, {"b", "a"}).BER_encode() ==
               element(DerType::Sequence, {entry("a", info_of("a")), entry("b", info_of("b"))}));
   EXPECT_THROW(PKEET_Keyset(root, {}), Botan::Invalid_Argument);
   EXPECT_THROW(PKEET_Keyset(root, {"a", "b", "a"}), Botan::Invalid_Argument);
}

TEST_F(Keysets, EachRuleOfTheEncodingIsChecked) {
   const ByteVector a = info_of("a");
   const ByteVector b = info_of("b");
   EXPECT_EQ(refusal_of_list({entry("z", a), entry("\xC3\xA9", b)}), "");
   EXPECT_THAT(refusal_of_list({entry("\xC3\xA9", a), entry("z", b)}), HasSubstr("out of order"));
   EXPECT_THAT(refusal_of_list({entry("a", a), entry("a", b)}), HasSubstr("repeated"));
   EXPECT_THAT(refusal_of_list({entry("a", a), entry("b", a)}), HasSubstr("one key under two names"));
   EXPECT_THAT(refusal_of_list({entry("a", a), entry("b", Botan::X509::BER_encode(PKEET_PrivateKey(rng)))}),
               HasSubstr("several sets"));
   EXPECT_THAT(refusal_of_list({}), HasSubstr("missing"));
   EXPECT_THAT(refusal_of_list({element(DerType::Sequence, {{0x0C, 0x81, 1, 'a'}, a})}), HasSubstr("strict DER"));
   EXPECT_THAT(refusal_of_list({element(DerType::Sequence, {{0x0C, 1, 'a'}, a, {5, 0}})}), HasSubstr("wrong length"));

   ByteVector padded = element(DerType::Sequence, {entry("a", a)});
   ++padded[1];
   padded.insert(padded.begin() + 2, 0);
   EXPECT_THAT(message_of<PKEET_Error>([&] { load_from(padded, load_keyset); }), HasSubstr("strict DER"));
}

// No key is expanded, so any bytes will do for one.
TEST_F(Keysets, HaveAtMost4096KeysWhichAreCheckedOnlyWhenUsed) {
   ByteVector info = info_of("a");
   std::ranges::fill(MutableBytes(info).subspan(100, 8), 0xFF);
   std::vector<ByteVector> entries;
   std::vector<std::string> names;
   for(size_t i = 0; i <= 4096; ++i) {
      names.push_back(std::to_string(10000 + i));
      put(MutableBytes(info).last(5), {bytes_of(names.back())});
      entries.push_back(entry(names.back(), info));
   }
   EXPECT_THROW(PKEET_Keyset(root, names), Botan::Invalid_Argument);
   EXPECT_THAT(refusal_of_list(entries), HasSubstr("more than 4096"));
   entries.pop_back();
   const PKEET_Keyset loaded = load_from(element(DerType::Sequence, entries), load_keyset);
   EXPECT_EQ(loaded.names().size(), 4096U);
   EXPECT_EQ(refusal_of([&] { loaded.key("10000"); }), Cause::Malformed);
}

TEST_F(Keysets, AnOversizedOneIsRefusedBeforeItIsRead) {
   EndlessSource der({0x30, 0x84, 0x10, 0, 0, 0}, 0);
   EXPECT_THAT(message_of<PKEET_Error>([&] { load_keyset(der); }), HasSubstr("256 MiB"));
   EXPECT_EQ(der.get_bytes_read(), 0U);

   // PEM states no length. The limit here is a small one, to keep the test short.
   EndlessSource pem(to_vector("-----BEGIN PKEET KEYSET-----\n"), 'A');
   std::string label;
   EXPECT_THAT(message_of<PKEET_Error>([&] { containers::read_der(pem, label, size_t{1} << 20); }),
               HasSubstr("too long"));
   EXPECT_LT(pem.get_bytes_read(), size_t{1} << 21);
}

}  // namespace
}  // namespace botan_pkeet::testing
