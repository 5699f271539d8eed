// Enc, Dec and Test, in the shape that all three constructions share: two lanes under one tag, which comes from a
// one-time key that signs everything. Each function throws PKEET_Error, with its cause, if a public check fails.
#pragma once

#include "botan_pkeet/internal/scheme/context.h"
#include "botan_pkeet/internal/scheme/message_modes.h"
#include "botan_pkeet/internal/scheme/parties.h"

#include <vector>

namespace botan_pkeet::scheme {

std::vector<uint8_t> encrypt(const Recipient& recipient,
                             const Context& context,
                             Bytes message,
                             Botan::RandomNumberGenerator& rng);

/// Does not branch on whether the secret checks hold. If they do not, the bytes are zero.
DecodedMessage decrypt(const Owner& owner, const Context& context, Bytes ciphertext);

/// Throws the one error that all secret checks share, unless the mask is set.
void refuse_unless(ct::Mask is_valid);

struct Reading {
      ContextId context_id;
      Digest tag;
};

/// Writes the token too, unless `token` is empty.
Reading read_tag(const Tester& tester, Bytes ciphertext, MutableBytes token);

Reading read_tag_by_token(const Recipient& recipient, Bytes token, Bytes ciphertext);

}  // namespace botan_pkeet::scheme
