#include "tests/fuzz/targets.h"

#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/pkcs8.h>
#include <botan/x509_key.h>

#include <cstdlib>

namespace botan_pkeet::testing {

namespace {

using Seeds = std::vector<ByteVector>;

constexpr std::string_view passphrase = "sesame";

void check(bool condition) {
   if(!condition) {
      std::abort();
   }
}

struct User {
      explicit User(const std::string& set) : rng(set), key(rng, set) {}

      SeededRng rng;
      PKEET_PrivateKey key;
      PKEET_Trapdoor trapdoor = key.trapdoor(rng);
      ByteVector direct = PKEET_Encryptor(key).encrypt(to_vector("ada"), rng);
      ByteVector sealed = PKEET_Encryptor(key).encrypt(ByteVector(300), rng);
      DishonestSender sender{key};
};

const std::array<User, 3>& users() {
   static const std::array<User, 3> all = {User("Ring-1024"), User("Ring-2048"), User("LWE-Insecure")};
   return all;
}

template <bool (*Target)(Bytes)>
bool catching_refusals(Bytes input) {
   try {
      return Target(input);
   } catch(const Botan::Internal_Error&) {
      throw;
   } catch(const Botan::Exception&) {
      return false;
   }
}

/// Any seed is a valid key, and expanding one of these two sets would take the fuzzer minutes.
bool names_a_full_size_integer_set(Bytes input) {
   return std::ranges::any_of(std::array{"LWE-1024", "HIBE-1408"}, [&](const char* set) {
      const ByteVector oid = PKEET_Parameters(set).object_identifier().BER_encode();
      return std::search(input.begin(), input.end(), oid.begin(), oid.end()) != input.end();
   });
}

bool public_key(Bytes input) {
   const auto key = public_key_from(input);
   check(public_key_from(Botan::X509::BER_encode(*key))->public_key_bits() == key->public_key_bits());
   return true;
}

bool private_key(Bytes input) {
   return !names_a_full_size_integer_set(input) && private_key_from(input, passphrase) != nullptr;
}

bool keys(Bytes input) {
   return catching_refusals<public_key>(input) || catching_refusals<private_key>(input);
}

Seeds key_seeds() {
   const PKEET_PrivateKey& key = users()[0].key;
   return {Botan::X509::BER_encode(key), to_vector(Botan::X509::PEM_encode(key)),
           to_vector(Botan::PKCS8::BER_encode(key)), to_vector(Botan::PKCS8::PEM_encode(key)),
           Botan::X509::BER_encode(users()[2].key)};
}

Seeds encrypted_key_seeds() {
   const PKEET_PrivateKey& key = users()[0].key;
   SeededRng rng("encrypted");
   const std::string pass(passphrase);
   return {Botan::PKCS8::BER_encode_encrypted_pbkdf_iter(key, rng, pass, 1, "AES-256/CBC", "SHA-256"),
           to_vector(Botan::PKCS8::PEM_encode_encrypted_pbkdf_iter(key, rng, pass, 1, "AES-128/GCM", "SHA-512")),
           Botan::PKCS8::BER_encode_encrypted_pbkdf_iter(key, rng, pass, 1, "AES-256/GCM", "Scrypt")};
}

bool trapdoor(Bytes input) {
   // Any change to its public key changes its id, so this ciphertext opens only under an intact trapdoor.
   return load_from(input, load_trapdoor).tag(users()[0].direct) == users()[0].trapdoor.tag(users()[0].direct);
}

Seeds trapdoor_seeds() {
   return {to_vector(users()[0].trapdoor.BER_encode()), to_vector(users()[0].trapdoor.PEM_encode())};
}

bool token(Bytes input) {
   const User& user = users()[0];
   const PKEET_Token loaded = load_from(input, load_token);
   PKEET_Authorization(loaded, user.key).tag(user.direct);
   check(loaded.BER_encode() == user.trapdoor.token(user.direct).BER_encode());
   return true;
}

Seeds token_seeds() {
   const PKEET_Token valid = users()[0].trapdoor.token(users()[0].direct);
   return {to_vector(valid.BER_encode()), to_vector(valid.PEM_encode())};
}

bool ciphertext(Bytes input) {
   static const PKEET_Matcher matcher({users()[0].trapdoor, users()[1].trapdoor, users()[2].trapdoor});
   matcher.tag(input);
   // Nothing else can pass without a forged signature.
   check(std::ranges::any_of(users(), [&](const User& user) {
      return std::ranges::equal(input, user.direct) || std::ranges::equal(input, user.sealed);
   }));
   return true;
}

Seeds ciphertext_seeds() {
   return {users()[0].direct, users()[0].sealed, users()[1].direct, users()[2].sealed};
}

/// Two bytes of the input, or zero at its end.
size_t next_number(Bytes& input) {
   size_t number = 0;
   for(const uint8_t byte : take(input, std::min<size_t>(input.size(), 2))) {
      number = number << 8 | byte;
   }
   return number;
}

Bytes next_field(Bytes& input) {
   const size_t length = next_number(input);
   return take(input, std::min(length, input.size()));
}

/// A field of bits to flip in `bytes`, after its offset.
void apply_patch(Bytes& input, MutableBytes bytes) {
   size_t position = next_number(input);
   for(const uint8_t flips : next_field(input)) {
      if(!bytes.empty()) {
         bytes[position++ % bytes.size()] ^= flips;
      }
   }
}

/// Random bytes stop at the signature, so this signs whatever the input makes of the contents and the lanes.
bool signed_lanes(Bytes input) {
   const User& user = users()[next_number(input) % 2];
   Stream coins = seeded_stream("signed");
   Contents contents = user.sender.contents_for(next_field(input), coins);
   const Bytes more_payload = next_field(input);
   contents.payload.insert(contents.payload.end(), more_payload.begin(), more_payload.end());
   for(ByteVector* part : {&contents.block, &contents.tag, &contents.payload}) {
      apply_patch(input, *part);
   }
   const ByteVector bytes = user.sender.send(contents, coins, [&](MutableBytes lanes) {
      while(!input.empty()) {
         apply_patch(input, lanes);
      }
   });

   std::optional<PKEET_Tag> tag;
   if(!refusal_of([&] { tag = user.trapdoor.tag(bytes); })) {
      check(!refusal_of([&] { check(PKEET_Authorization(user.trapdoor.token(bytes), user.key).tag(bytes) == tag); }));
   }
   const SecretBytes message = PKEET_Decryptor(user.key).decrypt(bytes);
   check(tag && std::ranges::equal(tag->value(), scheme::Context("", {}).tag(message, 0)));
   return true;
}

Seeds signed_lane_seeds() {
   ByteVector sealed = {0, 1, 1, 44};
   sealed.resize(sealed.size() + 300 + 30);
   return {{0, 0, 0, 1, 'a'}, sealed};
}

constexpr std::array targets = {
   FuzzTarget{"keys", keys, key_seeds},
   FuzzTarget{"encrypted_keys", catching_refusals<private_key>, encrypted_key_seeds},
   FuzzTarget{"trapdoors", catching_refusals<trapdoor>, trapdoor_seeds},
   FuzzTarget{"tokens", catching_refusals<token>, token_seeds},
   FuzzTarget{"ciphertexts", catching_refusals<ciphertext>, ciphertext_seeds},
   FuzzTarget{"signed_lanes", catching_refusals<signed_lanes>, signed_lane_seeds},
};

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
   return targets;
}

}  // namespace botan_pkeet::testing
