#include "examples/tables/results/digests.h"

#include <botan/hex.h>

#include <cstring>

namespace pkeet::tables {

Digests::Digests(const Botan::secure_vector<uint8_t>& key) :
      m_hmac(Botan::MessageAuthenticationCode::create_or_throw("HMAC(SHA-256)")) {
   m_hmac->set_key(key);
}

template <typename Result, typename Fixed>
Result Digests::derive(char purpose, const Fixed& fixed, std::string_view first, std::string_view second) {
   m_message.assign(1, purpose).append(reinterpret_cast<const char*>(&fixed), sizeof(fixed));
   m_hmac->update(m_message.append(first).append(second));
   std::array<uint8_t, 32> tag = {};
   m_hmac->final(tag.data());
   Result result;
   std::memcpy(result.data(), tag.data(), sizeof(result));
   return result;
}

RowDigest Digests::of_row(std::string_view table, std::string_view id) {
   return derive<RowDigest>('R', uint64_t{table.size()}, table, id);
}

Digests::Pseudonym Digests::of_person(Identity person, std::string_view project) {
   return derive<Pseudonym>('P', person, project);
}

void append_pseudonym(const Digests::Pseudonym& pseudonym, std::string& line) {
   std::array<char, 2 * sizeof(pseudonym)> digits = {};
   Botan::hex_encode(digits.data(), pseudonym.data(), pseudonym.size(), false);
   line.append("p").append(digits.data(), digits.size());
}

}  // namespace pkeet::tables
