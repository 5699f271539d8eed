// The event trigger that lets only its owner put triggers on a tagged table. pkeet_set_tag uses the owner's keyring,
// and any trigger that fires after it sees the tag, so the TRIGGER privilege must not be enough.
//
// It is in C because SQL would read the catalogs through the transaction's snapshot, which the caller can keep old.
#include <postgres.h>

#include <access/genam.h>
#include <access/htup_details.h>
#include <access/table.h>
#include <access/xact.h>
#include <catalog/objectaddress.h>
#include <catalog/pg_inherits.h>
#include <catalog/pg_language.h>
#include <catalog/pg_proc.h>
#include <catalog/pg_trigger.h>
#include <commands/event_trigger.h>
#include <executor/spi.h>
#include <fmgr.h>
#include <miscadmin.h>
#include <utils/acl.h>
#include <utils/builtins.h>
#include <utils/fmgroids.h>
#include <utils/rel.h>
#include <utils/snapmgr.h>
#include <utils/syscache.h>

static Oid table_of(Oid trigger) {
   const Relation triggers = table_open(TriggerRelationId, AccessShareLock);
   const HeapTuple row = get_catalog_object_by_oid(triggers, Anum_pg_trigger_oid, trigger);
   if(row == NULL) {
      elog(ERROR, "pkeet: the new trigger %u is not in the catalog", trigger);
   }
   table_close(triggers, AccessShareLock);
   return ((Form_pg_trigger)GETSTRUCT(row))->tgrelid;
}

/// The caller releases it.
static HeapTuple row_of_function(Oid function) {
   const HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
   if(row == NULL) {
      elog(ERROR, "pkeet: the function %u is not in the catalog", function);
   }
   return row;
}

/// Not by fmgr_symbol, which names PostgreSQL's own wrapper once a function has a setting or its definer's rights.
static bool is_set_tag(Oid function) {
   const HeapTuple row = row_of_function(function);
   bool is_null = false;
   const Datum symbol = SysCacheGetAttr(PROCOID, row, Anum_pg_proc_prosrc, &is_null);
   const bool is_ours = ((Form_pg_proc)GETSTRUCT(row))->prolang == ClanguageId && !is_null &&
                        strcmp(TextDatumGetCString(symbol), "pkeet_sql_set_tag") == 0;
   ReleaseSysCache(row);
   return is_ours;
}

/// With its definer's rights, the guard would take every caller for a superuser.
static void check_own_rights(Oid guard) {
   const HeapTuple row = row_of_function(guard);
   const bool has_definers_rights = ((Form_pg_proc)GETSTRUCT(row))->prosecdef;
   ReleaseSysCache(row);
   if(has_definers_rights) {
      ereport(ERROR, errcode(ERRCODE_INVALID_FUNCTION_DEFINITION),
              errmsg("pkeet: _pkeet_guard_triggers must be SECURITY INVOKER"));
   }
}

/// Goes by all that other transactions have committed, and by what this one did before `command`.
static bool is_tagged(Oid table, CommandId command) {
   const Snapshot snapshot = RegisterSnapshot(GetLatestSnapshot());
   snapshot->curcid = command;
   ScanKeyData key;
   ScanKeyInit(&key, Anum_pg_trigger_tgrelid, BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(table));
   const Relation triggers = table_open(TriggerRelationId, AccessShareLock);
   const SysScanDesc scan = systable_beginscan(triggers, TriggerRelidNameIndexId, true, snapshot, 1, &key);
   HeapTuple row = systable_getnext(scan);
   while(row != NULL && !is_set_tag(((Form_pg_trigger)GETSTRUCT(row))->tgfoid)) {
      row = systable_getnext(scan);
   }
   const bool is_found = row != NULL;
   systable_endscan(scan);
   table_close(triggers, AccessShareLock);
   UnregisterSnapshot(snapshot);
   return is_found;
}

/// CREATE OR REPLACE may have put another function in the place of pkeet_set_tag, so the state before it counts too.
static void check_table(Oid id) {
   const Relation table = table_open(id, NoLock);
   if(!has_privs_of_role(GetUserId(), table->rd_rel->relowner) &&
      (is_tagged(id, GetCurrentCommandId(false)) || is_tagged(id, GetActiveSnapshot()->curcid))) {
      ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
              errmsg("pkeet: only the owner of \"%s\" may make a trigger that writes or sees its tags",
                     RelationGetRelationName(table)));
   }
   table_close(table, NoLock);
}

/// A trigger also sees the rows of its table's partitions and children.
static void check_trigger(Oid trigger) {
   const List* const tables = find_all_inheritors(table_of(trigger), AccessShareLock, NULL);
   for(int i = 0; i < list_length(tables); ++i) {
      check_table(list_nth_oid(tables, i));
   }
}

PG_FUNCTION_INFO_V1(pkeet_sql_guard_triggers);

Datum pkeet_sql_guard_triggers(PG_FUNCTION_ARGS) {
   if(!CALLED_AS_EVENT_TRIGGER(fcinfo)) {
      ereport(ERROR, errcode(ERRCODE_E_R_I_E_EVENT_TRIGGER_PROTOCOL_VIOLATED),
              errmsg("pkeet: _pkeet_guard_triggers is only for its event trigger"));
   }
   check_own_rights(fcinfo->flinfo->fn_oid);
   SPI_connect();
   if(SPI_execute("SELECT objid FROM pg_catalog.pg_event_trigger_ddl_commands()", true, 0) != SPI_OK_SELECT) {
      elog(ERROR, "pkeet: cannot list the new triggers");
   }
   for(uint64 row = 0; row < SPI_processed; ++row) {
      bool is_null = false;
      check_trigger(DatumGetObjectId(SPI_getbinval(SPI_tuptable->vals[row], SPI_tuptable->tupdesc, 1, &is_null)));
   }
   SPI_finish();
   PG_RETURN_VOID();
}
