#include "botan_pkeet/loaders.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/containers/der.h"
#include "botan_pkeet/internal/containers/pbes2.h"
#include "botan_pkeet/internals.h"

#include <botan/pkcs8.h>
#include <botan/x509_key.h>
#include <botan/x509cert.h>

#include <algorithm>

namespace botan_pkeet {

namespace {

using containers::Algorithm;
using containers::DerReader;
using containers::DerTag;
using Cause = PKEET_Error::Cause;

/// Reads one object. If it is PEM, its label must be one of those given; the first is named in the error.
SecretBytes read_object(Botan::DataSource& source, std::initializer_list<std::string_view> labels) {
   std::string label;
   SecretBytes der = containers::read_der(source, label);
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

const scheme::ParameterSet& parameter_set_of(const Algorithm& algorithm) {
   return botan_pkeet::parameter_set_of(algorithm.oid, !algorithm.parameters.empty());
}

/// SEQUENCE { AlgorithmIdentifier, OCTET STRING }: a trapdoor, a token or an encrypted key.
std::pair<Algorithm, Bytes> read_algorithm_and_bytes(Bytes der) {
   DerReader fields = fields_of(der);
   Algorithm algorithm = fields.algorithm();
   const Bytes bytes = fields.contents(DerTag::OctetString);
   fields.expect_end();
   return {std::move(algorithm), bytes};
}

/// The SubjectPublicKeyInfo of a certificate (RFC 5280, 4.1), or else the argument.
Bytes find_public_key_info(Bytes der) {
   DerReader first = fields_of(der).sequence();
   if(first.next_is(DerTag::ObjectId)) {
      return der;
   }
   if(first.next_is(DerTag::Explicit0)) {
      first.element(DerTag::Explicit0);
   }
   first.element(DerTag::Integer);
   for([[maybe_unused]] const auto* field : {"signature", "issuer", "validity", "subject"}) {
      first.element(DerTag::Sequence);
   }
   return first.element(DerTag::Sequence);
}

SecretBytes read_public_key_info(Botan::DataSource& source) {
   const SecretBytes der = read_object(source, {"PUBLIC KEY", "CERTIFICATE", "X509 CERTIFICATE"});
   const Bytes info = find_public_key_info(der);
   return {info.begin(), info.end()};
}

PKEET_PublicKey decode_pkeet_public_key(Bytes info) {
   DerReader fields = fields_of(info);
   const scheme::ParameterSet& set = parameter_set_of(fields.algorithm());
   Bytes bits = fields.contents(DerTag::BitString);
   fields.expect_end();
   if(bits.empty() || take(bits, 1)[0] != 0) {
      throw PKEET_Error(Cause::Malformed, "malformed public key: it is not whole bytes");
   }
   return Internals::make<PKEET_PublicKey>(scheme::Recipient::decode(set, bits));
}

std::unique_ptr<Botan::Public_Key> decode_any_public_key(Bytes info) {
   if(is_pkeet_oid(fields_of(info).algorithm().oid)) {
      return std::make_unique<PKEET_PublicKey>(decode_pkeet_public_key(info));
   }
   Botan::DataSource_Memory source(info.data(), info.size());
   return std::unique_ptr<Botan::Public_Key>(Botan::X509::load_key(source));
}

/// Decrypts it if need be.
SecretBytes read_private_key_info(Botan::DataSource& source, std::string_view passphrase) {
   SecretBytes der = read_object(source, {"PRIVATE KEY", "ENCRYPTED PRIVATE KEY"});
   if(fields_of(der).next_is(DerTag::Integer)) {
      return der;
   }
   const auto [encryption, encrypted] = read_algorithm_and_bytes(der);
   if(is_pkeet_oid(encryption.oid)) {
      throw PKEET_Error(Cause::Malformed, "expected a private key, not a trapdoor or token");
   }
   return containers::pbes2_decrypt(encryption, encrypted, passphrase);
}

struct PrivateKeyInfo {
      // Attributes may follow the key; PKEET has no use for them.
      explicit PrivateKeyInfo(DerReader fields) :
            version(fields.integer()), algorithm(fields.algorithm()), key(fields.contents(DerTag::OctetString)) {}

      size_t version;
      Algorithm algorithm;
      Bytes key;
};

PKEET_PrivateKey decode_pkeet_private_key(const PrivateKeyInfo& info) {
   const scheme::ParameterSet& set = parameter_set_of(info.algorithm);
   if(info.version != 0) {
      throw PKEET_Error(Cause::UnknownVersion, "unknown PKCS #8 version " + std::to_string(info.version));
   }
   return Internals::make<PKEET_PrivateKey>(scheme::Owner::decode(set, info.key));
}

}  // namespace

std::unique_ptr<Botan::Public_Key> load_public_key(Botan::DataSource& source) {
   return decode_any_public_key(read_public_key_info(source));
}

std::unique_ptr<Botan::Public_Key> load_public_key(const Botan::X509_Certificate& certificate) {
   return decode_any_public_key(certificate.subject_public_key_info());
}

std::unique_ptr<Botan::Private_Key> load_private_key(Botan::DataSource& source, std::string_view passphrase) {
   const SecretBytes der = read_private_key_info(source, passphrase);
   if(const PrivateKeyInfo info(fields_of(der)); is_pkeet_oid(info.algorithm.oid)) {
      return std::make_unique<PKEET_PrivateKey>(decode_pkeet_private_key(info));
   }
   Botan::DataSource_Memory decrypted(der);
   return Botan::PKCS8::load_key(decrypted);
}

PKEET_PublicKey load_pkeet_public_key(Botan::DataSource& source) {
   return decode_pkeet_public_key(read_public_key_info(source));
}

PKEET_PrivateKey load_pkeet_private_key(Botan::DataSource& source, std::string_view passphrase) {
   return decode_pkeet_private_key(PrivateKeyInfo(fields_of(read_private_key_info(source, passphrase))));
}

PKEET_Trapdoor load_trapdoor(Botan::DataSource& source) {
   const SecretBytes der = read_object(source, {trapdoor_pem_label});
   const auto [algorithm, raw] = read_algorithm_and_bytes(der);
   return Internals::make<PKEET_Trapdoor>(scheme::Tester::decode(parameter_set_of(algorithm), raw));
}

PKEET_Token load_token(Botan::DataSource& source) {
   const SecretBytes der = read_object(source, {token_pem_label});
   auto [algorithm, raw] = read_algorithm_and_bytes(der);
   const scheme::ParameterSet& set = parameter_set_of(algorithm);
   if(set.sizes().token == 0) {
      throw PKEET_Error(Cause::Malformed, "malformed token: " + std::string(set.name) + " has no tokens");
   }
   PKEET_KeyId key_id;
   scheme::check_raw_size(set, "token", raw.size(), key_id.size() + set.sizes().token);
   std::ranges::copy(take(raw, key_id.size()), key_id.begin());
   return Internals::make<PKEET_Token>(Internals::make<PKEET_Parameters>(set), key_id,
                                       SecretBytes(raw.begin(), raw.end()));
}

}  // namespace botan_pkeet
