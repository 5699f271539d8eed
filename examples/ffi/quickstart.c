/* Compares two ciphertexts under different keys, through the C interface. */
#include "botan_pkeet/ffi.h"

#include <stdio.h>
#include <stdlib.h>

static void check(int result) {
   if(result != BOTAN_PKEET_SUCCESS) {
      fprintf(stderr, "%s: %s\n", botan_pkeet_error_description(result), botan_pkeet_error_last_exception_message());
      exit(1);
   }
}

/* Encrypts the name under a new key, and reads its tag as the holder of that key's trapdoor would. */
static void tag_under_new_key(const char* set, botan_pkeet_context_t context, uint8_t tag[BOTAN_PKEET_TAG_LENGTH]) {
   const uint8_t name[] = {'A', 'd', 'a'};
   botan_pkeet_privkey_t key = NULL;
   botan_pkeet_pubkey_t public_key = NULL;
   botan_pkeet_trapdoor_t trapdoor = NULL;
   check(botan_pkeet_privkey_create(&key, set));
   check(botan_pkeet_privkey_export_pubkey(&public_key, key));
   check(botan_pkeet_trapdoor_create(&trapdoor, key));

   /* The first call only asks for the length. */
   size_t length = 0;
   const int asked = botan_pkeet_encrypt(public_key, context, NULL, &length, name, sizeof(name));
   if(asked != BOTAN_PKEET_ERROR_INSUFFICIENT_BUFFER_SPACE) {
      check(asked);
   }
   uint8_t* ciphertext = malloc(length);
   check(botan_pkeet_encrypt(public_key, context, ciphertext, &length, name, sizeof(name)));
   check(botan_pkeet_trapdoor_tag(trapdoor, context, tag, ciphertext, length));

   free(ciphertext);
   check(botan_pkeet_trapdoor_destroy(trapdoor));
   check(botan_pkeet_pubkey_destroy(public_key));
   check(botan_pkeet_privkey_destroy(key));
}

int main(void) {
   uint8_t first[BOTAN_PKEET_TAG_LENGTH];
   uint8_t second[BOTAN_PKEET_TAG_LENGTH];
   botan_pkeet_context_t context = NULL;
   int is_same = 0;
   if(botan_pkeet_ffi_supports_api(BOTAN_PKEET_FFI_API_VERSION) != BOTAN_PKEET_SUCCESS) {
      fputs("the library is too old\n", stderr);
      return 1;
   }
   check(botan_pkeet_context_create(&context, (const uint8_t*)"names", 5, NULL, 0));
   tag_under_new_key("Ring-1024", context, first);
   tag_under_new_key("Compact-1024", context, second);
   check(botan_pkeet_context_destroy(context));
   check(botan_pkeet_test(&is_same, first, second));
   printf("Same patient: %s\n", is_same ? "yes" : "no");
   return is_same ? 0 : 1;
}
