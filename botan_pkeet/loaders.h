// Botan's loaders cannot be extended, so these stand in for them. Each reads one object, as PEM or DER, and throws
// PKEET_Error for bad data, or Botan's own error for a bad key of another algorithm. Threads need a source each.
#pragma once

#include "botan_pkeet/grant.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/keyset.h"
#include "botan_pkeet/trapdoor.h"

#include <botan/data_src.h>

#include <memory>
#include <string_view>
#include <vector>

namespace Botan {

class X509_Certificate;

}  // namespace Botan

namespace botan_pkeet {

/// In place of X509::load_key: a public key of PKEET or of any algorithm of Botan's. Also takes the key out of a
/// certificate, which it does not validate.
BOTAN_PKEET_API std::unique_ptr<Botan::Public_Key> load_public_key(Botan::DataSource& source);

/// In place of X509_Certificate::load_subject_public_key.
BOTAN_PKEET_API std::unique_ptr<Botan::Public_Key> load_public_key(const Botan::X509_Certificate& certificate);

/// In place of PKCS8::load_key: a private key of PKEET or of any algorithm of Botan's. The passphrase is used only if
/// the key is encrypted. A file that asks for an outsized key derivation is refused before any is done.
BOTAN_PKEET_API std::unique_ptr<Botan::Private_Key> load_private_key(Botan::DataSource& source,
                                                                     std::string_view passphrase = {});

/// The same two for PKEET keys alone. Prefer them, since Botan puts no bound on the work that a key of another
/// algorithm can ask for.
BOTAN_PKEET_API PKEET_PublicKey load_pkeet_public_key(Botan::DataSource& source);
BOTAN_PKEET_API PKEET_PrivateKey load_pkeet_private_key(Botan::DataSource& source, std::string_view passphrase = {});

/// The inverse of PKEET_Trapdoor's encoders. Checks that the trapdoor belongs to the public key inside it.
BOTAN_PKEET_API PKEET_Trapdoor load_trapdoor(Botan::DataSource& source);

/// The inverse of PKEET_Token's encoders.
BOTAN_PKEET_API PKEET_Token load_token(Botan::DataSource& source);

/// The inverse of PKEET_Grant's encoders. A damaged token inside it shows only when the grant is used.
BOTAN_PKEET_API PKEET_Grant load_grant(Botan::DataSource& source);

/// The inverse of PKEET_Keyset's encoders. It expands no key, so a damaged one shows only when it is asked for.
BOTAN_PKEET_API PKEET_Keyset load_keyset(Botan::DataSource& source);

/// The set of a key, certificate, trapdoor, token or grant. It neither expands nor checks the object, but must
/// decrypt an encrypted key.
BOTAN_PKEET_API PKEET_Parameters load_parameters(Botan::DataSource& source, std::string_view passphrase = {});

/// Loads PKEET's objects in chosen sets. Use it for files from strangers: any 32 bytes are a private key of a research
/// set, and expanding one can take hundreds of megabytes and many seconds.
class BOTAN_PKEET_API PKEET_Loader final {
   public:
      /// An object of another set is an error (UnknownSet), before it is expanded. An encrypted key shows its
      /// set only after its key derivation, which is capped.
      explicit PKEET_Loader(std::vector<PKEET_Parameters> allowed);

      /// As the functions above.
      PKEET_PublicKey public_key(Botan::DataSource& source) const;
      PKEET_PrivateKey private_key(Botan::DataSource& source, std::string_view passphrase = {}) const;
      PKEET_Trapdoor trapdoor(Botan::DataSource& source) const;
      PKEET_Token token(Botan::DataSource& source) const;
      PKEET_Grant grant(Botan::DataSource& source) const;
      PKEET_Keyset keyset(Botan::DataSource& source) const;

   private:
      std::vector<PKEET_Parameters> m_allowed;
};

}  // namespace botan_pkeet
