/*
 * The C interface, in the manner of Botan's ffi.h.
 *
 * Results. A function returns 0, or a negative code from the list below. No exception crosses this interface.
 *
 * Handles. A function that makes one sets it to NULL if it fails. Every other use checks that a handle is of its type.
 * Threads may share a handle until it is destroyed, unless it is a document's encryptor or decryptor. A handle does not
 * depend on those that it was made from, and destroying NULL does nothing.
 *
 * Input. A pointer may be NULL if its length is 0. No output may overlap an input.
 *
 * Output. `*out_len` goes in as the size of `out`, and comes back as the length of the result. If that is more, the
 * function writes nothing else and returns BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE. To ask for the length, give a
 * NULL `out`. The caller wipes secrets in its own buffers.
 *
 * Randomness comes from the operating system.
 *
 * Threads may be in these functions when another forks or exits, which waits up to ten seconds for their calls. A call
 * that starts during the last steps of an exit waits to be ended with the process. If that takes seconds, it fails with
 * BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE.
 */
#ifndef BOTAN_PKEET_FFI_H_
#define BOTAN_PKEET_FFI_H_

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BOTAN_PKEET_FFI_API __attribute__((visibility("default")))

/* NOLINTBEGIN(modernize-use-using): this is C. */

/* The date of this interface. A later one keeps all that this has. */
#define BOTAN_PKEET_FFI_API_VERSION 20261224

enum BOTAN_PKEET_ERROR {
   /* These have the values of Botan's codes of the same names. */
   BOTAN_PKEET_SUCCESS = 0,
   BOTAN_PKEET_ERROR_INVALID_INPUT = -1,
   BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE = -10,
   BOTAN_PKEET_ERROR_EXCEPTION_THROWN = -20,
   BOTAN_PKEET_ERROR_OUT_OF_MEMORY = -21,
   BOTAN_PKEET_ERROR_SYSTEM_ERROR = -22,
   BOTAN_PKEET_ERROR_INTERNAL_ERROR = -23,
   BOTAN_PKEET_ERROR_BAD_FLAG = -30,
   BOTAN_PKEET_ERROR_NULL_POINTER = -31,
   BOTAN_PKEET_ERROR_BAD_PARAMETER = -32,
   BOTAN_PKEET_ERROR_INVALID_OBJECT_STATE = -35,
   BOTAN_PKEET_ERROR_NOT_IMPLEMENTED = -40,
   BOTAN_PKEET_ERROR_INVALID_OBJECT = -50,
   BOTAN_PKEET_ERROR_UNKNOWN_ERROR = -100,

   /* One for each cause in errors.h. */
   BOTAN_PKEET_ERROR_MALFORMED = -1001,
   BOTAN_PKEET_ERROR_TRUNCATED = -1002,
   BOTAN_PKEET_ERROR_UNKNOWN_VERSION = -1003,
   BOTAN_PKEET_ERROR_UNKNOWN_SET = -1004,
   BOTAN_PKEET_ERROR_WRONG_KEY = -1005,
   BOTAN_PKEET_ERROR_WRONG_CONTEXT = -1006,
   BOTAN_PKEET_ERROR_WRONG_PASSPHRASE = -1007,
   BOTAN_PKEET_ERROR_BAD_SIGNATURE = -1008,
   BOTAN_PKEET_ERROR_REFUSED = -1009
};

#define BOTAN_PKEET_EXPORT_FLAG_DER 0
#define BOTAN_PKEET_EXPORT_FLAG_PEM 1

#define BOTAN_PKEET_KEY_ID_LENGTH 32
#define BOTAN_PKEET_KEYSET_ID_LENGTH 32
#define BOTAN_PKEET_CONTEXT_ID_LENGTH 8

/* A tag is its context's id in 8 bytes, then its value. It may be stored, and compared as bytes within one context. */
#define BOTAN_PKEET_TAG_LENGTH 40

typedef struct botan_pkeet_privkey_struct* botan_pkeet_privkey_t;
typedef struct botan_pkeet_pubkey_struct* botan_pkeet_pubkey_t;
typedef struct botan_pkeet_trapdoor_struct* botan_pkeet_trapdoor_t;
typedef struct botan_pkeet_token_struct* botan_pkeet_token_t;
typedef struct botan_pkeet_grant_struct* botan_pkeet_grant_t;
typedef struct botan_pkeet_context_struct* botan_pkeet_context_t;
typedef struct botan_pkeet_batch_encryptor_struct* botan_pkeet_batch_encryptor_t;
typedef struct botan_pkeet_batch_decryptor_struct* botan_pkeet_batch_decryptor_t;
typedef struct botan_pkeet_batch_tester_struct* botan_pkeet_batch_tester_t;
typedef struct botan_pkeet_keyset_struct* botan_pkeet_keyset_t;
typedef struct botan_pkeet_keyring_struct* botan_pkeet_keyring_t;
typedef struct botan_pkeet_document_encryptor_struct* botan_pkeet_document_encryptor_t;
typedef struct botan_pkeet_document_decryptor_struct* botan_pkeet_document_decryptor_t;

/* `count` strings of bytes, which lie one after another in `data`. */
typedef struct botan_pkeet_list {
      const uint8_t* data;
      const size_t* lengths;
      size_t count;
} botan_pkeet_list;

/* NOLINTEND(modernize-use-using) */

/* The library's version of this interface, and 0 if it can serve a program written for the given one. */
BOTAN_PKEET_FFI_API uint32_t botan_pkeet_ffi_api_version(void);
BOTAN_PKEET_FFI_API int botan_pkeet_ffi_supports_api(uint32_t api_version);

/* A fixed text for a code. */
BOTAN_PKEET_FFI_API const char* botan_pkeet_error_description(int error);

/* Why this thread's last failure happened. It is valid until that thread's next, and never shows a secret. */
BOTAN_PKEET_FFI_API const char* botan_pkeet_error_last_exception_message(void);

/*
 * Keys, keysets, trapdoors, tokens and grants are loaded from DER or PEM. PEM is exported without a closing zero byte.
 *
 * `allowed_sets` is names with commas between them, like "Ring-1024,Compact-1024", or NULL for all. Give it for a file
 * from a stranger: a key of a research set can take hundreds of megabytes and many seconds to load.
 */

/* A NULL `set` is the default, Ring-1024. */
BOTAN_PKEET_FFI_API int botan_pkeet_privkey_create(botan_pkeet_privkey_t* key, const char* set);

/* A NULL `passphrase` is none. An empty one is refused for export. */
BOTAN_PKEET_FFI_API int botan_pkeet_privkey_load(botan_pkeet_privkey_t* key,
                                                 const uint8_t in[],
                                                 size_t in_len,
                                                 const char* passphrase,
                                                 const char* allowed_sets);
BOTAN_PKEET_FFI_API int botan_pkeet_privkey_export(botan_pkeet_privkey_t key,
                                                   uint8_t out[],
                                                   size_t* out_len,
                                                   const char* passphrase,
                                                   uint32_t flags);
BOTAN_PKEET_FFI_API int botan_pkeet_privkey_export_pubkey(botan_pkeet_pubkey_t* pubkey, botan_pkeet_privkey_t key);

/* A name is 1 to 255 bytes of UTF-8, without control characters. A parent's trapdoor opens no child. */
BOTAN_PKEET_FFI_API int botan_pkeet_privkey_derive(botan_pkeet_privkey_t* child,
                                                   botan_pkeet_privkey_t parent,
                                                   const char* name);
BOTAN_PKEET_FFI_API int botan_pkeet_privkey_destroy(botan_pkeet_privkey_t key);

/* It also takes the key out of a certificate, which it does not validate. */
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_load(botan_pkeet_pubkey_t* key,
                                                const uint8_t in[],
                                                size_t in_len,
                                                const char* allowed_sets);
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_export(botan_pkeet_pubkey_t key,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  uint32_t flags);

/* The name ends with a zero byte, which `*out_len` counts. */
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_set_name(botan_pkeet_pubkey_t key, char out[], size_t* out_len);

/* Two keys are equal if their ids are. A set of strength 0 protects nothing. */
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_key_id(botan_pkeet_pubkey_t key, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]);
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_estimated_strength(botan_pkeet_pubkey_t key, size_t* bits);
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_destroy(botan_pkeet_pubkey_t key);

/* A trapdoor reads the tag of every ciphertext of its key, and cannot be revoked. */
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_create(botan_pkeet_trapdoor_t* trapdoor, botan_pkeet_privkey_t key);
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_load(botan_pkeet_trapdoor_t* trapdoor,
                                                  const uint8_t in[],
                                                  size_t in_len,
                                                  const char* allowed_sets);
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_export(botan_pkeet_trapdoor_t trapdoor,
                                                    uint8_t out[],
                                                    size_t* out_len,
                                                    uint32_t flags);
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_key_id(botan_pkeet_trapdoor_t trapdoor,
                                                    uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]);
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_estimated_strength(botan_pkeet_trapdoor_t trapdoor, size_t* bits);
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_destroy(botan_pkeet_trapdoor_t trapdoor);

/* A token reads the tag of one ciphertext. */
BOTAN_PKEET_FFI_API int botan_pkeet_token_create(botan_pkeet_token_t* token,
                                                 botan_pkeet_trapdoor_t trapdoor,
                                                 const uint8_t ciphertext[],
                                                 size_t ciphertext_len);
BOTAN_PKEET_FFI_API int botan_pkeet_token_load(botan_pkeet_token_t* token,
                                               const uint8_t in[],
                                               size_t in_len,
                                               const char* allowed_sets);
BOTAN_PKEET_FFI_API int botan_pkeet_token_export(botan_pkeet_token_t token,
                                                 uint8_t out[],
                                                 size_t* out_len,
                                                 uint32_t flags);
BOTAN_PKEET_FFI_API int botan_pkeet_token_destroy(botan_pkeet_token_t token);

/* A grant reads the tags and indexes of one batch, or the tags of one document. */
BOTAN_PKEET_FFI_API int botan_pkeet_grant_create(botan_pkeet_grant_t* grant,
                                                 botan_pkeet_trapdoor_t trapdoor,
                                                 const uint8_t capsule[],
                                                 size_t capsule_len);
BOTAN_PKEET_FFI_API int botan_pkeet_grant_load(botan_pkeet_grant_t* grant,
                                               const uint8_t in[],
                                               size_t in_len,
                                               const char* allowed_sets);
BOTAN_PKEET_FFI_API int botan_pkeet_grant_export(botan_pkeet_grant_t grant,
                                                 uint8_t out[],
                                                 size_t* out_len,
                                                 uint32_t flags);
BOTAN_PKEET_FFI_API int botan_pkeet_grant_key_id(botan_pkeet_grant_t grant, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]);
BOTAN_PKEET_FFI_API int botan_pkeet_grant_destroy(botan_pkeet_grant_t grant);

/*
 * A keyset is the public keys of a parent's children, by name. Two are equal if their ids are. Below, `encrypted` is a
 * ciphertext, a capsule, or a document up to the end of its head at least. A key that is missing is
 * BOTAN_PKEET_ERROR_WRONG_KEY.
 */
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_create(botan_pkeet_keyset_t* keyset,
                                                  botan_pkeet_privkey_t parent,
                                                  const char* const names[],
                                                  size_t count);
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_load(botan_pkeet_keyset_t* keyset,
                                                const uint8_t in[],
                                                size_t in_len,
                                                const char* allowed_sets);
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_export(botan_pkeet_keyset_t keyset,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  uint32_t flags);
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_id(botan_pkeet_keyset_t keyset, uint8_t id[BOTAN_PKEET_KEYSET_ID_LENGTH]);

/* Each name ends with a zero byte. */
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_names(botan_pkeet_keyset_t keyset, char out[], size_t* out_len);
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_pubkey(botan_pkeet_pubkey_t* key,
                                                  botan_pkeet_keyset_t keyset,
                                                  const char* name);

/* For the scope "mail": "mail/2027-01-15", or else "mail/2027-01" or "mail/2027". `time` is in seconds since 1970. */
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_pubkey_at(botan_pkeet_pubkey_t* key,
                                                     botan_pkeet_keyset_t keyset,
                                                     const char* scope,
                                                     int64_t time);

/* The parent, or the child of it that opens `encrypted`. */
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_privkey_for(botan_pkeet_privkey_t* key,
                                                       botan_pkeet_keyset_t keyset,
                                                       botan_pkeet_privkey_t parent,
                                                       const uint8_t encrypted[],
                                                       size_t encrypted_len);
BOTAN_PKEET_FFI_API int botan_pkeet_keyset_destroy(botan_pkeet_keyset_t keyset);

/* A keyring finds the right one of a tester's trapdoors. */
BOTAN_PKEET_FFI_API int botan_pkeet_keyring_create(botan_pkeet_keyring_t* keyring,
                                                   const botan_pkeet_trapdoor_t trapdoors[],
                                                   size_t count);
BOTAN_PKEET_FFI_API int botan_pkeet_keyring_trapdoor_for(botan_pkeet_trapdoor_t* trapdoor,
                                                         botan_pkeet_keyring_t keyring,
                                                         const uint8_t encrypted[],
                                                         size_t encrypted_len);
BOTAN_PKEET_FFI_API int botan_pkeet_keyring_destroy(botan_pkeet_keyring_t keyring);

/* Which key it claims to be for. */
BOTAN_PKEET_FFI_API int botan_pkeet_key_id_of(uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH],
                                              const uint8_t encrypted[],
                                              size_t encrypted_len);

/*
 * Only tags of one context can be compared. Its secret is empty, or at least 16 random bytes.
 *
 * Encrypting and decrypting need a context, so that one which you failed to make cannot pass for one without a secret.
 * The command's default has an empty label and secret. To read a tag or an index, a NULL context accepts any, and
 * another makes it an error if the sender chose otherwise.
 */
BOTAN_PKEET_FFI_API int botan_pkeet_context_create(botan_pkeet_context_t* context,
                                                   const uint8_t label[],
                                                   size_t label_len,
                                                   const uint8_t secret[],
                                                   size_t secret_len);

/* The same, but an empty secret is an error. Use it for a secret that was read from somewhere. */
BOTAN_PKEET_FFI_API int botan_pkeet_context_create_with_secret(botan_pkeet_context_t* context,
                                                               const uint8_t label[],
                                                               size_t label_len,
                                                               const uint8_t secret[],
                                                               size_t secret_len);

/* The id is public. A context made from it serves only a tester, to insist on that context. */
BOTAN_PKEET_FFI_API int botan_pkeet_context_id(botan_pkeet_context_t context,
                                               uint8_t id[BOTAN_PKEET_CONTEXT_ID_LENGTH]);
BOTAN_PKEET_FFI_API int botan_pkeet_context_from_id(botan_pkeet_context_t* context,
                                                    const uint8_t id[BOTAN_PKEET_CONTEXT_ID_LENGTH]);

/* The tag of every ciphertext, record and keyword of these bytes. */
BOTAN_PKEET_FFI_API int botan_pkeet_context_tag(botan_pkeet_context_t context,
                                                uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                                const uint8_t message[],
                                                size_t message_len);
BOTAN_PKEET_FFI_API int botan_pkeet_context_destroy(botan_pkeet_context_t context);

BOTAN_PKEET_FFI_API int botan_pkeet_encrypt(botan_pkeet_pubkey_t key,
                                            botan_pkeet_context_t context,
                                            uint8_t out[],
                                            size_t* out_len,
                                            const uint8_t message[],
                                            size_t message_len);

/* A buffer as long as the ciphertext is always enough. */
BOTAN_PKEET_FFI_API int botan_pkeet_decrypt(botan_pkeet_privkey_t key,
                                            botan_pkeet_context_t context,
                                            uint8_t out[],
                                            size_t* out_len,
                                            const uint8_t ciphertext[],
                                            size_t ciphertext_len);

/* As botan_pkeet_key_id_of, but only for a ciphertext. */
BOTAN_PKEET_FFI_API int botan_pkeet_ciphertext_key_id(uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH],
                                                      const uint8_t ciphertext[],
                                                      size_t ciphertext_len);

BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_tag(botan_pkeet_trapdoor_t trapdoor,
                                                 botan_pkeet_context_t context,
                                                 uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                                 const uint8_t ciphertext[],
                                                 size_t ciphertext_len);
BOTAN_PKEET_FFI_API int botan_pkeet_token_tag(botan_pkeet_token_t token,
                                              botan_pkeet_pubkey_t key,
                                              botan_pkeet_context_t context,
                                              uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                              const uint8_t ciphertext[],
                                              size_t ciphertext_len);

/*
 * The same five for a ciphertext that is bound to associated data: at most 1 MiB, such as a row's id, which it neither
 * stores nor hides. Each must be given the same bytes. Empty data binds nothing.
 */
BOTAN_PKEET_FFI_API int botan_pkeet_encrypt_bound(botan_pkeet_pubkey_t key,
                                                  botan_pkeet_context_t context,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  const uint8_t message[],
                                                  size_t message_len,
                                                  const uint8_t ad[],
                                                  size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_decrypt_bound(botan_pkeet_privkey_t key,
                                                  botan_pkeet_context_t context,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  const uint8_t ciphertext[],
                                                  size_t ciphertext_len,
                                                  const uint8_t ad[],
                                                  size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_tag_bound(botan_pkeet_trapdoor_t trapdoor,
                                                       botan_pkeet_context_t context,
                                                       uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                                       const uint8_t ciphertext[],
                                                       size_t ciphertext_len,
                                                       const uint8_t ad[],
                                                       size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_token_create_bound(botan_pkeet_token_t* token,
                                                       botan_pkeet_trapdoor_t trapdoor,
                                                       const uint8_t ciphertext[],
                                                       size_t ciphertext_len,
                                                       const uint8_t ad[],
                                                       size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_token_tag_bound(botan_pkeet_token_t token,
                                                    botan_pkeet_pubkey_t key,
                                                    botan_pkeet_context_t context,
                                                    uint8_t tag[BOTAN_PKEET_TAG_LENGTH],
                                                    const uint8_t ciphertext[],
                                                    size_t ciphertext_len,
                                                    const uint8_t ad[],
                                                    size_t ad_len);

/* The equality test. It sets `*is_equal` to 1 or 0. Tags of different contexts are an error. */
BOTAN_PKEET_FFI_API int botan_pkeet_test(int* is_equal,
                                         const uint8_t first[BOTAN_PKEET_TAG_LENGTH],
                                         const uint8_t second[BOTAN_PKEET_TAG_LENGTH]);

/*
 * Batches. Each call takes a list, and gives one: its strings one after another in `out`, and the length of each in
 * `out_lengths`. `associated_data` is NULL, or has a string for each item.
 *
 * A call stops at the first item that fails, and the error's message names it. If `failed` is not NULL it gets that
 * item's place, or the count if no item is at fault. After any failure, a short buffer too, the start of `out` may
 * have been zeroed, and `out_lengths` means nothing. It may be NULL with `out`, to ask for the length.
 */

BOTAN_PKEET_FFI_API int botan_pkeet_batch_encryptor_create(botan_pkeet_batch_encryptor_t* encryptor,
                                                           botan_pkeet_pubkey_t key);

/* Store it with the records: none opens without it. */
BOTAN_PKEET_FFI_API int botan_pkeet_batch_encryptor_capsule(botan_pkeet_batch_encryptor_t encryptor,
                                                            uint8_t out[],
                                                            size_t* out_len);

/*
 * With NULL `indexes` the records have tags, and otherwise each has its index instead. A record is at most
 * BOTAN_PKEET_RECORD_OVERHEAD bytes longer than its message and index. A short buffer uses up no serial.
 */
#define BOTAN_PKEET_RECORD_OVERHEAD 229
BOTAN_PKEET_FFI_API int botan_pkeet_batch_encrypt(botan_pkeet_batch_encryptor_t encryptor,
                                                  botan_pkeet_context_t context,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  size_t out_lengths[],
                                                  const botan_pkeet_list* messages,
                                                  const botan_pkeet_list* indexes,
                                                  const botan_pkeet_list* associated_data,
                                                  size_t* failed);
BOTAN_PKEET_FFI_API int botan_pkeet_batch_encryptor_destroy(botan_pkeet_batch_encryptor_t encryptor);

BOTAN_PKEET_FFI_API int botan_pkeet_batch_decryptor_create(botan_pkeet_batch_decryptor_t* decryptor,
                                                           botan_pkeet_privkey_t key,
                                                           const uint8_t capsule[],
                                                           size_t capsule_len);

/* Takes records of both kinds. Here and below, a buffer as long as the records is always enough. */
BOTAN_PKEET_FFI_API int botan_pkeet_batch_decrypt(botan_pkeet_batch_decryptor_t decryptor,
                                                  botan_pkeet_context_t context,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  size_t out_lengths[],
                                                  const botan_pkeet_list* records,
                                                  const botan_pkeet_list* associated_data,
                                                  size_t* failed);
BOTAN_PKEET_FFI_API int botan_pkeet_batch_decryptor_destroy(botan_pkeet_batch_decryptor_t decryptor);

BOTAN_PKEET_FFI_API int botan_pkeet_batch_tester_from_trapdoor(botan_pkeet_batch_tester_t* tester,
                                                               botan_pkeet_trapdoor_t trapdoor,
                                                               const uint8_t capsule[],
                                                               size_t capsule_len);
BOTAN_PKEET_FFI_API int botan_pkeet_batch_tester_from_grant(botan_pkeet_batch_tester_t* tester,
                                                            botan_pkeet_grant_t grant,
                                                            const uint8_t capsule[],
                                                            size_t capsule_len);
BOTAN_PKEET_FFI_API int botan_pkeet_batch_tags(botan_pkeet_batch_tester_t tester,
                                               botan_pkeet_context_t context,
                                               uint8_t out[],
                                               size_t* out_len,
                                               size_t out_lengths[],
                                               const botan_pkeet_list* records,
                                               const botan_pkeet_list* associated_data,
                                               size_t* failed);
BOTAN_PKEET_FFI_API int botan_pkeet_batch_indexes(botan_pkeet_batch_tester_t tester,
                                                  botan_pkeet_context_t context,
                                                  uint8_t out[],
                                                  size_t* out_len,
                                                  size_t out_lengths[],
                                                  const botan_pkeet_list* records,
                                                  const botan_pkeet_list* associated_data,
                                                  size_t* failed);
BOTAN_PKEET_FFI_API int botan_pkeet_batch_tester_destroy(botan_pkeet_batch_tester_t tester);

/*
 * Documents: a body of any length, with up to 4,096 keywords whose tags a tester reads. `keywords` may be NULL. `tags`
 * gets them one after another.
 *
 * The owner needs no context, and may leave the tags out with a NULL `tags_len`. In its calls only `out` can be asked
 * for its length: a `tags` that is too short is a bad parameter. One of this length never is.
 */
#define BOTAN_PKEET_MAX_DOCUMENT_TAGS_LENGTH 163840
BOTAN_PKEET_FFI_API int botan_pkeet_document_encrypt(botan_pkeet_pubkey_t key,
                                                     botan_pkeet_context_t context,
                                                     uint8_t out[],
                                                     size_t* out_len,
                                                     const uint8_t body[],
                                                     size_t body_len,
                                                     const botan_pkeet_list* keywords,
                                                     const uint8_t ad[],
                                                     size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_decrypt(botan_pkeet_privkey_t key,
                                                     uint8_t out[],
                                                     size_t* out_len,
                                                     uint8_t tags[],
                                                     size_t* tags_len,
                                                     const uint8_t document[],
                                                     size_t document_len,
                                                     const uint8_t ad[],
                                                     size_t ad_len);

/* The head is all that comes before the body. So many of a document's first bytes tell its length. */
#define BOTAN_PKEET_DOCUMENT_START_LENGTH 21
BOTAN_PKEET_FFI_API int botan_pkeet_document_head_length(size_t* head_len, const uint8_t start[], size_t start_len);

/* These three need only the head, and ignore what follows it. */
BOTAN_PKEET_FFI_API int botan_pkeet_trapdoor_document_tags(botan_pkeet_trapdoor_t trapdoor,
                                                           botan_pkeet_context_t context,
                                                           uint8_t tags[],
                                                           size_t* tags_len,
                                                           const uint8_t head[],
                                                           size_t head_len,
                                                           const uint8_t ad[],
                                                           size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_grant_document_tags(botan_pkeet_grant_t grant,
                                                        botan_pkeet_context_t context,
                                                        uint8_t tags[],
                                                        size_t* tags_len,
                                                        const uint8_t head[],
                                                        size_t head_len,
                                                        const uint8_t ad[],
                                                        size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_grant_create_for_document(botan_pkeet_grant_t* grant,
                                                              botan_pkeet_trapdoor_t trapdoor,
                                                              const uint8_t head[],
                                                              size_t head_len,
                                                              const uint8_t ad[],
                                                              size_t ad_len);

/*
 * Documents as streams. Give `update` pieces of any size, and then call `finish`. Each gives the next bytes of the
 * output, which may be none. After a short buffer, repeat the call. After `finish`, or bad data, the handle can only be
 * destroyed. An encryptor refuses to go on in a forked process.
 */
BOTAN_PKEET_FFI_API int botan_pkeet_document_encryptor_create(botan_pkeet_document_encryptor_t* encryptor,
                                                              botan_pkeet_pubkey_t key,
                                                              botan_pkeet_context_t context,
                                                              const botan_pkeet_list* keywords,
                                                              const uint8_t ad[],
                                                              size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_encryptor_update(botan_pkeet_document_encryptor_t encryptor,
                                                              uint8_t out[],
                                                              size_t* out_len,
                                                              const uint8_t in[],
                                                              size_t in_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_encryptor_finish(botan_pkeet_document_encryptor_t encryptor,
                                                              uint8_t out[],
                                                              size_t* out_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_encryptor_destroy(botan_pkeet_document_encryptor_t encryptor);

/* It takes exactly the head, and `update` what follows. Unless `finish` succeeds, discard all the output. */
BOTAN_PKEET_FFI_API int botan_pkeet_document_decryptor_create(botan_pkeet_document_decryptor_t* decryptor,
                                                              botan_pkeet_privkey_t key,
                                                              const uint8_t head[],
                                                              size_t head_len,
                                                              const uint8_t ad[],
                                                              size_t ad_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_decryptor_update(botan_pkeet_document_decryptor_t decryptor,
                                                              uint8_t out[],
                                                              size_t* out_len,
                                                              const uint8_t in[],
                                                              size_t in_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_decryptor_finish(botan_pkeet_document_decryptor_t decryptor,
                                                              uint8_t out[],
                                                              size_t* out_len,
                                                              uint8_t tags[],
                                                              size_t* tags_len);
BOTAN_PKEET_FFI_API int botan_pkeet_document_decryptor_destroy(botan_pkeet_document_decryptor_t decryptor);

#ifdef __cplusplus
}
#endif

#endif
