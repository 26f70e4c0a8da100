\i test/helpers.sql
\i test/fees.sql
-- Which price wins, and how a check tells it (RFC 8748, sections 3 and 5.1.1).

-- The calculation

SELECT is(quoted('a.example'), '{10.00}', 'the default period, in the currency''s minor unit');
SELECT is(quoted('a.example', 'renew', '3y'), '{36.00}', 'a price is for each year');
SELECT is(quoted('a.example', 'restore', '3y'), '{40.00}', 'but a restore is flat');
SELECT is(quoted('a.example', 'update'), '{}', 'an update without a price is free');
SELECT is(quoted('A.Example.', 'create', '24m'), '{20.00}', '24m is offered wherever 2y is');
SELECT refuses($$SELECT quoted('a.example', 'create', '18m')$$, 'a period that is not offered');
SELECT refuses($$SELECT quoted('a.test')$$, 'a zone that is not served');
SELECT refuses($$SELECT quoted('a.example', 'lease')$$, 'an unknown command');
SELECT refuses($$SELECT quoted('a.example', client => 'Nobody')$$, 'an unknown registrar');

INSERT INTO epp.zone (name, periods) VALUES ('monthly', '{1m,7m,1y}'), ('free', NULL);
INSERT INTO epp.price (zone, command, item, amount, flat)
VALUES ('monthly', 'create', 'base', 0.30, false), ('monthly', 'create', 'a levy', 0.18, false),
       ('monthly', 'create', 'setup', 5, true);
SELECT is(quoted('a.monthly', 'create', '1m'), '{0.03,0.02,5.00}',
          'each item is prorated and rounded half up by itself, and the base comes first');
SELECT refuses($$SELECT quoted('a.monthly', 'renew')$$, 'a command without a row has no price');
SELECT is(quoted('a.free', 'renew'), '{}', 'unless the zone has no price at all');

INSERT INTO epp.registrar (id, currency) VALUES ('Tokyo', 'JPY'), ('Kuwait', 'KWD');
INSERT INTO epp.price (zone, command, currency, amount)
VALUES ('monthly', 'create', 'JPY', 1000), ('monthly', 'create', 'KWD', 1);
SELECT is(quoted('a.monthly', 'create', '7m', 'Tokyo'), '{583}', 'the yen has no minor unit');
SELECT is(quoted('a.monthly', 'create', '7m', 'Kuwait'), '{0.583}', 'the dinar has three digits');
SELECT refuses($$SELECT quoted('a.example', client => 'Tokyo')$$, 'no currency is converted');

-- Which row wins

INSERT INTO epp.premium_name VALUES ('gold.example', 'gold'), ('lost.example', 'unpriced');
INSERT INTO epp.price (zone, command, class, registrar, amount)
VALUES ('example', 'create', 'gold', NULL, 100), ('example', 'create', 'standard', 'ClientY', 8);
SELECT is(quoted('a.example', client => 'ClientY'), '{8.00}', 'a registrar''s own price');
SELECT is(quoted('gold.example', client => 'ClientY'), '{100.00}', 'gives way to the class''s');
SELECT is(quoted('gold.example', 'renew'), '{12.00}', 'a class falls back to the standard rows');
SELECT refuses($$SELECT quoted('lost.example')$$, 'unless it has no row at all');

SELECT refuses(format('INSERT INTO epp.price (zone, command, amount) VALUES (%s)', row), fault)
FROM (VALUES ($$'example', 'create', 11$$, 'two rows that would tie'),
             ($$'example', 'update', -1$$, 'a negative price'),
             ($$'example', 'update', 'NaN'$$, 'NaN'),
             ($$'example', 'update', 'Infinity'$$, 'infinity'),
             ($$'example', 'custom', 1$$, 'a custom command without its name'),
             ($$'nowhere', 'create', 1$$, 'an unknown zone')) AS bad (row, fault);

-- The check

SELECT fee_check('{GOLD.example,a.example,a.test,lost.example,a.example}',
                 ask('create', '2y') || ask('restore')) AS checked \gset
SELECT is(pick_all(:'checked', '//fee:objID'),
          '{GOLD.example,a.example,a.test,lost.example,a.example}', 'names repeat as asked');
SELECT is(pick_all(:'checked', '//fee:cd/@avail'), '{1,1,0,0,1}', 'a check fails partially');
SELECT is(pick_all(:'checked', '//fee:class'), '{gold,standard,standard,unpriced,standard}',
          'each has its class');
SELECT is(amounts(:'checked'), '{200.00,40.00,20.00,40.00,20.00,40.00}', 'and its fees');
SELECT is(pick_all(:'checked', '//fee:cd[1]/fee:command[@standard="1"]/@name'), '{restore}',
          'only fees from standard rows are standard');
SELECT is(pick_all(:'checked', '//fee:cd[1]//@grace-period'), '{P5D}', 'a create has its grace');
SELECT is(pick(:'checked', '//fee:cd[4]//fee:reason'), 'class unpriced has no price in USD',
          'what cannot be priced says why');
SELECT is(pick_all(send(domain_check('gold.example', 'lost.example', 'a.example')), '//@avail'),
          '{0,0,1}', 'without the extension, a name that needs it is unavailable (section 4)');

SELECT answers(fee_check('{a.example}', '<fee:currency>EUR</fee:currency>' || ask()), 2004,
               'another currency');
SELECT answers(fee_check('{a.example}', ask('custom')), 2003, 'a custom command without its name');
SELECT answers(fee_check(array_fill('a.example'::text, '{1000}'), repeat(ask(), 51)), 2306,
               'more than 50,000 fees');

INSERT INTO epp.price (zone, command, custom_name, amount, description, lang)
VALUES ('example', 'custom', 'lock', 25, 'Verrou <&> "sûr"', 'fr');
SELECT is(pick_all(fee_check('{a.example}', ask('custom', attributes => 'customName="lock"')),
                   '//fee:fee/@description | //fee:fee/@lang'),
          ARRAY['Verrou <&> "sûr"', 'fr'], 'a description stays text');

-- Phases (section 3.8)

INSERT INTO epp.phase (zone, phase, subphase, during)
VALUES ('example', 'sunrise', NULL, '(,2029-01-01)'),
       ('example', 'landrush', 'early', '[2030-02-01,2030-04-01)'),
       ('example', 'landrush', 'late', '[2030-03-01,2030-04-01)');
INSERT INTO epp.price (zone, command, phase, subphase, amount)
VALUES ('example', 'create', 'landrush', NULL, 50), ('example', 'create', 'landrush', 'late', 30);

CREATE FUNCTION in_phase(attributes text) RETURNS text
RETURN fee_check('{a.example}', ask(attributes => attributes), 'ClientY');

SELECT is(pick_all(in_phase(''), '//@phase | //fee:fee'), '{open,8.00}', 'a quiet period is open');
SELECT is(amounts(in_phase('phase="sunrise"')), '{8.00}', 'a past phase is still supported');
SELECT answers(in_phase('phase="claims"'), 2004, 'one that the zone lacks is not');
SELECT answers(in_phase('phase="landrush" subphase="x"'), 2004, 'nor an unknown subphase');
SELECT answers(in_phase('subphase="late"'), 2003, 'a subphase needs its phase');
SET epp_ext.now = '2030-02-01Z';
SELECT is(pick_all(in_phase(''), '//@subphase | //fee:fee'), '{early,50.00}',
          'the one active phase is meant, and its price beats a registrar''s discount');
SET epp_ext.now = '2030-03-01Z';
SELECT answers(in_phase(''), 2003, 'of several active phases one must be named');
SELECT answers(in_phase('phase="landrush"'), 2003, 'and of several subphases');
SELECT is(amounts(in_phase('phase="landrush" subphase="late"')), '{30.00}', 'a subphase''s price');

-- Reading fees back

SELECT results_eq(
    format('SELECT name, command, period::text, amount, grace_period FROM epp.parse_fees(%L::text)'
           ' LIMIT 2', :'checked'),
    $$VALUES ('GOLD.example', 'create', '2y', 200.00, interval '5 days'),
             ('GOLD.example', 'restore', NULL, 40.00, NULL)$$, 'parse_fees reads a check');
SELECT results_eq(
    format('SELECT name, command, period::text, amount FROM epp.parse_fees(%L::epp.frame)',
           frame(domain_create('a.example', '3y'),
                 '<fee:create><fee:fee>31</fee:fee><fee:credit>-1</fee:credit></fee:create>')),
    $$VALUES ('a.example', 'create', '3y', 31::numeric), ('a.example', 'create', '3y', -1)$$,
    'and an offer, with the name and period of its object');

SELECT finish();
