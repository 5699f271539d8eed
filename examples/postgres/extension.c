// PostgreSQL's side of the extension: its setting, and the arguments, results and errors of an operation.
#include "examples/postgres/extension.h"

#include <access/xact.h>
#include <executor/spi.h>
#include <miscadmin.h>
#include <utils/guc.h>
#include <utils/memutils.h>
#if PG_VERSION_NUM >= 160000
   #include <varatt.h>
#endif

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void);

static char* allowed_sets;

/// A trapdoor that has been deleted from its table must not live on in an idle session.
static void forget_keys_at_end(XactEvent event, void* unused) {
   (void)event;
   (void)unused;
   const struct PkeetWork work = pkeet_forget_keys();
   if(work.keys_parsed > 0) {
      elog(DEBUG1, "pkeet: keys parsed in this transaction: %zu", work.keys_parsed);
   }
   if(work.capsules_opened > 0) {
      elog(DEBUG1, "pkeet: capsules opened in this transaction: %zu", work.capsules_opened);
   }
}

/// Until the extension is loaded, any client can put a value of its own in place of the administrator's. PostgreSQL
/// then refuses that value and falls back on the default, which must not be "all".
static const char* default_allowed_sets(const char* name) {
   const bool may_be_displaced = IsUnderPostmaster && GetConfigOption(name, true, false) != NULL;
   return may_be_displaced ? "none" : "all";
}

void _PG_init(void) {
   const char* const name = "pkeet.allowed_sets";
   DefineCustomStringVariable(name, "The parameter sets whose keys, trapdoors and grants may be used.",
                              "Names of sets, \"constant-time\", \"all\" or \"none\", separated by commas.",
                              &allowed_sets, default_allowed_sets(name), PGC_SUSET, 0, NULL, NULL, NULL);
   MarkGUCPrefixReserved("pkeet");
   RegisterXactCallback(forget_keys_at_end, NULL);
}

// PostgreSQL's macros for a value's size cast const away, and in version 16 they convert an int to size_t.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wcast-qual"
#pragma GCC diagnostic ignored "-Wsign-conversion"

struct PkeetBytes bytes_of(const bytea* value) {
   return (struct PkeetBytes){(const uint8_t*)VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

static void wipe_and_free(bytea* value) {
   explicit_bzero(value, VARSIZE_ANY(value));
   pfree(value);
}

#pragma GCC diagnostic pop

/// C++ calls this, so it must not raise an error. The size is within max_result_size.
static uint8_t* allocate_bytea(struct PkeetCall* call, size_t size) {
   call->result = palloc_extended(VARHDRSZ + size, MCXT_ALLOC_NO_OOM);
   if(call->result == NULL) {
      return NULL;
   }
   SET_VARSIZE(call->result, VARHDRSZ + size);
   return (uint8_t*)VARDATA(call->result);
}

static int sqlstate_of(enum PkeetStatus status) {
   switch(status) {
      case PKEET_BAD_DATA:
         return ERRCODE_DATA_EXCEPTION;
      case PKEET_BAD_ARGUMENT:
         return ERRCODE_INVALID_PARAMETER_VALUE;
      case PKEET_TOO_LONG:
         return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
      case PKEET_OUT_OF_MEMORY:
         return ERRCODE_OUT_OF_MEMORY;
      default:
         return ERRCODE_EXTERNAL_ROUTINE_EXCEPTION;
   }
}

bytea* run(enum PkeetOperation operation, const Datum* arguments, size_t count) {
   struct PkeetCall call = {.max_result_size = MaxAllocSize - VARHDRSZ, .allocate_result = allocate_bytea};
   bytea* values[lengthof(call.arguments)];

   // An operation cannot be interrupted, so a query is cancelled between two.
   CHECK_FOR_INTERRUPTS();
   for(size_t i = 0; i < count; ++i) {
      values[i] = DatumGetByteaPP(arguments[i]);
      call.arguments[i] = bytes_of(values[i]);
   }

   call.allowed_sets = allowed_sets;
   const enum PkeetStatus status = pkeet_run(operation, &call);

   // Detoasting made copies, of secrets too. The other values are not ours to wipe.
   for(size_t i = 0; i < count; ++i) {
      if(PointerGetDatum(values[i]) != arguments[i]) {
         wipe_and_free(values[i]);
      }
   }
   if(status != PKEET_OK) {
      ereport(ERROR, errcode(sqlstate_of(status)), errmsg("pkeet: %s", call.error));
   }
   return call.result;
}

Datum required(FunctionCallInfo fcinfo, int position, const char* name) {
   if(PG_ARGISNULL(position)) {
      ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("pkeet: the %s is NULL", name));
   }
   return PG_GETARG_DATUM(position);
}

// heap_getattr is inline, and a minor release has made it call a function that earlier servers lack.
Datum cell_of(HeapTuple row, TupleDesc columns, int column) {
   bool is_null = false;
   const Datum value = SPI_getbinval(row, columns, column, &is_null);
   return is_null ? 0 : value;
}
