SELECT demo.scene('A transfer', $$
    The owner of moving.example takes its authInfo to ClientY, which requests the name. ClientX
    has five days to answer.
$$);
SELECT test.must(test.domain_create('moving.example')) AS created \gset
SELECT demo.exchange('ClientY', 1001,
                     test.domain_command('transfer', 'moving.example', test.auth_info(),
                                         'request'));
SELECT test.take_message('ClientX') AS notice \gset
SELECT test.must(test.domain_command('transfer', 'moving.example', op => 'approve')) AS ok \gset
SELECT test.take_message('ClientY') AS notice \gset

SELECT demo.scene('A suspension in plain SQL', $$
    ClientX has approved. Later the operator suspends the name:

    SET epp_ext.reason = 'Phishing';
    UPDATE epp.domain SET statuses = statuses || '{serverHold}' WHERE name = 'moving.example';

    The new sponsor finds what was done, by whom and why in its poll queue.
$$);
SET epp_ext.reason = 'Phishing';
UPDATE epp.domain SET statuses = statuses || '{serverHold}' WHERE name = 'moving.example';
SELECT demo.exchange('ClientY', 1301, '<poll op="req"/>');
SELECT test.take_message('ClientY') AS notice \gset
