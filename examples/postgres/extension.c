// PostgreSQL's side of the extension: arguments, results and errors. See operations.h for why this file is C.
#include <postgres.h>

#include <access/xact.h>
#include <fmgr.h>
#include <miscadmin.h>
#include <utils/builtins.h>
#include <utils/memutils.h>

#include "examples/postgres/operations.h"

PG_MODULE_MAGIC;

void _PG_init(void);

/// A trapdoor that has been deleted from its table must not live on in an idle session.
static void forget_keys_at_end(XactEvent event, void* unused) {
   (void)event;
   (void)unused;
   const size_t parsed = pkeet_forget_keys();
   if(parsed > 0) {
      elog(DEBUG1, "pkeet: keys parsed in this transaction: %zu", parsed);
   }
}

void _PG_init(void) {
   RegisterXactCallback(forget_keys_at_end, NULL);
}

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

/// Runs an operation on `count` bytea values, or raises its error.
static bytea* run(enum PkeetStatus (*operation)(struct PkeetCall*), const NullableDatum* arguments, int count) {
   struct PkeetCall call = {.max_result_size = MaxAllocSize - VARHDRSZ, .allocate_result = allocate_bytea};
   bytea* values[lengthof(call.arguments)];

   // An operation cannot be interrupted, so a query is cancelled between two.
   CHECK_FOR_INTERRUPTS();
   for(int i = 0; i < count; ++i) {
      values[i] = DatumGetByteaPP(arguments[i].value);
      call.arguments[i] = (struct PkeetBytes){(const uint8_t*)VARDATA_ANY(values[i]), VARSIZE_ANY_EXHDR(values[i])};
   }

   const enum PkeetStatus status = operation(&call);

   // Detoasting made copies, of secrets too. The other values are not ours to wipe.
   for(int i = 0; i < count; ++i) {
      if(PointerGetDatum(values[i]) != arguments[i].value) {
         explicit_bzero(values[i], VARSIZE_ANY(values[i]));
         pfree(values[i]);
      }
   }
   if(status != PKEET_OK) {
      ereport(ERROR, errcode(sqlstate_of(status)), errmsg("pkeet: %s", call.error));
   }
   return call.result;
}

static NullableDatum required(FunctionCallInfo fcinfo, int position, const char* name) {
   if(PG_ARGISNULL(position)) {
      ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED), errmsg("pkeet: the %s is NULL", name));
   }
   return fcinfo->args[position];
}

/// A label must name the same context in a database of any encoding.
static NullableDatum in_utf8(NullableDatum label) {
   const Datum utf8 = DirectFunctionCall1(namein, CStringGetDatum("UTF8"));
   return (NullableDatum){.value = DirectFunctionCall2(pg_convert_to, label.value, utf8)};
}

PG_FUNCTION_INFO_V1(pkeet_sql_encrypt);

Datum pkeet_sql_encrypt(PG_FUNCTION_ARGS) {
   if(PG_ARGISNULL(1)) {
      PG_RETURN_NULL();
   }
   const NullableDatum arguments[] = {required(fcinfo, 0, "public key"), fcinfo->args[1],
                                      in_utf8(required(fcinfo, 2, "label")), required(fcinfo, 3, "secret")};
   PG_RETURN_BYTEA_P(run(pkeet_run_encrypt, arguments, lengthof(arguments)));
}

PG_FUNCTION_INFO_V1(pkeet_sql_tag);

Datum pkeet_sql_tag(PG_FUNCTION_ARGS) {
   if(PG_ARGISNULL(1)) {
      PG_RETURN_NULL();
   }
   const NullableDatum arguments[] = {required(fcinfo, 0, "trapdoor"), fcinfo->args[1]};
   PG_RETURN_BYTEA_P(run(pkeet_run_tag, arguments, lengthof(arguments)));
}

PG_FUNCTION_INFO_V1(pkeet_sql_test);

Datum pkeet_sql_test(PG_FUNCTION_ARGS) {
   if(PG_ARGISNULL(1) || PG_ARGISNULL(3)) {
      PG_RETURN_NULL();
   }
   const NullableDatum arguments[] = {required(fcinfo, 0, "first trapdoor"), fcinfo->args[1],
                                      required(fcinfo, 2, "second trapdoor"), fcinfo->args[3]};
   const bytea* const equal = run(pkeet_run_test, arguments, lengthof(arguments));
   PG_RETURN_BOOL(equal->vl_dat[0] != 0);
}

PG_FUNCTION_INFO_V1(pkeet_sql_key_id);

Datum pkeet_sql_key_id(PG_FUNCTION_ARGS) {
   PG_RETURN_BYTEA_P(run(pkeet_run_key_id, fcinfo->args, 1));
}

PG_FUNCTION_INFO_V1(pkeet_sql_context_id);

Datum pkeet_sql_context_id(PG_FUNCTION_ARGS) {
   PG_RETURN_BYTEA_P(run(pkeet_run_context_id, fcinfo->args, 1));
}
