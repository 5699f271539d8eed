#include "examples/postgres/keyring.h"

#include <access/genam.h>
#include <access/table.h>
#include <catalog/pg_type.h>
#include <miscadmin.h>
#include <utils/acl.h>
#include <utils/builtins.h>
#include <utils/datum.h>
#include <utils/fmgroids.h>
#include <utils/snapmgr.h>

enum { ID_COLUMN = 1, SECRET_COLUMN = 2 };

static bool has_column(Relation table, int number, const char* name) {
   const TupleDesc columns = RelationGetDescr(table);
   return number <= columns->natts && TupleDescAttr(columns, number - 1)->atttypid == BYTEAOID &&
          namestrcmp(&TupleDescAttr(columns, number - 1)->attname, name) == 0;
}

Relation open_keyring(Oid keyring, Oid role) {
   const Relation table = table_open(keyring, AccessShareLock);
   if(!has_privs_of_role(role, table->rd_rel->relowner)) {
      ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
              errmsg("pkeet: role \"%s\" does not own the keyring \"%s\"", GetUserNameFromId(role, false),
                     RelationGetRelationName(table)));
   }
   if(table->rd_rel->relkind != RELKIND_RELATION || RELATION_IS_OTHER_TEMP(table) ||
      !has_column(table, ID_COLUMN, "id") || !has_column(table, SECRET_COLUMN, "secret")) {
      ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
              errmsg("pkeet: \"%s\" is not a keyring", RelationGetRelationName(table)),
              errhint("Make one with pkeet_create_keyring."));
   }
   return table;
}

void close_keyring(Relation keyring) {
   table_close(keyring, NoLock);
}

/// The primary key, if it is on the id alone. A restore makes it last, and a scan works without it.
static Oid index_of_ids(Relation keyring) {
#if PG_VERSION_NUM >= 180000
   const Oid index = RelationGetPrimaryKeyIndex(keyring, false);
#else
   const Oid index = RelationGetPrimaryKeyIndex(keyring);
#endif
   if(!OidIsValid(index)) {
      return InvalidOid;
   }
   const Relation opened = index_open(index, AccessShareLock);
   const bool is_on_id = opened->rd_index->indkey.values[0] == ID_COLUMN;
   index_close(opened, NoLock);
   return is_on_id ? index : InvalidOid;
}

/// The secret with this id, still toasted, or 0.
static Datum find_secret(Relation keyring, const bytea* id) {
   ScanKeyData key;
   ScanKeyInit(&key, ID_COLUMN, BTEqualStrategyNumber, F_BYTEAEQ, PointerGetDatum(id));
   const Oid index = index_of_ids(keyring);
   const SysScanDesc scan = systable_beginscan(keyring, index, OidIsValid(index), GetActiveSnapshot(), 1, &key);
   const HeapTuple row = systable_getnext(scan);
   const Datum stored = row != NULL ? cell_of(row, RelationGetDescr(keyring), SECRET_COLUMN) : 0;
   const Datum secret = stored == 0 ? 0 : datumCopy(stored, false, -1);
   systable_endscan(scan);
   return secret;
}

static const char* in_hex(const bytea* id) {
   const struct PkeetBytes bytes = bytes_of(id);
   char* const hex = palloc0(2 * bytes.size + 1);
   hex_encode((const char*)bytes.data, bytes.size, hex);
   return hex;
}

bool has_trapdoor_for(Relation keyring, Datum ciphertext) {
   return find_secret(keyring, RUN(PKEET_CIPHERTEXT_KEY_ID, ciphertext)) != 0;
}

bytea* ciphertext_tag(Relation keyring, Datum ciphertext) {
   const Datum whole = PointerGetDatum(DatumGetByteaPP(ciphertext));
   const bytea* const key_id = RUN(PKEET_CIPHERTEXT_KEY_ID, whole);
   const Datum trapdoor = find_secret(keyring, key_id);
   if(trapdoor == 0) {
      ereport(ERROR, errcode(ERRCODE_UNDEFINED_OBJECT),
              errmsg("pkeet: the keyring has no trapdoor for key %s", in_hex(key_id)));
   }
   return RUN(PKEET_TAG, trapdoor, whole);
}

/// What tells this keyring's open batches from another's.
static Datum name_of(Relation keyring) {
   return DirectFunctionCall1(oidsend, ObjectIdGetDatum(RelationGetRelid(keyring)));
}

/// A batch stays open only while the secret that opened it stays in the keyring.
static bool is_batch_open(Relation keyring, Datum record) {
   const bytea* const opener = RUN(PKEET_BATCH_OPENER, name_of(keyring), record);
   return bytes_of(opener).size > 0 && find_secret(keyring, opener) != 0;
}

static void open_batch(Relation keyring, Datum capsule, Datum record) {
   const bytea* const key_id = RUN(PKEET_CAPSULE_KEY_ID, capsule);
   const bytea* const batch_id = RUN(PKEET_BATCH_ID, capsule);
   if(!datumIsEqual(PointerGetDatum(batch_id), PointerGetDatum(RUN(PKEET_BATCH_ID, record)), false, -1)) {
      ereport(ERROR, errcode(ERRCODE_DATA_EXCEPTION), errmsg("pkeet: wrong batch: the record has another capsule"));
   }
   // A trapdoor was checked when it was imported, and a grant could not be.
   const bytea* const id = find_secret(keyring, key_id) != 0 ? key_id : batch_id;
   const Datum secret = find_secret(keyring, id);
   if(secret == 0) {
      ereport(ERROR, errcode(ERRCODE_UNDEFINED_OBJECT),
              errmsg("pkeet: the keyring has no grant for batch %s, and no trapdoor for its key %s", in_hex(batch_id),
                     in_hex(key_id)));
   }
   RUN(PKEET_OPEN_BATCH, name_of(keyring), PointerGetDatum(id), secret, capsule);
}

static Relation callers_keyring(FunctionCallInfo fcinfo) {
   return open_keyring(DatumGetObjectId(required(fcinfo, 0, "keyring")), GetUserId());
}

PG_FUNCTION_INFO_V1(pkeet_sql_ciphertext_tag);

Datum pkeet_sql_ciphertext_tag(PG_FUNCTION_ARGS) {
   if(PG_ARGISNULL(1)) {
      PG_RETURN_NULL();
   }
   const Relation keyring = callers_keyring(fcinfo);
   bytea* const tag = ciphertext_tag(keyring, PG_GETARG_DATUM(1));
   close_keyring(keyring);
   PG_RETURN_BYTEA_P(tag);
}

/// Says which of many records an error is about. In a table, the associated data is the row's id.
static void name_record(void* associated_data) {
   enum { MAX_SHOWN = 64 };
   const struct PkeetBytes bytes = bytes_of(associated_data);
   char shown[MAX_SHOWN + 1] = "";
   for(size_t i = 0; i < bytes.size && i < MAX_SHOWN; ++i) {
      shown[i] = bytes.data[i] >= ' ' && bytes.data[i] <= '~' ? (char)bytes.data[i] : '?';
   }
   errcontext("the record with id or associated data \"%s\"", shown);
}

PG_FUNCTION_INFO_V1(pkeet_sql_record_tag);

Datum pkeet_sql_record_tag(PG_FUNCTION_ARGS) {
   if(PG_ARGISNULL(2)) {
      PG_RETURN_NULL();
   }
   const Datum capsule = required(fcinfo, 1, "capsule");
   const Datum record = PG_GETARG_DATUM(2);
   bytea* const associated_data = DatumGetByteaPP(required(fcinfo, 3, "associated data"));
   const Relation keyring = callers_keyring(fcinfo);
   if(!is_batch_open(keyring, record)) {
      open_batch(keyring, capsule, record);
   }
   ErrorContextCallback context = {.previous = error_context_stack, .callback = name_record, .arg = associated_data};
   error_context_stack = &context;
   bytea* const tag = RUN(PKEET_RECORD_TAG, name_of(keyring), record, PointerGetDatum(associated_data));
   error_context_stack = context.previous;
   close_keyring(keyring);
   PG_RETURN_BYTEA_P(tag);
}
