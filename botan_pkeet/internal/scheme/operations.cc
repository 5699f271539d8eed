#include "botan_pkeet/internal/scheme/operations.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/envelope.h"

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;

constexpr const char* associated_data_too_long = "associated data too long: it has at most 1 MiB";

/// The public checks that all sets share. Returns the ciphertext's context id.
ContextId check_input(const Recipient& recipient, Role role, Bytes ciphertext, Bytes associated_data) {
   const Header header = read_header(role, ciphertext);
   if(header.set != &recipient.set || header.key_id != recipient.key_id) {
      throw PKEET_Error(Cause::WrongKey, role == Role::Capsule ? "wrong key: the capsule was made for another"
                                                               : "wrong key: the ciphertext was made for another");
   }
   check_readers_data(associated_data);
   return header.context_id;
}

/// Hashes as much as any message of such a ciphertext would, so that the time shows no more than the ciphertext does.
Tag tag_of(const Recipient& recipient, const Context& context, Bytes message, Bytes ciphertext) {
   return context.tag(message, recipient.set.construction().longest_message_in(ciphertext.size()));
}

}  // namespace

void check_senders_input(Role role, const Context& context, Bytes associated_data) {
   // An id has only 8 bytes, so a label can be found that gives the capsules' id.
   if(role_of(context.id) != role) {
      throw Botan::Invalid_Argument("this PKEET context has the id that is kept for capsules: choose another label");
   }
   if(associated_data.size() > max_associated_data_size) {
      throw Botan::Invalid_Argument(associated_data_too_long);
   }
}

void check_readers_data(Bytes associated_data) {
   if(associated_data.size() > max_associated_data_size) {
      throw PKEET_Error(Cause::Malformed, associated_data_too_long);
   }
}

std::vector<uint8_t> encrypt(const Recipient& recipient,
                             Role role,
                             const Context& context,
                             Bytes message,
                             Bytes associated_data,
                             Botan::RandomNumberGenerator& rng) {
   check_senders_input(role, context, associated_data);
   const ct::StackWiper wiper;
   std::vector<uint8_t> ciphertext(ciphertext_size(recipient.set, message.size()));
   Stream coins(draw_seed(rng));
   write_header({&recipient.set, recipient.key_id, context.id}, ciphertext);
   recipient.key->encrypt(message, tag_of(recipient, context, message, ciphertext), associated_data, coins, ciphertext);
   // A finished ciphertext is public.
   ct::declassify(ciphertext.data(), ciphertext.size());
   return ciphertext;
}

DecodedMessage decrypt(const Owner& owner, Role role, const Context& context, Bytes ciphertext, Bytes associated_data) {
   const ct::StackWiper wiper;
   check_input(*owner.recipient, role, ciphertext, associated_data);
   Tag tag{};
   DecodedMessage message = owner.key->decrypt(context.id, ciphertext, associated_data, tag);
   const Bytes unpadded = Bytes(message.bytes).first(message.length);
   message.is_valid &= ct::Mask::is_equal(tag, tag_of(*owner.recipient, context, unpadded, ciphertext));
   // With the padding, so that this takes as long for a refusal, whose length is the least, as for any message.
   message.is_valid.zero_unless_set(message.bytes);
   message.bytes.resize(message.length);
   return message;
}

void refuse_unless(ct::Mask is_valid, const char* message) {
   // The caller is told this one bit, and not which check it came from.
   if(!is_valid.declassify()) {
      throw PKEET_Error(Cause::Refused, message);
   }
}

const char* refusal_with(Role role, Bytes associated_data) {
   return role == Role::Capsule || associated_data.empty()
             ? "refused: invalid ciphertext or token"
             : "refused: invalid ciphertext or token, or other associated data";
}

Reading read_tag(const Tester& tester, Role role, Bytes ciphertext, Bytes associated_data) {
   const ct::StackWiper wiper;
   Reading reading = {check_input(*tester.recipient, role, ciphertext, associated_data), {}};
   refuse_unless(tester.key->read_tag(ciphertext, associated_data, reading.tag, {}),
                 refusal_with(role, associated_data));
   return reading;
}

Token issue_token(const Tester& tester, Role role, Bytes ciphertext, Bytes associated_data) {
   const ct::StackWiper wiper;
   const Recipient& recipient = *tester.recipient;
   if(recipient.set.sizes().token == 0) {
      throw Botan::Not_Implemented(std::string(recipient.set.name) +
                                   " has no tokens: it opens its lanes by preimage sampling");
   }
   check_input(recipient, role, ciphertext, associated_data);
   Token token = {&recipient.set, recipient.key_id, SecretBytes(recipient.set.sizes().token)};
   Tag tag{};
   refuse_unless(tester.key->read_tag(ciphertext, associated_data, tag, token.secret),
                 refusal_with(role, associated_data));
   return token;
}

void check_token_key(const Recipient& recipient, const Token& token) {
   if(token.set != &recipient.set || token.key_id != recipient.key_id) {
      throw PKEET_Error(Cause::WrongKey, "wrong key: the token was made for another");
   }
}

Reading read_tag_by_token(const Recipient& recipient,
                          const Token& token,
                          Role role,
                          Bytes ciphertext,
                          Bytes associated_data) {
   const ct::StackWiper wiper;
   check_token_key(recipient, token);
   Reading reading = {check_input(recipient, role, ciphertext, associated_data), {}};
   refuse_unless(recipient.key->read_tag_by_token(token.secret, ciphertext, associated_data, reading.tag),
                 refusal_with(role, associated_data));
   return reading;
}

}  // namespace botan_pkeet::scheme
