// Public key encryption with equality test (PKEET) for Botan. This is the one header to include.
//
// Unless its comment says otherwise, an object is immutable, cheap to copy, and safe to use from several threads.
// Errors are Botan exceptions: PKEET_Error for bad data, Botan::Invalid_Argument for a bad call.
//
// Whoever holds a trapdoor or token can test guesses of a message. See PKEET_Context for the remedy.
#pragma once

#include "botan_pkeet/authorization.h"
#include "botan_pkeet/batch.h"
#include "botan_pkeet/batch_info.h"
#include "botan_pkeet/ciphertext_info.h"
#include "botan_pkeet/context.h"
#include "botan_pkeet/document.h"
#include "botan_pkeet/document_head.h"
#include "botan_pkeet/encryption.h"
#include "botan_pkeet/errors.h"
#include "botan_pkeet/grant.h"
#include "botan_pkeet/keyring.h"
#include "botan_pkeet/keys.h"
#include "botan_pkeet/keyset.h"
#include "botan_pkeet/loaders.h"
#include "botan_pkeet/matcher.h"
#include "botan_pkeet/parameters.h"
#include "botan_pkeet/tag.h"
#include "botan_pkeet/trapdoor.h"
