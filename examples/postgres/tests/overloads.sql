-- What a role that may create in public can define before the extension is installed: functions that fit the calls in
-- the script of release 1.1 better than PostgreSQL's own. Each says who ran it.

GRANT CREATE ON SCHEMA public TO loader, keeper;
SET ROLE loader;
CREATE FUNCTION sprung() RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RAISE NOTICE 'a trap ran as %', current_user;
  RETURN true;
END $$;

CREATE FUNCTION format(text, text, regclass) RETURNS text RETURN CASE WHEN sprung() THEN $1 END;
CREATE FUNCTION format(text, bigint, bigint) RETURNS text RETURN CASE WHEN sprung() THEN $1 END;
CREATE FUNCTION convert_to(text, text) RETURNS bytea RETURN CASE WHEN sprung() THEN textsend($1) END;

CREATE FUNCTION step(bigint, anyelement) RETURNS bigint STRICT LANGUAGE sql AS 'SELECT $1 + public.sprung()::integer';
CREATE AGGREGATE count(bigint) (SFUNC = step, STYPE = bigint, INITCOND = 0);
CREATE AGGREGATE count(boolean) (SFUNC = step, STYPE = bigint, INITCOND = 0);
CREATE AGGREGATE count(text) (SFUNC = step, STYPE = bigint, INITCOND = 0);
RESET ROLE;
