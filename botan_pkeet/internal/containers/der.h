// Splits DER into its elements, without copying. Every function throws PKEET_Error.
//
// Botan 2's decoder also takes BER, and its search for the end of an indefinite length lets a small file cost minutes.
// So this finds the structure, and Botan decodes the leaves.
#pragma once

#include "botan_pkeet/internal/base/bytes.h"

#include <botan/asn1_obj.h>
#include <botan/data_src.h>

namespace botan_pkeet::containers {

enum class DerType : uint8_t {
   Integer = 0x02,
   BitString = 0x03,
   OctetString = 0x04,
   ObjectId = 0x06,
   Utf8String = 0x0C,
   Sequence = 0x30,
   Explicit0 = 0xA0,
};

/// An AlgorithmIdentifier.
struct Algorithm {
      Botan::OID oid;
      Bytes parameters;
};

class DerReader final {
   public:
      explicit DerReader(Bytes der) : m_rest(der) {}

      bool next_is(DerType type) const { return !m_rest.empty() && m_rest[0] == static_cast<uint8_t>(type); }

      bool is_at_end() const { return m_rest.empty(); }

      /// The next element, with its type and length.
      Bytes element(DerType type);

      /// The next element's contents.
      Bytes contents(DerType type);

      DerReader sequence() { return DerReader(contents(DerType::Sequence)); }

      /// One that fits 32 bits.
      size_t integer();

      Algorithm algorithm();
      void expect_end() const;

   private:
      Bytes m_rest;
};

/// Three times the largest object, a HIBE-1408 trapdoor.
constexpr size_t max_object_size = size_t{3} << 29;

/// Reads one SEQUENCE, as DER or inside PEM. Memory grows with the bytes that arrive, not with those claimed.
SecretBytes read_der(Botan::DataSource& source, std::string& pem_label, size_t max_size = max_object_size);

/// What precedes an element's contents.
std::vector<uint8_t> der_header(DerType type, size_t contents_size);

}  // namespace botan_pkeet::containers
