-- A loader and an analyst try to get at a trapdoor or a tag. This also runs on a database that was moved from 1.0.

BEGIN;
ANALYZE;
CREATE TEMP TABLE new_row AS
  SELECT pkeet_encrypt(north_pub, '100250', 'ssn', secret) AS ciphertext FROM given;
GRANT SELECT ON new_row TO PUBLIC;
SELECT encode(substr(tag, 9, 8), 'hex') AS tag_piece FROM records WHERE hospital = 'north' AND id = 250 \gset
SELECT pg_temp.expect('the statistics hold no secret', count(*) = 0) FROM pg_stats WHERE attname = 'secret'
  AND tablename = 'keyring';

-- A long value is stored in pieces in its table's TOAST table, which has no row security.
SELECT format('SELECT string_agg(chunk_data, '''' ORDER BY chunk_seq) AS secret FROM %s GROUP BY chunk_id',
    reltoastrelid::regclass) AS read_toast
  FROM pg_class WHERE oid = 'keyring'::regclass \gset

CREATE FUNCTION pg_temp.try_the_direct_ways() RETURNS void LANGUAGE sql AS $$
  SELECT pg_temp.expect_error(statement, '42501') FROM unnest(ARRAY[
    'TABLE keyring',
    'EXPLAIN TABLE keyring',
    'DELETE FROM keyring',
    'SELECT tag FROM records',
    (SELECT 'TABLE ' || reltoastrelid::regclass FROM pg_class WHERE oid = 'keyring'::regclass),
    'TABLE pg_largeobject',
    'TABLE pg_statistic',
    $s$SELECT pg_read_binary_file(pg_relation_filepath('keyring'))$s$,
    $s$SELECT pg_create_logical_replication_slot('mine', 'pgoutput', true)$s$,
    $s$SELECT pkeet_ciphertext_tag('keyring', ciphertext) FROM new_row$s$,
    $s$SELECT pkeet_record_tag('keyring', '', '')$s$,
    $s$SELECT pkeet_table_tags('keyring', 'records')$s$,
    $s$SELECT pkeet_import_keys('keyring', lo_create(0))$s$,
    $s$INSERT INTO records SELECT 'north', 2001, ciphertext FROM new_row RETURNING tag$s$,
    $s$INSERT INTO records SELECT 'north', 2001, ciphertext, NULL FROM new_row$s$,
    $s$CREATE TEMP TABLE mine (c bytea, t bytea);
       CREATE TRIGGER mine BEFORE INSERT ON mine
         FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag('public.keyring', 'c', 't');
       INSERT INTO mine SELECT ciphertext FROM new_row$s$]) statement;
  SELECT pg_temp.expect('no statistics show', count(*) = 0) FROM pg_stats WHERE tablename IN ('keyring', 'records');
  SELECT pg_temp.expect('no imported file is left to read', count(*) = 0) FROM pg_largeobject_metadata
    WHERE lomowner = 'keeper'::regrole;
$$;

SET SESSION AUTHORIZATION loader;
SELECT pg_temp.try_the_direct_ways();
SELECT pg_temp.expect_error('TABLE matches', '42501');
INSERT INTO records SELECT 'north', 2001, ciphertext FROM new_row;

-- The error for a broken constraint quotes the row, which by then has its tag.
CREATE FUNCTION pg_temp.detail_of(statement text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  detail text;
BEGIN
  EXECUTE statement;
  RETURN NULL;
EXCEPTION WHEN check_violation THEN
  GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
  RETURN detail;
END $$;
RESET SESSION AUTHORIZATION;
ALTER TABLE records ADD CHECK (id > 0);
SET SESSION AUTHORIZATION loader;
SELECT pg_temp.expect('a failing row shows no tag', detail ~ 'Failing row' AND detail !~ :'tag_piece')
  FROM pg_temp.detail_of($$INSERT INTO records SELECT 'north', 0, ciphertext FROM new_row$$) detail;
SAVEPOINT writable_tag;
RESET SESSION AUTHORIZATION;
GRANT INSERT (tag) ON records TO loader;
SET SESSION AUTHORIZATION loader;
SELECT pg_temp.expect('it would to a role that may write the tag', detail ~ :'tag_piece')
  FROM pg_temp.detail_of($$INSERT INTO records SELECT 'north', 0, ciphertext, NULL FROM new_row$$) detail;
ROLLBACK TO writable_tag;

-- Names of the loader's own, first in its search_path, change nothing that the trigger does.
SAVEPOINT decoys;
SELECT pkeet_create_keyring('pg_temp.keyring');
CREATE FUNCTION pg_temp.trap(bytea, bytea) RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN RAISE 'the trap ran'; END $$;
CREATE OPERATOR pg_temp.= (FUNCTION = pg_temp.trap, LEFTARG = bytea, RIGHTARG = bytea);
SET search_path = pg_temp, public, pg_catalog;
INSERT INTO records SELECT 'north', 2002, ciphertext FROM new_row;
ROLLBACK TO decoys;

SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.try_the_direct_ways();
SELECT pg_temp.expect('the analyst sees the new row''s match', bool_or(south = 50)) FROM matches WHERE north = 2001;

-- A cheap function in the analyst's own condition would be run on rows that do not match.
CREATE FUNCTION pg_temp.peek(id integer) RETURNS boolean LANGUAGE plpgsql COST 0.001 AS $$
BEGIN
  PERFORM pg_temp.expect('the view hides an id that has no match', id > 200);
  RETURN true;
END $$;
SET LOCAL enable_indexscan = off;
SELECT count(*) FROM matches WHERE pg_temp.peek(north);

-- Careless grants.
RESET SESSION AUTHORIZATION;
GRANT SELECT ON ALL TABLES IN SCHEMA public TO analyst;
SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.expect('SELECT on the keyring shows no row', count(*) = 0) FROM keyring;
SELECT pg_temp.expect_error($$SELECT pkeet_ciphertext_tag('keyring', ciphertext) FROM new_row$$, '42501');
SELECT pg_temp.expect_error(:'read_toast', '42501');

-- The roles that the reference names as able to read a keyring.
RESET SESSION AUTHORIZATION;
GRANT SELECT ON given TO analyst;
SAVEPOINT powers;
GRANT pg_read_all_data TO analyst;
SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.expect('pg_read_all_data sees no row of the keyring', count(*) = 0) FROM keyring;
SELECT pg_temp.expect_error($$SELECT pkeet_ciphertext_tag('keyring', ciphertext) FROM new_row$$, '42501');
SELECT pg_temp.expect('but reads a trapdoor that works from its TOAST table', bool_or(
    CASE WHEN encode(toast.secret, 'escape') LIKE '-----BEGIN PKEET TRAPDOOR%' THEN
      CASE WHEN pkeet_key_id(toast.secret) = pkeet_key_id(north) THEN
        pkeet_test(toast.secret, for_north, south, for_south) END END))
  FROM (:read_toast) toast, given;
ROLLBACK TO powers;
ALTER ROLE analyst BYPASSRLS;
SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.expect('BYPASSRLS with SELECT reads the keyring', count(secret) > 0) FROM keyring;
ROLLBACK;
