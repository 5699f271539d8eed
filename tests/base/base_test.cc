#include "botan_pkeet/internal/base/ct.h"
#include "botan_pkeet/internal/base/kept_hmac.h"
#include "botan_pkeet/internal/base/recycler.h"
#include "botan_pkeet/internal/lattice/buffer.h"
#include "tests/support/seeded_rng.h"

#include <botan/mac.h>
#include <botan/stream_cipher.h>
#include <gtest/gtest.h>

#include <cstring>

namespace botan_pkeet::testing {
namespace {

TEST(Stream, IsBotansCounterModeHoweverItIsRead) {
   const Digest key = hash("key", {});
   std::vector<uint8_t> expected(size_t{2} << 20);
   const auto ctr = Botan::StreamCipher::create_or_throw("CTR(AES-256)");
   ctr->set_key(key.data(), key.size());
   ctr->set_iv(nullptr, 0);
   ctr->encipher(expected);

   SeededRng rng("reads");
   Stream stream(key);
   std::vector<uint8_t> found(expected.size());
   for(MutableBytes rest = found; !rest.empty();) {
      const size_t limit = size_t{1} << rng.below(16);
      stream.read(take(rest, std::min(rest.size(), rng.below(limit + 1))));
   }
   EXPECT_TRUE(found == expected);
}

TEST(Hmac, IsBotansForEveryLengthSplitAndCover) {
   SeededRng rng("hmac");
   const auto botans = Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)");
   for(size_t length = 0; length <= 300; ++length) {
      const Digest key = seed_from(rng.bytes(32));
      const std::vector<uint8_t> message = rng.bytes(length);
      botans->set_key(key.data(), key.size());
      const SecretBytes expected = botans->process(message);
      for(size_t cut = 0; cut <= length; ++cut) {
         const Digest found = hmac(key, {Bytes(message).first(cut), Bytes(message).subspan(cut)}, rng.below(500));
         ASSERT_TRUE(std::ranges::equal(found, expected)) << length << " bytes, cut at " << cut;
      }
      const KeptHmac kept(key);
      for(int use = 0; use < 3; ++use) {
         ASSERT_TRUE(std::ranges::equal(kept.of(message, rng.below(500)), expected)) << length << " bytes";
      }
   }
}

TEST(Mask, ZerosEveryByteOrNone) {
   for(size_t length = 0; length <= 40; ++length) {
      std::vector<uint8_t> bytes(length + 1, 0xFF);
      ct::Mask::set().zero_unless_set(bytes);
      EXPECT_EQ(bytes, std::vector<uint8_t>(length + 1, 0xFF));
      (~ct::Mask::set()).zero_unless_set(MutableBytes(bytes).first(length));
      std::vector<uint8_t> expected(length);
      expected.push_back(0xFF);
      EXPECT_EQ(bytes, expected);
   }
}

TEST(Mask, ComparesAtTheEdges) {
   for(const uint32_t x : {0U, 1U, 255U, 256U, 0x7FFFFFFFU}) {
      EXPECT_EQ(ct::Mask::is_zero(x).declassify(), x == 0);
      EXPECT_EQ(ct::Mask::is_at_most(x, 255).select(7, 9), x <= 255 ? 7U : 9U);
   }
   EXPECT_FALSE(ct::Mask::is_zero(0x80000000).declassify());
   EXPECT_EQ(ct::Mask::is_equal(bytes_of("ab"), bytes_of("ab")).as_byte(), 0xFF);
   EXPECT_EQ(ct::Mask::is_equal(bytes_of("ab"), bytes_of("ac")).as_byte(), 0);
   EXPECT_EQ(ct::Mask::is_equal(bytes_of("a"), bytes_of("ab")).as_byte(), 0);
}

TEST(Recycler, LendsAnObjectAgainUnlessAnExceptionInterruptedIt) {
   Recycler<int> recycler;
   int made = 0;
   const auto make = [&] { return std::make_unique<int>(++made); };
   EXPECT_EQ(*recycler.borrow(make), 1);
   const auto fail = [&] {
      const auto loan = recycler.borrow(make);
      EXPECT_EQ(*loan, 1);
      throw std::bad_alloc();
   };
   EXPECT_THROW(fail(), std::bad_alloc);
   const auto second = recycler.borrow(make);
   EXPECT_EQ(*second, 2);
   EXPECT_EQ(*recycler.borrow(make), 3);
}

TEST(WipeOnThrow, WipesOnlyWhenAnExceptionLeaves) {
   std::array<uint8_t, 2> output = {7, 7};
   const auto write = [&](bool fails) {
      const ct::WipeOnThrow guard(output);
      if(fails) {
         throw std::bad_alloc();
      }
   };
   write(false);
   EXPECT_EQ(output[1], 7);
   EXPECT_THROW(write(true), std::bad_alloc);
   EXPECT_EQ(output[1], 0);
}

TEST(Buffer, ComesBackWiped) {
   const void* address = nullptr;
   {
      const lattice::Buffer secret(4096);
      address = std::memset(secret.data(), 0xAA, 4096);
   }
   const lattice::Buffer reused(4096);
   ASSERT_EQ(reused.data(), address);
   // The first bytes linked it to the other spares.
   EXPECT_TRUE(
      ct::Mask::is_all_zero(Bytes(static_cast<uint8_t*>(reused.data()), 4096).subspan(sizeof(void*))).declassify());
}

}  // namespace
}  // namespace botan_pkeet::testing
