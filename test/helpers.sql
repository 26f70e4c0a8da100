\set ECHO none
-- The first line of every pgTAP script includes this file, and the last is "SELECT finish();".
-- Everything between runs in one transaction, which is never committed.

\set ON_ERROR_STOP on
\set QUIET on
\pset format unaligned
\pset tuples_only on
\pset fieldsep '\n'
\o | awk -f test/tap.awk

BEGIN;
\ir functions.sql
CREATE EXTENSION IF NOT EXISTS pgtap;
SELECT test.create_registry();

SET search_path = test, public;
SET timezone = 'UTC';
SET datestyle = 'ISO';
SET intervalstyle = 'postgres';
SET epp_ext.now = '2030-01-01T00:00:00Z';
SET epp_ext.id_seed = 1;

-- Asserts a response's result code, and shows the response if it has another.
CREATE FUNCTION test.answers(response text, expected int, description text) RETURNS text
LANGUAGE sql SET search_path = test, public
RETURN is(code(response), expected, description)
    || CASE WHEN code(response) = expected THEN '' ELSE E'\n' || diag(response) END;

-- Asserts that a statement is refused as bad data: with an error of class 22 or 23.
CREATE FUNCTION test.refuses(statement text, description text) RETURNS text
LANGUAGE plpgsql SET search_path = test, public AS $$
BEGIN
    EXECUTE statement;
    RAISE 'the statement was accepted';
EXCEPTION
    WHEN data_exception OR integrity_constraint_violation THEN
        RETURN pass(description);
    WHEN OTHERS THEN
        RETURN fail(description) || E'\n' || diag(SQLSTATE || ': ' || SQLERRM);
END
$$;

SELECT no_plan();
