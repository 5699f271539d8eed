\echo Use "ALTER EXTENSION pkeet UPDATE" to load this file. \quit

-- The rules for names at the top of pkeet--1.0--1.1.sql hold here too.

-- Replacing the functions destroys the evidence that they ran a stranger's code, so report it first. Nothing records
-- who made a trigger, so the second warning can only say who could have.
DO $$
DECLARE
  script_path pg_catalog.text := pg_catalog.current_setting('search_path');
  names pg_catalog.text;
BEGIN
  PERFORM pg_catalog.set_config('search_path', 'pg_catalog, pg_temp', true);

  WITH members AS (
    SELECT classid, objid FROM pg_depend JOIN pg_extension e ON refobjid = e.oid
    WHERE refclassid = 'pg_extension'::regclass AND extname = 'pkeet' AND deptype = 'e')
  SELECT string_agg(DISTINCT pg_describe_object(refclassid, refobjid, 0), ', ') INTO names
    FROM pg_depend JOIN members USING (classid, objid)
    WHERE refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
      AND (refclassid, refobjid) NOT IN (TABLE members);
  IF names IS NOT NULL THEN
    RAISE WARNING 'pkeet: version 1.1 was bound to code that is not its own: %', names
      USING HINT = 'This update unbinds it. Whoever wrote it could have read the keyring.';
  END IF;

  SELECT string_agg(DISTINCT c.oid::regclass::text, ', ') INTO names
    FROM pg_trigger JOIN pg_proc p ON tgfoid = p.oid JOIN pg_class c ON tgrelid = c.oid, aclexplode(relacl)
    WHERE prosrc = 'pkeet_sql_set_tag' AND privilege_type = 'TRIGGER'
      AND (grantee = 0 OR NOT pg_has_role(grantee, relowner, 'USAGE'));
  IF names IS NOT NULL THEN
    RAISE WARNING 'pkeet: roles other than the owner could make triggers on these tagged tables: %', names
      USING HINT = 'Drop any trigger that the owner did not make, and revoke the TRIGGER privilege.';
  END IF;

  PERFORM set_config('search_path', script_path, true);
END $$;

-- A parallel worker cannot read a temporary keyring.
ALTER FUNCTION pkeet_ciphertext_tag(regclass, bytea) PARALLEL RESTRICTED;
ALTER FUNCTION pkeet_record_tag(regclass, bytea, bytea, bytea) PARALLEL RESTRICTED;

-- Revoking EXECUTE on pkeet_set_tag would shut out the table's owner too, and would not stop other trigger functions.
CREATE FUNCTION _pkeet_guard_triggers()
  RETURNS event_trigger
  LANGUAGE c
  AS 'MODULE_PATHNAME', 'pkeet_sql_guard_triggers';
CREATE EVENT TRIGGER pkeet_guard_triggers ON ddl_command_end WHEN TAG IN ('CREATE TRIGGER')
  EXECUTE FUNCTION _pkeet_guard_triggers();
ALTER EVENT TRIGGER pkeet_guard_triggers ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER pkeet_guard_triggers IS 'lets only its owner put triggers on a table that pkeet_set_tag tags';

-- As in 1.1, but it knows format 3 by name.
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
  IF versions = 'pkeet-v3' THEN
    RAISE data_exception USING
      MESSAGE = format('pkeet: %s is in format 3, which SQL cannot match; use "pkeet link" on its file', source);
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

-- Release 1.1 left the names in these two bodies unqualified. Replacing them binds the names afresh.

-- The planner cannot know the sizes. A nested loop would copy a capsule for each row, and compiling gains nothing.
CREATE OR REPLACE FUNCTION pkeet_table_tags(
    keyring regclass, source regclass, allow_missing_rows boolean DEFAULT false)
  RETURNS TABLE (id text, match_key text, tag bytea)
  LANGUAGE sql STABLE ROWS 100000 SET enable_nestloop = off SET jit = off
BEGIN ATOMIC
  WITH cells AS MATERIALIZED (
    SELECT *, CASE WHEN kind OPERATOR(pg_catalog.<>) 'ciphertext' THEN pkeet_batch_id(object) END AS batch
    FROM _pkeet_table_cells(keyring, source)),
  capsules AS MATERIALIZED (
    SELECT DISTINCT batch, object AS capsule FROM cells WHERE kind OPERATOR(pg_catalog.=) 'capsule'),
  -- A batch's end record has no id, and its serial is the number of the others.
  records AS MATERIALIZED (
    SELECT id, match_key, cells.batch, pkeet_serial(object) AS serial,
      CASE WHEN capsule IS NOT NULL
        THEN pkeet_record_tag(keyring, capsule, object, pg_catalog.convert_to(coalesce(id, ''), 'UTF8')) END AS tag
    FROM cells LEFT JOIN capsules ON cells.batch OPERATOR(pg_catalog.=) capsules.batch
    WHERE kind OPERATOR(pg_catalog.=) 'record'),
  counts AS (
    SELECT batch, pg_catalog.max(serial) FILTER (WHERE id IS NULL) AS written,
      pg_catalog.count(DISTINCT serial) FILTER (WHERE id IS NOT NULL) AS present
    FROM records GROUP BY batch),
  problems AS (
    SELECT coalesce(capsules.batch, counts.batch) AS batch,
      capsule IS NULL OR allow_missing_rows IS NOT TRUE AS is_error,
      CASE
        WHEN capsule IS NULL THEN 'its capsule is missing'
        WHEN written IS NULL THEN 'its end row is missing, so other rows may be too'
        WHEN present OPERATOR(pg_catalog.<>) written
          THEN pg_catalog.format('rows are missing: it has %s of %s records', present, written)
      END AS problem
    FROM capsules FULL JOIN counts ON capsules.batch OPERATOR(pg_catalog.=) counts.batch),
  tags AS (
    SELECT id, match_key, tag FROM records WHERE id IS NOT NULL
    UNION ALL
    SELECT id, match_key, pkeet_ciphertext_tag(keyring, object)
    FROM cells WHERE kind OPERATOR(pg_catalog.=) 'ciphertext')
  -- The apostrophe that guards a formula is no part of the id.
  SELECT pg_catalog.regexp_replace(id, E'^''(?=[ '']*[-=+@\\t\\n\\r\\uFF0D\\uFF1D\\uFF0B\\uFF20])', ''), match_key, tag
  FROM tags
  WHERE (SELECT pg_catalog.count(_pkeet_report(
           pg_catalog.format('batch %s of %s: ', pg_catalog.encode(batch, 'hex'), source)
             OPERATOR(pg_catalog.||) problem,
           is_error))
         FROM problems) OPERATOR(pg_catalog.>=) 0;
END;

CREATE OR REPLACE FUNCTION pkeet_join_tables(
    keyring regclass, a regclass, b regclass, allow_missing_rows boolean DEFAULT false)
  RETURNS TABLE (id_a text, id_b text)
  LANGUAGE sql STABLE SET jit = off
BEGIN ATOMIC
  WITH tags_a AS MATERIALIZED (SELECT * FROM pkeet_table_tags(keyring, a, allow_missing_rows)),
  tags_b AS MATERIALIZED (SELECT * FROM pkeet_table_tags(keyring, b, allow_missing_rows)),
  -- Tags of different contexts are never equal, which would look like tables that have no row in common.
  contexts AS (
    SELECT in_a.match_key AS key_a, in_b.match_key AS key_b
    FROM (SELECT DISTINCT match_key, pkeet_context_id(tag) AS context FROM tags_a) in_a
    FULL JOIN (SELECT DISTINCT match_key, pkeet_context_id(tag) AS context FROM tags_b) in_b
      ON in_a.context OPERATOR(pg_catalog.=) in_b.context),
  summary AS (
    SELECT
      pg_catalog.string_agg(
        pg_catalog.format('%s in %s', coalesce(key_a, key_b), CASE WHEN key_a IS NULL THEN b ELSE a END), ', ')
        FILTER (WHERE key_a IS NULL OR key_b IS NULL) AS unpaired,
      pg_catalog.bool_and(key_a IS NULL OR key_b IS NULL)
        AND pg_catalog.bool_or(key_a IS NOT NULL) AND pg_catalog.bool_or(key_b IS NOT NULL) AS share_none
    FROM contexts)
  SELECT DISTINCT tags_a.id, tags_b.id
  FROM tags_a JOIN tags_b ON tags_a.tag OPERATOR(pg_catalog.=) tags_b.tag
  WHERE (SELECT _pkeet_report(
           'the other table has nothing in the context of ' OPERATOR(pg_catalog.||) unpaired
             OPERATOR(pg_catalog.||) '; compare the secrets, labels and kinds',
           share_none)
         FROM summary);
END;
