\i test/helpers.sql
\i test/fees.sql
-- The quick ways to read and write give what plain SQL would.

-- Commands consult a summary of each list once they have asked about enough names.

INSERT INTO epp.price (zone, command, class, amount) VALUES ('example', 'create', 'gold', 100);
INSERT INTO epp.reserved_name SELECT ('n' || i || '.example')::epp.domain_name
FROM generate_series(3, 999, 3) i;
INSERT INTO epp.premium_name SELECT ('n' || i || '.example')::epp.domain_name, 'gold'
FROM generate_series(5, 1000, 5) i;

CREATE FUNCTION listed() RETURNS int[] LANGUAGE sql
RETURN (SELECT ARRAY[cardinality(pick_all(response, '//domain:name[@avail="0"]')),
                     cardinality(pick_all(response, '//fee:class[. = "gold"]'))]
        FROM fee_check(ARRAY(SELECT 'n' || i || '.example' FROM generate_series(1, 1000) i))
             AS response);

SELECT is(listed(), '{333,200}', 'every listed name is found, before the summary and with it')
FROM generate_series(1, 2);
INSERT INTO epp.reserved_name VALUES ('n1.example');
UPDATE epp.premium_name SET name = 'n2.example' WHERE name = 'n5.example';
SELECT is(listed(), '{334,200}', 'a change holds at once');

SAVEPOINT emptied;
TRUNCATE epp.reserved_name, epp.premium_name;
SELECT listed() AS while_empty FROM generate_series(1, 2) OFFSET 1 \gset
ROLLBACK TO emptied;
SELECT is(:'while_empty'::int[] || listed(), '{0,0,334,200}', 'and so does its rollback');

SELECT listed();
SELECT answers(send(domain_create('n1.example'), client => 'ClientY'), 2306, 'a create heeds it');
SELECT answers(send(domain_create('n2.example'), client => 'ClientY'), 2003, 'for both lists');

-- A balance is moved without a statement, unless its table has been given more to do.

SAVEPOINT funded;
SELECT count(epp.deposit('ClientY', 0.01)) FROM generate_series(1, 500);
SELECT epp.balance('ClientY') AS after_many, ctid >= '(1,0)' AS left_its_page
FROM epp_internal.account WHERE registrar = 'ClientY' \gset

CREATE TABLE moves (balance numeric);
CREATE FUNCTION note_move() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO test.moves VALUES (NEW.balance);
    RETURN NULL;
END
$$;
CREATE TRIGGER noted AFTER UPDATE OF balance ON epp_internal.account
    FOR EACH ROW EXECUTE FUNCTION note_move();
SELECT epp.deposit('ClientY', 1);
SELECT array_agg(balance) AS noted_moves FROM moves \gset
ROLLBACK TO funded;

SELECT ok(:'left_its_page', 'many movements in one transaction fill the account''s page');
SELECT is(:after_many, 5.00, 'and the index still leads to the balance');
SELECT is(:'noted_moves'::numeric[], '{6.00}', 'a trigger on the accounts fires');

SELECT epp.deposit('ClientY', 1);
ALTER TABLE epp_internal.account ADD CONSTRAINT modest CHECK (balance < 50);
SELECT refuses($$SELECT epp.deposit('ClientY', 100)$$, 'a constraint on them holds');
SELECT is(epp.deposit('ClientY', 1), 2.00, 'and lets the rest pass');

-- A create makes the checks of the guard itself, and the guard still sees what a trigger changes.

SAVEPOINT numbered;
ALTER SEQUENCE epp_internal.roid_number MINVALUE -9 RESTART -9;
SELECT coalesce(reason(send(domain_create('odd.example'))), '') AS odd_roid \gset
ROLLBACK TO numbered;
SELECT matches(:'odd_roid'::text, 'is not a ROID', 'a row that the create has formed is checked');

CREATE FUNCTION spoil() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.roid := 'no roid';
    RETURN NEW;
END
$$;
CREATE TRIGGER early BEFORE INSERT ON epp.domain FOR EACH ROW EXECUTE FUNCTION spoil();
SELECT matches(reason(send(domain_create('spoilt.example'))), 'is not a ROID',
               'a row that an operator''s trigger has changed is checked');
DROP TRIGGER early ON epp.domain;

-- A create writes its rows without a statement, unless the table has been given more to do.

CREATE TABLE seen (how text, name text);
CREATE FUNCTION note_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO test.seen VALUES ('row', NEW.name);
    RETURN NEW;
END
$$;
CREATE FUNCTION note_statement() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO test.seen SELECT 'statement', name FROM added;
    RETURN NULL;
END
$$;

CREATE TRIGGER noted AFTER INSERT ON epp.domain FOR EACH ROW EXECUTE FUNCTION note_row();
CREATE TRIGGER noted AFTER INSERT ON epp.ledger REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION note_statement();
ALTER TABLE epp.command_log ADD COLUMN site text DEFAULT 'north';
ALTER TABLE epp.domain ADD CONSTRAINT not_that CHECK (name <> 'that.example');

SELECT must(domain_create('a.example'));
SELECT results_eq('TABLE seen', $$VALUES ('row', 'a.example'), ('statement', 'a.example')$$,
                  'an operator''s triggers fire');
SELECT results_eq('SELECT site FROM epp.command_log WHERE code = 1000', ARRAY['north'],
                  'an added column gets its default');
SELECT answers(send(domain_create('that.example')), 2306, 'an added constraint holds');

CREATE DOMAIN desk AS text DEFAULT 'front';
ALTER TABLE epp.domain ADD COLUMN desk desk;
SELECT must(domain_create('b.example'));
SELECT is(desk::text, 'front', 'an added column gets the default of its type')
FROM epp.domain WHERE name = 'b.example';

ALTER TABLE epp.command_log RENAME TO old_command_log;
CREATE TABLE epp.command_log (LIKE epp.old_command_log) PARTITION BY RANGE (at);
CREATE TABLE log_part PARTITION OF epp.command_log DEFAULT;
SELECT must(domain_create('c.example'));
SELECT results_eq('SELECT object_id FROM log_part', ARRAY['c.example'],
                  'a partitioned table in the place of one gets its rows');

CREATE TABLE approved (id text PRIMARY KEY);
ALTER TABLE epp.domain ADD FOREIGN KEY (registrar) REFERENCES approved NOT VALID;
SELECT answers(send(domain_create('z.example')), 2306, 'an added foreign key holds');

-- The second of the two calls reuses the first one's reading of the same frame, and of no other.

INSERT INTO epp.zone (name, external) VALUES ('test', true);
INSERT INTO epp.price (zone, command, amount) VALUES ('test', 'create', 1);
SELECT is(epp.before_command('ClientY', frame(domain_create(name))), NULL, 'the first call passes')
FROM unnest('{a.test,b.test}'::text[]) name;
SELECT epp.after_command('ClientY', frame(domain_create(name)), epp.response(1000)::text)
FROM unnest('{a.test,b.test}'::text[]) name;
SELECT results_eq($$SELECT name::text FROM epp.ledger
                    WHERE registrar = 'ClientY' AND kind = 'charge' ORDER BY id$$,
                  ARRAY['a.test', 'b.test'], 'each frame is charged for its own name');

SELECT finish();
