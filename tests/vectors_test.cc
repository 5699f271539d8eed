#include "tests/support/objects.h"
#include "tests/support/on_every_target.h"
#include "tests/support/seeded_rng.h"

#include <botan/base64.h>

#include <fstream>
#include <map>

namespace botan_pkeet::testing {
namespace {

using Block = std::map<std::string, std::string>;

std::vector<Block> read_blocks(const std::string& path) {
   std::ifstream file(path);
   std::vector<Block> blocks;
   for(std::string line; std::getline(file, line);) {
      if(line.starts_with("Seed") || line.starts_with("Case")) {
         blocks.emplace_back();
      }
      if(const size_t equals = line.find(" ="); equals != std::string::npos) {
         blocks.back()[line.substr(0, equals)] = line.substr(std::min(line.size(), equals + 3));
      }
   }
   return blocks;
}

template <typename Function>
std::string or_reject(const Function& function) {
   try {
      return function();
   } catch(const PKEET_Error&) {
      return "reject";
   }
}

void check_file(const std::string& path,
                std::string_view set,
                size_t cases,
                size_t public_key_size,
                size_t token_size) {
   const std::vector<Block> blocks = read_blocks(path);
   ASSERT_EQ(blocks.size(), 1 + cases) << path;

   SeededRng rng("vectors");
   const PKEET_PrivateKey key = key_from_seed(set, Botan::hex_decode(blocks[0].at("Seed")));
   EXPECT_EQ(hex(key.key_id()), blocks[0].at("KeyId"));
   const SecretBytes encoded_trapdoor = key.trapdoor(rng).BER_encode();
   EXPECT_EQ(sha256_hex(Bytes(encoded_trapdoor).last(public_key_size + 32)), blocks[0].at("TrapdoorSha256"));
   const PKEET_Trapdoor trapdoor = load_from(encoded_trapdoor, load_trapdoor);

   for(const Block& block : std::span(blocks).subspan(1)) {
      SCOPED_TRACE(block.at("Case"));
      const SecretBytes ciphertext = Botan::base64_decode(block.at("Ciphertext"));
      const ByteVector label = Botan::hex_decode(block.at("Label"));
      const PKEET_Context context(std::string(label.begin(), label.end()), Botan::hex_decode(block.at("Secret")));

      EXPECT_EQ(or_reject([&] { return hex(PKEET_Decryptor(key, context).decrypt(ciphertext)); }), block.at("Message"));
      EXPECT_EQ(or_reject([&] { return hex(trapdoor.tag(ciphertext).value()); }), block.at("Tag"));
      EXPECT_EQ(or_reject([&] { return sha256_hex(Bytes(trapdoor.token(ciphertext).BER_encode()).last(token_size)); }),
                block.at("TokenSha256"));
      EXPECT_EQ(
         or_reject([&] { return hex(PKEET_Authorization(trapdoor.token(ciphertext), key).tag(ciphertext).value()); }),
         block.at("Tag"));
   }
}

using Vectors = OnEveryTarget;
RUN_ON_EVERY_TARGET(Vectors);

TEST_P(Vectors, Ring1024) {
   check_file("tests/vectors/ring-1024.vec", "Ring-1024", 32, 24608, 32 + 1024 * 9 / 8);
}

TEST_P(Vectors, Ring2048) {
   check_file("tests/vectors/ring-2048.vec", "Ring-2048", 16, 57376, 32 + 2048 * 9 / 8);
}

}  // namespace
}  // namespace botan_pkeet::testing
