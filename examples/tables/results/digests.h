#pragma once

#include "examples/tables/results/state.h"

#include <botan/mac.h>

#include <memory>

namespace pkeet::tables {

/// What is derived from a state's key.
class Digests final {
   public:
      using Pseudonym = std::array<uint8_t, 16>;

      explicit Digests(const Botan::secure_vector<uint8_t>& key);

      RowDigest of_row(std::string_view table, std::string_view id);
      Pseudonym of_person(Identity person, std::string_view project);

   private:
      template <typename Result, typename Fixed>
      Result derive(char purpose, const Fixed& fixed, std::string_view first, std::string_view second = {});

      std::unique_ptr<Botan::MessageAuthenticationCode> m_hmac;
      std::string m_message;
};

inline uint32_t mark_of(const RowDigest& digest) {
   return static_cast<uint32_t>(digest[0]);
}

/// It starts with a letter, or a spreadsheet would take some for numbers.
void append_pseudonym(const Digests::Pseudonym& pseudonym, std::string& line);

}  // namespace pkeet::tables
