/*
 * The C interface, in the manner of Botan's ffi.h.
 *
 * Results. A function returns 0, or a negative code from the list below. No exception crosses this interface.
 *
 * Handles. A function that makes one sets it to NULL if it fails. Every other use checks that a handle is of its type.
 * Threads may share a handle until it is destroyed. A handle does not depend on those that it was made from, and
 * destroying NULL does nothing.
 *
 * Input. A pointer may be NULL if its length is 0. No output may overlap an input.
 *
 * Output. `*out_len` goes in as the size of `out`, and comes back as the length of the result. If that is more, the
 * function writes nothing else and returns BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE. To ask for the length, give a
 * NULL `out` and a size of 0. The caller wipes secrets in its own buffers.
 *
 * Randomness comes from the operating system, through Botan.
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
 * Keys, trapdoors, tokens and grants are loaded from DER or PEM. PEM is exported without a closing zero byte.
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
BOTAN_PKEET_FFI_API int botan_pkeet_pubkey_key_id(botan_pkeet_pubkey_t key, uint8_t id[BOTAN_PKEET_KEY_ID_LENGTH]);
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

/* A grant reads the tags and indexes of one batch. */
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
BOTAN_PKEET_FFI_API int botan_pkeet_grant_destroy(botan_pkeet_grant_t grant);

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

/* Which key a ciphertext claims to be for. */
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

#ifdef __cplusplus
}
#endif

#endif
