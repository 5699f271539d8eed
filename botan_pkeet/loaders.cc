#include "botan_pkeet/loaders.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/containers/der.h"
#include "botan_pkeet/internal/containers/pbes2.h"
#include "botan_pkeet/internal/containers/secret_objects.h"
#include "botan_pkeet/internal/scheme/keyset.h"
#include "botan_pkeet/internals.h"

#include <botan/pkcs8.h>
#include <botan/x509_key.h>
#include <botan/x509cert.h>

#include <algorithm>

namespace botan_pkeet {

namespace {

using containers::Algorithm;
using containers::DerReader;
using containers::DerType;
using containers::is_pkeet_oid;
using Allowed = std::span<const PKEET_Parameters>;
using Cause = PKEET_Error::Cause;

/// Reads one object. If it is PEM, its label must be one of those given; the first is named in the error.
SecretBytes read_object(Botan::DataSource& source,
                        std::initializer_list<std::string_view> labels,
                        size_t max_size = containers::max_object_size) {
   std::string label;
   SecretBytes der = containers::read_der(source, label, max_size);
   if(!label.empty() && std::ranges::find(labels, label) == labels.end()) {
      label.resize(std::min<size_t>(label.size(), 40));
      std::ranges::replace_if(
         label, [](char c) { return c < ' ' || c > '~'; }, '?');
      throw PKEET_Error(Cause::Malformed, "expected a " + std::string(*labels.begin()) + ", not a " + label);
   }
   return der;
}

DerReader fields_of(Bytes der) {
   DerReader outer(der);
   const DerReader fields = outer.sequence();
   outer.expect_end();
   return fields;
}

PKEET_Parameters parameters_of(const Algorithm& algorithm) {
   return Internals::make<PKEET_Parameters>(scheme::parameter_set_of(algorithm));
}

void check_allowed(const PKEET_Parameters& set, Allowed allowed) {
   if(std::ranges::find(allowed, set) == allowed.end()) {
      throw PKEET_Error(Cause::UnknownSet, "the parameter set " + set.name() + " is not allowed here");
   }
}

const scheme::ParameterSet& allowed_set_of(const Algorithm& algorithm, Allowed allowed) {
   const PKEET_Parameters set = parameters_of(algorithm);
   check_allowed(set, allowed);
   return Internals::of(set);
}

/// SEQUENCE { AlgorithmIdentifier, OCTET STRING }: a trapdoor, token, grant or encrypted key.
std::pair<Algorithm, Bytes> read_algorithm_and_bytes(Bytes der) {
   DerReader fields = fields_of(der);
   Algorithm algorithm = fields.algorithm();
   const Bytes bytes = fields.contents(DerType::OctetString);
   fields.expect_end();
   return {std::move(algorithm), bytes};
}

/// The SubjectPublicKeyInfo of a certificate (RFC 5280, 4.1), or else the argument.
Bytes find_public_key_info(Bytes der) {
   DerReader first = fields_of(der).sequence();
   if(first.next_is(DerType::ObjectId)) {
      return der;
   }
   if(first.next_is(DerType::Explicit0)) {
      first.element(DerType::Explicit0);
   }
   first.element(DerType::Integer);
   for([[maybe_unused]] const auto* field : {"signature", "issuer", "validity", "subject"}) {
      first.element(DerType::Sequence);
   }
   return first.element(DerType::Sequence);
}

SecretBytes read_public_key_info(Botan::DataSource& source) {
   const SecretBytes der = read_object(source, {"PUBLIC KEY", "CERTIFICATE", "X509 CERTIFICATE"});
   const Bytes info = find_public_key_info(der);
   return {info.begin(), info.end()};
}

PKEET_PublicKey decode_pkeet_public_key(Bytes info, Allowed allowed) {
   DerReader fields = fields_of(info);
   const Algorithm algorithm = fields.algorithm();
   const scheme::ParameterSet& set = allowed_set_of(algorithm, allowed);
   Bytes bits = fields.contents(DerType::BitString);
   fields.expect_end();
   if(bits.empty() || take(bits, 1)[0] != 0) {
      throw PKEET_Error(Cause::Malformed, "malformed public key: it is not whole bytes");
   }
   return Internals::make<PKEET_PublicKey>(scheme::Recipient::decode(set, bits));
}

std::unique_ptr<Botan::Public_Key> decode_any_public_key(Bytes info) {
   if(is_pkeet_oid(fields_of(info).algorithm().oid)) {
      return std::make_unique<PKEET_PublicKey>(decode_pkeet_public_key(info, PKEET_Parameters::all()));
   }
   Botan::DataSource_Memory source(info.data(), info.size());
   return std::unique_ptr<Botan::Public_Key>(Botan::X509::load_key(source));
}

/// Decrypts it if need be.
SecretBytes read_private_key_info(Botan::DataSource& source, std::string_view passphrase) {
   SecretBytes der = read_object(source, {"PRIVATE KEY", "ENCRYPTED PRIVATE KEY"});
   if(fields_of(der).next_is(DerType::Integer)) {
      return der;
   }
   const auto [encryption, encrypted] = read_algorithm_and_bytes(der);
   if(is_pkeet_oid(encryption.oid)) {
      throw PKEET_Error(Cause::Malformed, "expected a private key, not a trapdoor, token or grant");
   }
   return containers::pbes2_decrypt(encryption, encrypted, passphrase);
}

struct PrivateKeyInfo {
      // Attributes may follow the key; PKEET has no use for them.
      explicit PrivateKeyInfo(DerReader fields) :
            version(fields.integer()), algorithm(fields.algorithm()), key(fields.contents(DerType::OctetString)) {}

      size_t version;
      Algorithm algorithm;
      Bytes key;
};

PKEET_PrivateKey decode_pkeet_private_key(const PrivateKeyInfo& info, Allowed allowed) {
   const scheme::ParameterSet& set = allowed_set_of(info.algorithm, allowed);
   if(info.version != 0) {
      throw PKEET_Error(Cause::UnknownVersion, "unknown PKCS #8 version " + std::to_string(info.version));
   }
   return Internals::make<PKEET_PrivateKey>(scheme::Owner::decode(set, info.key));
}

/// A trapdoor, a token or a grant.
template <typename Object>
auto read_secret_object(Botan::DataSource& source, std::string_view label, Allowed allowed) {
   const ct::StackWiper wiper;
   const SecretBytes der = read_object(source, {label});
   const auto [algorithm, raw] = read_algorithm_and_bytes(der);
   return Object::decode(allowed_set_of(algorithm, allowed), raw);
}

}  // namespace

std::unique_ptr<Botan::Public_Key> load_public_key(Botan::DataSource& source) {
   return decode_any_public_key(read_public_key_info(source));
}

std::unique_ptr<Botan::Public_Key> load_public_key(const Botan::X509_Certificate& certificate) {
   return decode_any_public_key(certificate.subject_public_key_info());
}

std::unique_ptr<Botan::Private_Key> load_private_key(Botan::DataSource& source, std::string_view passphrase) {
   const ct::StackWiper wiper;
   const SecretBytes der = read_private_key_info(source, passphrase);
   if(const PrivateKeyInfo info(fields_of(der)); is_pkeet_oid(info.algorithm.oid)) {
      return std::make_unique<PKEET_PrivateKey>(decode_pkeet_private_key(info, PKEET_Parameters::all()));
   }
   Botan::DataSource_Memory decrypted(der);
   return Botan::PKCS8::load_key(decrypted);
}

PKEET_PublicKey load_pkeet_public_key(Botan::DataSource& source) {
   return PKEET_Loader(PKEET_Parameters::all()).public_key(source);
}

PKEET_PrivateKey load_pkeet_private_key(Botan::DataSource& source, std::string_view passphrase) {
   return PKEET_Loader(PKEET_Parameters::all()).private_key(source, passphrase);
}

PKEET_Trapdoor load_trapdoor(Botan::DataSource& source) {
   return PKEET_Loader(PKEET_Parameters::all()).trapdoor(source);
}

PKEET_Token load_token(Botan::DataSource& source) {
   return PKEET_Loader(PKEET_Parameters::all()).token(source);
}

PKEET_Grant load_grant(Botan::DataSource& source) {
   return PKEET_Loader(PKEET_Parameters::all()).grant(source);
}

PKEET_Keyset load_keyset(Botan::DataSource& source) {
   return PKEET_Loader(PKEET_Parameters::all()).keyset(source);
}

PKEET_Parameters load_parameters(Botan::DataSource& source, std::string_view passphrase) {
   const ct::StackWiper wiper;
   std::string label;
   SecretBytes der = containers::read_der(source, label);
   if(!fields_of(der).next_is(DerType::Integer)) {
      DerReader fields = fields_of(find_public_key_info(der));
      const Algorithm algorithm = fields.algorithm();
      if(is_pkeet_oid(algorithm.oid) || !fields.next_is(DerType::OctetString)) {
         return parameters_of(algorithm);
      }
      der = containers::pbes2_decrypt(algorithm, fields.contents(DerType::OctetString), passphrase);
   }
   return parameters_of(PrivateKeyInfo(fields_of(der)).algorithm);
}

PKEET_Loader::PKEET_Loader(std::vector<PKEET_Parameters> allowed) : m_allowed(std::move(allowed)) {}

PKEET_PublicKey PKEET_Loader::public_key(Botan::DataSource& source) const {
   return decode_pkeet_public_key(read_public_key_info(source), m_allowed);
}

PKEET_PrivateKey PKEET_Loader::private_key(Botan::DataSource& source, std::string_view passphrase) const {
   const ct::StackWiper wiper;
   return decode_pkeet_private_key(PrivateKeyInfo(fields_of(read_private_key_info(source, passphrase))), m_allowed);
}

PKEET_Trapdoor PKEET_Loader::trapdoor(Botan::DataSource& source) const {
   return Internals::make<PKEET_Trapdoor>(
      read_secret_object<scheme::Tester>(source, containers::trapdoor_pem_label, m_allowed));
}

PKEET_Token PKEET_Loader::token(Botan::DataSource& source) const {
   return Internals::make_token(read_secret_object<scheme::Token>(source, containers::token_pem_label, m_allowed));
}

PKEET_Grant PKEET_Loader::grant(Botan::DataSource& source) const {
   return Internals::make<PKEET_Grant>(std::make_shared<scheme::Grant>(
      read_secret_object<scheme::Grant>(source, containers::grant_pem_label, m_allowed)));
}

PKEET_Keyset PKEET_Loader::keyset(Botan::DataSource& source) const {
   const auto keyset = Internals::make<PKEET_Keyset>(
      std::make_shared<scheme::Keyset>(read_object(source, {containers::keyset_pem_label}, scheme::max_keyset_size)));
   check_allowed(keyset.parameters(), m_allowed);
   return keyset;
}

}  // namespace botan_pkeet
