\echo Use "ALTER EXTENSION pkeet UPDATE" to load this file. \quit

-- The rules for names at the top of pkeet--1.0--1.1.sql hold here too.

-- A restore runs no update, and makes every trigger as the table's owner or a superuser, so the guard lets it pass.
-- Nothing records who first made a trigger. These are the two signs that a stranger may have.
CREATE FUNCTION _pkeet_warn_of_triggers(only_changed boolean) RETURNS void
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  open_tables text;
  foreign_triggers text;
BEGIN
  -- A trigger also sees the rows of its table's partitions and children.
  WITH RECURSIVE tagged(oid) AS (
    SELECT tgrelid FROM pg_trigger JOIN pg_proc p ON tgfoid = p.oid WHERE prosrc = 'pkeet_sql_set_tag'
    UNION
    SELECT inhparent FROM pg_inherits JOIN tagged ON inhrelid = tagged.oid),
  chosen AS (
    SELECT c.oid, relowner, relacl FROM pg_class c JOIN tagged USING (oid)
    WHERE NOT only_changed OR age(c.xmin) <= 0
      OR EXISTS (SELECT FROM pg_trigger t WHERE tgrelid = c.oid AND age(t.xmin) <= 0))
  SELECT
    (SELECT string_agg(DISTINCT oid::regclass::text, ', ') FROM chosen, aclexplode(relacl)
     WHERE privilege_type = 'TRIGGER' AND (grantee = 0 OR NOT pg_has_role(grantee, relowner, 'USAGE'))),
    (SELECT string_agg(DISTINCT format('%I on %s', tgname, tgrelid::regclass), ', ')
     FROM chosen JOIN pg_trigger ON tgrelid = chosen.oid JOIN pg_proc p ON tgfoid = p.oid
     WHERE NOT pg_has_role(proowner, relowner, 'USAGE'))
    INTO open_tables, foreign_triggers;

  -- A restore in one transaction would repeat them for each later GRANT.
  IF open_tables <> coalesce(current_setting('pkeet_warned.tables', true), '') THEN
    PERFORM set_config('pkeet_warned.tables', open_tables, true);
    RAISE WARNING 'pkeet: roles other than the owner could make triggers on these tagged tables: %', open_tables
      USING HINT = 'Drop any trigger that the owner did not make, and revoke the TRIGGER privilege.';
  END IF;
  IF foreign_triggers <> coalesce(current_setting('pkeet_warned.triggers', true), '') THEN
    PERFORM set_config('pkeet_warned.triggers', foreign_triggers, true);
    RAISE WARNING 'pkeet: these triggers show tags to a function of another role: %', foreign_triggers
      USING HINT = 'Drop them, unless you trust that role as you trust the owner of the keyring.';
  END IF;
END $$;

CREATE FUNCTION _pkeet_review_triggers() RETURNS event_trigger
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  EXECUTE format('SELECT %s._pkeet_warn_of_triggers(true)',
                 (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pkeet'));
EXCEPTION WHEN insufficient_privilege THEN
  -- A role that is shut out of our schema or the catalogs must still be able to grant.
  NULL;
END $$;

-- A restore grants privileges after it has made the triggers.
CREATE EVENT TRIGGER pkeet_review_triggers ON ddl_command_end WHEN TAG IN ('CREATE TRIGGER', 'GRANT')
  EXECUTE FUNCTION _pkeet_review_triggers();
ALTER EVENT TRIGGER pkeet_review_triggers ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER pkeet_review_triggers IS 'warns of tagged tables that may have a stranger''s trigger';

-- As in 1.2, but it knows format 4 by name too.
CREATE OR REPLACE FUNCTION _pkeet_table_cells(keyring regclass, source regclass)
  RETURNS TABLE (id text, match_key text, kind text, object bytea)
  LANGUAGE plpgsql STABLE ROWS 100000 SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  columns text[] := ARRAY(SELECT quote_ident(attname) || '::text' FROM pg_attribute
                          WHERE attrelid = source AND attnum > 0 AND NOT attisdropped ORDER BY attnum);
  line text := format('concat(%s)', array_to_string(columns, $s$, ',', $s$));
  is_header text := format($s$(%1$s LIKE '%%,pkeet-v_/%%' AND %1$s NOT LIKE '%%,UEtF%%')$s$, line);
  headers text[][];
  versions text;
  key_cells text;
BEGIN
  IF keyring IS NULL OR source IS NULL THEN
    RAISE null_value_not_allowed USING MESSAGE = 'pkeet: the keyring or the table is NULL';
  END IF;
  -- The owner of a relation can make its readers run any code, and this reader can see the keyring.
  IF (SELECT pg_has_role(s.relowner, k.relowner, 'USAGE') FROM pg_class s, pg_class k
      WHERE s.oid = source AND k.oid = keyring) IS NOT TRUE THEN
    RAISE insufficient_privilege USING MESSAGE = format('pkeet: %s must belong to the owner of %s', source, keyring);
  END IF;

  EXECUTE format('SELECT array_agg(DISTINCT ARRAY[%s]) FROM %s WHERE %s', array_to_string(columns, ', '), source,
                 is_header) INTO headers;
  IF headers IS NULL THEN
    RAISE data_exception USING MESSAGE = format('pkeet: %s has no header row of an encrypted table', source),
      HINT = 'Load the file with \copy ... (FORMAT csv), and without HEADER.';
  ELSIF array_length(headers, 1) > 1 THEN
    RAISE data_exception USING MESSAGE = format('pkeet: %s has header rows that differ', source);
  END IF;

  SELECT string_agg(DISTINCT split_part(heading, '/', 1), ', '), string_agg(format('(%L, %s)', heading, cell), ', ')
    INTO versions, key_cells
    FROM unnest(headers, columns) WITH ORDINALITY given(heading, cell, place)
    WHERE place > 1 AND heading ~ '^pkeet-v\d+/';
  IF versions IN ('pkeet-v3', 'pkeet-v4') THEN
    RAISE data_exception USING
      MESSAGE = format('pkeet: %s is in format %s, which SQL cannot match; use "pkeet link" on its file',
                       source, right(versions, 1));
  ELSIF versions IS NULL OR versions NOT IN ('pkeet-v1', 'pkeet-v2') THEN
    RAISE data_exception USING MESSAGE = format('pkeet: %s is in an unknown format: %s', source, versions);
  END IF;

  RETURN QUERY EXECUTE format($query$
    SELECT nullif(%1$s, ''), pkeet_heading,
      CASE WHEN $1 THEN 'ciphertext' WHEN %1$s <> '' OR pkeet_cell LIKE 'UEtFUg%%' THEN 'record' ELSE 'capsule' END,
      decode(pkeet_cell, 'base64')
    FROM %2$s, LATERAL (VALUES %3$s) key_cells(pkeet_heading, pkeet_cell)
    WHERE pkeet_cell <> '' AND pkeet_cell <> pkeet_heading
    $query$, columns[1], source, key_cells) USING versions = 'pkeet-v1';
  IF NOT FOUND AND versions = 'pkeet-v2' THEN
    RAISE data_exception USING MESSAGE = format('pkeet: %s has only its header; its capsule is missing', source);
  END IF;
END $$;

-- This database may have been restored under 1.2, which gave no warning.
SELECT _pkeet_warn_of_triggers(false);
