// Enc, Dec and Test, as far as they are the same in every set. Each function throws PKEET_Error, with its cause, if a
// public check fails.
#pragma once

#include "botan_pkeet/internal/scheme/context.h"
#include "botan_pkeet/internal/scheme/parties.h"
#include "botan_pkeet/internal/scheme/token.h"

#include <vector>

namespace botan_pkeet::scheme {

/// Throws Botan::Invalid_Argument if the data is too long, or the context's id would give readers another role.
void check_senders_input(Role role, const Context& context, Bytes associated_data);

/// To a reader, data that is too long is bad input.
void check_readers_data(Bytes associated_data);

/// Throws as check_senders_input does, and also if the message is too long.
std::vector<uint8_t> encrypt(const Recipient& recipient,
                             Role role,
                             const Context& context,
                             Bytes message,
                             Bytes associated_data,
                             Botan::RandomNumberGenerator& rng);

/// Does not branch on whether the secret checks hold. If they do not, the bytes are zero. The padding is cut off.
DecodedMessage decrypt(const Owner& owner, Role role, const Context& context, Bytes ciphertext, Bytes associated_data);

/// Throws the one error that all of an operation's secret checks share, unless the mask is set.
void refuse_unless(ct::Mask is_valid, const char* message);

/// That error's message for a ciphertext. A capsule's associated data is not the caller's.
const char* refusal_with(Role role, Bytes associated_data);

struct Reading {
      ContextId context_id;
      Tag tag;
};

Reading read_tag(const Tester& tester, Role role, Bytes ciphertext, Bytes associated_data);

/// Throws Botan::Not_Implemented in a set without tokens.
Token issue_token(const Tester& tester, Role role, Bytes ciphertext, Bytes associated_data);

/// Throws unless the token is for this key.
void check_token_key(const Recipient& recipient, const Token& token);

Reading read_tag_by_token(const Recipient& recipient,
                          const Token& token,
                          Role role,
                          Bytes ciphertext,
                          Bytes associated_data);

}  // namespace botan_pkeet::scheme
