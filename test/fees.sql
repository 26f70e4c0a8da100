-- What the scripts on fees share. Include it after helpers.sql.

CREATE FUNCTION test.ask(command text = 'create', term text = NULL, attributes text = '')
RETURNS text LANGUAGE sql
RETURN format('<fee:command name="%s" %s>%s</fee:command>', command, attributes,
              period(term, 'fee'));

CREATE FUNCTION test.fee_check(names text[], commands text = ask(), client text = 'ClientX')
RETURNS text LANGUAGE sql
RETURN send(domain_check(VARIADIC names), '<fee:check>' || commands || '</fee:check>', client);

CREATE FUNCTION test.offer(amount text, verb text = 'create') RETURNS text
LANGUAGE sql RETURN format('<fee:%1$s><fee:fee>%2$s</fee:fee></fee:%1$s>', verb, amount);

-- A response's fees and credits, as they are printed.
CREATE FUNCTION test.amounts(response text) RETURNS text[]
LANGUAGE sql RETURN pick_all(response, '//fee:fee | //fee:credit');

CREATE FUNCTION test.quoted(name text, command text = 'create', term epp.period = NULL,
                            client text = 'ClientX')
RETURNS text[] LANGUAGE sql
RETURN ARRAY(SELECT amount::text FROM epp.fee_quote(client, name, command, term));

INSERT INTO epp.price (zone, command, amount)
VALUES ('example', 'create', 10), ('example', 'renew', 12), ('example', 'transfer', 7),
       ('example', 'restore', 40);
