#include "botan_pkeet/internal/scheme/keyset.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/containers/oids.h"
#include "botan_pkeet/internal/scheme/names.h"

namespace botan_pkeet::scheme {

namespace {

using containers::der_header;
using containers::DerReader;
using containers::DerType;

[[noreturn]] void throw_malformed(const std::string& why) {
   throw PKEET_Error(PKEET_Error::Cause::Malformed, "malformed keyset: " + why);
}

/// The DER of an entry, but for the raw public key that ends it.
std::vector<uint8_t> entry_start(const ParameterSet& set, std::string_view name) {
   const size_t key_size = set.sizes().public_key;
   std::vector<uint8_t> start = {0};  // The bit string has no unused bits.
   const auto prepend = [&](Bytes bytes) { start.insert(start.begin(), bytes.begin(), bytes.end()); };
   const auto wrap = [&](DerType type) { prepend(der_header(type, start.size() + key_size)); };
   wrap(DerType::BitString);
   prepend(containers::algorithm_identifier_of_set(set.id).BER_encode());
   wrap(DerType::Sequence);
   prepend(bytes_of(name));
   prepend(der_header(DerType::Utf8String, name.size()));
   wrap(DerType::Sequence);
   return start;
}

}  // namespace

SecretBytes Keyset::encode(const Owner& parent, std::vector<std::string> names) {
   if(names.empty() || names.size() > max_keyset_entries) {
      throw Botan::Invalid_Argument("a keyset has 1 to 4096 names, not " + std::to_string(names.size()));
   }
   std::ranges::sort(names);
   if(const auto repeated = std::ranges::adjacent_find(names); repeated != names.end()) {
      throw Botan::Invalid_Argument("a keyset cannot have the name '" + *repeated + "' twice");
   }
   const ParameterSet& set = parent.recipient->set;
   size_t size = 0;
   for(const std::string& name : names) {
      parent.check_derives(name);
      size += entry_start(set, name).size() + set.sizes().public_key;
   }
   const std::vector<uint8_t> header = der_header(DerType::Sequence, size);
   SecretBytes der(header.size() + size);
   MutableBytes rest = der;
   put(take(rest, header.size()), {header});
   for(const std::string& name : names) {
      const std::vector<uint8_t> start = entry_start(set, name);
      put(take(rest, start.size() + set.sizes().public_key), {start, parent.derive(name)->recipient->encode()});
   }
   return der;
}

// The id is a hash of the bytes, so only the one true encoding is taken.
Keyset::Keyset(SecretBytes encoded) : der(std::move(encoded)) {
   DerReader outer(der);
   const Bytes list = outer.contents(DerType::Sequence);
   if(der.size() != der_header(DerType::Sequence, list.size()).size() + list.size()) {
      throw_malformed("it is not in strict DER, or bytes follow it");
   }
   for(DerReader entries(list); !entries.is_at_end() || raw_keys.empty();) {
      if(raw_keys.size() == max_keyset_entries) {
         throw_malformed("it has more than 4096 keys");
      }
      const Bytes entry = entries.element(DerType::Sequence);
      DerReader fields = DerReader(entry).sequence();
      const Bytes name_bytes = fields.contents(DerType::Utf8String);
      const std::string_view name(reinterpret_cast<const char*>(name_bytes.data()), name_bytes.size());
      if(!is_valid_name(name)) {
         throw_malformed(name_rule);
      }
      if(!raw_keys.empty() && name <= raw_keys.rbegin()->first) {
         throw_malformed("its names are repeated, or out of order");
      }

      const containers::Algorithm algorithm = fields.sequence().algorithm();
      if(set != nullptr && set != &parameter_set_of(algorithm)) {
         throw_malformed("its keys are of several sets");
      }
      set = &parameter_set_of(algorithm);
      const std::vector<uint8_t> start = entry_start(*set, name);
      if(entry.size() != start.size() + set->sizes().public_key ||
         !std::ranges::equal(entry.first(start.size()), start)) {
         throw_malformed("the key '" + std::string(name) + "' has a wrong length, or is not in strict DER");
      }

      const Bytes raw = raw_keys[name] = entry.subspan(start.size());
      if(!names.emplace(key_id_of(*set, raw), name).second) {
         throw_malformed("it has one key under two names");
      }
   }
}

}  // namespace botan_pkeet::scheme
