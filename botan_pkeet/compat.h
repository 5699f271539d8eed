// With compat.cc, all that differs between Botan 2 and Botan 3. Not for applications.
#pragma once

#include "botan_pkeet/api.h"

#include <botan/version.h>

#define BOTAN_PKEET_BOTAN_SINCE(major, minor) (BOTAN_VERSION_CODE >= BOTAN_VERSION_CODE_FOR(major, minor, 0))

#if !BOTAN_PKEET_BOTAN_SINCE(2, 19) || BOTAN_VERSION_MAJOR > 3
   #error "botan_pkeet needs Botan 2.19, or Botan 3 from 3.3 on."
#elif BOTAN_VERSION_MAJOR == 3 && !BOTAN_PKEET_BOTAN_SINCE(3, 3)
   #error "Botan 3.0 to 3.2 do not install pk_ops.h, so no plugin can add an algorithm. Use 3.3 or later, or 2.19."
#endif

#include <botan/pk_keys.h>

#include <string>
#include <string_view>

// Marks a function that the keys offer under every Botan, and that Botan declares from some version on.
#if BOTAN_PKEET_BOTAN_SINCE(3, 0)
   #define BOTAN_PKEET_OVERRIDE_SINCE_3_0 override
#else
   #define BOTAN_PKEET_OVERRIDE_SINCE_3_0
#endif
#if BOTAN_PKEET_BOTAN_SINCE(3, 5)
   #define BOTAN_PKEET_OVERRIDE_SINCE_3_5 override
#else
   #define BOTAN_PKEET_OVERRIDE_SINCE_3_5
#endif
#if BOTAN_PKEET_BOTAN_SINCE(3, 13)
   #define BOTAN_PKEET_OVERRIDE_SINCE_3_13 override
#else
   #define BOTAN_PKEET_OVERRIDE_SINCE_3_13
#endif

namespace botan_pkeet::compat {

#if BOTAN_PKEET_BOTAN_SINCE(3, 0)
using Name = std::string_view;
#else
using Name = const std::string&;
#endif

class BOTAN_PKEET_API EncryptionKey : public virtual Botan::Public_Key {
#if BOTAN_PKEET_BOTAN_SINCE(3, 0)
   public:
      bool supports_operation(Botan::PublicKeyOperation operation) const override {
         return operation == Botan::PublicKeyOperation::Encryption;
      }
#endif
};

}  // namespace botan_pkeet::compat
