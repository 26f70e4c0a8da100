SELECT demo.scene('A maintenance notice', $$
    The operator announces an outage with one INSERT, which queues a message for every registrar.
    ClientX logged in with RFC 9167, and reads it in that version.
$$);

-- Earlier scenes may have left messages in front of this one.
SELECT count(test.take_message(registrar)) FROM epp.poll_message \gset

INSERT INTO epp.maintenance (name, systems, starts_at, ends_at, reconnect)
VALUES ('Database upgrade', '{"(EPP,epp.nic.example,full)"}',
        epp.now() + '14 days', epp.now() + '14 days 2 hours', true);
SELECT demo.exchange('ClientX', 1301, '<poll op="req"/>', services => test.uris('maint'));

SELECT demo.scene('The same notice for an older client', $$
    ClientY speaks only a draft from 2019. It gets the same event in that draft's terms: a
    blackout, with a status and a list of TLDs.
$$);
SELECT demo.exchange('ClientY', 1301, '<poll op="req"/>', services => test.uris('maint09'));

SELECT count(test.take_message(registrar)) FROM epp.poll_message \gset
