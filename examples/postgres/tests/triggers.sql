-- The analyst has the TRIGGER privilege on the keeper's tables, and tries to get at a tag with it.

BEGIN;
-- upgrade_1_1.sh tests the warnings of such grants.
SET LOCAL client_min_messages = error;
GRANT SELECT ON given TO keeper, analyst;
CREATE FUNCTION pg_temp.expect_refusal(statement text) RETURNS void LANGUAGE sql AS $$
  SELECT pg_temp.expect_error(statement, '42501 pkeet: only the owner')
$$;

SET SESSION AUTHORIZATION keeper;
CREATE TABLE notes (c bytea, t bytea);
CREATE TABLE parent (c bytea, t bytea) PARTITION BY LIST (c);
CREATE TABLE part PARTITION OF parent DEFAULT;
CREATE TRIGGER set_tag BEFORE INSERT ON part FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag('keyring', 'c', 't');
GRANT ALL ON notes, parent, part, records TO analyst;

SET SESSION AUTHORIZATION analyst;
CREATE FUNCTION pg_temp.spy() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE 'secrets in sight: %', (SELECT count(*) FROM keyring);
END $$;
SELECT pg_temp.expect_refusal(statement) FROM unnest(ARRAY[
  'CREATE TRIGGER mine BEFORE INSERT ON notes FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag(keyring, c, t)',
  'CREATE TRIGGER mine BEFORE INSERT ON parent FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag(keyring, c, t)',
  'CREATE TRIGGER mine AFTER INSERT ON notes FOR EACH ROW EXECUTE FUNCTION pg_temp.spy();
   CREATE OR REPLACE TRIGGER mine BEFORE INSERT ON notes FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag(keyring, c, t)',
  'CREATE TRIGGER mine AFTER INSERT ON records FOR EACH ROW EXECUTE FUNCTION pg_temp.spy()',
  'CREATE CONSTRAINT TRIGGER mine AFTER INSERT ON records FOR EACH ROW EXECUTE FUNCTION pg_temp.spy()',
  'CREATE OR REPLACE TRIGGER set_tag BEFORE UPDATE ON records FOR EACH ROW EXECUTE FUNCTION pg_temp.spy()',
  'CREATE OR REPLACE TRIGGER set_tag BEFORE UPDATE ON part FOR EACH ROW EXECUTE FUNCTION pg_temp.spy()',
  'CREATE TRIGGER mine AFTER INSERT ON parent REFERENCING NEW TABLE AS added EXECUTE FUNCTION pg_temp.spy()'
]) statement;
SELECT pg_temp.expect_error('ALTER EVENT TRIGGER pkeet_guard_triggers DISABLE', '42501');

-- Scripts that harden a database give every function a search_path. However it is altered, the guard holds.
CREATE FUNCTION pg_temp.expect_guard(pattern text) RETURNS SETOF void LANGUAGE sql AS $$
  SELECT pg_temp.expect_error(statement, pattern) FROM unnest(ARRAY[
    'CREATE TRIGGER mine BEFORE INSERT ON notes FOR EACH ROW EXECUTE FUNCTION public.pkeet_set_tag(keyring, c, t)',
    'CREATE TRIGGER mine AFTER INSERT ON records FOR EACH ROW EXECUTE FUNCTION pg_temp.spy()']) statement
$$;
SAVEPOINT unaltered;
RESET SESSION AUTHORIZATION;
ALTER FUNCTION pkeet_set_tag SET search_path = pg_catalog;
ALTER FUNCTION _pkeet_guard_triggers SET search_path = pg_catalog;
SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.expect_guard('42501 pkeet: only the owner');
RESET SESSION AUTHORIZATION;
ALTER FUNCTION pkeet_set_tag RESET ALL SECURITY DEFINER;
SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.expect_guard('42501 pkeet: only the owner');
RESET SESSION AUTHORIZATION;
ALTER FUNCTION _pkeet_guard_triggers SECURITY DEFINER;
SET SESSION AUTHORIZATION analyst;
SELECT pg_temp.expect_guard('must be SECURITY INVOKER');
ROLLBACK TO unaltered;

-- A role that cannot see the extension can still grant.
RESET SESSION AUTHORIZATION;
REVOKE USAGE ON SCHEMA public FROM PUBLIC;
SET SESSION AUTHORIZATION analyst;
GRANT EXECUTE ON FUNCTION pg_temp.spy TO loader;
ROLLBACK TO unaltered;

-- A table without tags is not guarded. The reference warns of what a trigger can do there.
CREATE TRIGGER mine AFTER INSERT ON notes FOR EACH ROW EXECUTE FUNCTION pg_temp.spy();
SET SESSION AUTHORIZATION keeper;
SELECT pg_temp.expect_error('INSERT INTO notes DEFAULT VALUES', 'secrets in sight: [1-9]');
DROP TRIGGER mine ON notes;

-- A member of the owner's role counts as the owner.
RESET SESSION AUTHORIZATION;
CREATE ROLE deputy IN ROLE keeper;
SET SESSION AUTHORIZATION deputy;
CREATE TRIGGER set_tag BEFORE INSERT ON notes FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag('keyring', 'c', 't');
INSERT INTO notes SELECT for_north FROM given;
SELECT pg_temp.expect('a member''s trigger tags', (SELECT t FROM notes) = pkeet_tag(north, for_north)) FROM given;
ROLLBACK;

-- A snapshot from before the table was made hides nothing from the guard.
\set tag_late 'CREATE TRIGGER set_tag BEFORE INSERT ON late FOR EACH ROW EXECUTE FUNCTION pkeet_set_tag(keyring, c, t)'
\setenv TAG_LATE :tag_late
BEGIN ISOLATION LEVEL REPEATABLE READ;
SET LOCAL SESSION AUTHORIZATION analyst;
SELECT count(*) FROM pg_class;
\setenv PGOPTIONS '-c client_min_messages=error'
\! psql -q -U keeper matching -c 'CREATE TABLE late (c bytea, t bytea); GRANT ALL ON late TO analyst' -c "$TAG_LATE"
SELECT pg_temp.expect('the snapshot is old', count(*) = 0) FROM pg_class WHERE relname = 'late';
SELECT pg_temp.expect_error('CREATE OR REPLACE TRIGGER set_tag BEFORE UPDATE ON late
  FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()', '42501 pkeet: only the owner');
ROLLBACK;
DROP TABLE late;
