#include "botan_pkeet/internal/scheme/parties.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/names.h"

#include <array>
#include <string>

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

std::vector<uint8_t> encode_public_key(const ParameterSet& set, const PublicKey& key) {
   std::vector<uint8_t> raw(set.sizes().public_key);
   key.encode(raw);
   // This is the public key.
   ct::declassify(raw.data(), raw.size());
   return raw;
}

std::shared_ptr<const Recipient> make_recipient(const ParameterSet& set,
                                                Bytes raw,
                                                std::shared_ptr<const PublicKey> key) {
   return std::make_shared<Recipient>(Recipient{set, key_id_of(set, raw), std::move(key)});
}

/// Null if the construction does not accept the seed.
std::shared_ptr<const Owner> expand(const ParameterSet& set, const Digest& seed) {
   const KeySeeds seeds = split_seed(set, seed);
   if(!set.construction().is_good_seed(seeds)) {
      return nullptr;
   }
   auto key = set.construction().expand(seeds);
   auto recipient = make_recipient(set, encode_public_key(set, *key->public_key()), key->public_key());
   return std::make_shared<Owner>(Owner{seed, std::move(recipient), std::move(key)});
}

}  // namespace

KeyId key_id_of(const ParameterSet& set, Bytes raw_public_key) {
   return hash("key-id", {std::array{set.id}, raw_public_key});
}

KeySeeds split_seed(const ParameterSet& set, const Digest& seed) {
   const std::array id = {set.id};
   return {hash("rho", {id, seed}), hash("message-lane", {id, seed}), hash("test-lane", {id, seed})};
}

std::shared_ptr<const Recipient> Recipient::decode(const ParameterSet& set, Bytes raw) {
   check_raw_size(set, "public key", raw.size(), set.sizes().public_key);
   auto key = set.construction().decode_public_key(raw);
   if(!key) {
      throw PKEET_Error(Cause::Malformed, "malformed public key: a value is out of range");
   }
   return make_recipient(set, raw, std::move(key));
}

std::vector<uint8_t> Recipient::encode() const {
   return encode_public_key(set, *key);
}

std::shared_ptr<const Tester> Tester::decode(const ParameterSet& set, Bytes raw) {
   const ct::StackWiper wiper;
   check_raw_size(set, "trapdoor", raw.size(), set.sizes().public_key + set.sizes().trapdoor);
   auto recipient = Recipient::decode(set, take(raw, set.sizes().public_key));
   auto key = recipient->key->decode_trapdoor(recipient->key_id, raw);
   if(!key) {
      throw PKEET_Error(
         Cause::Malformed,
         "malformed trapdoor: its entries are too large, or it does not belong to the public key inside it");
   }
   return std::make_shared<Tester>(Tester{std::move(recipient), std::move(key)});
}

SecretBytes Tester::encode() const {
   const Sizes& sizes = recipient->set.sizes();
   SecretBytes raw(sizes.public_key + sizes.trapdoor);
   std::ranges::copy(recipient->encode(), raw.begin());
   key->encode(MutableBytes(raw).last(sizes.trapdoor));
   return raw;
}

std::shared_ptr<const Owner> Owner::generate(const ParameterSet& set, Botan::RandomNumberGenerator& rng) {
   const ct::StackWiper wiper;
   for(;;) {
      if(auto owner = expand(set, draw_seed(rng))) {
         return owner;
      }
   }
}

std::shared_ptr<const Owner> Owner::decode(const ParameterSet& set, Bytes raw) {
   const ct::StackWiper wiper;
   check_raw_size(set, "private key", raw.size(), sizeof(Digest));
   auto owner = expand(set, seed_from(raw));
   if(!owner) {
      throw PKEET_Error(Cause::Malformed, "malformed private key: key generation would have dropped this seed");
   }
   return owner;
}

void Owner::check_derives(std::string_view name) const {
   if(!recipient->set.is_constant_time()) {
      throw Botan::Not_Implemented(std::string(recipient->set.name) + " is for research, and derives no keys");
   }
   if(!is_valid_name(name)) {
      throw Botan::Invalid_Argument(name_rule);
   }
}

std::shared_ptr<const Owner> Owner::derive(std::string_view name) const {
   check_derives(name);
   const ct::StackWiper wiper;
   const ParameterSet& set = recipient->set;
   return decode(
      set, hash("derive", {std::array{set.id}, seed, std::array{static_cast<uint8_t>(name.size())}, bytes_of(name)}));
}

std::shared_ptr<const Tester> Owner::delegate(Botan::RandomNumberGenerator& rng) const {
   const ct::StackWiper wiper;
   return std::make_shared<Tester>(Tester{recipient, key->trapdoor(rng)});
}

}  // namespace botan_pkeet::scheme
