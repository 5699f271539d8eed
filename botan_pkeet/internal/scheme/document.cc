#include "botan_pkeet/internal/scheme/document.h"

#include "botan_pkeet/errors.h"
#include "botan_pkeet/internal/scheme/batch.h"

namespace botan_pkeet::scheme {

namespace {

using Cause = PKEET_Error::Cause;
using Count = std::array<uint8_t, sizeof(uint16_t)>;

/// It is the capsule's associated data too, so that a document's grant opens no batch, nor the reverse.
constexpr std::array<uint8_t, 4> document_magic = {'P', 'K', 'E', 'D'};
constexpr uint8_t document_version = 1;

constexpr size_t sealed_tags_size(size_t keywords) {
   return Siv::overhead + keywords * sizeof(Tag);
}

struct Start {
      ContextId context_id;
      size_t keywords;
      size_t head_size;
};

Start read_start(Bytes start) {
   const size_t length = start.size();
   expect_magic(start, document_magic, "a PKEET document");
   if(length < document_start_size) {
      throw PKEET_Error(Cause::Truncated, "truncated document: only " + std::to_string(length) + " bytes");
   }
   if(const uint8_t found = take(start, 1)[0]; found != document_version) {
      throw PKEET_Error(Cause::UnknownVersion, "unknown PKEET document version " + std::to_string(found));
   }
   const auto context_id = take_array<ContextId>(start);
   if(role_of(context_id) != Role::Ordinary) {
      throw PKEET_Error(Cause::WrongContext, "wrong context: the document claims the one that is kept for capsules");
   }
   const size_t keywords = std::bit_cast<uint16_t>(take_array<Count>(start));
   if(keywords > max_keywords) {
      throw PKEET_Error(Cause::Malformed, "malformed document: it claims " + std::to_string(keywords) +
                                             " keywords, where one has at most 4096");
   }
   const size_t capsule_size = ciphertext_size(read_set(start), sizeof(Digest));
   return {context_id, keywords, document_front_size + capsule_size + sealed_tags_size(keywords)};
}

Siv tag_key_of(const Tag& capsule_tag) {
   return Siv::from_seed(hash("document-test", {capsule_tag}));
}

Digest body_key_of(const Digest& seed, Bytes head, Bytes associated_data) {
   return hash("document-body", {seed, bind_to(associated_data, hash("document-head", {head}))});
}

std::vector<Reading> open_tags(const Tag& capsule_tag, const DocumentHead& head, Bytes associated_data) {
   check_readers_data(associated_data);
   SecretBytes joined(head.keywords * sizeof(Tag));
   refuse_unless(tag_key_of(capsule_tag).open({head.front(), associated_data}, head.sealed_tags(), joined),
                 "refused: the document is invalid, or was made with other associated data");
   std::vector<Reading> tags;
   for(Bytes rest = joined; !rest.empty();) {
      tags.push_back({head.context_id, take_array<Tag>(rest)});
   }
   return tags;
}

}  // namespace

bool starts_as_document(Bytes bytes) {
   return bytes.size() >= document_magic.size() &&
          std::ranges::equal(bytes.first(document_magic.size()), document_magic);
}

size_t document_head_size(Bytes start) {
   return read_start(start).head_size;
}

DocumentHead::DocumentHead(Bytes document) : context_id(), keywords(), capsule_header() {
   const Start start = read_start(document);
   if(document.size() < start.head_size) {
      throw PKEET_Error(Cause::Truncated, "truncated document: " + std::to_string(document.size()) +
                                             " bytes, where its head alone has " + std::to_string(start.head_size));
   }
   bytes.assign(document.data(), document.data() + start.head_size);
   context_id = start.context_id;
   keywords = start.keywords;
   capsule_header = read_header(Role::Capsule, capsule());
}

Bytes DocumentHead::capsule() const {
   return Bytes(bytes).first(bytes.size() - sealed_tags_size(keywords)).subspan(document_front_size);
}

Bytes DocumentHead::sealed_tags() const {
   return Bytes(bytes).last(sealed_tags_size(keywords));
}

NewDocument start_document(const Recipient& recipient,
                           const Context& context,
                           std::span<const std::string> keywords,
                           Bytes associated_data,
                           Botan::RandomNumberGenerator& rng) {
   if(keywords.size() > max_keywords) {
      throw Botan::Invalid_Argument("a document has at most 4096 keywords, not " + std::to_string(keywords.size()));
   }
   check_senders_input(Role::Ordinary, context, associated_data);
   const ct::StackWiper wiper;
   SecretBytes tags(keywords.size() * sizeof(Tag));
   MutableBytes rest = tags;
   for(const std::string& keyword : keywords) {
      put(take(rest, sizeof(Tag)), {context.padded_tag(bytes_of(keyword))});
   }

   const Digest seed = draw_seed(rng);
   const std::vector<uint8_t> capsule =
      encrypt(recipient, Role::Capsule, Context::of_capsules(), seed, document_magic, rng);
   std::vector<uint8_t> head(document_front_size + capsule.size() + sealed_tags_size(keywords.size()));
   put(head, {document_magic, std::array{document_version}, context.id,
              std::bit_cast<Count>(static_cast<uint16_t>(keywords.size())), capsule});
   tag_key_of(Context::of_capsules().tag(seed, 0))
      .seal({Bytes(head).first(document_front_size), associated_data}, tags,
            MutableBytes(head).last(sealed_tags_size(keywords.size())));
   // A finished head is public.
   ct::declassify(head.data(), head.size());
   const Digest body_key = body_key_of(seed, head, associated_data);
   return {std::move(head), body_key};
}

OpenedDocument open_document(const Owner& owner, const DocumentHead& head, Bytes associated_data) {
   const ct::StackWiper wiper;
   const Digest seed = open_capsule(owner, head.capsule(), document_magic);
   return {open_tags(Context::of_capsules().tag(seed, 0), head, associated_data),
           body_key_of(seed, head.bytes, associated_data)};
}

std::vector<Reading> read_tags(const Tester& tester, const DocumentHead& head, Bytes associated_data) {
   const ct::StackWiper wiper;
   return open_tags(read_tag(tester, Role::Capsule, head.capsule(), document_magic).tag, head, associated_data);
}

std::vector<Reading> read_tags(const Grant& grant, const DocumentHead& head, Bytes associated_data) {
   if(grant.batch_id != batch_id_of(head.capsule())) {
      throw PKEET_Error(Cause::WrongKey, "wrong grant: it is for another document, or for a batch");
   }
   const ct::StackWiper wiper;
   const Reading capsule =
      read_tag_by_token(*grant.recipient, grant.token, Role::Capsule, head.capsule(), document_magic);
   return open_tags(capsule.tag, head, associated_data);
}

Grant grant_document(const Tester& tester, const DocumentHead& head, Bytes associated_data) {
   Grant grant = {batch_id_of(head.capsule()), tester.recipient,
                  issue_token(tester, Role::Capsule, head.capsule(), document_magic)};
   read_tags(grant, head, associated_data);
   return grant;
}

}  // namespace botan_pkeet::scheme
