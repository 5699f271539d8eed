// The border between PostgreSQL, which reports errors by longjmp, and C++, which throws. Neither crosses it:
// extension.c is C and has no destructors, and operations.cc catches everything and includes no PostgreSQL header.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct PkeetBytes {
      const uint8_t* data;
      size_t size;
};

enum PkeetStatus {
   PKEET_OK,
   PKEET_BAD_DATA,
   PKEET_BAD_ARGUMENT,
   PKEET_TOO_LONG,
   PKEET_OUT_OF_MEMORY,
   PKEET_FAILED,
};

/// One call of an operation. The caller fills in the first three fields.
struct PkeetCall {
      /// Those of the SQL function, in its order.
      struct PkeetBytes arguments[4];

      size_t max_result_size;

      /// Returns room for the result, or NULL if there is no memory. It must return.
      uint8_t* (*allocate_result)(struct PkeetCall* call, size_t size);

      /// For allocate_result's own use.
      void* result;

      /// In ASCII, if the status is not PKEET_OK.
      char error[256];
};

enum PkeetStatus pkeet_run_encrypt(struct PkeetCall* call);
enum PkeetStatus pkeet_run_tag(struct PkeetCall* call);
enum PkeetStatus pkeet_run_key_id(struct PkeetCall* call);
enum PkeetStatus pkeet_run_context_id(struct PkeetCall* call);

/// The result is one byte: 1 for equal, 0 for different.
enum PkeetStatus pkeet_run_test(struct PkeetCall* call);

/// Wipes the cached keys. Returns how many were parsed since the last time.
size_t pkeet_forget_keys(void);

#ifdef __cplusplus
}
#endif
