// The library's AES-SIV is the standard one: it equals Botan's, and gives the examples of RFC 5297.
#include "botan_pkeet/internal/scheme/siv.h"

#include "botan_pkeet/compat_calls.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/aead.h>
#include <botan/mac.h>
#include <gtest/gtest.h>

namespace botan_pkeet::testing {
namespace {

using scheme::Siv;

ByteVector sealed_by_botan(Bytes key, Bytes associated_data, Bytes plain) {
   const auto mode = Botan::AEAD_Mode::create_or_throw("AES-256/SIV", compat::encryption);
   mode->set_key(key.data(), key.size());
   mode->set_associated_data(associated_data.data(), associated_data.size());
   mode->start();
   SecretBytes buffer(plain.begin(), plain.end());
   mode->finish(buffer);
   return to_vector(buffer);
}

/// Whether `plain` seals to `expected`, apart and in place, and that opens again.
bool agrees(const Siv& siv, Siv::Parts associated_data, const ByteVector& plain, const ByteVector& expected) {
   ByteVector sealed(expected.size());
   siv.seal(associated_data, plain, sealed);

   ByteVector in_place(expected.size());
   const MutableBytes end = MutableBytes(in_place).last(plain.size());
   put(end, {plain});
   siv.seal(associated_data, end, in_place);

   ByteVector opened(plain.size());
   const bool is_authentic = siv.open(associated_data, expected, opened).declassify();
   return sealed == expected && in_place == expected && is_authentic && opened == plain;
}

class AesSiv : public ::testing::Test {
   protected:
      /// Under a new key each time, since the key decides which way each doubling goes.
      void check_lengths(size_t data_length, size_t plain_length) {
         const ByteVector key = rng.bytes(64);
         const ByteVector data = rng.bytes(data_length);
         const ByteVector plain = rng.bytes(plain_length);
         ASSERT_TRUE(agrees(Siv(key), {data}, plain, sealed_by_botan(key, data, plain)))
            << data_length << " and " << plain_length << " bytes";
      }

      SeededRng rng{"siv"};
};

TEST_F(AesSiv, EqualsBotansForEveryLength) {
   for(size_t data_length = 0; data_length <= 65; ++data_length) {
      for(size_t plain_length = 0; plain_length <= 65; ++plain_length) {
         ASSERT_NO_FATAL_FAILURE(check_lengths(data_length, plain_length));
      }
   }
   // Past four fills of the keystream's buffer.
   for(size_t length = 66; length <= 1100; ++length) {
      ASSERT_NO_FATAL_FAILURE(check_lengths(length, rng.below(100)));
      ASSERT_NO_FATAL_FAILURE(check_lengths(rng.below(100), length));
   }
   // The longest of a record, whose counter carries into a third byte.
   check_lengths((2 << 20) + 185, (1 << 20) + 128);
}

TEST_F(AesSiv, EqualsBotansHoweverTheAssociatedDataIsSplit) {
   const ByteVector key = rng.bytes(64);
   const Siv siv(key);
   const ByteVector plain = rng.bytes(20);
   for(size_t length = 0; length <= 50; ++length) {
      const ByteVector whole = rng.bytes(length);
      const Bytes data = whole;
      const ByteVector expected = sealed_by_botan(key, data, plain);
      // A record has four parts.
      for(size_t i = 0; i <= length; ++i) {
         for(size_t j = i; j <= length; ++j) {
            for(size_t k = j; k <= length; ++k) {
               ASSERT_TRUE(agrees(siv, {data.first(i), data.subspan(i, j - i), data.subspan(j, k - j), data.subspan(k)},
                                  plain, expected))
                  << length << " bytes, cut at " << i << ", " << j << " and " << k;
            }
         }
      }
   }
}

TEST_F(AesSiv, EveryChangedBitIsRefusedAndLeavesZeros) {
   const Siv siv(rng.bytes(64));
   for(const size_t length : {0U, 5U, 16U, 43U}) {
      ByteVector data = rng.bytes(21);
      ByteVector sealed(Siv::overhead + length);
      siv.seal({data}, rng.bytes(length), sealed);
      for(const MutableBytes changed : {MutableBytes(data), MutableBytes(sealed)}) {
         for(size_t bit = 0; bit < 8 * changed.size(); ++bit) {
            const auto flip = static_cast<uint8_t>(1 << bit % 8);
            changed[bit / 8] ^= flip;
            ByteVector opened(length, 0xFF);
            ASSERT_FALSE(siv.open({data}, sealed, opened).declassify()) << bit;
            ASSERT_EQ(opened, ByteVector(length)) << bit;
            changed[bit / 8] ^= flip;
         }
      }
   }
}

TEST_F(AesSiv, GivesTheFirstExampleOfTheRfc) {
   const Siv siv(Botan::hex_decode("fffefdfcfbfaf9f8f7f6f5f4f3f2f1f0 f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff"));
   EXPECT_TRUE(agrees(siv, {Botan::hex_decode("101112131415161718191a1b1c1d1e1f2021222324252627")},
                      Botan::hex_decode("112233445566778899aabbccddee"),
                      Botan::hex_decode("85632d07c6e8f37f950acd320a2ecc93 40c02b9690c4dc04daef7f6afe5c")));
}

/// The one block of associated data that leaves S2V as these strings do. CMAC can be inverted on a single block.
ByteVector block_standing_for(Bytes mac_key, std::initializer_list<std::string> hex_strings) {
   const auto aes = Botan::BlockCipher::create_or_throw("AES-128");
   const auto cmac = Botan::MessageAuthenticationCode::create_or_throw("CMAC(AES-128)");
   aes->set_key(mac_key.data(), mac_key.size());
   cmac->set_key(mac_key.data(), mac_key.size());
   const auto doubled_plus = [](const ByteVector& d, ByteVector sum) {
      for(size_t i = 0; i < 16; ++i) {
         sum[i] ^= static_cast<uint8_t>(d[i] << 1 ^ (i < 15 ? d[i + 1] >> 7 : (d[0] >> 7) * 0x87));
      }
      return sum;
   };

   const ByteVector first = to_vector(cmac->process(ByteVector(16)));
   ByteVector d = first;
   for(const std::string& string : hex_strings) {
      d = doubled_plus(d, to_vector(cmac->process(Botan::hex_decode(string))));
   }
   ByteVector block = doubled_plus(first, d);
   aes->decrypt(block.data());
   ByteVector encrypted_zero(16);
   aes->encrypt(encrypted_zero.data());
   return doubled_plus(encrypted_zero, block);
}

// It has two strings and a nonce, where the format has one string.
TEST_F(AesSiv, GivesTheSecondExampleOfTheRfc) {
   const ByteVector key = Botan::hex_decode("7f7e7d7c7b7a79787776757473727170 404142434445464748494a4b4c4d4e4f");
   const ByteVector data = block_standing_for(
      Bytes(key).first(16), {"00112233445566778899aabbccddeeffdeaddadadeaddadaffeeddccbbaa99887766554433221100",
                             "102030405060708090a0", "09f911029d74e35bd84156c5635688c0"});
   EXPECT_TRUE(agrees(Siv(key), {data}, to_vector("this is some plaintext to encrypt using SIV-AES"),
                      Botan::hex_decode("7bdb6e3b432667eb06f4d14bff2fbd0f cb900f2fddbe404326601965c889bf17"
                                        "dba77ceb094fa663b7a3f748ba8af829 ea64ad544a272e9c485b62a3fd5c0d")));
}

}  // namespace
}  // namespace botan_pkeet::testing
