// Built against the unpacked package: types must keep their identity across the shared library's edge.
#include "botan_pkeet/pkeet.h"

#include <botan/system_rng.h>
#include <gtest/gtest.h>

#include <unordered_set>

namespace botan_pkeet {

namespace {

TEST(SharedLibrary, ThrowsItsOwnExceptionsAndBotans) {
   const std::vector<uint8_t> junk(100);
   EXPECT_THROW(inspect_ciphertext(junk), PKEET_Error);
   EXPECT_THROW(inspect_ciphertext(junk), Botan::Decoding_Error);
   EXPECT_THROW(PKEET_Parameters("no such set"), Botan::Invalid_Argument);
}

TEST(SharedLibrary, ReturnsKeysThatTheCallerCanCast) {
   const PKEET_PrivateKey key(Botan::system_rng());
   Botan::DataSource_Memory private_source(key.private_key_info());
   Botan::DataSource_Memory public_source(key.subject_public_key());
   const auto private_key = load_private_key(private_source);
   const auto public_key = load_public_key(public_source);
   EXPECT_NE(dynamic_cast<const PKEET_PrivateKey*>(private_key.get()), nullptr);
   EXPECT_NE(dynamic_cast<const PKEET_PublicKey*>(public_key.get()), nullptr);
   EXPECT_EQ(dynamic_cast<const Botan::Private_Key*>(public_key.get()), nullptr);
}

TEST(SharedLibrary, CastsAKeyThatTheCallerCopied) {
   auto& rng = Botan::system_rng();
   const PKEET_PrivateKey key(rng);
   const PKEET_Encryptor encryptor{PKEET_PublicKey(key)};
   const std::vector<uint8_t> message = {1, 2, 3};
   const std::unordered_set<PKEET_Tag> tags = {key.trapdoor(rng).tag(encryptor.encrypt(message, rng)),
                                               key.trapdoor(rng).tag(encryptor.encrypt(message, rng))};
   EXPECT_EQ(tags.size(), 1U);
}

}  // namespace

}  // namespace botan_pkeet
