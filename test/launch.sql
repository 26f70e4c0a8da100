-- Builds the launch elements of commands, for pgTAP scripts and the demo. Include it after
-- functions.sql. A phase is written 'claims', or 'claims/landrush' with its subphase.

CREATE OR REPLACE FUNCTION test.launch(verb text, phase text, rest text = '', attributes text = '')
RETURNS text LANGUAGE sql
RETURN format('<launch:%1$s %2$s><launch:phase%3$s>%4$s</launch:phase>%5$s</launch:%1$s>',
              verb, attributes, ' name="' || nullif(split_part(phase, '/', 2), '') || '"',
              split_part(phase, '/', 1), rest);

CREATE OR REPLACE FUNCTION test.application_id(id text) RETURNS text
LANGUAGE sql
RETURN '<launch:applicationID>' || id || '</launch:applicationID>';

CREATE OR REPLACE FUNCTION test.notice(id text, not_after text, accepted text,
                                       validator text = NULL)
RETURNS text LANGUAGE sql
RETURN format('<launch:notice><launch:noticeID%s>%s</launch:noticeID>'
              '<launch:notAfter>%s</launch:notAfter>'
              '<launch:acceptedDate>%s</launch:acceptedDate></launch:notice>',
              ' validatorID="' || validator || '"', id, not_after, accepted);

CREATE OR REPLACE FUNCTION test.launch_create(name text, phase text, proof text = '',
                                              client text = 'ClientX', rest text = '')
RETURNS text LANGUAGE sql
RETURN test.send(test.domain_create(name, NULL, rest), test.launch('create', phase, proof), client);

-- Makes an application, and returns its id.
CREATE OR REPLACE FUNCTION test.apply(name text, phase text, proof text = '',
                                      client text = 'ClientX', rest text = '')
RETURNS text LANGUAGE sql
RETURN test.pick(test.must(test.domain_create(name, NULL, rest),
                           test.launch('create', phase, proof), client),
                 '//launch:applicationID');
