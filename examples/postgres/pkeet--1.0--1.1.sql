\echo Use "ALTER EXTENSION pkeet UPDATE" to load this file. \quit

-- A new installation runs pkeet--1.0.sql and then each update in turn.
--
-- The extension owns no table, so it adds nothing that pg_dump must be able to read, and no function runs with its
-- definer's rights. Functions whose names start with an underscore are internal.
--
-- No name depends on the caller's search_path. The PL/pgSQL functions see only pg_catalog. An SQL-standard body binds
-- its names once, here, where a stranger's overload in the extension's schema could be the best match. So it qualifies
-- every function and operator but our own, whose schema can change; those get arguments of exactly their types.

-- What anyone can read from a batch.

CREATE FUNCTION pkeet_batch_id(object bytea)
  RETURNS bytea
  LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50
  AS 'MODULE_PATHNAME', 'pkeet_sql_batch_id';
COMMENT ON FUNCTION pkeet_batch_id IS 'the 16-byte batch id of a record or capsule';

CREATE FUNCTION pkeet_serial(record bytea)
  RETURNS bigint
  LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50
  AS 'MODULE_PATHNAME', 'pkeet_sql_serial';
COMMENT ON FUNCTION pkeet_serial IS 'the place of a record in its batch, from 0';

-- Keyrings.

-- This one keeps the caller's search_path, which says where a table goes.
CREATE FUNCTION pkeet_create_keyring(name text) RETURNS regclass LANGUAGE plpgsql AS $$
DECLARE
  keyring pg_catalog.text := (SELECT pg_catalog.string_agg(pg_catalog.quote_ident(part), '.')
                              FROM pg_catalog.unnest(pg_catalog.parse_ident(name)) part);
BEGIN
  EXECUTE pg_catalog.format('CREATE TABLE %s (
    id pg_catalog.bytea PRIMARY KEY, secret pg_catalog.bytea NOT NULL, kind pg_catalog.text NOT NULL)', keyring);
  -- With no policy, only the owner sees a row, even after a GRANT on all the tables of the schema.
  EXECUTE pg_catalog.format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY, ALTER secret SET STATISTICS 0', keyring);
  RETURN keyring::pg_catalog.regclass;
END $$;
COMMENT ON FUNCTION pkeet_create_keyring IS 'creates a table for trapdoors and grants that only its owner can read';

CREATE FUNCTION _pkeet_keyring_id(secret bytea)
  RETURNS bytea
  LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 5000
  AS 'MODULE_PATHNAME', 'pkeet_sql_keyring_id';

-- The file stays within one query. As a variable or parameter it would be a constant of some plan, which can be logged.
CREATE FUNCTION pkeet_import_keys(keyring regclass, file oid) RETURNS bigint
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  added bigint;
BEGIN
  IF keyring IS NULL OR file IS NULL THEN
    RAISE null_value_not_allowed USING MESSAGE = 'pkeet: the keyring or the file is NULL';
  END IF;
  EXECUTE format($query$
    WITH file AS (SELECT lo_get($1) AS bytes),
    secrets AS (
      SELECT decode('-----BEGIN ' || pem, 'escape') AS secret
      FROM file, string_to_table(encode(bytes, 'escape'), '-----BEGIN ') WITH ORDINALITY pieces(pem, place)
      WHERE place > 1
      UNION ALL
      SELECT bytes FROM file WHERE position('-----BEGIN ' IN bytes) = 0)
    INSERT INTO %s (id, secret, kind)
      SELECT id, secret, CASE length(id) WHEN 16 THEN 'grant' ELSE 'trapdoor' END
      FROM secrets, %s._pkeet_keyring_id(secret) id
      ON CONFLICT DO NOTHING
    $query$, keyring, (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pkeet')) USING file;
  GET DIAGNOSTICS added = ROW_COUNT;
  PERFORM lo_unlink(file);
  RETURN added;
END $$;
COMMENT ON FUNCTION pkeet_import_keys IS 'moves the trapdoors and grants in a large object to a keyring';

-- These two are STABLE because they read the keyring, so no plan or index can keep their results.

CREATE FUNCTION pkeet_ciphertext_tag(keyring regclass, ciphertext bytea)
  RETURNS bytea
  LANGUAGE c STABLE PARALLEL SAFE COST 5000
  AS 'MODULE_PATHNAME', 'pkeet_sql_ciphertext_tag';
COMMENT ON FUNCTION pkeet_ciphertext_tag IS 'the tag of a ciphertext, by a trapdoor in the caller''s keyring';

CREATE FUNCTION pkeet_record_tag(keyring regclass, capsule bytea, record bytea, associated_data bytea DEFAULT '')
  RETURNS bytea
  LANGUAGE c STABLE PARALLEL SAFE COST 500
  AS 'MODULE_PATHNAME', 'pkeet_sql_record_tag';
COMMENT ON FUNCTION pkeet_record_tag IS 'the tag of a record, by a grant or trapdoor in the caller''s keyring';

CREATE FUNCTION pkeet_set_tag()
  RETURNS trigger
  LANGUAGE c
  AS 'MODULE_PATHNAME', 'pkeet_sql_set_tag';
COMMENT ON FUNCTION pkeet_set_tag IS 'a trigger (keyring, ciphertext column, tag column) that tags each row';

-- Tables that pkeet encrypt-csv wrote. docs/format.md has their formats.

-- Raises the problem, if there is one. It is true otherwise, so that a query can have it as a condition.
CREATE FUNCTION _pkeet_report(problem text, is_error boolean) RETURNS boolean
  LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF problem IS NOT NULL AND is_error IS NOT FALSE THEN
    RAISE data_exception USING MESSAGE = 'pkeet: ' || problem;
  ELSIF problem IS NOT NULL THEN
    RAISE WARNING 'pkeet: %', problem;
  END IF;
  RETURN true;
END $$;

-- The cells under the match keys, decoded. The kind is 'ciphertext', 'capsule' or 'record'.
CREATE FUNCTION _pkeet_table_cells(keyring regclass, source regclass)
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
  IF versions IS NULL OR versions NOT IN ('pkeet-v1', 'pkeet-v2') THEN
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

-- The planner cannot know the sizes. A nested loop would copy a capsule for each row, and compiling gains nothing.
CREATE FUNCTION pkeet_table_tags(keyring regclass, source regclass, allow_missing_rows boolean DEFAULT false)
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
COMMENT ON FUNCTION pkeet_table_tags IS 'the tags in a table that pkeet encrypt-csv wrote; an error if it is not whole';

CREATE FUNCTION pkeet_join_tables(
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
COMMENT ON FUNCTION pkeet_join_tables IS 'the pairs of ids that agree on a match key, as pkeet join gives them';
