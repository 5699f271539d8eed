#include "tests/fuzz/targets.h"

#include "tests/support/dishonest_sender.h"
#include "tests/support/objects.h"
#include "tests/support/seeded_rng.h"

#include <botan/pkcs8.h>
#include <botan/x509_key.h>

#include <cstdlib>
#include <deque>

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
      PKEET_BatchEncryptor batch{key, rng};
      ByteVector record = batch.encrypt(to_vector("ada"));

      /// With the first index, a record is as long as one with a tag.
      std::array<ByteVector, 2> indexed = {batch.encrypt_indexed(to_vector("ada"), ByteVector(28)),
                                           batch.encrypt_indexed(ByteVector(200), ByteVector(514, 1))};
      ByteVector document = encrypt_document(key, rng, ByteVector(100), {"flu", "cold"});
};

constexpr size_t first_hybrid = 5;

/// The hybrids come last, as many as this Botan has.
const std::deque<User>& users() {
   static const std::deque<User> all = [] {
      std::deque<User> made;
      for(const char* set : {"Ring-1024", "Ring-2048", "LWE-Insecure", "Compact-1024", "Compact-2048"}) {
         made.emplace_back(set);
      }
      for(const std::string& set : hybrid_sets()) {
         made.emplace_back(set);
      }
      return made;
   }();
   return all;
}

/// Adds what `seed_of` gives for each hybrid.
template <typename SeedOf>
Seeds with_hybrids(Seeds seeds, SeedOf seed_of) {
   for(size_t i = first_hybrid; i < users().size(); ++i) {
      seeds.push_back(to_vector(seed_of(users()[i])));
   }
   return seeds;
}

/// The first, if no user has the set.
const User& user_of(PKEET_Parameters set) {
   const auto found = std::ranges::find(users(), set, [](const User& user) { return user.key.parameters(); });
   return found != users().end() ? *found : users()[0];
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

/// Any seed is a valid key, and expanding one of these sets would take the fuzzer minutes.
bool names_a_full_size_integer_set(Bytes input) {
   const std::string set =
      load_from(input, [](Botan::DataSource& source) { return load_parameters(source, passphrase); }).name();
   return set == "LWE-1024" || set == "HIBE-1408" || set == "LWE-FRD-1024";
}

bool public_key(Bytes input) {
   const auto key = public_key_from(input);
   check(public_key_from(Botan::X509::BER_encode(*key))->public_key_bits() == key->public_key_bits());
   return true;
}

bool private_key(Bytes input) {
   return !catching_refusals<names_a_full_size_integer_set>(input) && private_key_from(input, passphrase) != nullptr;
}

bool parameters(Bytes input) {
   return !load_from(input, [](Botan::DataSource& source) { return load_parameters(source); }).name().empty();
}

bool keys(Bytes input) {
   catching_refusals<parameters>(input);
   return catching_refusals<public_key>(input) || catching_refusals<private_key>(input);
}

Seeds key_seeds() {
   const PKEET_PrivateKey& key = users()[0].key;
   return with_hybrids({Botan::X509::BER_encode(key), to_vector(Botan::X509::PEM_encode(key)),
                        to_vector(Botan::PKCS8::BER_encode(key)), to_vector(Botan::PKCS8::PEM_encode(key)),
                        Botan::X509::BER_encode(users()[2].key), Botan::X509::BER_encode(users()[3].key)},
                       [](const User& user) { return Botan::X509::BER_encode(user.key); });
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
   const PKEET_Trapdoor loaded = load_from(input, load_trapdoor);
   const User& user = user_of(loaded.parameters());
   check(loaded.tag(user.direct) == user.trapdoor.tag(user.direct));
   return true;
}

Seeds trapdoor_seeds() {
   return with_hybrids({to_vector(users()[0].trapdoor.BER_encode()), to_vector(users()[0].trapdoor.PEM_encode()),
                        to_vector(users()[3].trapdoor.BER_encode())},
                       [](const User& user) { return user.trapdoor.BER_encode(); });
}

bool token(Bytes input) {
   const PKEET_Token loaded = load_from(input, load_token);
   const User& user = user_of(loaded.parameters());
   PKEET_Authorization(loaded, user.key).tag(user.direct);
   check(loaded.BER_encode() == user.trapdoor.token(user.direct).BER_encode());
   return true;
}

Seeds token_seeds() {
   const PKEET_Token valid = users()[0].trapdoor.token(users()[0].direct);
   return with_hybrids({to_vector(valid.BER_encode()), to_vector(valid.PEM_encode()),
                        to_vector(users()[3].trapdoor.token(users()[3].direct).BER_encode())},
                       [](const User& user) { return user.trapdoor.token(user.direct).BER_encode(); });
}

bool ciphertext(Bytes input) {
   const User& user = user_of(inspect_ciphertext(input).parameters);
   const bool decrypts = !refusal_of([&] { PKEET_Decryptor(user.key).decrypt(input); });
   const bool has_tag = !refusal_of([&] { user.trapdoor.tag(input); });
   // Nothing else can pass without a forged signature or MAC.
   const bool is_intact = std::ranges::equal(input, user.direct) || std::ranges::equal(input, user.sealed);
   check(decrypts == is_intact && has_tag == is_intact);
   return is_intact;
}

Seeds ciphertext_seeds() {
   return with_hybrids({users()[0].direct, users()[0].sealed, users()[1].direct, users()[2].sealed, users()[3].direct,
                        users()[3].sealed, users()[4].direct},
                       [](const User& user) { return user.direct; });
}

bool capsule(Bytes input) {
   const User& user = user_of(inspect_capsule(input).parameters);
   const bool is_intact = std::ranges::equal(input, user.batch.capsule());
   check(refusal_of([&] { user.trapdoor.tag(input); }).has_value());
   check(!refusal_of([&] { PKEET_BatchDecryptor(user.key, input); }) == is_intact);
   check(!refusal_of([&] { PKEET_BatchTester(PKEET_Grant(user.trapdoor, input), input); }) == is_intact);
   return is_intact;
}

Seeds capsule_seeds() {
   return with_hybrids({users()[0].batch.capsule(), users()[3].batch.capsule()},
                       [](const User& user) { return user.batch.capsule(); });
}

bool record(Bytes input) {
   const User& user = users()[0];
   static const PKEET_BatchDecryptor owner(user.key, user.batch.capsule());
   static const PKEET_BatchTester tester(user.trapdoor, user.batch.capsule());
   const bool is_tagged = std::ranges::equal(input, user.record);
   const bool is_indexed = std::ranges::count(user.indexed, to_vector(input)) > 0;
   check(!refusal_of([&] { owner.decrypt(input); }) == (is_tagged || is_indexed));
   check(!refusal_of([&] { tester.tag(input); }) == is_tagged);
   check(!refusal_of([&] { owner.index(input); }) == is_indexed);
   check(!refusal_of([&] { tester.index(input); }) == is_indexed);

   std::optional<size_t> length;
   check(refusal_of([&] { length = record_index_length(input); }) == refusal_of([&] { inspect_record(input); }));
   check(!length || (*length >= 16 && *length < input.size()));
   SecretBytes index(length.value_or(28));
   check(!refusal_of([&] { tester.read_index(index, input); }) == is_indexed);
   check(index == (is_indexed ? owner.index(input) : SecretBytes(index.size())));
   return is_tagged || is_indexed;
}

Seeds record_seeds() {
   return {users()[0].record, users()[0].indexed[0], users()[0].indexed[1]};
}

bool grant(Bytes input) {
   const PKEET_Grant loaded = load_from(input, load_grant);
   const User& user = user_of(loaded.parameters());
   PKEET_BatchTester(loaded, user.batch.capsule()).tag(user.record);
   check(loaded.BER_encode() == PKEET_Grant(user.trapdoor, user.batch.capsule()).BER_encode());
   return true;
}

Seeds grant_seeds() {
   return with_hybrids({to_vector(PKEET_Grant(users()[0].trapdoor, users()[0].batch.capsule()).PEM_encode()),
                        to_vector(PKEET_Grant(users()[3].trapdoor, users()[3].batch.capsule()).BER_encode())},
                       [](const User& user) { return PKEET_Grant(user.trapdoor, user.batch.capsule()).BER_encode(); });
}

bool keyset(Bytes input) {
   const PKEET_Keyset loaded = load_from(input, load_keyset);
   check(load_from(loaded.BER_encode(), load_keyset).id() == loaded.id());
   for(const std::string& name : loaded.names()) {
      check(loaded.name_of(loaded.key(name).key_id()) == name);
   }
   return true;
}

Seeds keyset_seeds() {
   const PKEET_Keyset one(users()[3].key, {"mail/2027"});
   return with_hybrids({to_vector(one.PEM_encode())}, [](const User& user) {
      return PKEET_Keyset(user.key, {"a", "Z\xC3\xBCrich"}).BER_encode();
   });
}

bool document(Bytes input) {
   Botan::DataSource_Memory source(input.data(), input.size());
   const PKEET_DocumentHead head(source);
   const User& user = user_of(head.capsule_info().parameters);
   check(key_id_of(input) == head.capsule_info().key_id);
   const bool has_intact_head = std::ranges::equal(head.bytes(), PKEET_DocumentHead(user.document).bytes());
   const bool is_intact = std::ranges::equal(input, user.document);
   check(!refusal_of([&] { head.tags(user.trapdoor); }) == has_intact_head);
   check(!refusal_of([&] { decrypt_document(user.key, input); }) == is_intact);
   PKEET_DocumentDecryptor decryptor(user.key, head, [&](Bytes /*body*/) { check(is_intact); });
   decryptor.update(source);
   check(decryptor.finish().size() == 2 && is_intact);
   return true;
}

Seeds document_seeds() {
   return with_hybrids({users()[0].document, users()[3].document}, [](const User& user) { return user.document; });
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

/// Random bytes stop at the signature or the MACs, so this authenticates whatever the input makes of the contents and
/// the lanes.
template <size_t FirstUser>
bool authentic_lanes(Bytes input) {
   const User& user = users()[std::min(FirstUser + next_number(input) % 2, users().size() - 1)];
   Stream coins = seeded_stream("signed");
   Contents contents = user.sender.contents_for(next_field(input), coins);
   const Bytes more_payload = next_field(input);
   contents.payload.insert(contents.payload.end(), more_payload.begin(), more_payload.end());
   for(const MutableBytes part : std::array<MutableBytes, 3>{contents.block.bytes, contents.tag, contents.payload}) {
      apply_patch(input, part);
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

Seeds lane_seeds() {
   ByteVector sealed(4 + 300 + 30);
   put(sealed, {ByteVector{0, 1, 1, 44}});
   return {{0, 0, 0, 1, 'a'}, sealed};
}

constexpr std::array targets = {
   FuzzTarget{"keys", keys, key_seeds},
   FuzzTarget{"encrypted_keys", catching_refusals<private_key>, encrypted_key_seeds},
   FuzzTarget{"trapdoors", catching_refusals<trapdoor>, trapdoor_seeds},
   FuzzTarget{"tokens", catching_refusals<token>, token_seeds},
   FuzzTarget{"ciphertexts", catching_refusals<ciphertext>, ciphertext_seeds},
   FuzzTarget{"signed_lanes", catching_refusals<authentic_lanes<0>>, lane_seeds},
   FuzzTarget{"compact_lanes", catching_refusals<authentic_lanes<3>>, lane_seeds},
   FuzzTarget{"hybrid_lanes", catching_refusals<authentic_lanes<first_hybrid>>, lane_seeds},
   FuzzTarget{"capsules", catching_refusals<capsule>, capsule_seeds},
   FuzzTarget{"records", catching_refusals<record>, record_seeds},
   FuzzTarget{"grants", catching_refusals<grant>, grant_seeds},
   FuzzTarget{"keysets", catching_refusals<keyset>, keyset_seeds},
   FuzzTarget{"documents", catching_refusals<document>, document_seeds},
};

}  // namespace

std::span<const FuzzTarget> library_fuzz_targets() {
   return targets;
}

}  // namespace botan_pkeet::testing
