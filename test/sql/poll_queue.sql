\i test/helpers.sql
-- The poll queue (RFC 5730, section 2.9.2.3) and unhandled namespaces (RFC 9038).

\set request '<poll op="req"/>'

CREATE FUNCTION ack(id text, client text = 'ClientX') RETURNS text
LANGUAGE sql RETURN send(format('<poll op="ack" msgID="%s"/>', id), client => client);

SELECT answers(send(:'request'), 1300, 'an empty queue');
SELECT is(pick(send(:'request'), '//epp:msgQ'), NULL, 'has no msgQ');

SELECT epp.poll_enqueue('ClientX', 'Fish & <chips>') AS first \gset
SET epp_ext.now = '2030-01-02Z';
SELECT epp.poll_enqueue('ClientY', 'For Y') AS other \gset
SELECT epp.poll_enqueue('ClientX', 'Second') AS second \gset

SELECT send(:'request') AS response \gset
SELECT answers(:'response', 1301, 'a message is waiting');
SELECT is(pick(:'response', '//epp:msgQ/@id'), :'first', 'the oldest comes first');
SELECT is(pick(:'response', '//epp:msgQ/@count'), '2', 'the count is of the registrar''s own');
SELECT is(pick(:'response', '//epp:msgQ/epp:msg'), 'Fish & <chips>', 'its text stays text');
SELECT matches(pick(:'response', '//epp:qDate'), '^2030-01-01T', 'it is dated when it was queued');
SELECT is(pick(send(:'request'), '//epp:msgQ/@id'), :'first', 'reading does not remove it');

SELECT answers(ack(:'other'), 2303, 'acknowledging another''s message');
SELECT answers(ack(id), 2303, 'acknowledging message ' || id)
FROM unnest(ARRAY['0', '-1', 'first', :'first' || 'x', repeat('9', 30)]) id;
SELECT answers(send('<poll op="ack"/>'), 2003, 'acknowledging without an id');

SELECT ack(:'first') AS response \gset
SELECT answers(:'response', 1000, 'acknowledging');
SELECT is(pick(:'response', '//epp:msgQ/@count'), '1', 'tells how many remain');
SELECT is(pick(:'response', '//epp:msgQ/*'), NULL, 'without a date or a text');
SELECT answers(ack(:'first'), 2303, 'and works once');
SELECT is(pick(ack(:'second'), '//epp:msgQ'), NULL, 'the last leaves no msgQ');
SELECT answers(send(:'request'), 1300, 'and an empty queue');

SELECT epp.poll_enqueue('ClientY', 'Number ' || n) FROM generate_series(1, 5) n;
DELETE FROM epp.poll_message WHERE message IN ('For Y', 'Number 3');
SELECT is(pick_all(send(:'request', client => 'ClientY'), '//epp:msgQ/@count | //epp:msgQ/epp:msg'),
          '{4,Number 1}', 'the count follows an operator''s DELETE');

-- Messages with data

SELECT '<d:renData xmlns:d="urn:ietf:params:xml:ns:domain-1.0"><d:name>a.example</d:name>'
       '</d:renData>' AS data,
       '<updData xmlns="urn:ietf:params:xml:ns:epp:fee-1.0"><balance>5.00</balance></updData>'
       AS extension \gset
SELECT epp.poll_enqueue('ClientX', 'Renewed', :'data', :'extension');

-- Where the two elements stand for a reader with some services.
CREATE FUNCTION places(services text[]) RETURNS text[] LANGUAGE sql
RETURN (SELECT ARRAY[pick(response, 'local-name(//domain:renData/..)'),
                     pick(response, 'local-name(//fee:updData/..)'),
                     pick(response, 'count(//epp:resData | //epp:extension)')]
        FROM send(:'request', services => services) response);

SELECT is(places(NULL), '{resData,extension,2}', 'all services');
SELECT is(places(uris('domain', 'fee')), '{resData,extension,2}', 'both services');
SELECT is(places(uris('domain')), '{resData,value,1}', 'an unhandled extension is moved');
SELECT is(places(uris('fee')), '{value,extension,1}', 'so is an unhandled object');
SELECT is(places('{}'), '{value,value,0}', 'or both');
SELECT answers(send(:'request', services => '{}'), 1301, 'which is still a success');
SELECT is(pick_all(send(:'request', services => '{}'), '//epp:extValue/epp:reason'),
          ARRAY(SELECT unnest(uris('domain', 'fee')) || ' not in login services'),
          'with the reasons of RFC 9038');

SELECT refuses(format('SELECT epp.poll_enqueue(%L, %L, %L)', registrar, message, data), what)
FROM (VALUES
    ('an unknown registrar', 'Nobody', 'Text', NULL),
    ('text that XML cannot hold', 'ClientX', E'Bell \x07', NULL),
    ('invalid data', 'ClientX', 'Text', replace(:'data', 'd:name', 'd:id')),
    ('data of an unknown namespace', 'ClientX', 'Text', '<a xmlns="urn:example:a"/>'),
    ('data without a namespace', 'ClientX', 'Text', '<a/>'),
    ('text in place of data', 'ClientX', 'Text', 'words'),
    ('data with a DOCTYPE', 'ClientX', 'Text', '<!DOCTYPE a>' || :'data')
) AS bad (what, registrar, message, data);

SELECT finish();
