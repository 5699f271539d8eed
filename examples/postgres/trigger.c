// The trigger pkeet_set_tag, which lets a role load ciphertexts without any right to the keyring.
#include "examples/postgres/keyring.h"

#include <access/htup_details.h>
#include <catalog/namespace.h>
#include <catalog/pg_type.h>
#include <commands/trigger.h>
#include <executor/spi.h>
#include <miscadmin.h>
#include <utils/acl.h>
#include <utils/builtins.h>
#include <utils/datum.h>
#include <utils/lsyscache.h>
#include <utils/varlena.h>

enum { KEYRING_ARGUMENT, CIPHERTEXT_ARGUMENT, TAG_ARGUMENT, ARGUMENT_COUNT };

static const TriggerData* checked_trigger(FunctionCallInfo fcinfo) {
   const TriggerData* const trigger = CALLED_AS_TRIGGER(fcinfo) ? (const TriggerData*)fcinfo->context : NULL;
   if(trigger == NULL || !TRIGGER_FIRED_BEFORE(trigger->tg_event) || !TRIGGER_FIRED_FOR_ROW(trigger->tg_event) ||
      TRIGGER_FIRED_BY_DELETE(trigger->tg_event) || trigger->tg_trigger->tgnargs != ARGUMENT_COUNT) {
      ereport(ERROR, errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
              errmsg("pkeet: pkeet_set_tag must fire BEFORE INSERT OR UPDATE, FOR EACH ROW, and name a keyring, "
                     "a ciphertext column and a tag column"));
   }
   return trigger;
}

static int column_named_by(const TriggerData* trigger, int argument) {
   const TupleDesc columns = RelationGetDescr(trigger->tg_relation);
   const char* const name = trigger->tg_trigger->tgargs[argument];
   const int column = SPI_fnumber(columns, name);
   if(column <= 0 || SPI_gettypeid(columns, column) != BYTEAOID) {
      ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN), errmsg("pkeet: the table has no bytea column \"%s\"", name));
   }
   return column;
}

/// It opens for the table's owner, whoever writes the row. A bare name means the table's own schema, since the writer
/// chooses the search_path.
static Relation keyring_of(const TriggerData* trigger) {
   const Relation table = trigger->tg_relation;
   RangeVar* const name =
      makeRangeVarFromNameList(textToQualifiedNameList(cstring_to_text(trigger->tg_trigger->tgargs[KEYRING_ARGUMENT])));
   const char* const schema = name->schemaname;
   const Oid keyring =
      get_relname_relid(name->relname, schema != NULL ? get_namespace_oid(schema, false) : RelationGetNamespace(table));
   if(!OidIsValid(keyring)) {
      ereport(ERROR, errcode(ERRCODE_UNDEFINED_TABLE),
              errmsg("pkeet: the keyring \"%s\" does not exist", trigger->tg_trigger->tgargs[KEYRING_ARGUMENT]));
   }
   return open_keyring(keyring, table->rd_rel->relowner);
}

static Datum cell(const TriggerData* trigger, HeapTuple row, int column) {
   return cell_of(row, RelationGetDescr(trigger->tg_relation), column);
}

static bool is_left_as_it_was(const TriggerData* trigger, int column) {
   const Datum before = cell(trigger, trigger->tg_trigtuple, column);
   const Datum after = cell(trigger, trigger->tg_newtuple, column);
   return before != 0 && after != 0 && datumIsEqual(before, after, false, -1);
}

/// A reload may bring a tagged row before its trapdoor, or after that was deleted. Only the owner is believed.
static Datum tag_for(const TriggerData* trigger, Datum ciphertext, Datum inserted_tag) {
   const Relation keyring = keyring_of(trigger);
   const bool is_believed = inserted_tag != 0 &&
                            has_privs_of_role(GetUserId(), trigger->tg_relation->rd_rel->relowner) &&
                            !has_trapdoor_for(keyring, ciphertext);
   const Datum tag = is_believed ? inserted_tag : PointerGetDatum(ciphertext_tag(keyring, ciphertext));
   close_keyring(keyring);
   return tag;
}

PG_FUNCTION_INFO_V1(pkeet_sql_set_tag);

Datum pkeet_sql_set_tag(PG_FUNCTION_ARGS) {
   const TriggerData* const trigger = checked_trigger(fcinfo);
   const int ciphertext_column = column_named_by(trigger, CIPHERTEXT_ARGUMENT);
   int tag_column = column_named_by(trigger, TAG_ARGUMENT);
   if(tag_column == ciphertext_column) {
      ereport(ERROR, errcode(ERRCODE_DUPLICATE_COLUMN), errmsg("pkeet: the tag would overwrite its ciphertext"));
   }
   const bool is_update = TRIGGER_FIRED_BY_UPDATE(trigger->tg_event);
   const HeapTuple row = is_update ? trigger->tg_newtuple : trigger->tg_trigtuple;
   if(is_update && is_left_as_it_was(trigger, ciphertext_column) && is_left_as_it_was(trigger, tag_column)) {
      return PointerGetDatum(row);
   }

   const Datum ciphertext = cell(trigger, row, ciphertext_column);
   bool is_null = ciphertext == 0;
   Datum tag = is_null ? 0 : tag_for(trigger, ciphertext, is_update ? 0 : cell(trigger, row, tag_column));
   return PointerGetDatum(
      heap_modify_tuple_by_cols(row, RelationGetDescr(trigger->tg_relation), 1, &tag_column, &tag, &is_null));
}
